using System.Diagnostics;

namespace Rasterloom.Codecs;

/// <summary>Which entries of a palette an image uses, and which have the same colour.</summary>
[DebuggerDisplay("{Used.Count} of {Palette.MapSize} entries used")]
public sealed class PaletteUsage
{
    private PaletteUsage(IndexColorModel palette, long[] counts)
    {
        uint[] colors = palette.Colors.ToArray();
        IEnumerable<int> indices = Enumerable.Range(0, colors.Length);
        Palette = palette;
        PixelCounts = counts.AsReadOnly();
        Used = [.. indices.Where(i => counts[i] > 0)];
        Unused = [.. indices.Where(i => counts[i] == 0)];
        Repeated =
            [.. indices.GroupBy(i => colors[i]).Select(group => group.ToArray()).Where(group => group.Length > 1)];
    }

    /// <summary>The palette of the first frame.</summary>
    public IndexColorModel Palette { get; }

    /// <summary>For each entry, how many pixels have its index.</summary>
    public IReadOnlyList<long> PixelCounts { get; }

    /// <summary>The indices that some pixel has, ascending.</summary>
    public IReadOnlyList<int> Used { get; }

    /// <summary>The indices that no pixel has, ascending.</summary>
    public IReadOnlyList<int> Unused { get; }

    /// <summary>Each group of indices whose colour and alpha are equal, in the order of their first members.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Repeated { get; }

    /// <summary>Counts over the first frame and every other frame that has its colours.</summary>
    /// <returns>Null if the first frame is not indexed.</returns>
    public static PaletteUsage? Of(ImageDocument document)
    {
        ArgumentNullException.ThrowIfNull(document);
        if (document.Frames[0].Image.ColorModel is not IndexColorModel palette)
            return null;

        long[] total = new long[palette.MapSize];
        foreach (ImageFrame frame in document.Frames)
        {
            if (frame.Image.ColorModel is not IndexColorModel other || other.MapSize != palette.MapSize
                || !Indices.StartAlike(palette, other))
            {
                continue;
            }

            long[] counts = Indices.Histogram(frame.Image);
            for (int i = 0; i < total.Length; i++)
                total[i] += counts[i];
        }

        return new PaletteUsage(palette, total);
    }
}
