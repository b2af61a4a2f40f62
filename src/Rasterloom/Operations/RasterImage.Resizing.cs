namespace Rasterloom;

// Resizing.
public sealed partial class RasterImage
{
    /// <summary>A copy at another size, with the same model and kind of layout.</summary>
    /// <param name="width">In pixels, at least 1.</param>
    /// <param name="height">In pixels, at least 1.</param>
    /// <param name="resampler">
    /// <see cref="Resampler.Nearest"/> keeps a palette and its indices. The others mix new colours, and so make of a
    /// palette image <see cref="ColorModel.Rgb24"/>, or <see cref="ColorModel.Rgba32"/> if it has alpha.
    /// </param>
    /// <param name="options">As for <see cref="ResizeTo"/>.</param>
    /// <inheritdoc cref="ResizeTo" path="/remarks"/>
    /// <exception cref="ArgumentException">
    /// A side is under 1, the result is too large for a buffer, or there is no such resampler.
    /// </exception>
    public RasterImage Resize(int width, int height, Resampler resampler, ConvertOptions? options = null)
    {
        Axis.RequireDefined(resampler);
        RasterImage resized = ArgumentNames.OfSize(width, height, () =>
            ColorModel is IndexColorModel && resampler != Resampler.Nearest
                ? new(Surface.OfColors(this).Model!, width, height)
                : new RasterImage(ColorModel, Raster.CreateCompatibleWritableRaster(width, height)));
        Resizing.Run(this, resized, resampler, options ?? ConvertOptions.Default);
        return resized;
    }

    /// <summary>Replaces every pixel of an image of any size, model and layout with this image, resized.</summary>
    /// <param name="destination">It gives the size. Colours reach its model as by <see cref="CopyTo"/>.</param>
    /// <param name="resampler">The filter.</param>
    /// <param name="options">
    /// For the threads, for <see cref="ConvertOptions.LinearLight"/>, and for the way into another model.
    /// </param>
    /// <remarks>
    /// The geometry and the filters are Pillow's. Colours are weighed by alpha, so none that is hidden shows. Integer
    /// samples are rounded to the nearest level, once, and held to their range; floating-point ones are not. Working
    /// memory is a few rows for each thread, but a dither takes a whole image of the new size.
    /// </remarks>
    /// <exception cref="ArgumentOutOfRangeException">There is no such resampler.</exception>
    public void ResizeTo(RasterImage destination, Resampler resampler, ConvertOptions? options = null)
    {
        RequireWritable(destination);
        Axis.RequireDefined(resampler);
        Resizing.Run(DetachedFrom(destination), destination, resampler, options ?? ConvertOptions.Default);
    }
}
