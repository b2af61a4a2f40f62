using static System.FormattableString;

namespace Rasterloom.Codecs;

/// <summary>Writes a palette over indices, or over greys taken as indices, and changes none of them.</summary>
/// <param name="palette">The new colours.</param>
/// <param name="bits">The depth of the result, if one was asked for.</param>
/// <param name="isStretched">Whether greys are shades that a range has spread over their whole scale.</param>
internal sealed class Relabeling(IndexColorModel palette, int? bits, bool isStretched)
{
    /// <summary>Whether the picture is grey, with values that are indices of this depth already.</summary>
    internal static bool HasIndicesOf(int depth, RasterImage image) =>
        IsPlainGray(image) && RangeOf(image) is { Low: >= 0 } range && range.High < 1 << depth && IsWhole(image);

    internal ImageDocument Relabel(ImageDocument document)
    {
        ImageDocument result = document.Map(image => Relabel(image, isHoleSpare: document.Holes is not null));
        if (document.Holes is not { } holes)
            return result;
        if (holes.StandIn >= palette.MapSize)
            throw TooHigh(holes.StandIn);
        return result.With(holes with { Palette = Model(palette.Colors, holes.Palette.PixelSize) });
    }

    private RasterImage Relabel(RasterImage image, bool isHoleSpare)
    {
        if (image.ColorModel is IndexColorModel own)
            return Indices.Relabel(image, Model(ColorsOver(image, own, isHoleSpare), own.PixelSize));
        if (!IsPlainGray(image))
        {
            throw new NotSupportedException(
                "only indices and plain greys can be given other colours: map the image to a palette first");
        }

        if (RangeOf(image) is not { Low: >= 0 } range || !IsWhole(image))
            throw new NotSupportedException("negative and fractional values are no indices: map their range first");
        if (range.High >= palette.MapSize)
            throw TooHigh(range.High, isStretched ? "round the shades to fewer bits" : "give a longer one");
        var result = new RasterImage(Model(palette.Colors, least: 1), image.Width, image.Height);
        result.Raster.SetRect(0, 0, image.Raster);
        return result;
    }

    // Under an opaque palette, what was transparent stays so.
    private uint[] ColorsOver(RasterImage image, IndexColorModel own, bool isHoleSpare)
    {
        long[] counts = Indices.Histogram(image);
        int hole = isHoleSpare ? own.TransparentPixel : -1;
        for (int index = counts.Length - 1; index >= palette.MapSize; index--)
        {
            if (counts[index] > 0 && index != hole)
                throw TooHigh(index);
        }

        uint[] colors = palette.Colors.ToArray();
        Array.Resize(ref colors, Math.Max(colors.Length, hole + 1));
        for (int i = 0; (isHoleSpare || !palette.HasAlpha) && i < Math.Min(colors.Length, own.MapSize); i++)
            colors[i] &= own.Colors[i] | 0xFFFFFF;
        return colors;
    }

    private IndexColorModel Model(ReadOnlySpan<uint> colors, int least) =>
        new(Recoloring.DepthFor(colors.Length, bits, least), colors);

    private NotSupportedException TooHigh(double index, string remedy = "give a longer one") => new(Invariant(
        $"the image has the index {index}, and the new palette only {palette.MapSize} entries: {remedy}"));

    private static bool IsPlainGray(RasterImage image) =>
        image.ColorModel is ComponentColorModel && image.Raster.NumBands == 1;

    private static SampleRange? RangeOf(RasterImage image) => SampleRange.Of(new ImageFrame(image))[0];

    private static bool IsWhole(RasterImage image)
    {
        if (image.Raster.TransferType is not (DataType.Float or DataType.Double))
            return true;
        double[] row = new double[image.Width];
        return Enumerable.Range(0, image.Height).All(y =>
        {
            SampleRange.ReadRow(image, y, row);
            return Array.TrueForAll(row, double.IsInteger);
        });
    }
}
