using System.CommandLine;
using System.CommandLine.Parsing;

namespace Rasterloom.Cli;

/// <summary>Answers a command line that does not parse.</summary>
internal static class Usage
{
    internal const string ToolName = "rasterloom";

    internal static int Report(ParseResult parse)
    {
        Command command = parse.CommandResult.Command;
        string path = string.Join(' ', Path(parse.CommandResult));
        string cause = parse.UnmatchedTokens is [string token, ..] ? Unknown(token, command)
            : command.Subcommands.Count > 0 ? $"a command is needed: {Names(command)}"
            : parse.Errors[0].Message.TrimEnd('.');
        Terminal.Error($"{cause}; see '{path} --help'");
        return ExitCode.BadInput;
    }

    private static string Unknown(string token, Command command) =>
        token.StartsWith('-') ? $"there is no option '{token}'"
        : command.Subcommands.Count > 0 ? $"there is no command '{token}', only {Names(command)}"
        : $"'{token}' is one argument too many";

    private static string Names(Command command) => string.Join(", ", command.Subcommands.Select(sub => sub.Name));

    private static IEnumerable<string> Path(CommandResult result) =>
        result.Parent is CommandResult parent ? Path(parent).Append(result.Command.Name) : [ToolName];
}
