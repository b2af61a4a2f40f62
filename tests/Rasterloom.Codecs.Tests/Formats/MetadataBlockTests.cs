using System.Drawing;
using static Rasterloom.Codecs.Tests.AnnotatedFiles;
using static Rasterloom.Codecs.Tests.Handmade;
using static Rasterloom.Codecs.Tests.Pictures;

namespace Rasterloom.Codecs.Tests;

/// <summary>Whatever else a file has is either in the result, or in a warning.</summary>
public class MetadataBlockTests
{
    private const string ReadCaption = """
        import sys
        from PIL import Image, IptcImagePlugin
        print(IptcImagePlugin.getiptcinfo(Image.open(sys.argv[1]))[2, 120].decode())
        """;

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData("captioned.jpg", "extended XMP and IPTC")]
    [InlineData("captioned.tif", "IPTC, tag 34682 and the RPC coefficients")]
    [InlineData("chunky.png", "chunk sBIT, chunk oFFs, chunk myOn and chunk myTw")]
    [InlineData("extended.gif", "extension PROGRAM 1.0")]
    public void Its_own_format_keeps_a_block_and_another_names_it(string name, string names)
    {
        var document = ImageFile.LoadDocument(All[name]);
        Assert.Equal(NamesOf(All[name]), NamesOf(Save(document, document.Format.Value)));
        Assert.Empty(_warnings);

        Save(document, ImageFormat.Bmp);
        Assert.Equal([$"{names} cannot be carried over"], _warnings);
    }

    [Theory]
    [InlineData(
        "phone.jpg", "the further pictures (MPF), segment APP4 Maker, Photoshop's paths and the appended data")]
    [InlineData("overlaid.tif", "ImageJ's labels and overlays, tag 65000 and the previews")]
    [InlineData("unsafe.png", "chunk myIX and the appended data")]
    [InlineData("lettered.gif", "the text to be drawn")]
    [InlineData("developed.tga", "the developer area")]
    [InlineData("calibrated.bmp", "the BMP's calibration")]
    public void What_is_not_safe_to_copy_is_named_unless_it_is_stripped(string name, string names)
    {
        var document = ImageFile.LoadDocument(All[name]);
        Assert.Empty(NamesOf(Save(document, document.Format.Value)));
        Save(new ImageConversion { StripMetadata = true }.Apply(document), document.Format.Value);
        Assert.Equal([$"{names} cannot be carried over"], _warnings);
    }

    [Fact]
    public void Copies_have_the_same_bytes_and_chunks_keep_their_sides()
    {
        var png = Resave("chunky.png");
        byte[][] inOrder =
        [
            Chunk("sBIT", 5, 6, 5), [.. "PLTE"u8], Chunk("bKGD", 1), Chunk("oFFs", [.. Big(4, 7, 9), 0]),
            Chunk("myOn", 1), [.. "IDAT"u8], Chunk("myTw", 2),
        ];
        int[] places = [0, .. inOrder.Select(part => png.AsSpan().IndexOf(part))];
        Assert.Equal(places.Order(), places);
        Assert.True(Resave("captioned.jpg").AsSpan().IndexOf(ExtendedXmp) > 0);
        Assert.True(Resave("captioned.tif").AsSpan().IndexOf(BitConverter.GetBytes(1.5)) > 0);
        Assert.True(Resave("extended.gif").AsSpan().IndexOf("\vPROGRAM 1.0\x02\a\b\0"u8) > 0);
    }

    [Theory]
    [InlineData("captioned.jpg", ImageFormat.Jpeg)]
    [InlineData("captioned.jpg", ImageFormat.Tiff)]
    [InlineData("captioned.tif", ImageFormat.Jpeg)]
    public void Pillow_finds_the_caption_after_a_crop(string name, ImageFormat format)
    {
        using var folder = new TempFolder();
        var cropped = new ImageConversion { Crop = new Rectangle(1, 1, 1, 1) }.Apply(ImageFile.LoadDocument(All[name]));
        var path = folder.Write("picture", Save(cropped, format));
        Assert.Equal("Harbour", External.Run(Require.Pillow(), "-c", ReadCaption, path).Succeeded().Output.Trim());
    }

    [Fact]
    public void Past_a_thousand_tags_are_only_named()
    {
        var tags = Enumerable.Range(60_000, 5000).Select(tag => (tag, (object)"x"));
        var saved = Save(ImageFile.LoadDocument(HandmadeTiff.Single(1, 1, 8, 1, [0], [.. tags])), ImageFormat.Tiff);
        Assert.Equal(1000, NamesOf(saved).Count());
        Assert.EndsWith("more cannot be carried over", Assert.Single(_warnings));
    }

    [Fact]
    public void A_long_caption_spans_segments()
    {
        byte[] iptc = [.. Enumerable.Repeat(AnnotatedFiles.Iptc[..^1], 9000).SelectMany(part => part)];
        var tiff = ImageFile.LoadDocument(HandmadeTiff.Single(1, 1, 8, 1, [0], (33723, iptc)));
        var again = Save(ImageFile.LoadDocument(Save(tiff, ImageFormat.Jpeg)), ImageFormat.Tiff);
        Assert.True(again.AsSpan().IndexOf(iptc) > 0);
    }

    [Fact]
    public void A_block_ends_with_the_change_that_it_depends_on()
    {
        var document = ImageFile.LoadDocument(All["chunky.png"]);
        Assert.Equal(
            ["chunk sBIT", "chunk bKGD", "chunk myOn", "chunk myTw"],
            NamesOf(Save(new ImageConversion { QuarterTurns = 1 }.Apply(document), ImageFormat.Png)));
        Assert.Equal(
            ["chunk oFFs", "chunk myOn", "chunk myTw"],
            NamesOf(Save(new ImageConversion { Gray = true }.Apply(document), ImageFormat.Png)));
        Assert.Equal(
            ["chunk oFFs would not fit the changed pixels", "chunk sBIT would not fit the changed pixels"], _warnings);
    }

    [Fact]
    public void A_chunk_that_speaks_in_samples_is_not_written_over_another_colour_type()
    {
        var other = new ImageDocument(Noise(Gray(8))) { Metadata = ImageFile.Identify(All["chunky.png"]).Metadata };
        var keyed = Png(
            1, 1, 8, 2, 0, Chunk("sBIT", 5, 6, 5), Chunk("tRNS", new byte[6]), Chunk("IDAT", Zlib(0, 0, 0, 0)));
        Assert.DoesNotContain("chunk sBIT", NamesOf(Save(other, ImageFormat.Png)));
        Assert.Empty(NamesOf(Save(ImageFile.LoadDocument(keyed), ImageFormat.Png)));
        Assert.Equal(["chunk sBIT cannot be carried over", "chunk sBIT cannot be carried over"], _warnings);
    }

    [Fact]
    public void An_HDR_screenshot_keeps_its_colour_space_which_is_not_applied_in_silence()
    {
        var file = Png(2, 1, 8, 0, 0, Chunk("cICP", 9, 16, 0, 1), Chunk("IDAT", Zlib(0, 1, 2)));
        var steps = new ImageConversion { QuarterTurns = 1, ToSrgb = true, OnWarning = w => _warnings.Add(w.Message) };
        Assert.Equal(["chunk cICP"], NamesOf(Save(steps.Apply(ImageFile.LoadDocument(file)), ImageFormat.Png)));
        Assert.Equal(["chunk cICP names the colour space, and is not applied"], _warnings);
    }

    [Fact]
    public void What_common_programs_always_write_is_worth_no_warning()
    {
        byte[][] files =
        [
            Png(
                1, 1, 8, 0, 0, Chunk("sBIT", 8), Chunk("bKGD", 0, 255), Chunk("tIME", 7, 234, 1, 1, 0, 0, 0),
                Chunk("IDAT", Zlib(0, 0))),
            [.. JpegWith((0xEC, [.. "Ducky\0"u8]), (0xED, Photoshop((1028, AnnotatedFiles.Iptc[..7])))), 13, 10],
            [.. GifWith([0x21, 0xFF, .. "\vImageMagick\x0Agamma=0.45"u8, 0]), .. new byte[500]],
            HandmadeTiff.Single(1, 1, 8, 1, [0], (297, new short[] { 0, 1 }), (318, new[] { 0.3127, 0.329 })),
        ];
        Array.ForEach(files, file => Save(ImageFile.LoadDocument(file), ImageFormat.Bmp));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData(ImageFormat.Jpeg, 0, "")]
    [InlineData(ImageFormat.Jpeg, -1, "the EXIF thumbnail would not fit the changed pixels")]
    [InlineData(ImageFormat.Tiff, 0, "the EXIF thumbnail cannot be carried over")]
    public void A_thumbnail_is_kept_or_named(ImageFormat format, int turns, string warning)
    {
        var photo = new ImageDocument(Noise(Rgb(8))) { Metadata = new() { Exif = Camera } };
        var file = Save(new ImageConversion { QuarterTurns = turns }.Apply(photo), format);
        Assert.Equal((warning, warning == ""), (_warnings.SingleOrDefault(""), file.AsSpan().IndexOf("FACE"u8) > 0));
    }

    [Theory]
    [InlineData(ImageFormat.Png)]
    [InlineData(ImageFormat.Gif)]
    public void The_blocks_of_later_frames_are_named(ImageFormat format)
    {
        var own = ImageFile.LoadDocument(All[format == ImageFormat.Png ? "chunky.png" : "extended.gif"]);
        Save(ImageDocument.Join([new(own.Image), own]), format);
        Assert.EndsWith("cannot be carried over", Assert.Single(_warnings));
    }

    [Fact]
    public void GDALs_statistics_end_with_a_crop_and_its_scale_with_new_values()
    {
        string[] lines =
        [
            "<GDALMetadata>", """  <Item name="DESCRIPTION" sample="0" role="description">Height</Item>""",
            """  <Item name="SCALE" sample="0" role="scale">0.1</Item>""",
            """  <Item name="STATISTICS_MEAN" sample="0">7</Item>""", "</GDALMetadata>",
        ];
        var heights =
            ImageFile.LoadDocument(HandmadeTiff.Single(2, 1, 8, 1, [1, 2], (42112, string.Join('\n', lines))));
        string[] After(ImageConversion steps) =>
            ImageFile.Identify(Save(steps.Apply(heights), ImageFormat.Tiff)).Metadata.Text.Single().Value.Split('\n');
        Assert.Equal(lines, After(new()));
        Assert.Equal([.. lines[..3], lines[4]], After(new() { Crop = new Rectangle(0, 0, 1, 1) }));
        Assert.Equal([.. lines[..2], lines[4]], After(new() { AutoRange = true }));
        Assert.Equal(2, _warnings.Count);
    }

    private static IEnumerable<string> NamesOf(byte[] file) =>
        ImageFile.LoadDocument(file).Metadata.Blocks.Select(block => block.Name);

    private byte[] Resave(string name) =>
        Save(ImageFile.LoadDocument(All[name]), ImageFile.FormatFromExtension(name).Value);

    private byte[] Save(ImageDocument document, ImageFormat format) => document.Encode(format, _warnings);
}
