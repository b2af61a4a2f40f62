using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;

namespace Rasterloom.Cli;

/// <summary>Options that several commands have.</summary>
internal static class Options
{
    internal static Option<string> Output(string helpName, string description) =>
        new("--output", "-o")
        {
            Description = description,
            HelpName = helpName,
            Required = true,
            Validators = { result => RefuseEmptyPaths(result, "--output") },
        };

    internal static Option<bool> Json() => new("--json") { Description = "Print JSON instead of text." };

    /// <summary>An option whose values are the members of an enum, spelled as <see cref="NameOf"/> does.</summary>
    internal static Option<T> Choice<T>(string name, string description, T defaultValue)
        where T : struct, Enum => new ChoiceOption<T>(name, description, defaultValue);

    /// <summary>Takes some of the choices, joined by commas or repeated, and gives their places.</summary>
    internal static Option<int[]> Several(string name, string helpName, string description, string[] choices) =>
        new(name)
        {
            Description = $"{description}, joined by commas: {string.Join(", ", choices)}.",
            HelpName = helpName,
            CompletionSources = { choices },
            CustomParser = result =>
            [
                .. result.Tokens.SelectMany(token => token.Value.Split(',', StringSplitOptions.TrimEntries))
                    .Select(word => Pick(result, name, word, choices)),
            ],
        };

    /// <summary>The place of a value among the choices. Any other value is an error of the parse.</summary>
    internal static int Pick(ArgumentResult result, string option, string value, string[] choices)
    {
        int index = Array.FindIndex(choices, choice => choice.Equals(value, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
            result.AddError($"{option} takes {string.Join(", ", choices[..^1])} or {choices[^1]}, not '{value}'");
        return Math.Max(index, 0);
    }

    /// <summary>An enum member as users type and read it: <c>floyd-steinberg</c>.</summary>
    internal static string NameOf<T>(T value)
        where T : struct, Enum
    {
        var name = new StringBuilder();
        foreach (char c in value.ToString())
            name.Append(char.IsUpper(c) && name.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(c));
        return name.ToString();
    }

    /// <summary>An unset shell variable gives an empty path.</summary>
    internal static void RefuseEmptyPaths(SymbolResult result, string name)
    {
        if (result.Tokens.Any(token => token.Value.Length == 0))
            result.AddError($"{name} is empty");
    }
}
