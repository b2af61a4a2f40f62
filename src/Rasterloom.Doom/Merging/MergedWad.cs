namespace Rasterloom.Doom;

/// <summary>All that goes into the merged WAD, in lists from which pruning can still take some.</summary>
internal sealed class MergedWad
{
    private readonly MergeInputs _inputs;

    internal MergedWad(MergeInputs inputs, Problems problems)
    {
        _inputs = inputs;
        Lumps = new MergedLumps(inputs);
        Lists = new JoinedLists(inputs, problems);
        Textures = new MergedTextures(inputs, Lists, problems);
        Patches = new MergedPatches(inputs, Lumps, Textures);
        Arrange(Lumps.Flats, LumpNamespace.Flats, ofTextures: false);
        Arrange(Lumps.PortTextures, LumpNamespace.Textures, ofTextures: true);
        SettlePortTextures();
        ScriptClashes.Report(inputs, Textures, problems);
    }

    internal MergedLumps Lumps { get; }

    internal JoinedLists Lists { get; }

    internal MergedTextures Textures { get; }

    internal MergedPatches Patches { get; }

    /// <summary>The lumps, and by their indices the paths of those that were files of a PK3.</summary>
    internal (WadWriter Wad, Dictionary<int, string> Paths) ToWriter()
    {
        (var wad, Dictionary<int, string> paths) = (new WadWriter(), []);
        foreach (Lump lump in Lumps.Others)
        {
            NotePath(lump);
            wad.Add(lump.RawName, lump.Read());
        }

        Lists.AddTo(wad);
        Textures.AddTo(wad);
        Add("SS_START", Lumps.Sprites.ConvertAll(lump => (lump.Name, lump)), "SS_END");
        Add("TX_START", Lumps.PortTextures.ConvertAll(lump => (lump.Name, lump)), "TX_END");
        Add("PP_START", Patches.All, "PP_END");

        // The original engine reads flats from the game's F_START to the last F_END, so new ones need that very end.
        Add("FF_START", Lumps.Flats.ConvertAll(lump => (lump.Name, lump)), "F_END");
        return (wad, paths);

        void NotePath(Lump lump)
        {
            if (_inputs.Paths.Of(lump) is { } path)
                paths[wad.Directory.Count] = path;
        }

        void Add(string start, List<(string Name, Lump Lump)> lumps, string end)
        {
            if (lumps.Count == 0)
                return;

            wad.Add(start);
            foreach ((string name, Lump lump) in lumps)
            {
                if (name == lump.Name)
                    NotePath(lump);
                wad.Add(name, lump.Read());
            }

            wad.Add(end);
        }
    }

    /// <summary>The game's order counts too, for an animation of which each input replaces a part.</summary>
    private void Arrange(List<Lump> lumps, LumpNamespace space, bool ofTextures)
    {
        var byName = lumps.ToDictionary(lump => lump.Name);
        var order = new FrameOrder(Lists.Ranges(ofTextures));
        IEnumerable<Lump> ofGame = _inputs.Game?.Lumps.Where(lump => lump.Namespace == space) ?? [];
        foreach (IEnumerable<Lump> list in Lumps.All(space).GroupBy(lump => lump.Archive).Prepend(ofGame))
            order.Add([.. list.Select(lump => lump.Name).Distinct().Where(byName.ContainsKey)], isCopy: _ => false);

        List<string> names = order.Arrange(lumps.Select(lump => lump.Name));
        lumps.Clear();
        lumps.AddRange(names.Select(name => byName[name]));
        Lists.Shorten(order.Shortened, ofTextures);
    }

    /// <summary>In one WAD, ZDoom prefers a picture between markers to a table's definition.</summary>
    private void SettlePortTextures()
    {
        var owners = Textures.All.Where(texture => texture.Owner != _inputs.Game)
            .ToDictionary(texture => texture.Name, texture => texture.Owner);
        Lumps.PortTextures.RemoveAll(picture =>
        {
            if (!owners.TryGetValue(picture.Name, out Archive? owner) || owner == picture.Archive)
                return false;

            bool loses = _inputs.PlaceOf(owner) > _inputs.PlaceOf(picture.Archive);
            (Archive earlier, Archive later) = loses ? (picture.Archive, owner) : (owner, picture.Archive);
            _inputs.ReportClash($"the texture {picture.Name}", earlier, later);
            return loses;
        });
    }
}
