namespace Rasterloom.Doom;

/// <summary>How an engine makes a texture of its patches.</summary>
internal enum Compositing
{
    /// <summary>A column is an address in a patch or a block of bare pixels: hence tutti-frutti and Medusa.</summary>
    Addresses,

    /// <summary>The posts are painted into a whole picture, with the original's slips about y.</summary>
    Posts,

    /// <summary>Each patch is a layer, in the very place and style that the definition gives.</summary>
    Layers,
}

/// <summary>All that differs between the engines. A severity of null stands for something that does no harm.</summary>
internal sealed record EngineRules
{
    internal static readonly EngineRules Vanilla = new()
    {
        Engine = Engine.Vanilla,
        Name = "the original engine",
        Compositing = Compositing.Addresses,
        MasksSolidColumns = true,
        NeedsMerging = true,
        ClipsGraphics = false,
        MissingPatch = Severity.Error,
        MissingSwitch = Severity.Error,
        MissingLastFrame = Severity.Error,
        BackwardAnimation = Severity.Error,
        MissingSpriteFrame = Severity.Error,
        OpenMarker = Severity.Warning,
    };

    internal static readonly EngineRules Boom = Vanilla with
    {
        Engine = Engine.Boom,
        Name = "a Boom port",
        Compositing = Compositing.Posts,
        NeedsMerging = false,
        ClipsGraphics = true,
        ReadsTallPatches = true,
        ReadsBoomAdditions = true,
        MissingSwitch = Severity.Warning,
        MissingSpriteFrame = Severity.Warning,
        OpenMarker = Severity.Error,
    };

    internal static readonly EngineRules Modern = Boom with
    {
        Engine = Engine.Modern,
        Name = "ZDoom",
        Compositing = Compositing.Layers,
        MasksSolidColumns = false,
        ReadsZDoomAdditions = true,
        MissingPatch = Severity.Warning,
        MissingSwitch = null,
        MissingLastFrame = Severity.Warning,
        BackwardAnimation = null,
        MissingSpriteFrame = null,
        OpenMarker = Severity.Warning,
    };

    /// <summary>From the engine that takes the least to the one that takes the most.</summary>
    internal static IReadOnlyList<EngineRules> All { get; } = [Vanilla, Boom, Modern];

    internal required Engine Engine { get; init; }

    /// <summary>What messages call it.</summary>
    internal required string Name { get; init; }

    internal required Compositing Compositing { get; init; }

    /// <summary>Whether a solid wall repeats at the largest power of two in its texture's width.</summary>
    internal required bool MasksSolidColumns { get; init; }

    /// <summary>
    /// Whether flats and sprites are just the lumps between the last pair of markers, and a patch is any lump of its
    /// name, so that a PWAD must be merged into the game.
    /// </summary>
    internal required bool NeedsMerging { get; init; }

    /// <summary>Whether a menu's or the status bar's picture may reach past the screen.</summary>
    internal required bool ClipsGraphics { get; init; }

    /// <summary>Whether a post's top may count from the post before.</summary>
    internal bool ReadsTallPatches { get; init; }

    /// <summary>ANIMATED, SWITCHES, UMAPINFO, SKYDEFS, and the lines whose sides name a lump and no texture.</summary>
    internal bool ReadsBoomAdditions { get; init; }

    /// <summary>
    /// Every WAD's tables, one directory for all pictures, image files, flats of any size, <c>TX_START</c>, TEXTURES,
    /// ANIMDEFS, MAPINFO, GLDEFS, <c>hires/</c> and <c>filter/</c>.
    /// </summary>
    internal bool ReadsZDoomAdditions { get; init; }

    /// <summary>Whether it is dsda-doom or Woof, whose quirks ZDoom does not share.</summary>
    internal bool IsBoomPort => ReadsBoomAdditions && !ReadsZDoomAdditions;

    internal required Severity MissingPatch { get; init; }

    /// <summary>A texture of the list of switches that does not exist, whether or not a map uses it.</summary>
    internal required Severity? MissingSwitch { get; init; }

    internal required Severity MissingLastFrame { get; init; }

    /// <summary>An animation whose last frame does not come after its first.</summary>
    internal required Severity? BackwardAnimation { get; init; }

    /// <summary>A gap in a sprite's run of frames.</summary>
    internal required Severity? MissingSpriteFrame { get; init; }

    /// <summary>A start of flats or sprites without an end in its WAD.</summary>
    internal required Severity OpenMarker { get; init; }

    internal static EngineRules Of(Engine engine) => engine switch
    {
        Engine.Vanilla => Vanilla,
        Engine.Boom => Boom,
        Engine.Modern => Modern,
        _ => throw new ArgumentOutOfRangeException(nameof(engine)),
    };
}
