using System.Text;

namespace Rasterloom.Doom;

/// <summary>The paths of the inputs' PK3s, by which ZDoom's scripts and maps may name a file. A WAD has none.</summary>
internal sealed class Pk3Paths(WadStack stack, Problems problems)
{
    private readonly Dictionary<Lump, Lump> _files = [];

    internal void Add(Lump lump, Lump file) => _files[lump] = file;

    /// <summary>The path of the file that a lump was made of, if any.</summary>
    internal string? Of(Lump lump) => _files.GetValueOrDefault(lump)?.Route;

    /// <summary>Warns of each path that the output lacks, if a text names it or the file's name is long.</summary>
    internal void ReportLost(IEnumerable<string> written)
    {
        StringComparer anyCase = StringComparer.OrdinalIgnoreCase;
        Dictionary<string, Lump> lost =
            _files.Values.ExceptBy(written, file => file.Route, anyCase).ToDictionary(file => file.Route!, anyCase);
        foreach (Lump text in stack.Lumps.Where(lump => lost.Count > 0 && stack.IsOwn(lump) && MayNamePaths(lump)))
            ReportNamed(text, lost.GetAlternateLookup<ReadOnlySpan<char>>());
        foreach (Lump file in lost.Values)
        {
            if (LumpName.Shorten(file.Name) is var name && name != file.Name)
                problems.Warn(new(file.Source), $"it becomes {name}, which its path and its long name do not find");
        }
    }

    private static bool MayNamePaths(Lump lump) =>
        MemberPaths.IsMapFile(lump) || lump.Name is "TEXTMAP" or "SNDINFO" || ScriptWords.IsScriptName(lump.Name);

    private void ReportNamed(Lump text, Dictionary<string, Lump>.AlternateLookup<ReadOnlySpan<char>> lost)
    {
        ReadOnlySpan<char> content =
            MemberPaths.IsMapFile(text) ? Encoding.Latin1.GetString(text.Read()) : TextFile.Decode(text.Read());
        foreach (string separators in (string[])["\"", " \t\r\n,"])
        {
            foreach (Range word in content.SplitAny(separators))
            {
                // A word without a dot or a slash finds the lump too.
                if (content[word].ContainsAny('.', '/') && lost.Remove(content[word], out _, out Lump? file))
                    problems.Warn(new(file.Source), $"{text.Source} names its path, which the output does not have");
            }
        }
    }
}
