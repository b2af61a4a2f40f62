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
            exif => Carry(Load(AnnotatedFiles.JpegWith((0xE1, [.. "Exif\0\0"u8, .. exif]))) with
            {
                IccProfile = HandmadeProfiles.All["grey"],
                Text = [new("Copyright", "Mine")],
            })),
        new("metadata", Files, file => Carry(Load(CodecTargets.WithRightChecksums(file)))),
    ];

    private static IEnumerable<byte[]> Files() =>
    [
        .. AnnotatedFiles.All.Values,
        .. SmallFiles.All.Concat(TiffAndJpegFiles.All)
            .Where(file => file.Key.Split('.')[0] is "described" or "stack").Select(file => file.Value),
        Tagged(270, """{"truncated": true, "shape": [2, 3]}"""),
        Tagged(270, """<OME><Pixels Type="uint8" SizeC="1" SizeT="1" SizeX="3" SizeY="2" SizeZ="1"/></OME>"""),
        Tagged(700, """<a tiff:ImageWidth="3" tiff:ImageLength='2'><tiff:Orientation>6</tiff:Orientation></a>"""),
        Tagged(42112, """<Item name="STATISTICS_MEAN" sample="0">7</Item>"""),
        Handmade.Png(
            1, 1, 8, 0, 0,
            Handmade.Chunk(
                "tEXt", [.. "Raw profile type exif\0exif 22 4d4d002a000000080001011200030000000100060000"u8]),
            Handmade.Chunk("IDAT", Handmade.Zlib(0, 0))),
    ];

    private static byte[] Tagged(int tag, string text) =>
        HandmadeTiff.Single(3, 2, 8, 1, new byte[6], (tag, text), (274, tag == 700 ? 6 : 1));

    private static ImageMetadata Load(byte[] file) => ImageFile.LoadDocument(file, CodecTargets.Limits).Metadata;

    private static void Carry(ImageMetadata metadata)
    {
        var document = new ImageDocument(Pictures.Noise(Pictures.Gray(8), 3, 2)) { Metadata = metadata };
        var isOurs = metadata.IccProfile.Span.SequenceEqual(HandmadeProfiles.All["grey"]);
        var steps = new ImageConversion { Crop = new Rectangle(1, 0, 2, 1), QuarterTurns = 1, ToSrgb = isOurs };
        var moved = steps.Apply(document);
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
