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

    /// <summary>Counts an image's colours, at 8 bits a component. All colours with alpha 0 count as one.</summary>
    public void Add(RasterImage image)
    {
        ArgumentNullException.ThrowIfNull(image);
        using var row = new Scratch<uint>(image.Width);
        for (int y = 0; y < image.Height; y++)
        {
            ReadOnlySpan<uint> colors = image.ColorRows.Peek(0, y, row.Span);
            lock (_counting)
                _histogram.Add(colors);
        }
    }

    /// <summary>Builds a palette for the images added so far. If their colours fit, it has exactly those.</summary>
    /// <param name="maxColors">The most entries, 2 to 256, the fixed ones included.</param>
    /// <param name="fixedColors">Entries that come first, as they are and in this order.</param>
    /// <returns>
    /// A palette of 1, 2, 4 or 8 bits, the fewest that hold it. After the fixed entries comes a transparent one if
    /// it is needed, then the others by alpha and brightness.
    /// </returns>
    /// <exception cref="InvalidOperationException">There are neither images nor fixed colours.</exception>
    public IndexColorModel Build(int maxColors, ReadOnlySpan<uint> fixedColors = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxColors, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(maxColors, 256);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(fixedColors.Length, maxColors, nameof(fixedColors));

        List<uint> given = [.. fixedColors];
        ColorSum[] bins;
        lock (_counting)
        {
            bins = _histogram.Bins();
            if (_histogram.HasTransparent && given.Count < maxColors && !given.Exists(color => Argb.Alpha(color) == 0))
                given.Add(0);
        }

        uint[] chosen = Choose(bins, given, maxColors - given.Count);
        Array.Sort(Array.ConvertAll(chosen, SortKey), chosen);
        uint[] entries = [.. given, .. chosen];
        if (entries.Length == 0)
            throw new InvalidOperationException("There are no colours to build a palette of: add an image first.");

        uint bits = (uint)BitOperations.Log2((uint)entries.Length - 1) + 1;
        return new((int)BitOperations.RoundUpToPowerOf2(bits), entries);
    }

    private static uint[] Choose(ColorSum[] bins, List<uint> given, int room)
    {
        var taken = new HashSet<uint>(given);
        ColorPoint[] points = Array.FindAll(Array.ConvertAll(bins, ToPoint), point => !taken.Contains(point.Color));
        if (points.Length <= room)
            return Array.ConvertAll(points, point => point.Color);
        if (room == 0)
            return [];

        uint[] entries = [.. given, .. VarianceSplitting.Means(points, room)];
        KMeans.Refine(points, entries, given.Count);
        return Array.FindAll(entries[given.Count..], taken.Add);
    }

    private static ColorPoint ToPoint(ColorSum bin)
    {
        var mass = ColorCluster.Of(bin);
        return new(mass.Color, mass);
    }

    // See-through entries go first, which keeps a PNG's transparency chunk short.
    private static ulong SortKey(uint color) =>
        (ulong)(Argb.Alpha(color) << 16 | Argb.WeightedSum(color)) << 32 | color;
}
