using System.Drawing;
using Rasterloom.Codecs;
using Rasterloom.Codecs.Tests;

namespace Rasterloom.Fuzz;

/// <summary>Metadata that loads must follow a crop and a turn, and never spoil the file that it goes into.</summary>
internal static class MetadataTargets
{
    private static readonly ImageFormat[] Formats =
        [ImageFormat.Png, ImageFormat.Gif, ImageFormat.Tiff, ImageFormat.Jpeg];

    public static IEnumerable<Target> All =>
    [
        new(
            "exif", () => [AnnotatedFiles.Camera, TiffAndJpegFiles.Metadata.Exif.ToArray()],
            exif => Carry(Load(AnnotatedFiles.JpegWith((0xE1, [.. "Exif\0\0"u8, .. exif]))))),
        new(
            "metadata",
            () => AnnotatedFiles.All.Values.Concat(
                SmallFiles.All.Concat(TiffAndJpegFiles.All)
                    .Where(file => file.Key.Split('.')[0] is "described" or "stack").Select(file => file.Value)),
            file => Carry(Load(CodecTargets.WithRightChecksums(file)))),
    ];

    private static ImageMetadata Load(byte[] file) => ImageFile.LoadDocument(file, CodecTargets.Limits).Metadata;

    private static void Carry(ImageMetadata metadata)
    {
        var document = new ImageDocument(Pictures.Noise(Pictures.Gray(8), 3, 2)) { Metadata = metadata };
        var moved = new ImageConversion { Crop = new Rectangle(1, 0, 2, 1), QuarterTurns = 1 }.Apply(document);
        foreach (var (picture, format) in new[] { document, moved }.SelectMany(_ => Formats, ValueTuple.Create))
        {
            RasterImage again = null;
            var saved = picture.Encode(format);
            Target.Attempt(() => again = ImageFile.LoadDocument(saved).Image);
            Target.Expect(again?.Width == picture.Image.Width, "the saved file opens, and is not turned again");
            Target.Expect(
                format == ImageFormat.Jpeg || again.Argb().SequenceEqual(picture.Image.Argb()),
                "metadata changes no pixel");
        }
    }
}
