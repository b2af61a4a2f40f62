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
        using MemoryStream stream = input.OpenStream();
        ImageResult decoded = DecodeOrExplain(stream, input, markers);

        // The decoder gives up at some damage without saying so. Only how far it has read tells.
        return stream.Position == markers.End
            ? decoded
            : throw input.Error(stream.Position, $"cannot be decoded: the data is damaged");
    }

    private static ImageResult DecodeOrExplain(Stream stream, Input input, JpegMarkers markers)
    {
        try
        {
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
