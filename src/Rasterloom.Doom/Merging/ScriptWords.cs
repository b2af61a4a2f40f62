using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Rasterloom.Doom;

/// <summary>The words of a WAD's scripts, any of which may be the name of a picture.</summary>
/// <remarks>No syntax is followed: ports have too many, and a needless texture costs less than a missing one.</remarks>
internal sealed partial class ScriptWords
{
    private static readonly string[] Scripts =
    [
        "ANIMDEFS", "BEHAVIOR", "DECALDEF", "DECORATE", "DEHACKED", "DIALOGUE", "EDFROOT", "EMAPINFO", "FONTDEFS",
        "FSGLOBAL", "GLDEFS", "HIRESTEX", "LANGUAGE", "LOADACS", "MAPINFO", "MENUDEF", "MODELDEF", "SBARDEF",
        "SBARINFO", "SCRIPTS", "SKYDEFS", "TERRAIN", "TEXTURES", "UMAPINFO", "ZMAPINFO", "ZSCRIPT",
    ];

    private static readonly char[] Separators =
        [.. "\"',;:=(){}/.", .. Enumerable.Range(0, 256).Select(c => (char)c).Where(c => c is <= ' ' or > '~')];

    /// <summary>Reads the lumps that some port runs, and the texts that those name, as an include does.</summary>
    internal ScriptWords(IReadOnlyList<Lump> lumps)
    {
        Lump[] texts = [.. lumps.Where(lump => lump.Size > 0 && (IsScript(lump) || IsText(lump)))];
        ILookup<string, Lump> byName = texts.ToLookup(lump => lump.Name);
        HashSet<Lump> reached = [.. texts.Where(IsScript)];
        for (Queue<Lump> open = new(reached); open.TryDequeue(out Lump? script);)
        {
            foreach (string word in WordsOf(script).Where(word => Named.TryAdd(word, script)))
            {
                foreach (Lump included in byName[word].Where(reached.Add))
                    open.Enqueue(included);
            }
        }

        OtherTexts = [.. texts.Except(reached)];
        Program = texts.FirstOrDefault(lump => lump.Name == "ZSCRIPT" || (IsCompiled(lump) && lump.Size > 24));
    }

    /// <summary>Each word in upper case, with the first script that has it.</summary>
    internal Dictionary<string, Lump> Named { get; } = [];

    /// <summary>Texts that no engine is known to read, such as credits.</summary>
    internal IReadOnlyList<Lump> OtherTexts { get; }

    /// <summary>A script that can put a name together as it runs, if there is one.</summary>
    internal Lump? Program { get; }

    internal static bool IsScriptName(string name) => Scripts.Contains(name);

    internal static IEnumerable<string> WordsOf(Lump lump)
    {
        string text = IsCompiled(lump) ? Encoding.Latin1.GetString(lump.Read()) : TextFile.Decode(lump.Read());
        return text.Split(Separators).Concat(text.Split('"')).Concat(lump.Name == "DEHACKED" ? NewTexts(text) : [])
            .Where(word => word.Length is > 0 and <= LumpName.Length).Select(LumpName.Normalize);
    }

    // The old text and the new one stand with nothing between them, after their lengths.
    private static IEnumerable<string> NewTexts(string patch)
    {
        foreach (Match header in TextHeader().Matches(patch))
        {
            int start = header.Index + header.Length + int.Parse(header.Groups[1].Value, CultureInfo.InvariantCulture);
            int length = int.Parse(header.Groups[2].Value, CultureInfo.InvariantCulture);
            if (start + length <= patch.Length)
                yield return patch.Substring(start, length);
        }
    }

    [GeneratedRegex(@"^Text +([0-9]{1,5}) +([0-9]) *\n", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex TextHeader();

    // A map's marker holds its FraggleScript.
    private static bool IsScript(Lump lump) => IsScriptName(lump.Name) || lump.IsMapMarker || IsCompiled(lump);

    private static bool IsCompiled(Lump lump) =>
        lump.ReadStart(4) is [(byte)'A', (byte)'C', (byte)'S', 0 or (byte)'E' or (byte)'e'];

    private static bool IsText(Lump lump) =>
        lump.Namespace == LumpNamespace.Global
        && !TextFile.Decode(lump.ReadStart(256)).AsSpan().ContainsAnyInRange('\0', '\b');
}
