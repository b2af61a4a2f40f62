using System.Drawing;

namespace Rasterloom;

// Views that share this raster's memory, and new rasters with its layout.
public partial class Raster
{
    /// <summary>Views a part of this raster, or some of its bands, without copying.</summary>
    /// <param name="parentX">The left of the part, in this raster's coordinates.</param>
    /// <param name="parentY">The top of the part, in this raster's coordinates.</param>
    /// <param name="w">The width of the part, at least 1.</param>
    /// <param name="h">The height of the part, at least 1.</param>
    /// <param name="childMinX">The x that the part's left has in the child.</param>
    /// <param name="childMinY">The y that the part's top has in the child.</param>
    /// <param name="bandList">The bands to show, in their new order; empty for all.</param>
    /// <exception cref="ArgumentException">
    /// The part is not inside this raster, a band does not exist, or the child would end past coordinate 2^31 - 1.
    /// </exception>
    public Raster CreateChild(
        int parentX, int parentY, int w, int h, int childMinX, int childMinY, ReadOnlySpan<int> bandList = default)
    {
        (SampleModel model, Point origin) = ChildLayout(parentX, parentY, w, h, bandList);
        return new(model, DataBuffer, new(childMinX, childMinY, w, h), origin, this);
    }

    /// <summary>Views all of this raster with its top left at the given coordinates, without copying.</summary>
    /// <exception cref="ArgumentException">The child would end past coordinate 2^31 - 1.</exception>
    public Raster CreateTranslatedChild(int childMinX, int childMinY) =>
        CreateChild(MinX, MinY, Width, Height, childMinX, childMinY);

    /// <summary>Allocates a raster of zeros with this kind of layout and this size, at (0, 0).</summary>
    public WritableRaster CreateCompatibleWritableRaster() => CreateCompatibleWritableRaster(Width, Height);

    /// <summary>Allocates a raster of zeros with this kind of layout, at (0, 0).</summary>
    /// <exception cref="ArgumentOutOfRangeException">The width or the height is under 1.</exception>
    /// <exception cref="ArgumentException">There would be over 2^31 - 1 pixels, or elements in a bank.</exception>
    public WritableRaster CreateCompatibleWritableRaster(int w, int h) => CreateCompatibleWritableRaster(0, 0, w, h);

    /// <summary>Allocates a raster of zeros with this kind of layout and the given bounds.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The width or the height is under 1.</exception>
    /// <exception cref="ArgumentException">
    /// There would be over 2^31 - 1 pixels or elements in a bank, or the raster would end past coordinate 2^31 - 1.
    /// </exception>
    public WritableRaster CreateCompatibleWritableRaster(Rectangle rect) =>
        ArgumentNames.Blaming(
            nameof(rect), () => CreateCompatibleWritableRaster(rect.X, rect.Y, rect.Width, rect.Height));

    /// <inheritdoc cref="CreateCompatibleWritableRaster(Rectangle)"/>
    public WritableRaster CreateCompatibleWritableRaster(int x, int y, int w, int h) =>
        CreateWritableRaster(SampleModel.CreateCompatibleSampleModel(w, h), new Point(x, y));

    private protected (SampleModel Model, Point Origin) ChildLayout(
        int parentX, int parentY, int w, int h, ReadOnlySpan<int> bandList)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(w);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(h);
        Guard.Inside(Bounds, parentX, parentY, w, h);
        try
        {
            SampleModel model = bandList.IsEmpty ? SampleModel : SampleModel.CreateSubsetSampleModel(bandList);
            return (model, ToModel(parentX, parentY));
        }
        catch (ArgumentException refusal)
        {
            throw refusal.Renamed(nameof(bandList));
        }
    }
}
