using System.Diagnostics;
using System.Drawing;
using System.Numerics;

namespace Rasterloom;

/// <summary>Turns, scales, shears or moves a raster or image, with Java's geometry.</summary>
/// <remarks>
/// <para>
/// The centre of each destination pixel is taken back through the matrix. If it lands in the source, whose top left
/// corner is (0, 0), the pixel is replaced with the value there; else it is left alone. Edge pixels repeat for the
/// filters. Nothing is averaged when shrinking: <see cref="RasterImage.Resize"/> does that. Integer results are rounded
/// to the nearest level and held to their range, and an image's colours are weighed by its alpha.
/// </para>
/// <para>
/// A new image reaches from (0, 0) to the result's right and bottom. Under <see cref="Resampler.Nearest"/> it has the
/// source's model and indices; else it gains alpha, as <see cref="ImageType.IntArgb"/> if 8 bits do. A new raster has
/// the bounds of the result cut to integers, but as in Java it is drawn as if it lay at (0, 0). So put a translation in
/// the matrix that brings the result's top left there.
/// </para>
/// </remarks>
[DebuggerDisplay("AffineTransformOp {_transform}, {_resampler}")]
public sealed class AffineTransformOp : RasterOp
{
    private readonly Matrix3x2 _transform;
    private readonly Resampler _resampler;

    /// <summary>Takes a matrix and a filter.</summary>
    /// <param name="transform">From the source to the destination, in pixels, with y downwards.</param>
    /// <param name="resampler">The filter. At its own width, <see cref="Resampler.Box"/> is the nearest pixel.</param>
    /// <exception cref="ArgumentException">The matrix has no inverse, or a number that is not finite.</exception>
    /// <exception cref="ArgumentOutOfRangeException">There is no such resampler.</exception>
    public AffineTransformOp(Matrix3x2 transform, Resampler resampler)
    {
        Axis.RequireDefined(resampler);
        float[] numbers = [transform.M11, transform.M12, transform.M21, transform.M22, transform.M31, transform.M32];
        RequireFinite(numbers, "the matrix", nameof(transform));
        if (new InverseMap(transform).Determinant == 0)
        {
            throw new ArgumentException(
                Invariant($"The matrix is singular: [{numbers[0]}, {numbers[1]}; {numbers[2]}, {numbers[3]}] ")
                    + "has the determinant 0.",
                nameof(transform));
        }

        (_transform, _resampler) = (transform, resampler == Resampler.Box ? Resampler.Nearest : resampler);
    }

    private protected override WritableRaster FilterRaster(Raster source, WritableRaster? destination)
    {
        if (destination is null)
        {
            RectangleF box = BoundsOf(source);
            destination = Allocate(
                source, Math.Floor(box.Width), Math.Floor(box.Height),
                size => source.CreateCompatibleWritableRaster(new(Point.Truncate(box.Location), size)));
        }

        Rendering.WithBands(source.NumBands, source, destination);
        Open(new Surface(source).DetachedFrom(destination), destination)
            .Into(new(destination), CopyArea.Whole(destination), MaxDegreeOfParallelism);
        return destination;
    }

    private protected override RasterImage FilterImage(RasterImage source, RasterImage? destination)
    {
        if (destination is null)
        {
            RectangleF box = BoundsOf(source.Raster);
            destination = Allocate(
                source.Raster, Math.Ceiling((double)box.X + box.Width), Math.Ceiling((double)box.Y + box.Height),
                size => Blank(source, size));
        }

        source = source.DetachedFrom(destination);
        var area = CopyArea.Whole(destination.Raster);
        if (Blends)
            Open(Surface.OfColors(source, destination), destination.Raster).BlendTo(destination, area, Options);
        else
            Open(new(source), destination.Raster).MoveTo(destination, area, Options);
        return destination;
    }

    /// <summary>A flip, quarter turn or move by whole pixels mixes nothing, and so keeps even hidden colours.</summary>
    private bool Blends => _resampler != Resampler.Nearest && !new InverseMap(_transform).KeepsTheGrid;

    private Warping Open(Surface source, Raster destination) =>
        new(source, new(_transform), Blends ? _resampler : Resampler.Nearest, destination.Bounds.Size);

    private RasterImage Blank(RasterImage source, Size size)
    {
        ColorModel model = source.ColorModel;
        if (_resampler != Resampler.Nearest && (model is IndexColorModel || !model.HasAlpha))
        {
            DataType type = model.ComponentSize.ContainsAnyInRange(17, 64) || model is ComponentColorModel
                ? model.TransferType
                : DataType.UShort;
            return model.Channels.IsDeep
                ? new(new ComponentColorModel(model.ColorSpace, type, hasAlpha: true), size.Width, size.Height)
                : new(ColorModel.Argb32, size.Width, size.Height);
        }

        var blank = new RasterImage(model, source.Raster.CreateCompatibleWritableRaster(size.Width, size.Height));
        if (model is IndexColorModel { TransparentPixel: > 0 and var hole })
            blank.Raster.Fill(blank.Raster.Bounds, [hole]);
        return blank;
    }

    /// <summary>The box around the source's corners, in floats as Java has it.</summary>
    private RectangleF BoundsOf(Raster source)
    {
        (double w, double h, Matrix3x2 m) = (source.Width, source.Height, _transform);
        float[] xs = [m.M31, Sum(w * m.M11, 0, m.M31), Sum(0, h * m.M21, m.M31), Sum(w * m.M11, h * m.M21, m.M31)];
        float[] ys = [m.M32, Sum(w * m.M12, 0, m.M32), Sum(0, h * m.M22, m.M32), Sum(w * m.M12, h * m.M22, m.M32)];
        return RectangleF.FromLTRB(xs.Min(), ys.Min(), xs.Max(), ys.Max());
    }

    /// <summary>A corner that misses a whole pixel by no more than the matrix's own rounding lies on it.</summary>
    private static float Sum(double across, double down, double shift)
    {
        double sum = across + down + shift;
        double rounding = (Math.Abs(across) + Math.Abs(down) + Math.Abs(shift)) / (1 << 24);
        return (float)(Math.Abs(sum - Math.Round(sum)) <= rounding ? Math.Round(sum) : sum);
    }

    private static T Allocate<T>(Raster source, double width, double height, Func<Size, T> allocate)
    {
        try
        {
            return allocate(new(checked((int)width), checked((int)height)));
        }
        catch (Exception refusal) when (refusal is ArgumentException or OverflowException)
        {
            throw new ArgumentException(
                Invariant($"The matrix makes {width}x{height} pixels of {source.Width}x{source.Height}, which is ")
                    + (width < 1 || height < 1 ? "nothing." : "more than a raster holds."),
                nameof(source),
                refusal);
        }
    }
}
