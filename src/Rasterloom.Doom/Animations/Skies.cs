using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>The skies under one engine: the game's own, and those of MAPINFO and its kin.</summary>
internal sealed class Skies
{
    private readonly GameRules _game;
    private readonly MapInfoScript _mapInfo;
    private readonly SkyboxScript _skyboxes;
    private readonly SkyDefinitions _definitions;
    private readonly HashSet<string> _flats;

    /// <summary>Of a damaged lump, what can be read counts, and the damage is added to the errors.</summary>
    internal Skies(TextureSet set, List<ImageFormatException> errors)
    {
        (EngineRules rules, _game, WadStack stack) = (set.Rules, set.GameRules, set.Stack);
        (_mapInfo, _skyboxes) = (new(stack, errors), new(stack, errors));
        _definitions = new(rules.ReadsBoomAdditions ? stack.Find(SkyDefinitions.Name) : null, errors);
        foreach (Lump lump in MapInfoLumps(stack, rules))
            _mapInfo.ReadWhole(lump);
        foreach (Lump lump in rules.ReadsZDoomAdditions ? Called(stack.Lumps, SkyboxScript.Name) : [])
            _skyboxes.Read(lump);
        _flats = [.. _mapInfo.SkyFlat is { } flat ? [flat] : _game.SkyFlats, .. _definitions.Flats];
    }

    /// <summary>The flats that stand for a sky.</summary>
    internal IReadOnlySet<string> Flats => _flats;

    /// <summary>Every sky that a map's entry names, and the faces of every skybox.</summary>
    internal IEnumerable<NamedSky> Named =>
        _mapInfo.Maps.Values.SelectMany(map => map.Values).Concat(_mapInfo.GameDefaults.Values)
            .Concat(Faces).Distinct();

    internal IEnumerable<NamedSky> Faces => _skyboxes.Boxes.Values.SelectMany(faces => faces);

    /// <summary>The textures of SKYDEFS, which only the latest ports read.</summary>
    internal IReadOnlyList<NamedSky> Defined => _definitions.Textures;

    /// <summary>The other pictures that the same lumps name.</summary>
    internal IReadOnlySet<string> Graphics => _mapInfo.Graphics;

    internal IReadOnlyList<Lump> WithByteOrderMark => _mapInfo.WithByteOrderMark;

    internal bool IsSkybox(string name) => _skyboxes.Boxes.ContainsKey(name);

    /// <summary>The textures in a map's sky. The one in front comes first.</summary>
    internal IEnumerable<string> Of(string map) => NamedFor(map).Select(sky => sky.Name)
        .Prepend(EntryOf(map).GetValueOrDefault("SKY1")?.Name ?? _game.SkyOf(map)).Distinct();

    /// <summary>Those of them that a lump names.</summary>
    internal IEnumerable<NamedSky> NamedFor(string map) => EntryOf(map).Values;

    private IReadOnlyDictionary<string, NamedSky> EntryOf(string map) =>
        _mapInfo.Maps.GetValueOrDefault(map) ?? _mapInfo.GameDefaults;

    private static Lump[] Called(IEnumerable<Lump> lumps, string name) =>
        [.. lumps.Where(lump => ScriptReader.IsNamed(lump, name))];

    private IEnumerable<Lump> MapInfoLumps(WadStack stack, EngineRules rules)
    {
        if (rules.ReadsZDoomAdditions)
        {
            return stack.Archives.SelectMany(archive => MapInfoScript.Names
                .Select(name => Called(stack.LumpsOf(archive), name)).FirstOrDefault(all => all.Length > 0, []));
        }

        return _game.HasOwnScripts ? Called(stack.Lumps, "MAPINFO").TakeLast(1)
            : rules.ReadsBoomAdditions ? Called(stack.Lumps, "UMAPINFO")
            : [];
    }
}
