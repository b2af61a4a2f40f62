using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Rasterloom.Cli;

/// <summary>A command whose help ends with whole command lines to try.</summary>
internal sealed class ToolCommand(string name, string description, params string[] examples)
    : Command(name, description)
{
    internal IReadOnlyList<string> Examples => examples;
}

/// <summary>The usual help, then the command's examples; for the tool itself, the first of each command.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        Command command = parseResult.CommandResult.Command;
        foreach (IOwnDefaultText option in command.Options.OfType<IOwnDefaultText>())
            option.PrepareForHelp();
        int status = usual.Invoke(parseResult);

        IEnumerable<string> examples = (command as ToolCommand)?.Examples
            ?? command.Subcommands.OfType<ToolCommand>().SelectMany(sub => sub.Examples.Take(1));

        Terminal.Line("Examples:");
        foreach (string example in examples)
            Terminal.Line($"  {example}");
        return status;
    }
}
