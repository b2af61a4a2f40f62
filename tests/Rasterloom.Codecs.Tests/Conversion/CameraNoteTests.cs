using System.Drawing;
using System.Text;
using static Rasterloom.Codecs.Tests.AnnotatedFiles;
using static Rasterloom.Codecs.Tests.Handmade;
using static Rasterloom.Codecs.Tests.Pictures;

namespace Rasterloom.Codecs.Tests;

/// <summary>EXIF and XMP repeat facts of the pixels, and must go on being right about them.</summary>
public class CameraNoteTests
{
    private const string ReadCredits = """
        import sys
        from PIL import Image
        exif = Image.open(sys.argv[1]).getexif()
        print(exif[315], exif[33432], *sorted(exif))
        """;

    [Fact]
    public void A_PNGs_orientation_counts_as_hex_digits_too_and_no_copy_of_it_is_left()
    {
        static byte[] Raw(string name, byte[] bytes)
        {
            var (key, digits) = ($"Raw profile type {name}\0\0", Convert.ToHexString(bytes).Insert(8, "\n"));
            var text = Encoding.ASCII.GetBytes($"\n{name}\n  {bytes.Length}\n{digits}\n");
            return Chunk("zTXt", [.. Encoding.ASCII.GetBytes(key), .. Zlib(text)]);
        }

        var file = Png(
            2, 1, 8, 0, 0, Raw("exif", [.. "Exif\0\0"u8, .. Camera]), Raw("xmp", [.. "<a tiff:Orientation='6'/>"u8]),
            Chunk("tEXt", [.. "exif:Orientation\06"u8]), Chunk("IDAT", Zlib(0, 1, 2)));
        var again = ImageFile.LoadDocument(ImageFile.LoadDocument(file).Encode(ImageFormat.Png));
        Assert.Equal((2, 2, 2), (ImageFile.Load(file).Height, ImageFile.Identify(file).Height, again.Image.Height));
        Assert.Equal(["<a tiff:Orientation='1'/>", "1"], again.Metadata.Text.Select(entry => entry.Value));
        Assert.Equal(Entry(274, 3, 1 << 16), again.Metadata.Exif.ToArray()[10..22]);
    }

    [Fact]
    public void XMP_and_EXIF_tell_the_new_size_resolution_and_colour_space()
    {
        static string Packet(int width, string dots, string profile) =>
            $"""<a tiff:ImageWidth="{width}" tiff:XResolution="{dots}"><photoshop:ICCProfile>{profile}</p""";
        var exif = new HandmadeTiff();
        var camera = exif.Directory((0xA001, 0xFFFF), (0xA005, exif.Directory((1, "R03")).Offset));
        var photo = new ImageDocument(Noise(Rgb(8), 6, 4))
        {
            Metadata = new()
            {
                IccProfile = HandmadeProfiles.All["Display P3"],
                Exif = exif.Link(exif.Directory((34665, camera.Offset))).File,
                Text = [new("XML:com.adobe.xmp", Packet(6, "300/1", "Display P3"))],
            },
        };
        var steps = new ImageConversion { ToSrgb = true, Resize = new() { Scale = 0.5 }, Resolution = new(72, 72) };
        var result = steps.Apply(photo).Metadata;
        Assert.Equal(Packet(3, "720000/10000", "sRGB IEC61966-2.1"), result.Text[0].Value);
        Assert.Equal(Little(4, 1), result.Exif.ToArray()[(camera.Offset + 10)..][..4]);
        Assert.Equal(1, result.Exif.Span.Count("R98"u8));
    }

    [Theory]
    [InlineData(false, "Al Mine 315 33432")]
    [InlineData(true, "Al Mine 274 315 33432 34665")]
    public void A_JPEG_keeps_the_author_and_copyright_in_its_EXIF(bool hasExif, string expected)
    {
        List<string> warnings = [];
        var credited = new ImageDocument(Noise(Rgb(8), 6, 4))
        {
            Metadata = new()
            {
                Text = [new("Copyright", "Mine"), new("Author", "Al")],
                Exif = hasExif ? [.. Camera[..18], 0, 1, .. Camera[20..]] : Array.Empty<byte>(),
            },
        };
        using var folder = new TempFolder();
        var path = folder.Write("photo.jpg", credited.Encode(ImageFormat.Jpeg, warnings));
        Assert.Equal(expected, External.Run(Require.Pillow(), "-c", ReadCredits, path).Succeeded().Output.Trim());
        Assert.Empty(warnings);

        var cropped = new ImageConversion { Crop = new Rectangle(0, 0, 1, 1) }.Apply(ImageFile.LoadDocument(path));
        Assert.Equal((0, 1), (cropped.Metadata.Exif.Span.Count("FACE"u8), cropped.Metadata.Exif.Span.Count("Mine"u8)));
    }
}
