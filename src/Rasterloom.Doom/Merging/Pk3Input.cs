namespace Rasterloom.Doom;

/// <summary>Makes a WAD of a PK3 or folder: markers for its folders, and names of eight characters.</summary>
internal static class Pk3Input
{
    internal static Archive ToWad(WadStack stack, Archive pk3, Pk3Paths paths, Problems problems)
    {
        var wad = new WadWriter();
        List<(int Index, Lump File)> plain = [];
        IEnumerable<Lump> files = stack.LumpsOf(pk3).Where(file => !MemberPaths.IsInnerArchive(file));
        foreach (IGrouping<string?, Lump> folder in files.GroupBy(MarkerPrefixOf))
        {
            if (folder.Key is { Length: > 0 })
                wad.Add(folder.Key + "_START");
            foreach (Lump file in folder)
            {
                int index = wad.Directory.Count;
                problems.Try(() => Add(wad, file, folder.Key, problems));
                if (wad.Directory.Count > index && !MemberPaths.IsMapFile(file))
                    plain.Add((index, file));
            }

            if (folder.Key is { Length: > 0 })
                wad.Add(folder.Key + "_END");
        }

        var archive = Archive.Open(wad.ToArray(), pk3.FileName);
        plain.ForEach(entry => paths.Add(archive.Lumps[entry.Index], entry.File));
        return archive;
    }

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

        if (!MemberPaths.IsMapFile(file))
        {
            wad.Add(name, file.Read());
            return;
        }

        if (name != file.Name)
            problems.Warn(new Place(file.Source), $"the map becomes {name}");
        using Archive map = WadStore.Open(file.Read(), file.Source);
        foreach (Lump lump in MapFiles.OnlyMap(map, new Place(file.Source), problems))
            wad.Add(lump.IsMapMarker ? name : lump.Name, lump.Read());
    }
}
