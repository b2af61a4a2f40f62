using System.Drawing;

namespace Rasterloom.Codecs;

internal static class JpegReader
{
    internal static ImageInfo Identify(Input input)
    {
        JpegHeader header = Open(input).Header;
        int orientation = OrientationOf(header);
        (int width, int height) = (header.Frame.Width, header.Frame.Height);
        Size size = orientation >= 5 ? new(height, width) : new(width, height);
        ImageMetadata metadata = JpegMetadata.Read(input, header).Upright(orientation);
        return new ImageInfo(ImageFormat.Jpeg, size, ModelOf(header.Frame), frameCount: 1, metadata);
    }

    internal static ImageDocument Read(Input input)
    {
        JpegPicture picture = Open(input);
        (JpegFrame frame, int orientation) = (picture.Frame, OrientationOf(picture.Header));
        ColorModel model = ModelOf(frame);
        input.Budget.Reserve(frame.Offset, frame.Width, frame.Height, model.PixelSize);
        picture.CheckLength();

        RasterImage Create(int width, int height) => StoredImage.Interleaved(model, width, height, model.NumComponents);
        RasterImage image =
            orientation == 1 ? input.CreateImage(frame.Width, frame.Height, Create) : Create(frame.Width, frame.Height);
        picture.DecodeColors(image.StoredRows(0, frame.Height));
        if (frame.Components.Length == 4)
            input.Warn(null, $"the CMYK samples are converted to RGB, without regard to a profile");
        return new ImageDocument(Orientation.Upright(image, orientation))
        {
            Format = ImageFormat.Jpeg,
            Metadata = JpegMetadata.Read(input, picture.Header)
                .With(MetadataBlock.Appended(picture.Rest)).Upright(orientation),
        };
    }

    private static JpegPicture Open(Input input)
    {
        var picture = new JpegPicture(input, new JpegSegments(input, 0, input.Length));
        return picture.Frame.Components.Length == 2
            ? throw input.Error(picture.Frame.Offset, $"the frame has 2 components, which are no colour space")
            : picture;
    }

    private static int OrientationOf(JpegHeader header) => Exif.Orientation(JpegMetadata.ExifOf(header).Span);

    private static ColorModel ModelOf(JpegFrame frame) =>
        frame.Components.Length == 1 ? ColorModel.Gray8 : ColorModel.Rgb24;
}
