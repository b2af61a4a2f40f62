using System.Globalization;
using System.Security.Cryptography;
using static Rasterloom.Codecs.Tests.Handmade;
using static Rasterloom.Codecs.Tests.HandmadeTiff;
using static Rasterloom.Codecs.Tests.Pictures;
using static Rasterloom.Codecs.Tests.TiffAndJpegFiles;

namespace Rasterloom.Codecs.Tests;

public class TiffAndJpegMetadataTests
{
    private const string ReadBack = """
        import sys
        from PIL import Image
        image = Image.open(sys.argv[1])
        exif = image.getexif()
        print(*map(round, image.info["dpi"]), len(image.info["icc_profile"]), exif[271], end=" ")
        print(float(exif.get_ifd(34665)[33434]), exif.get_ifd(34853)[1])
        """;

    [Fact]
    public void A_TIFF_keeps_all_that_it_has_tags_for()
    {
        var (given, read) = (Metadata, MetadataOf(All["described.tif"]));
        Assert.Equal(
            (given.Resolution, given.NoData, given.Description), (read.Resolution, read.NoData, read.Description));
        Assert.Equal(given.IccProfile.ToArray(), read.IccProfile.ToArray());
        Assert.Equal(given.Text, read.Text);
        Assert.Equivalent(given.GeoReference, read.GeoReference, strict: true);
    }

    [Theory]
    [InlineData("described.tif", ImageFormat.Tiff)]
    [InlineData("described.tif", ImageFormat.Jpeg)]
    [InlineData("described.jpg", ImageFormat.Tiff)]
    public void Pillow_finds_the_resolution_the_profile_and_the_cameras_notes(string name, ImageFormat format)
    {
        using var folder = new TempFolder();
        var path = folder.Write("picture", ImageFile.LoadDocument(All[name]).Encode(format));
        Assert.Equal(
            $"204 98 {Metadata.IccProfile.Length} Maker 0.004 N",
            External.Run(Require.Pillow(), "-c", ReadBack, path).Succeeded().Output.Trim());
    }

    [Fact]
    public void Each_page_has_its_own_resolution_which_turns_with_it()
    {
        var file = new HandmadeTiff(isBigEndian: true)
            .Page(1, 1, 8, 1, [[1]], (282, (100, 1)), (283, (200, 1)), (296, 3), (274, 6))
            .Page(1, 1, 8, 1, [[1]], (282, (1, 1)), (283, (2, 1)), (296, 1))
            .Page(1, 1, 8, 1, [[1]], (282, (727, 10)), (283, (727, 10)))
            .Page(1, 1, 8, 1, [[1]], (282, (72, 0)), (283, (72, 0))).File;
        Assert.Equal(
            [new(508, 254), new(1, 2) { IsAspectOnly = true }, new(72.7, 72.7), null],
            Resaved(file).Frames.Select(frame => frame.Metadata.Resolution));
    }

    [Theory]
    [InlineData(300, 150)]
    [InlineData(118 * 2.54, 118 * 2.54)]
    public void A_JPEG_has_whole_dots_to_the_inch_or_centimetre(double x, double y)
    {
        var read = MetadataOf(JpegWith(new() { Resolution = new(x, y) })).Resolution.Value;
        Assert.Equal((x, y), (read.X, read.Y));
    }

    [Fact]
    public void Without_JFIFs_resolution_that_of_EXIF_counts() =>
        Assert.Equal(new(300, 300), MetadataOf(Jpeg(exif: ExifOf((282, (300, 1)), (283, (300, 1))))).Resolution);

    [Fact]
    public void The_orientation_counts_whatever_else_is_wrong_with_EXIF_and_is_applied_once()
    {
        byte[][] blocks = [ExifOf((274, 6), (305, new Dangling())), ExifOf((274, 6))[..^4]];
        Assert.All(blocks, block => Assert.Equal(8, Resaved(Jpeg(exif: block)).Image.Width));
    }

    [Fact]
    public void A_long_profile_spans_segments_and_is_left_out_if_one_is_missing()
    {
        byte[] profile =
            [.. HandmadeProfiles.All["grey"], .. Enumerable.Range(0, 150_000).Select(i => (byte)(i % 251))];
        var file = JpegWith(new() { IccProfile = profile });
        Assert.Equal(profile, MetadataOf(file).IccProfile.ToArray());

        byte[] lacking = [.. file[..file.Segment(0xE2)], .. file[file.After(0xE2)..]];
        Assert.True(MetadataOf(lacking).IccProfile.IsEmpty);
        Assert.Contains("parts are missing", Assert.Single(Warnings(lacking)));
    }

    [Fact]
    public void What_a_JPEG_cannot_hold_is_named()
    {
        List<string> warnings = [];
        var metadata = Metadata with { Exif = new byte[70_000], Text = [new("Comment", "kept"), new("Title", "not")] };
        using var stream = new MemoryStream();
        ImageFile.Save(
            new ImageDocument(Noise(Gray(8))) { Metadata = metadata }, stream, ImageFormat.Jpeg,
            new SaveOptions { OnWarning = warning => warnings.Add(warning.Message) });
        Assert.Equal("JPEG cannot hold text, EXIF, the georeference and the nodata value", Assert.Single(warnings));
        Assert.Equal(["kept", "µm\n"], MetadataOf(stream.ToArray()).Text.Select(entry => entry.Value));
    }

    [Theory]
    [InlineData("described.tif")]
    [InlineData("described.jpg")]
    public void Metadata_past_the_limit_is_left_out(string name)
    {
        var document = ImageFile.LoadDocument(All[name], new LoadOptions { MaxMetadataBytes = 200 });
        Assert.True(document.Metadata.IccProfile.IsEmpty);
    }

    [Fact]
    public void A_stack_keeps_its_axes_only_with_all_its_planes()
    {
        var stack = Resaved(All["stack.tif"]);
        Assert.Equal("ImageJ=1.54\nimages=3\nunit=um\n", stack.Metadata.Description);
        var plane = new ImageDocument([stack.Frames[0]]).Encode(ImageFormat.Tiff);
        Assert.Equal("ImageJ=1.54\nunit=um\n", MetadataOf(plane).Description);
    }

    [Theory]
    [InlineData(16, 1, new long[] { 0, 535, 65535 })]
    [InlineData(32, 3, new long[] { 0x2EDBE6FF, 0x3DCCCCCD, 0x447A0000 })] // 1e-10, 0.1 and 1000.
    public void Where_zero_is_white_a_TIFF_gets_the_same_samples_and_tag(int bits, int format, long[] samples)
    {
        var strip = Little(bits / 8, samples);
        using var saved = new MemoryStream();
        var document = ImageFile.LoadDocument(Single(3, 1, bits, 0, strip, (339, format)));
        ImageFile.Save(document, saved, ImageFormat.Tiff, new SaveOptions { CompressionLevel = 0 });
        Assert.Equal(strip, saved.ToArray()[^strip.Length..]);
        Assert.Equal(White, ImageFile.Load(saved.ToArray()).GetArgb(0, 0));
    }

    [Fact]
    public void The_public_files_have_their_agreed_resolutions_and_profiles()
    {
        var root = Require.Shared("more-suites");
        Assert.All(RowsOf(Path.Combine(root, "colour", "metadata.tsv")), row =>
        {
            var metadata = Resaved(File.ReadAllBytes(Path.Combine(root, row[0]))).Metadata;
            double?[] dots = [metadata.Resolution?.X, metadata.Resolution?.Y];
            if (row[1] != "-")
                Assert.Equal(row[1..3], dots.Select(value => value?.ToString("0.0", CultureInfo.InvariantCulture)));
            if (row[4] != "-")
                Assert.Equal(row[4], Convert.ToHexStringLower(SHA256.HashData(metadata.IccProfile.Span)));
        });
    }

    // LZMA is refused by name.
    [Fact]
    public void The_public_files_have_their_agreed_sizes_and_colours()
    {
        var root = Require.Shared("more-suites");
        var rows = RowsOf(Path.Combine(root, "expected.tsv")).Where(row => !row[0].Contains("lzma"));
        Assert.All(rows, row =>
        {
            var image = ImageFile.Load(Path.Combine(root, row[0]));
            Assert.Equal($"{row[1]}x{row[2]}", $"{image.Width}x{image.Height}");
            if (row[3] != "-")
                Assert.Equal(row[3], Convert.ToHexStringLower(SHA256.HashData(image.Rgba())));
        });
    }

    private static string[][] RowsOf(string table)
    {
        string[][] rows =
        [
            .. File.ReadLines(table).Select(line => line.Split('\t'))
                .Where(row => ImageFile.FormatFromExtension(row[0]) is ImageFormat.Tiff or ImageFormat.Jpeg),
        ];
        Assert.NotEmpty(rows);
        return rows;
    }

    private static ImageMetadata MetadataOf(byte[] file) => ImageFile.LoadDocument(file).Metadata;

    private static ImageDocument Resaved(byte[] file)
    {
        var first = ImageFile.LoadDocument(file);
        return ImageFile.LoadDocument(first.Encode(first.Format.Value));
    }

    private static byte[] JpegWith(ImageMetadata metadata) =>
        new ImageDocument(Noise(Gray(8))) { Metadata = metadata }.Encode(ImageFormat.Jpeg);

    private static byte[] ExifOf(params (int, object)[] fields)
    {
        var block = new HandmadeTiff();
        return block.Link(block.Directory(fields)).File;
    }
}
