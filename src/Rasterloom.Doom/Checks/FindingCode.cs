namespace Rasterloom.Doom;

/// <summary>A kind of <see cref="Finding"/>. There is one instance of each, so they compare by reference.</summary>
public sealed class FindingCode
{
    private FindingCode(string name) => Name = name;

    /// <summary>A solid wall or the sky shows bytes that are not its texture's pixels.</summary>
    public static FindingCode TuttiFrutti { get; } = new("tutti-frutti");

    /// <summary>The middle of a two-sided line shows a column that has no posts.</summary>
    public static FindingCode Medusa { get; } = new("medusa");

    /// <summary>A texture names a patch that no lump provides.</summary>
    public static FindingCode MissingPatch { get; } = new("missing-patch");

    /// <summary>A texture has an impossible size, or a patch that is damaged or that the engine cannot read.</summary>
    public static FindingCode BadTexture { get; } = new("bad-texture");

    /// <summary>A side, a switch or a sky names a texture that is not defined.</summary>
    public static FindingCode MissingTexture { get; } = new("missing-texture");

    /// <summary>A sector names a flat that does not exist.</summary>
    public static FindingCode MissingFlat { get; } = new("missing-flat");

    /// <summary>An animation's last frame is missing, does not come after its first, or is another WAD's.</summary>
    public static FindingCode BrokenAnimation { get; } = new("broken-animation");

    /// <summary>No patch covers a column of a texture.</summary>
    public static FindingCode ColumnWithoutPatch { get; } = new("column-without-patch");

    /// <summary>The columns that several patches cover take more than 65,536 bytes together.</summary>
    public static FindingCode CompositeOver64K { get; } = new("composite-over-64k");

    /// <summary>A column lies further into its patch than the engine's 16-bit address reaches.</summary>
    public static FindingCode ColumnPast64K { get; } = new("column-past-64k");

    /// <summary>A patch has a y offset, which the engine ignores where no other patch shares the column.</summary>
    public static FindingCode IgnoredYOffset { get; } = new("ignored-y-offset");

    /// <summary>A patch starts above a composite column, and loses its end instead of its start.</summary>
    public static FindingCode NegativeYOffset { get; } = new("negative-y-offset");

    /// <summary>A texture repeats before its last columns, because its width is no power of two.</summary>
    public static FindingCode WidthNotPowerOfTwo { get; } = new("width-not-power-of-two");

    /// <summary>A texture has rows that no solid wall can show.</summary>
    public static FindingCode HeightOver128 { get; } = new("height-over-128");

    /// <summary>A texture or a lump is hidden by another of its name in the same WAD.</summary>
    public static FindingCode DuplicateName { get; } = new("duplicate-name");

    /// <summary>A PWAD's flat markers work only in an engine that merges WADs, which the original does not.</summary>
    public static FindingCode NeedsMerge { get; } = new("needs-merge");

    /// <summary>A flat is too short, damaged, in a format that the engine cannot read, or hidden by a lump.</summary>
    public static FindingCode BadFlat { get; } = new("bad-flat");

    /// <summary>A sprite is damaged, or in a format that the engine cannot read.</summary>
    public static FindingCode BadSprite { get; } = new("bad-sprite");

    /// <summary>A sprite lacks a rotation or a frame, has one twice, is misnamed, or is out of place.</summary>
    public static FindingCode BrokenSprite { get; } = new("broken-sprite");

    /// <summary>A menu, status bar or screen picture cannot be read or drawn, or a palette lump is short.</summary>
    public static FindingCode BadGraphic { get; } = new("bad-graphic");

    /// <summary>A WAD has a start of flats or sprites without an end, or the reverse.</summary>
    public static FindingCode UnpairedMarker { get; } = new("unpaired-marker");

    /// <summary>A solid wall shows a hole of its texture, which each Boom port fills in its own way.</summary>
    public static FindingCode HolesInWall { get; } = new("holes-in-wall");

    /// <summary>A text lump is saved in a way that the engine cannot read, though it is read here.</summary>
    public static FindingCode BadEncoding { get; } = new("bad-encoding");

    /// <summary>Every code that a check can report. Later versions may add more.</summary>
    public static IReadOnlyList<FindingCode> All { get; } =
    [
        TuttiFrutti, Medusa, MissingPatch, BadTexture, MissingTexture, MissingFlat, BrokenAnimation, ColumnWithoutPatch,
        CompositeOver64K, ColumnPast64K, IgnoredYOffset, NegativeYOffset, WidthNotPowerOfTwo, HeightOver128,
        DuplicateName, NeedsMerge, BadFlat, BadSprite, BrokenSprite, BadGraphic, UnpairedMarker, HolesInWall,
        BadEncoding,
    ];

    /// <summary>The code as reports spell it, such as <c>tutti-frutti</c>.</summary>
    public string Name { get; }

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;
}
