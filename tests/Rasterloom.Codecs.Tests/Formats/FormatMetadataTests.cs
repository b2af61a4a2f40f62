using System.Text;
using static Rasterloom.Codecs.Tests.Handmade;
using static Rasterloom.Codecs.Tests.Pictures;

namespace Rasterloom.Codecs.Tests;

/// <summary>The places that PNG, GIF, BMP, PCX, TGA and PNM have for metadata.</summary>
public class FormatMetadataTests
{
    internal static readonly ImageMetadata Everything = new()
    {
        Resolution = new(204, 98),
        IccProfile = (byte[])[.. Big(4, 132, 0, 0x02100000), .. "mntrRGB XYZ "u8, .. new byte[108]],
        Gamma = 0.5,
        Text =
            [new("Comment", "Grüße"), new("Title", "日本"), new("Description", new('x', 1500)), new("Author", "Me")],
        Exif = Tiff([], (0x8827, [7])),
    };

    private static readonly byte[] TwoPixels = Chunk("IDAT", Zlib(0, 7, 8));

    [Theory]
    [InlineData(ImageFormat.Png, "resolution profile gamma exif Comment Title Description Author")]
    [InlineData(ImageFormat.Gif, "profile Comment")]
    [InlineData(ImageFormat.Bmp, "resolution profile")]
    [InlineData(ImageFormat.Pcx, "resolution")]
    [InlineData(ImageFormat.Tga, "gamma Comment Author")]
    [InlineData(ImageFormat.Pnm, "Comment")]
    public void A_format_keeps_what_it_has_a_place_for_and_warns_once_of_the_rest(ImageFormat format, string kept)
    {
        List<ImageWarning> warnings = [];
        using var file = new MemoryStream();
        var document = new ImageDocument(Noise(Rgb(8), 3, 3)) { Metadata = Everything };
        ImageFile.Save(document, file, format, new() { OnWarning = warnings.Add });
        var copy = ImageFile.LoadDocument(file.ToArray());

        Assert.Equal(document.Image.Argb(), copy.Image.Argb());
        Assert.Equal(kept.Contains("resolution") ? Everything.Resolution : null, copy.Metadata.Resolution);
        Assert.Equal(
            kept.Contains("profile") ? Everything.IccProfile.ToArray() : [], copy.Metadata.IccProfile.ToArray());
        Assert.Equal(kept.Contains("gamma") ? Everything.Gamma : null, copy.Metadata.Gamma);
        Assert.Equal(kept.Contains("exif") ? Everything.Exif.ToArray() : [], copy.Metadata.Exif.ToArray());
        Assert.Equal(Everything.Text.Where(entry => kept.Contains(entry.Key)), copy.Metadata.Text);
        Assert.Equal(format == ImageFormat.Png ? 0 : 1, warnings.Count);
    }

    [Theory]
    [InlineData(ImageFormat.Png)]
    [InlineData(ImageFormat.Gif)]
    [InlineData(ImageFormat.Tga)]
    public void The_shape_of_a_pixel_survives(ImageFormat format)
    {
        var dots =
            Through(new() { Resolution = new Resolution(1, 2) { IsAspectOnly = true } }, format).Resolution.Value;
        Assert.Equal((true, 2), (dots.IsAspectOnly, dots.Y / dots.X));
    }

    [Theory]
    [InlineData(ImageFormat.Png)]
    [InlineData(ImageFormat.Gif)]
    public void Long_text_and_XMP_survive(ImageFormat format)
    {
        var noise = Convert.ToHexString(Noise(Gray(8), 800, 800).Samples<byte>());
        var metadata =
            new ImageMetadata { Text = [new("Comment", noise), new(ImageMetadata.XmpKey, $"<é>{noise}</é>")] };
        Assert.Equal(metadata.Text, Through(metadata, format).Text);
    }

    [Theory]
    [InlineData(ImageFormat.Bmp)]
    [InlineData(ImageFormat.Pcx)]
    public void No_resolution_is_made_up(ImageFormat format) => Assert.Null(Through(new(), format).Resolution);

    [Fact]
    public void A_comment_that_a_GIF_repeats_is_read_once()
    {
        KeyValuePair<string, string> first = new("Comment", "a"), second = new("Comment", "b");
        Assert.Equal([first, second], Through(new() { Text = [first, first, second, first] }, ImageFormat.Gif).Text);
    }

    [Fact]
    public void The_size_of_a_screen_is_no_resolution()
    {
        var file = Pcx(2, 1, 1, 1, stride: 2, [], 0x80, 0);
        Assert.Equal(new(72, 72), ImageFile.LoadDocument(file).Metadata.Resolution);
        Little(2, 640, 480).CopyTo(file, 12);
        Assert.Null(ImageFile.LoadDocument(file).Metadata.Resolution);
    }

    [Fact]
    public void Text_of_each_kind_is_read_before_and_after_the_pixels()
    {
        var file = Png(
            2, 1, 8, 0, 0, Chunk("tEXt", [.. "A\0"u8, 0xE9]), Chunk("zTXt", [.. "B\0\0"u8, .. Zlib(0xE9)]), TwoPixels,
            Chunk("iTXt", [.. "C\0\0\0de\0Zeh\0é"u8]), Chunk("iTXt", [.. "D\0\x01\0\0\0"u8, .. Zlib([.. "é"u8])]));
        Assert.Equal(
            [new("A", "é"), new("B", "é"), new("C", "é"), new("D", "é")], ImageFile.LoadDocument(file).Metadata.Text);
    }

    [Fact]
    public void Colour_chunks_are_written_back_as_they_were()
    {
        byte[][] chunks =
            [Chunk("sRGB", 1), Chunk("gAMA", Big(4, 45455)), Chunk("cHRM", Big(4, 1, 2, 3, 4, 5, 6, 7, 8))];
        var saved = ImageFile.LoadDocument(Png(2, 1, 8, 0, 0, [.. chunks, TwoPixels])).Encode(ImageFormat.Png);
        Assert.All(
            chunks, chunk => Assert.InRange(saved.AsSpan().IndexOf(chunk), 33, saved.AsSpan().IndexOf("IDAT"u8)));
    }

    [Fact]
    public void An_orientation_is_applied_once_wherever_it_stands()
    {
        var exif = Tiff([], (274, [6]));
        var density = Chunk("pHYs", [.. Big(4, 11811, 3937), 1]);
        var prefixed = Chunk("eXIf", [.. "Exif\0\0"u8, .. exif]);
        byte[][][] files = [[Chunk("eXIf", exif), density, TwoPixels], [density, TwoPixels, prefixed]];
        Assert.All(files, chunks =>
        {
            var file = Png(2, 1, 8, 0, 0, chunks);
            var again = ImageFile.LoadDocument(ImageFile.LoadDocument(file).Encode(ImageFormat.Png));
            Assert.Equal((1, 2), (ImageFile.Load(file).Width, again.Image.Height));
            Assert.Equal(new(100, 300), again.Metadata.Resolution);
        });
    }

    [Fact]
    public void Damaged_or_boundless_metadata_is_left_out_with_a_warning()
    {
        var comment = Chunk("tEXt", [.. "A\0B"u8]);
        (byte[] Chunk, string Warning)[] cases =
        [
            ([.. comment[..^1], (byte)~comment[^1]], "its checksum is wrong"),
            (Chunk("tEXt", 65), "malformed"),
            (Chunk("iTXt", [.. "A\0\0\0de"u8]), "malformed"),
            (Chunk("pHYs", 1), "malformed"),
            (Chunk("zTXt", [.. "A\0\0damaged"u8]), "damaged"),
            (Chunk("zTXt", [.. "A\0\0"u8, .. Zlib(new byte[100_000])]), "limit of 5000"),
            (Chunk("iCCP", [.. "A\0\0"u8, .. Zlib(new byte[100_000])]), "limit of 5000"),
        ];
        Assert.All(cases, c =>
        {
            List<ImageWarning> warnings = [];
            var document = ImageFile.LoadDocument(
                Png(2, 1, 8, 0, 0, c.Chunk, TwoPixels), new() { MaxMetadataBytes = 5000, OnWarning = warnings.Add });
            Assert.Equal(MetadataKinds.None, document.Metadata.Kinds);
            Assert.Contains(c.Warning, Assert.Single(warnings).Message);
        });
    }

    [Fact]
    public void A_comment_cannot_break_out_of_a_PNM_header()
    {
        var metadata = new ImageMetadata { Text = [new("Comment", "a\r9 9\n7")] };
        var file = new ImageDocument(FromSamples(Gray(8), 1, 65)) { Metadata = metadata }.Encode(ImageFormat.Pnm);
        Assert.Equal("P5\n# a\n# 9 9\n# 7\n1 1\n255\nA", Encoding.ASCII.GetString(file));
    }

    private static ImageMetadata Through(ImageMetadata metadata, ImageFormat format) =>
        ImageFile.LoadDocument(new ImageDocument(Noise(Palette(4))) { Metadata = metadata }.Encode(format)).Metadata;
}
