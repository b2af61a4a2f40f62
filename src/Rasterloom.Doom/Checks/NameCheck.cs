namespace Rasterloom.Doom;

/// <summary>Finds the textures and flats that a map names but that do not exist.</summary>
/// <remarks>The engine looks up every name as it loads a map, so it does not matter whether a wall shows.</remarks>
internal sealed class NameCheck(Survey survey)
{
    private const string AddIt = "correct the name, or load the WAD that has it (--iwad for the base game)";

    private readonly TextureSet _textures = survey.Textures;
    private readonly HashSet<string> _flats =
        [.. survey.Textures.Stack.GetLumps(LumpNamespace.Flats).Select(flat => flat.Name)];

    // The ZDoom family lets flats and textures stand in for each other, and takes an empty name for none.
    private bool IsMixed => _textures.Engine == Engine.Modern;

    internal IEnumerable<Finding> Find(Map map) => OnLines(map).Concat(OnUnusedSides(map)).Concat(Flats(map));

    internal IEnumerable<Finding> Animations()
    {
        WadStack stack = _textures.Stack;
        bool isOwnList = stack.Find("ANIMATED") is { } lump && stack.IsOwn(lump);
        return
            from broken in survey.Cycles.BrokenAnimations
            where isOwnList || stack.IsOwn(broken.First.Lump)
            let fault = _textures.Find(broken.Last) is null ? "does not exist" : "does not come after it"
            select new Finding(
                FindingCode.BrokenAnimation, Severity.Error, broken.First.Name,
                $"its animation ends with {broken.Last}, which {fault}",
                "define the frames in order, from the first to the last");
    }

    private IEnumerable<Finding> OnLines(Map map)
    {
        foreach (WallPlace place in map.TexturedPlaces())
        {
            string name = map.PartAt(place).Texture;
            if (!IsTexture(name))
                yield return Missing(name, place, $"no texture has this name");
            else if (map.ActionAt(place).IsSwitch && survey.Cycles.SwitchOf(name) is { } other && !IsTexture(other))
                yield return Missing(other, place, $"the switch {name} turns into it, but no texture has this name");
        }
    }

    private static Finding Missing(string texture, WallPlace place, FormattableString message) =>
        new(FindingCode.MissingTexture, Severity.Error, texture, message, AddIt) { Place = place };

    private IEnumerable<Finding> OnUnusedSides(Map map)
    {
        HashSet<int> used = [.. map.Lines.Select(line => line.Front), .. map.Lines.Select(line => line.Back)];
        return
            from number in Enumerable.Range(0, map.Sides.Count)
            where !used.Contains(number)
            from part in Enum.GetValues<WallPart>().Select(part => map.Sides[number][part])
            where part.HasTexture && !IsTexture(part.Texture)
            select new Finding(
                FindingCode.MissingTexture, Severity.Error, part.Texture,
                $"sidedef {number}, which no line uses, names it, but no texture has this name",
                "remove the unused sidedefs")
            {
                Map = map.Name,
            };
    }

    private IEnumerable<Finding> Flats(Map map) =>
        from number in Enumerable.Range(0, map.Sectors.Count)
        from plane in (Plane[])[Plane.Floor, Plane.Ceiling]
        let flat = plane == Plane.Floor ? map.Sectors[number].FloorFlat : map.Sectors[number].CeilingFlat
        where !IsFlat(flat)
        select new Finding(
            FindingCode.MissingFlat, Severity.Error, flat,
            $"the {Words.Of(plane)} of sector {number} names it, but no flat has this name",
            AddIt)
        {
            Map = map.Name,
        };

    private bool IsTexture(string name) =>
        _textures.Find(name) is not null || IsMixed && (name.Length == 0 || _flats.Contains(name));

    private bool IsFlat(string name) => _flats.Contains(name) || IsMixed && _textures.Find(name) is not null;
}
