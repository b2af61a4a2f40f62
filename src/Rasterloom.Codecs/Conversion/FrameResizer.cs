using System.Drawing;

namespace Rasterloom.Codecs;

/// <summary>Gives every picture of a document the size that an <see cref="ImageResize"/> asks for.</summary>
internal sealed class FrameResizer(ImageConversion conversion, ImageResize resize, LossLedger losses)
{
    internal ImageDocument Resize(ImageDocument document)
    {
        ImageDocument pictures = document.Flatten();
        CheckLimits(pictures);

        // An animation may have needed RGBA to be played, but all its frames are of one kind.
        bool? keepsIndices = document.CanvasSize is null ? null : conversion.KeepsIndicesOf(document.Frames[0].Image);
        return pictures.Move(MapOf, frame => Showing(frame, Resize(frame, keepsIndices)));
    }

    // A filter turns indices into colours, and padding may add alpha.
    private static ImageFrame Showing(ImageFrame frame, RasterImage image)
    {
        ImageMetadata metadata = frame.Metadata;
        if (image.Raster.NumBands != frame.Image.Raster.NumBands)
            metadata = metadata.After(PixelChanges.Bands);
        bool losesIndices = frame.Image.ColorModel is IndexColorModel && image.ColorModel is not IndexColorModel;
        if (losesIndices && metadata.NoData is not null)
            metadata = metadata.Ending("the nodata value") with { NoData = null };
        return frame.With(image, frame.Position, metadata);
    }

    private void CheckLimits(ImageDocument pictures)
    {
        var budget = new Budget("", conversion.Limits ?? LoadOptions.Default);
        try
        {
            foreach (ImageFrame frame in pictures.Frames)
            {
                (_, Size scaled, Size result) = resize.Plan(frame.Bounds.Size);
                Size most = resize.Fit == ResizeFit.Cover ? scaled : result;
                int sampleBits = DataBuffer.GetDataTypeSize(frame.Image.Raster.TransferType);
                budget.Reserve(offset: null, most.Width, most.Height, frame.Image.Raster.NumBands * sampleBits);
            }
        }
        catch (ImageFormatException limit)
        {
            throw new NotSupportedException(
                $"the result is too large: {limit.Cause}; choose a smaller size, or raise the limit", limit);
        }
    }

    private PixelMap MapOf(Size picture)
    {
        (Rectangle part, Size scaled, Size result) = resize.Plan(picture);
        Point corner = Centered(scaled, result);
        return PixelMap.Shift(-part.X, -part.Y)
            .Then(PixelMap.Scale(part.Size, scaled))
            .Then(PixelMap.Shift(corner.X, corner.Y));
    }

    private static Point Centered(Size inner, Size outer) =>
        new((outer.Width - inner.Width) / 2, (outer.Height - inner.Height) / 2);

    private RasterImage Resize(ImageFrame frame, bool? keepsIndices)
    {
        (Rectangle part, Size scaled, Size result) = resize.Plan(frame.Bounds.Size);
        Resampler resampler = resize.Resampler
            ?? (keepsIndices ?? conversion.KeepsIndicesOf(frame.Image) ? Resampler.Nearest : Resampler.Lanczos3);
        bool mixes = resampler != Resampler.Nearest && scaled != part.Size;
        if (mixes && frame.Metadata.NoData is { } noData)
            losses.Warn($"every filter but the nearest mixes the nodata value {noData} into its neighbours");
        else if (mixes && resize.Resampler is null && IsMask(frame.Image))
            losses.Warn("the grey values look like class numbers, which every filter but the nearest mixes");

        RasterImage image = Scale(frame.Image.GetSubimage(part.X, part.Y, part.Width, part.Height), scaled, resampler);
        Point corner = Centered(scaled, result);
        return scaled == result ? image
            : resize.Fit == ResizeFit.Cover ? image.GetSubimage(-corner.X, -corner.Y, result.Width, result.Height)
            : Pad(frame.With(image), result, corner);
    }

    private RasterImage Pad(ImageFrame frame, Size size, Point corner) =>
        (KeyIndexOf(frame.Image) ?? LabelOfPadding(frame)) is { } index
            ? Backdrop.OnValue(frame.Image, frame.Image.ColorModel, index, size, corner)
            : Backdrop.Pad(frame, size, corner, conversion.Background, losses);

    // An opaque sheet that already has the palette marks its holes with this index, and so must the padding.
    private int? KeyIndexOf(RasterImage image) =>
        conversion is { Background: null, Palette: { } palette, ConvertOptions.TransparentIndex: { } key }
        && image.ColorModel is IndexColorModel { HasAlpha: false } own && key < own.MapSize
        && Recoloring.AlreadyHas(image, palette) ? key : null;

    // Values that get a new palette are padded with one of its entries: the background's, a clear one, or class 0.
    private int? LabelOfPadding(ImageFrame frame)
    {
        (RasterImage image, ColorModel model) = (frame.Image, frame.Image.ColorModel);
        if (conversion is not { NewPalette: { } labels, Palette: null } || !conversion.KeepsIndicesOf(image)
            || image.Raster.NumBands > 1 || model.HasAlpha || frame.Metadata.NoData is not null)
        {
            return null;
        }

        int label = conversion.Background is { } color
            ? labels.FindNearest(color | Indices.OpaqueBlack)
            : Math.Max(labels.TransparentPixel, 0);
        return label < ((model as IndexColorModel)?.MapSize ?? Math.Pow(2, model.PixelSize)) ? label : 0;
    }

    // Black and white alone are as likely a scan, and one value has nothing to mix with.
    private static bool IsMask(RasterImage image) =>
        SampleLoss.ClassesOf(image) is [_, _, ..] greys && greys is not [Indices.OpaqueBlack, uint.MaxValue];

    private RasterImage Scale(RasterImage image, Size size, Resampler resampler)
    {
        ColorModel model = image.ColorModel;
        if (resampler == Resampler.Nearest || model is IndexColorModel || model.ComponentSize[0] >= 8)
            return image.Resize(size.Width, size.Height, resampler, conversion.Mixing);

        // The shades that a filter mixes have no place among the few levels of a bilevel scan.
        ColorModel deeper = Backdrop.Widened(model, model.ColorSpace, model.HasAlpha);
        var result = new RasterImage(deeper, size.Width, size.Height);
        image.ResizeTo(result, resampler, conversion.Mixing);
        return result;
    }
}
