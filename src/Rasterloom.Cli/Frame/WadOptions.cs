using System.CommandLine;
using System.CommandLine.Parsing;
using Rasterloom.Doom;

namespace Rasterloom.Cli;

/// <summary>Options that the <c>wad</c> commands share.</summary>
internal static class WadOptions
{
    internal static Option<string?> Iwad() =>
        new("--iwad")
        {
            Description = "The base game, for the palette and other look-ups. Its own content is left out.",
            HelpName = "FILE",
            Validators = { result => Options.RefuseEmptyPaths(result, "--iwad") },
        };

    internal static Option<Engine> Engine(Engine defaultValue) =>
        Options.Choice(
            "--engine",
            "vanilla: the original engine. boom: dsda-doom and Woof. modern: the ZDoom family.",
            defaultValue);

    internal static Option<bool> AllWarnings() =>
        new("--all") { Description = "Print each warning, where many of one kind would be one line." };

    internal static Option<Game?> Game()
    {
        string[] names = Array.ConvertAll(Enum.GetValues<Game>(), Options.NameOf);
        var option = new Option<Game?>("--game")
        {
            Description = "Whose switches, animations, skies and specials apply. [default: told from the lumps]",
            HelpName = string.Join('|', names),
            CustomParser = result => (Game)Options.Pick(result, "--game", result.Tokens[0].Value, names),
        };
        option.CompletionSources.Clear();
        option.CompletionSources.Add(names);
        return option;
    }
}

/// <summary>Adds <c>WAD...</c> and <c>--iwad</c> to a command, and opens the stack that they name.</summary>
internal sealed class StackOptions
{
    private readonly Option<string?> _iwad = WadOptions.Iwad();
    private readonly Argument<string[]> _paths = new("WAD")
    {
        Description = "WADs, PK3s or folders in load order: a later one replaces what an earlier one has.",
        Arity = ArgumentArity.OneOrMore,
        Validators = { result => Options.RefuseEmptyPaths(result, "a WAD's name"), RefuseUnknownOptions },
    };

    internal StackOptions(Command command)
    {
        command.Arguments.Add(_paths);
        command.Options.Add(_iwad);
    }

    internal string[] Paths(ParseResult parse) => [.. parse.GetRequiredValue(_paths).SelectMany(Wildcards.Expand)];

    internal string? Iwad(ParseResult parse) => parse.GetValue(_iwad);

    internal WadStack Open(ParseResult parse) => WadStack.Open(Paths(parse), Iwad(parse));

    // The list of files takes whatever no option claims, so a mistyped option would be looked for as a file.
    private static void RefuseUnknownOptions(ArgumentResult result)
    {
        foreach (Token token in result.Tokens)
        {
            if (token.Value.StartsWith('-') && !Path.Exists(token.Value))
                result.AddError($"there is no option '{token.Value}'");
        }
    }
}
