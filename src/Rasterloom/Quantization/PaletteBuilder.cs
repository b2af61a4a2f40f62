using System.Numerics;

namespace Rasterloom;

/// <summary>Chooses a palette for one image, or one that several share.</summary>
/// <remarks>
/// It cuts the colours by Wu's method and refines the result by k-means. It keeps counts of a few megabytes and not the
/// images. Threads may add images at once; the palette does not depend on their order.
/// </remarks>
public sealed class PaletteBuilder
{
    private readonly ColorHistogram _histogram = new();
    private readonly Lock _counting = new();

    /// <summary>
    /// The place of the palette's one transparent entry, or null (the default) for none in particular.
    /// </summary>
    /// <remarks>
    /// The entry is there even if no pixel needs it, and black fills up a palette that would end before it. Pixels with
    /// an alpha under 128 count as transparent and all others as opaque, as they map under
    /// <see cref="ConvertOptions.TransparentIndex"/>. Fixed colours from this place on move up by one.
    /// </remarks>
    public int? TransparentIndex
    {
        get;
        init => field = value is null or (>= 0 and < 256)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), Invariant($"{value} is outside 0 to 255."));
    }

    /// <summary>Counts an image's colours, at 8 bits a component. All colours with alpha 0 count as one.</summary>
    public void Add(RasterImage image)
    {
        ArgumentNullException.ThrowIfNull(image);
        using var row = new Scratch<uint>(image.Width);
        for (int y = 0; y < image.Height; y++)
        {
            ReadOnlySpan<uint> colors = image.ColorRows.Peek(0, y, row.Span);
            for (int x = 0; TransparentIndex is not null && x < colors.Length; x++)
                row.Span[x] = PaletteMapping.IsUnderHalfOpaque(colors[x]) ? 0 : colors[x] | Argb.OpaqueAlpha;
            lock (_counting)
                _histogram.Add(TransparentIndex is null ? colors : row.Span);
        }
    }

    /// <summary>Builds a palette for the images added so far. If their colours fit, it has exactly those.</summary>
    /// <param name="maxColors">The most entries, 2 to 256, the fixed ones included.</param>
    /// <param name="fixedColors">Entries that come first, as they are and in this order: 0xAARRGGBB.</param>
    /// <returns>
    /// A palette of 1, 2, 4 or 8 bits, the fewest that hold it. After the fixed entries comes a transparent one if
    /// it is needed, then the others by alpha and brightness.
    /// </returns>
    /// <exception cref="ArgumentOutOfRangeException">
    /// <paramref name="maxColors"/> is not 2 to 256, or has no room for the fixed colours and the entry at
    /// <see cref="TransparentIndex"/>.
    /// </exception>
    /// <exception cref="InvalidOperationException">There are neither images nor fixed colours.</exception>
    public IndexColorModel Build(int maxColors, ReadOnlySpan<uint> fixedColors = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxColors, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(maxColors, 256);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(maxColors, TransparentIndex ?? 0);
        int room = TransparentIndex is null ? maxColors : maxColors - 1;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(fixedColors.Length, room, nameof(fixedColors));

        List<uint> given = [.. fixedColors];
        Span<ColorPoint> points;
        lock (_counting)
        {
            bool needsTransparent = _histogram.HasTransparent && TransparentIndex is null;
            if (needsTransparent && given.Count < room && !given.Exists(color => Argb.Alpha(color) == 0))
                given.Add(0);
            points = _histogram.Points(except: [.. given]);
        }

        uint[] chosen = Choose(points, given, room - given.Count);
        Array.Sort(Array.ConvertAll(chosen, SortKey), chosen);
        uint[] entries = [.. given, .. chosen];
        if (TransparentIndex is { } index)
            entries = WithTransparent(entries, index);
        if (entries.Length == 0)
            throw new InvalidOperationException("There are no colours to build a palette of: add an image first.");

        uint bits = (uint)BitOperations.Log2((uint)entries.Length - 1) + 1;
        return new((int)BitOperations.RoundUpToPowerOf2(bits), entries, transparentPixel: TransparentIndex ?? -1);
    }

    private static uint[] WithTransparent(uint[] entries, int index) => index <= entries.Length
        ? [.. entries[..index], 0, .. entries[index..]]
        : [.. entries, .. Enumerable.Repeat(Argb.OpaqueAlpha, index - entries.Length), 0];

    private static uint[] Choose(Span<ColorPoint> points, List<uint> given, int room)
    {
        if (points.Length <= room)
            return Array.ConvertAll(points.ToArray(), point => point.Color);
        if (room == 0)
            return [];

        uint[] entries = [.. given, .. VarianceSplitting.Means(points, room)];
        KMeans.Refine(points, entries, given.Count);
        return Array.FindAll(entries[given.Count..], new HashSet<uint>(given).Add);
    }

    // See-through entries go first, which keeps a PNG's transparency chunk short.
    private static ulong SortKey(uint color) =>
        (ulong)(Argb.Alpha(color) << 16 | Argb.WeightedSum(color)) << 32 | color;
}
