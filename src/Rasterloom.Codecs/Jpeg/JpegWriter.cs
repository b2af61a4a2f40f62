using Sdcb.SimdCodecs.Jpeg;

namespace Rasterloom.Codecs;

/// <summary>Writes baseline JPEG. The format has sides of up to 65535, but libjpeg reads none over 65500.</summary>
internal sealed class JpegWriter() : ImageWriter("JPEG", maxSide: 65500)
{
    protected override ImageMetadata Hold(ImageMetadata metadata) => JpegMetadata.Hold(metadata);

    // Whoever asks for a JPEG asks for the look of a picture, not its indices or its last bits. Measurements may have
    // no such look, so they count as a loss.
    protected override RasterImage Fit(RasterImage image, LossLedger losses)
    {
        ColorModel model = image.ColorModel;
        ColorModel target = model.ColorSpace == ColorSpace.Gray ? ColorModel.Gray8 : ColorModel.Rgb24;
        if (model is IndexColorModel)
            ModelFitter.NoteTransparency(image, losses);
        RasterImage fitted =
            model is IndexColorModel ? image : ModelFitter.ToComponents(image, losses, maxBits: 16, keepAlpha: false);
        fitted = target.Equals(fitted.ColorModel) ? fitted : fitted.ConvertTo(target);
        return SampleLoss.Checked(new ImageFrame(image), fitted, losses);
    }

    protected override void Write(ImageDocument document, Stream stream, SaveOptions options)
    {
        Raster raster = document.Image.Raster;
        byte[] samples = GC.AllocateUninitializedArray<byte>(checked(raster.Width * raster.Height * raster.NumBands));
        raster.GetPixels<byte>(0, 0, raster.Width, raster.Height, samples);
        byte[] file = JpegEncoder.Encode(
            samples, raster.Width, raster.Height, raster.NumBands,
            new() { Quality = options.Quality, OptimizeHuffman = true });

        // The encoder's JFIF segment has no resolution, so ours takes its place.
        var segments = new JpegSegments(new Input(file, "", LoadOptions.Default), 0, file.Length);
        segments.Next();
        JpegSegments.Write(stream, JpegMarker.StartOfImage);
        JpegMetadata.Write(stream, document.Metadata);
        stream.Write(segments.Rest);
    }
}
