using System.Diagnostics;
using System.Drawing;

namespace Rasterloom;

/// <summary>Makes each sample a weighted sum of those around it: to blur, sharpen or find edges.</summary>
/// <remarks>
/// <para>
/// It is a true convolution: one bright pixel prints the kernel as it is written, with column <c>(width - 1) / 2</c>
/// and row <c>(height - 1) / 2</c> on that pixel. Integer results are rounded to the nearest level and held to their
/// range; floating-point ones are kept. A kernel that is a column times a row runs in two passes.
/// </para>
/// <para>
/// A destination of another size is centred on the result. Alpha is filtered like any band, as in Java, so convert an
/// image to a premultiplied model if hidden colours must not spread. A palette image is read as its colours, and gives
/// <see cref="ImageType.IntRgb"/> or, with alpha, <see cref="ImageType.IntArgb"/>.
/// </para>
/// </remarks>
[DebuggerDisplay("ConvolveOp {_kernel.Width}x{_kernel.Height}, {_edge}")]
public sealed class ConvolveOp : RasterOp
{
    private readonly WeightGrid _kernel;
    private readonly EdgeMode _edge;

    /// <summary>Copies the kernel.</summary>
    /// <param name="width">Its columns, at least 1.</param>
    /// <param name="height">Its rows, at least 1.</param>
    /// <param name="weights">Row by row. They are not normalised: a sum of 1 keeps the brightness.</param>
    /// <param name="edge">What becomes of the border.</param>
    /// <exception cref="ArgumentException">There are too few weights, or one is not finite.</exception>
    /// <exception cref="ArgumentOutOfRangeException">A side is under 1, or there is no such edge mode.</exception>
    public ConvolveOp(int width, int height, ReadOnlySpan<float> weights, EdgeMode edge = EdgeMode.ZeroFill)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        Guard.Length(weights, (long)width * height);
        weights = weights[..(width * height)];
        RequireFinite(weights, "the kernel", nameof(weights));
        if (edge is < EdgeMode.ZeroFill or > EdgeMode.Extend)
            throw new ArgumentOutOfRangeException(nameof(edge), edge, "There is no such edge mode.");

        // Turned about, the weights are in the order of the pixels that they meet.
        double[] turned = Array.ConvertAll(weights.ToArray(), weight => (double)weight);
        Array.Reverse(turned);
        (_kernel, _edge) = (new(width, height, turned), edge);
    }

    private protected override WritableRaster FilterRaster(Raster source, WritableRaster? destination)
    {
        destination = Rendering.WithBands(source.NumBands, source, destination);
        new Convolution(new Surface(source).DetachedFrom(destination), _kernel, _edge)
            .Into(new(destination), Centred(source, destination), MaxDegreeOfParallelism);
        return destination;
    }

    private protected override RasterImage FilterImage(RasterImage source, RasterImage? destination)
    {
        destination ??= source.ColorModel is IndexColorModel palette
            ? new(source.Width, source.Height, palette.HasAlpha ? ImageType.IntArgb : ImageType.IntRgb)
            : source.Blank();
        new Convolution(Surface.OfColors(source.DetachedFrom(destination)), _kernel, _edge)
            .BlendTo(destination, Centred(source.Raster, destination.Raster), Options);
        return destination;
    }

    private static CopyArea Centred(Raster source, Raster destination) => CopyArea.Clip(
        new(Point.Empty, source.Bounds.Size),
        (destination.Width - source.Width) >> 1,
        (destination.Height - source.Height) >> 1,
        new(Point.Empty, destination.Bounds.Size))!.Value;
}
