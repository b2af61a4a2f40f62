namespace Rasterloom;

// The one member that makes an image, and so stands above the colour models.
public sealed partial class IndexColorModel
{
    /// <summary>Looks up every index of a raster, into a new image with one <c>int</c> a pixel.</summary>
    /// <param name="raster">The indices.</param>
    /// <param name="forceArgb">
    /// True for <see cref="ColorModel.Argb32"/>; false for as many alpha bits as the table needs: 0, 1 or 8.
    /// </param>
    /// <exception cref="ArgumentException">This model cannot read the raster.</exception>
    public RasterImage ConvertToIntDiscrete(Raster raster, bool forceArgb)
    {
        RequireCompatible(raster);
        WritableRaster colors = Argb32.CreateCompatibleWritableRaster(raster.Width, raster.Height);
        RowCopy.Run(new IndexedRows(this, raster), colors.ElementRows<uint>(), CopyArea.Whole(raster), threads: 1);

        ColorModel model = forceArgb || Transparency == Transparency.Translucent ? Argb32
            : HasAlpha ? new DirectColorModel(25, 0xFF0000, 0xFF00, 0xFF, 0x1000000)
            : new DirectColorModel(24, 0xFF0000, 0xFF00, 0xFF);
        SampleModel layout = model.CreateCompatibleSampleModel(raster.Width, raster.Height);
        return new(model, Raster.CreateWritableRaster(layout, colors.DataBuffer));
    }
}
