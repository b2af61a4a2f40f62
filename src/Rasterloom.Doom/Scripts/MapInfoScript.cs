using System.Globalization;
using Rasterloom.Codecs;
using Token = Rasterloom.Doom.ScriptTokens.Token;

namespace Rasterloom.Doom;

/// <summary>A texture that a lump names as a sky, or as a part of one.</summary>
internal sealed record NamedSky(string Name, ScriptLine Line);

/// <summary>Picks the skies and graphics out of MAPINFO, in Hexen's and ZDoom's forms, and UMAPINFO.</summary>
/// <remarks>These lumps have hundreds of other keys, which differ between ports and are passed over.</remarks>
internal sealed class MapInfoScript(WadStack stack, List<ImageFormatException> errors)
    : ScriptReader(stack, errors, ScriptSyntax.SemicolonComments | ScriptSyntax.LongStrings)
{
    /// <summary>The lumps' names. In one archive each hides those after it.</summary>
    internal static readonly string[] Names = ["ZMAPINFO", "MAPINFO", "UMAPINFO"];

    private Dictionary<string, NamedSky> _gameDefaults = [], _defaults = [];
    private Dictionary<string, NamedSky>? _current;

    /// <summary>For each map, its skies by their keys. The one in front is under <c>SKY1</c>.</summary>
    internal Dictionary<string, Dictionary<string, NamedSky>> Maps { get; } = [];

    /// <summary>The skies of the maps that have no entry.</summary>
    internal IReadOnlyDictionary<string, NamedSky> GameDefaults => _gameDefaults;

    /// <summary>The flat that stands for the sky, where it is not the game's.</summary>
    internal string? SkyFlat { get; private set; }

    /// <summary>The pictures of episodes, maps' titles and the screens between maps.</summary>
    internal HashSet<string> Graphics { get; } = [];

    /// <summary>Reads a lump that is not included by another, and so starts without defaults.</summary>
    internal void ReadWhole(Lump lump)
    {
        (_defaults, _current) = (new(_gameDefaults), null);
        Read(lump);
    }

    protected override void ReadEntry(ScriptTokens tokens)
    {
        Token word = tokens.Take("an entry");
        switch (word.Word)
        {
            case "MAP":
                _current = Maps[MapName(tokens.TakeName("the name of a map"))] = new(_defaults);
                break;
            case "DEFAULTMAP":
                _current = _defaults = new(_gameDefaults);
                break;
            case "ADDDEFAULTMAP":
                _current = _defaults;
                break;
            case "GAMEDEFAULTS":
                _current = _defaults = _gameDefaults = [];
                break;
            case "INCLUDE" when IsZDoomsOwn(tokens):
                tokens.Skip();
                break;
            case "INCLUDE":
                Include(tokens);
                break;
            case "{":
                ReadBlock(tokens, word.Line);
                break;
            case "}":
                throw tokens.Error(word.Line, "this brace closes nothing");
            default:
                ReadKey(tokens, word);
                break;
        }
    }

    protected override void SkipToNextEntry(ScriptTokens tokens)
    {
        _current = null;
        while (tokens.Next is not null && !StartsEntry(tokens))
            tokens.Skip();
    }

    private static bool StartsEntry(ScriptTokens tokens) =>
        tokens.Next is { Word: "MAP" or "DEFAULTMAP" or "ADDDEFAULTMAP" or "GAMEDEFAULTS" or "INCLUDE" } next
        && (tokens.Previous?.Word == "}" || tokens.Previous?.Line != next.Line && tokens.Previous?.Word != ",");

    private static string MapName(string name) =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? string.Create(CultureInfo.InvariantCulture, $"MAP{number:D2}")
            : name;

    /// <summary>Mods include the definitions of the games, which the port brings itself.</summary>
    private bool IsZDoomsOwn(ScriptTokens tokens) =>
        tokens.Next?.Key.Split('/', '.') is
        [
            "MAPINFO",
            "COMMON" or "DOOMCOMMON" or "DOOMITEMS" or "DOOM1" or "DOOM2" or "ULTDOOM" or "TNT" or "PLUTONIA"
                or "MINDEFAULTS" or "HERETIC" or "HEXEN" or "STRIFE" or "CHEX",
            "TXT",
        ]
        && FindIncluded(tokens.Lump.Archive, tokens.Next.Text) is null;

    private void ReadBlock(ScriptTokens tokens, int line)
    {
        for (int depth = 1; depth > 0;)
        {
            if (tokens.Next is null || StartsEntry(tokens))
                throw tokens.Error(line, "this brace is never closed");

            bool isValue = tokens.Previous?.Word is "=" or ",";
            Token token = tokens.Take("a key");
            depth += token.Word == "{" ? 1 : token.Word == "}" ? -1 : 0;
            if (!isValue)
                ReadKey(tokens, token);
        }

        _current = null;
    }

    private void ReadKey(ScriptTokens tokens, Token key)
    {
        // Without braces a value looks like a key, but stands on the line of the word before it.
        bool isKey = tokens.Next?.Word == "=" || tokens.Next?.Line == key.Line;
        if (key.Word is "EPISODE" or "LEVELPIC" or "TITLEPATCH" or "PICNAME" or "EXITPIC" or "ENTERPIC" or "ENDPIC"
            && tokens.TryTake("=") && tokens.Next is { IsQuoted: true } picture)
        {
            Graphics.Add(picture.Key);
        }

        if (!isKey || key.Word is not ("SKY1" or "SKY2" or "SKYMIST" or "SKYBOX" or "SKYTEXTURE" or "SKYFLATNAME"))
            return;

        tokens.TryTake("=");
        if (tokens.Next is not { IsQuoted: true } && tokens.Next?.Line != tokens.Previous?.Line)
            throw tokens.Error(key.Line, $"{key.Text} lacks the name of a picture");

        string name = tokens.TakeName("the name of a picture");
        if (key.Word == "SKYFLATNAME")
            SkyFlat = name;
        else if (_current is not null && name.Length > 0)
            _current[key.Word is "SKYTEXTURE" or "SKYBOX" ? "SKY1" : key.Key] = new(name, new(tokens.Lump, key.Line));
    }
}
