using System.Text;

namespace Rasterloom.Doom;

/// <summary>Makes a WAD of a PK3 or folder: markers for its folders, and names of eight characters.</summary>
internal static class Pk3Input
{
    internal static Archive ToWad(WadStack stack, Archive pk3, Problems problems)
    {
        var wad = new WadWriter();
        IEnumerable<Lump> files = stack.LumpsOf(pk3).Where(file => !MemberPaths.IsInnerArchive(file));
        problems.Try(() => WarnOfPaths(stack, files, problems));
        foreach (IGrouping<string?, Lump> folder in files.GroupBy(MarkerPrefixOf))
        {
            if (folder.Key is { Length: > 0 })
                wad.Add(folder.Key + "_START");
            foreach (Lump file in folder)
                problems.Try(() => Add(wad, file, folder.Key, problems));
            if (folder.Key is { Length: > 0 })
                wad.Add(folder.Key + "_END");
        }

        return Archive.Open(wad.ToArray(), pk3.FileName);
    }

    // ZDoom's scripts and maps may name a file by its path.
    private static void WarnOfPaths(WadStack stack, IEnumerable<Lump> files, Problems problems)
    {
        Dictionary<string, Lump> unseen = files
            .Where(file => MarkerPrefixOf(file) is not null && file.Route!.Contains('/'))
            .DistinctBy(file => file.Route!, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(file => file.Route!, StringComparer.OrdinalIgnoreCase);
        var lookup = unseen.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (Lump text in stack.Lumps.Where(lump => unseen.Count > 0 && stack.IsOwn(lump) && MayNamePaths(lump)))
        {
            ReadOnlySpan<char> content =
                MemberPaths.IsMapFile(text) ? Encoding.Latin1.GetString(text.Read()) : TextFile.Decode(text.Read());
            foreach (string separators in (string[])["\"", " \t\r\n,"])
            {
                foreach (Range word in content.SplitAny(separators))
                {
                    if (lookup.Remove(content[word], out _, out Lump? file))
                        problems.Warn(new Place(file.Source), $"{text.Source} names its path, which a merge loses");
                }
            }
        }
    }

    private static bool MayNamePaths(Lump lump) =>
        MemberPaths.IsMapFile(lump) || lump.Name is "TEXTMAP" or "SNDINFO" || ScriptWords.IsScriptName(lump.Name);

    /// <summary>Empty for a file that needs no markers, and null for one that only its path finds.</summary>
    private static string? MarkerPrefixOf(Lump file) =>
        file.Route!.IndexOf('/', StringComparison.Ordinal) is > 0 and var slash
        && !MemberPaths.IsMapFile(file)
            ? Pk3Folders.MarkerPrefixOf(file.Route[..slash].ToLowerInvariant())
            : "";

    // Doom Builder keeps its settings and backups beside each map.
    private static bool IsEditorsFile(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".DBS" or ".BAK" or ".BACKUP1" or ".BACKUP2" or ".BACKUP3";

    private static void Add(WadWriter wad, Lump file, string? prefix, Problems problems)
    {
        string name = LumpName.Shorten(file.Name);
        if (file.Route!.StartsWith("maps/", StringComparison.OrdinalIgnoreCase) && IsEditorsFile(file.Route))
        {
            problems.Warn(new Place(file.Source), "left out, because only a map editor reads it");
            return;
        }

        if (prefix is null || !LumpName.IsValid(name))
            throw file.Error("a WAD has no place for this file; load the PK3 beside the merged WAD instead");
        if (file.IsText && !file.IsFoundByName)
        {
            problems.Warn(new Place(file.Source), "left out, because no engine reads this text");
            return;
        }

        if (name != file.Name)
            problems.Warn(new Place(file.Source), $"it becomes {name}, which its path and its long name do not find");
        if (!MemberPaths.IsMapFile(file))
        {
            wad.Add(name, file.Read());
            return;
        }

        using Archive map = WadStore.Open(file.Read(), file.Source);
        foreach (Lump lump in MapFiles.OnlyMap(map, new Place(file.Source), problems))
            wad.Add(lump.IsMapMarker ? name : lump.Name, lump.Read());
    }
}
