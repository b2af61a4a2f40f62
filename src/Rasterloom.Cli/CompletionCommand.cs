using System.CommandLine;
using System.CommandLine.Completions;

namespace Rasterloom.Cli;

/// <summary><c>rasterloom completion</c>.</summary>
/// <remarks>A script only hands the line back to the tool, so it never goes out of date.</remarks>
internal static class CompletionCommand
{
    private const string Bash = """
        _rasterloom() {
            local IFS=$'\n'
            COMPREPLY=($(rasterloom completion bash --line "${COMP_LINE:0:COMP_POINT}"))
        }
        complete -o default -F _rasterloom rasterloom
        """;

    private const string Zsh = """
        _rasterloom() {
            local -a found=(${(f)"$(rasterloom completion zsh --line "${words[1,CURRENT]}")"})
            if (($#found)); then compadd -a found; else _files; fi
        }
        compdef _rasterloom rasterloom
        """;

    private const string Fish = """
        complete -c rasterloom -a '(rasterloom completion fish --line (commandline -cp))'
        """;

    private const string PowerShell = """
        Register-ArgumentCompleter -Native -CommandName rasterloom -ScriptBlock {
            param($word, $command, $cursor)
            $length = $cursor - $command.Extent.StartOffset
            rasterloom completion powershell --line "$command".PadRight($length).Substring(0, $length)
        }
        """;

    internal static Command Create()
    {
        var shell = new Argument<string>("SHELL") { Description = "The shell to print a script for." };
        shell.AcceptOnlyFromAmong("bash", "zsh", "fish", "powershell");
        var line = new Option<string?>("--line") { Hidden = true };
        var command = new ToolCommand(
            "completion",
            "Print a script for tab completion, for the shell's start-up file to load.",
            "rasterloom completion bash")
        {
            shell,
            line,
        };
        command.SetAction(parse =>
        {
            IEnumerable<string> lines = parse.GetValue(line) is { } typed
                ? Candidates(parse.RootCommandResult.Command, typed.TrimStart().Split(' '))
                : ScriptFor(parse.GetRequiredValue(shell)).Split('\n');
            foreach (string text in lines)
                Terminal.Line(text);
            return ExitCode.Done;
        });
        return command;
    }

    private static string ScriptFor(string shell) =>
        shell switch { "bash" => Bash, "zsh" => Zsh, "fish" => Fish, _ => PowerShell };

    /// <summary>What the last word can become. Where there is nothing, the shell offers file names.</summary>
    private static IEnumerable<string> Candidates(Command command, string[] words)
    {
        string[] before = [.. words[..^1].Where(word => word.Length > 0)];
        foreach (string word in before.Skip(1))
            command = command.Subcommands.FirstOrDefault(sub => sub.Name == word) ?? command;

        string previous = before.LastOrDefault("");
        Option? waiting = command.Options.FirstOrDefault(option =>
            option.Arity.MinimumNumberOfValues > 0 && (option.Name == previous || option.Aliases.Contains(previous)));
        IEnumerable<string> flags = command.Options.Where(option => !option.Hidden).Select(option => option.Name);
        IEnumerable<string> all = waiting is not null ? Choices(waiting)
            : words[^1].StartsWith('-') ? flags.Append("--help")
            : command.Subcommands.Select(sub => sub.Name).Concat(command.Arguments.SelectMany(Choices));
        return all.Where(word => word.StartsWith(words[^1], StringComparison.Ordinal)).Distinct();
    }

    private static IEnumerable<string> Choices(Symbol symbol) =>
        symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label);
}
