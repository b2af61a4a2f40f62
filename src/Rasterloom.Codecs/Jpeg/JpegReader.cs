using StbImageSharp;

namespace Rasterloom.Codecs;

internal static class JpegReader
{
    internal static ImageDocument Read(Input input)
    {
        var markers = new JpegMarkers(input);
        ImageResult decoded = Decode(input, markers);
        ColorModel model = markers.IsGray ? ColorModel.Gray8 : ColorModel.Rgb24;
        SampleModel layout = model.CreateCompatibleSampleModel(decoded.Width, decoded.Height);
        var image = new RasterImage(model, Raster.CreateWritableRaster(layout, new DataBuffer<byte>(decoded.Data)));
        RasterImage upright = Orientation.Upright(image, markers.ExifOrientation ?? 1);
        return new ImageDocument(upright) { Format = ImageFormat.Jpeg };
    }

    private static ImageResult Decode(Input input, JpegMarkers markers)
    {
        try
        {
            using MemoryStream stream = input.OpenStream();
            return ImageResult.FromStream(stream, markers.IsGray ? ColorComponents.Grey : ColorComponents.RedGreenBlue);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The decoder names its own refusals, and meets other damage with whatever its arithmetic raises.
            string cause = exception is InvalidOperationException ? exception.Message : "the data is damaged";
            throw input.Error(markers.FirstScanOffset, $"cannot be decoded: {cause}", exception);
        }
    }
}
