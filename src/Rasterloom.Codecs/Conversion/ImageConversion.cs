using System.Drawing;

namespace Rasterloom.Codecs;

/// <summary>Changes to make to a document. They are made in the order in which they stand here.</summary>
/// <remarks>
/// With nothing set, nothing changes. Set at most one of <see cref="Palette"/>, <see cref="Colors"/> and
/// <see cref="ColorModel"/>. An animation whose colours or size change becomes whole pictures, which share one palette.
/// Metadata and a sprite's offset follow the pixels, and what a change makes untrue is dropped with a warning.
/// </remarks>
public sealed record ImageConversion
{
    /// <summary>Keeps only this frame, counted from 0, as a viewer shows it.</summary>
    public int? Frame { get; init; }

    /// <summary>The part to keep, which must lie within the picture.</summary>
    public Rectangle? Crop { get; init; }

    /// <summary>The sample values that become black and white, in every band but alpha.</summary>
    /// <remarks>Bytes stay bytes, and all else becomes 16 bits. NaN and the nodata value become black.</remarks>
    public SampleRange? Range { get; init; }

    /// <summary>Whether the lowest and highest sample of all frames are taken for the <see cref="Range"/>.</summary>
    public bool AutoRange { get; init; }

    /// <summary>Whether the ICC profile, or else the gamma, is applied as a <see cref="ColorProfile"/>.</summary>
    public bool ToSrgb { get; init; }

    /// <summary>How often the picture is turned clockwise by 90 degrees; anticlockwise if negative.</summary>
    public int QuarterTurns { get; init; }

    /// <summary>Whether left and right change places.</summary>
    public bool FlipHorizontal { get; init; }

    /// <summary>Whether top and bottom change places.</summary>
    public bool FlipVertical { get; init; }

    /// <summary>The new size. The resolution follows it, so that a page prints as large as before.</summary>
    public ImageResize? Resize { get; init; }

    /// <summary>The colour, as 0xRRGGBB, that the picture is drawn over. An indexed one keeps its indices.</summary>
    public uint? Background { get; init; }

    /// <summary>Whether colours become greys of the same depth. Transparency stays.</summary>
    public bool Gray { get; init; }

    /// <summary>
    /// The palette of the result, whole and in order. An image that already has its colours keeps its indices.
    /// </summary>
    /// <remarks>
    /// Transparent pixels stay so under an opaque palette. They take the
    /// <see cref="ConvertOptions.TransparentIndex"/>, or their own entry if it has the same colour here, or the last
    /// unused entry, or one that is added. Where a file cannot keep those last two, they take the entry nearest black.
    /// </remarks>
    public IndexColorModel? Palette { get; init; }

    /// <summary>Builds a palette of at most so many colours, from 2 to 256.</summary>
    public int? Colors { get; init; }

    /// <summary>The grey or RGB model of the result, such as <see cref="ColorModel.Rgba32"/>.</summary>
    public ColorModel? ColorModel { get; init; }

    /// <summary>
    /// 1, 2, 4 or 8 bits for indices or greys. By default a new palette takes the least that it needs.
    /// </summary>
    public int? Bits { get; init; }

    /// <summary>How colours are matched and dithered, whether in linear light, and on how many cores.</summary>
    public ConvertOptions? ConvertOptions { get; init; }

    /// <summary>The colours to write over the indices, or over grey values taken as indices. None changes.</summary>
    /// <remarks>Under an opaque palette, entries that were transparent stay so.</remarks>
    public IndexColorModel? NewPalette { get; init; }

    /// <summary>Whether all <see cref="ImageMetadata"/> is dropped, without a warning.</summary>
    public bool StripMetadata { get; init; }

    /// <summary>The resolution to state. No pixel changes.</summary>
    public Resolution? Resolution { get; init; }

    /// <summary>
    /// The losses that are accepted besides those asked for, such as alpha that a palette cannot show.
    /// </summary>
    public ImageLoss AllowedLoss { get; init; }

    /// <summary>
    /// Told of losses that come with what was asked for, unless they are allowed: clipped samples, dropped bands,
    /// merged class numbers, and metadata.
    /// </summary>
    public Action<ImageWarning>? OnWarning { get; init; }

    /// <summary>The most pixels and bytes that a <see cref="Resize"/> may make; by default those of a load.</summary>
    public LoadOptions? Limits { get; init; }

    /// <summary>Whether the <see cref="Palette"/> was built from the pictures, so that their profiles hold.</summary>
    internal bool IsPaletteBuilt { get; init; }

    internal bool HasRange => Range is not null || AutoRange;

    /// <summary>The options for the steps before the colours are chosen, which do not dither.</summary>
    internal ConvertOptions Mixing => new()
    {
        LinearLight = ConvertOptions?.LinearLight ?? false,
        MaxDegreeOfParallelism = ConvertOptions?.MaxDegreeOfParallelism ?? -1,
    };

    /// <summary>The options to map with. A built palette is searched by looks, as it was built.</summary>
    internal ConvertOptions? Mapping => Colors is null ? ConvertOptions : new()
    {
        Dither = ConvertOptions?.Dither ?? Dither.None,
        DitherStrength = ConvertOptions?.DitherStrength ?? 1,
        LinearLight = ConvertOptions?.LinearLight ?? false,
        Metric = ConvertOptions?.Metric ?? ColorMetric.Rgb,
        TransparentIndex = ConvertOptions?.TransparentIndex,
        MaxDegreeOfParallelism = ConvertOptions?.MaxDegreeOfParallelism ?? -1,
        WeighByAlpha = true,
    };

    /// <summary>Makes the changes. The source is left as it is, but the result may share its pixels.</summary>
    /// <exception cref="ImageLossException">
    /// Something would be lost that <see cref="AllowedLoss"/> does not accept.
    /// </exception>
    /// <exception cref="NotSupportedException">
    /// A step does not fit this document, its profile cannot be applied, or the result is past the limits.
    /// </exception>
    /// <exception cref="InvalidOperationException">The settings contradict one another or are out of range.</exception>
    public ImageDocument Apply(ImageDocument document)
    {
        ArgumentNullException.ThrowIfNull(document);
        Validate();
        return new ConversionRun(this).Apply(document);
    }

    /// <summary>Whether the picture's samples will be the result's indices, and so must not be mixed.</summary>
    internal bool KeepsIndicesOf(RasterImage image)
    {
        if (Colors is not null || ColorModel is not null || Gray)
            return false;
        if (Palette is not null)
            return Recoloring.AlreadyHas(image, Palette);
        return image.ColorModel is IndexColorModel
            || (NewPalette is not null && (Bits is not { } depth || Relabeling.HasIndicesOf(depth, image)));
    }

    internal void Validate()
    {
        if ((Palette is null ? 0 : 1) + (Colors is null ? 0 : 1) + (ColorModel is null ? 0 : 1) > 1)
            throw new InvalidOperationException("Only one of Palette, Colors and ColorModel may be set.");
        if (Bits is not (null or 1 or 2 or 4 or 8))
            throw new InvalidOperationException($"Bits must be 1, 2, 4 or 8, not {Bits}.");
        if (Colors < 2 || Colors > 1 << (Bits ?? 8))
            throw new InvalidOperationException($"Colors must be from 2 to {1 << (Bits ?? 8)}, not {Colors}.");
        if (ColorModel is IndexColorModel)
            throw new InvalidOperationException("An IndexColorModel belongs in Palette.");
        if (ConvertOptions?.TransparentIndex >= (Colors ?? Palette?.MapSize))
            throw new InvalidOperationException("The TransparentIndex must be an entry of the palette.");
        if (Range is var (low, high) && (AutoRange || !(low < high && double.IsFinite(high - low))))
            throw new InvalidOperationException("A Range must rise between finite ends, and excludes AutoRange.");
        Resize?.Validate();
    }
}
