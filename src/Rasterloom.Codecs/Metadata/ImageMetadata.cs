using System.Diagnostics;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

/// <summary>What describes a picture's pixels. It is saved wherever the format has a place for it.</summary>
/// <remarks>Text is as the file has it, control characters included: escape it before it is shown.</remarks>
[DebuggerDisplay("ImageMetadata: {Kinds}")]
public sealed partial record ImageMetadata
{
    /// <summary>The keyword under which <see cref="Text"/> has an XMP packet.</summary>
    internal const string XmpKey = "XML:com.adobe.xmp";

    /// <summary>The keyword of the XML in which GDAL keeps each band's name, scale, offset and statistics.</summary>
    internal const string GdalKey = "GDAL_METADATA";

    /// <summary>No metadata.</summary>
    public static ImageMetadata Empty { get; } = new();

    /// <summary>How densely the pixels lie, or null if the file does not say.</summary>
    public Resolution? Resolution { get; init; }

    /// <summary>The bytes of the ICC profile that says what colours the samples mean; empty if there is none.</summary>
    public ReadOnlyMemory<byte> IccProfile { get; init; }

    /// <summary>The power of light that samples are, as PNG states it: mostly 0.45455, and 1 if linear.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not a positive, finite number.</exception>
    public double? Gamma
    {
        get;
        init => field = value is null or (> 0 and < double.PositiveInfinity)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A gamma must be above 0 and finite.");
    }

    /// <summary>Keywords and their text, in order. The keywords are PNG's, such as Comment, and may repeat.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Text
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = [];

    /// <summary>
    /// The EXIF block from its <c>II</c> or <c>MM</c> on; empty if there is none. Loading applies the orientation to
    /// the pixels and resets it here.
    /// </summary>
    public ReadOnlyMemory<byte> Exif { get; init; }

    /// <summary>Where the pixels lie on the earth.</summary>
    public GeoReference? GeoReference { get; init; }

    /// <summary>The sample value that stands for no measurement, as GDAL writes it: <c>-9999</c>, <c>nan</c>.</summary>
    public string? NoData { get; init; }

    /// <summary>A TIFF's ImageDescription, where microscopes' software keeps its axes and scale.</summary>
    /// <remarks>That of a stack is stored once, and given to each of its pages.</remarks>
    public string? Description { get; init; }

    /// <summary>All else that the file has beside its pixels.</summary>
    public IReadOnlyList<MetadataBlock> Blocks
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = [];

    /// <summary>White, red, green and blue as x and y in 100,000ths.</summary>
    internal static int[] SrgbChromaticities => [31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000];

    /// <summary>The 32 bytes of PNG's cHRM.</summary>
    internal ReadOnlyMemory<byte> Chromaticities { get; init; }

    /// <summary>The byte of PNG's sRGB, which overrules the gamma.</summary>
    internal byte? SrgbIntent { get; init; }

    /// <summary>Whether a TIFF stored these greys the other way round, so that one can do so again.</summary>
    internal bool ZeroIsWhite { get; init; }

    /// <summary>Those samples as they were stored, where turning them round twice would round them.</summary>
    internal Raster? StoredSamples { get; init; }

    /// <summary>Whether the gamma and its companions say no more than what viewers assume without them.</summary>
    internal bool IsPlainSrgb => SrgbIntent is not null || (Gamma is null or (> 0.449 and < 0.46) && HasSrgbPrimaries);

    /// <summary>The kinds whose loss is worth a warning. Blocks are named one by one.</summary>
    internal MetadataKinds TellingKinds => Kinds & ~(MetadataKinds.Blocks | (IsPlainSrgb ? MetadataKinds.Gamma : 0));

    internal bool HasSrgbPrimaries => Chromaticities.Length != 32 || SrgbChromaticities.Index().All(
        srgb => Math.Abs((long)ReadInt32BigEndian(Chromaticities.Span[(4 * srgb.Index)..]) - srgb.Item) <= 100);

    internal MetadataKinds Kinds =>
        (Resolution is null ? 0 : MetadataKinds.Resolution)
        | (IccProfile.IsEmpty ? 0 : MetadataKinds.IccProfile)
        | (Gamma is null && Chromaticities.IsEmpty && SrgbIntent is null ? 0 : MetadataKinds.Gamma)
        | (Text.Count == 0 ? 0 : MetadataKinds.Text)
        | (Exif.IsEmpty ? 0 : MetadataKinds.Exif)
        | (GeoReference is null ? 0 : MetadataKinds.GeoReference)
        | (NoData is null ? 0 : MetadataKinds.NoData)
        | (Description is null ? 0 : MetadataKinds.Description)
        | (Blocks.Count == 0 ? 0 : MetadataKinds.Blocks);

    /// <summary>Whether this says anything that an animation with the other's metadata would not.</summary>
    internal bool AddsTo(ImageMetadata other) => (Kinds & ~MetadataKinds.Blocks) != 0 && !(
        Resolution == other.Resolution && Gamma == other.Gamma && Text.SequenceEqual(other.Text)
        && IccProfile.Span.SequenceEqual(other.IccProfile.Span) && Exif.Span.SequenceEqual(other.Exif.Span));

    internal ImageMetadata Without(MetadataKinds kinds) => Only(~kinds);

    internal ImageMetadata Only(MetadataKinds kinds) => (Kinds & ~kinds) == 0 ? this : this with
    {
        Resolution = kinds.HasFlag(MetadataKinds.Resolution) ? Resolution : null,
        IccProfile = kinds.HasFlag(MetadataKinds.IccProfile) ? IccProfile : default,
        Gamma = kinds.HasFlag(MetadataKinds.Gamma) ? Gamma : null,
        Chromaticities = kinds.HasFlag(MetadataKinds.Gamma) ? Chromaticities : default,
        SrgbIntent = kinds.HasFlag(MetadataKinds.Gamma) ? SrgbIntent : null,
        Text = kinds.HasFlag(MetadataKinds.Text) ? Text : [],
        Exif = kinds.HasFlag(MetadataKinds.Exif) ? Exif : default,
        GeoReference = kinds.HasFlag(MetadataKinds.GeoReference) ? GeoReference : null,
        NoData = kinds.HasFlag(MetadataKinds.NoData) ? NoData : null,
        Description = kinds.HasFlag(MetadataKinds.Description) ? Description : null,
        Blocks = kinds.HasFlag(MetadataKinds.Blocks) ? Blocks : [],
    };

    internal IEnumerable<T> Contents<T>() => Blocks.OfType<MetadataBlock<T>>().Select(block => block.Content);

    internal ImageMetadata With(IReadOnlyCollection<MetadataBlock> more) =>
        more.Count == 0 ? this : this with { Blocks = [.. Blocks, .. more] };
}
