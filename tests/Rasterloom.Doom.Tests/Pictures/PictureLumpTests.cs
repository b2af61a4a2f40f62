using System.Drawing;
using Rasterloom.Codecs;

namespace Rasterloom.Doom.Tests;

public sealed class PictureLumpTests
{
    private static readonly IndexColorModel Palette = Playpal.Parse(TestWad.PaletteBytes(), "PLAYPAL");

    [Fact]
    public void A_picture_keeps_its_indices_holes_and_offsets()
    {
        var lump = TestPatch.Of(2, 2, (x, y) => x == y ? TestPatch.Hole : 247 + x).WithOffsets(3, -4);

        var document = PictureLump.Load(lump, Palette, "a.lmp");

        Assert.Equal([TestPatch.Hole, 248, 247, TestPatch.Hole], TestPatch.IndicesOf(document.Image));
        Assert.Equal(new Point(3, -4), document.Offset);
        Assert.Equal(
            [.. lump[..16], 1, 1, 247, 247, 247, 255, 0, 1, 248, 248, 248, 255], Save(document, PictureFormat.Patch));
    }

    [Theory, InlineData(ImageLoss.None, 3), InlineData(ImageLoss.Metadata, 2)]
    public void The_caller_hears_of_what_a_lump_leaves_out(ImageLoss allowed, int count)
    {
        var document = new ImageDocument(new RasterImage(new IndexColorModel(1, [0xFF000000]), 64, 64))
        {
            Offset = new Point(3, 4),
            Metadata = new() { Resolution = new Resolution(72, 72) },
        };
        List<ImageWarning> warnings = [];

        PictureLump.Encode(document, PictureFormat.Raw, new() { AllowedLoss = allowed, OnWarning = warnings.Add });

        string[] parts = ["256 colours", "offset 3,4", "metadata"];
        Assert.Equal(parts[..count], warnings.Select(warning => parts.Single(warning.Message.Contains)));
    }

    [Theory]
    [InlineData(64, 64)]
    [InlineData(64, 65)]
    [InlineData(64, 128)]
    [InlineData(128, 128)]
    [InlineData(320, 200)]
    [InlineData(320, 158)]
    public void A_flat_has_the_size_that_its_length_stands_for(int width, int height)
    {
        byte[] lump = [.. Enumerable.Range(0, width * height).Select(i => (byte)(i * 7 + i / 256))];

        var document = PictureLump.Load(lump, Palette, "a.lmp");

        Assert.Equal((width, height), (document.Image.Width, document.Image.Height));
        Assert.Equal(lump[width], document.Image.Raster.GetSample(0, 1, 0));
        Assert.Equal(lump, Save(document, PictureFormat.Raw));
    }

    [Theory]
    [InlineData(768)]
    [InlineData(10752)]
    [InlineData(5000)]
    public void Palettes_and_other_files_are_no_flats(int length) =>
        Assert.Equal(PictureFormat.None, PictureLump.DetectFormat(new byte[length]));

    [Fact]
    public void A_cut_picture_is_known_and_its_fault_named()
    {
        var lump = TestPatch.Solid(3, 3, 1)[..^2];

        Assert.Equal(PictureFormat.Patch, PictureLump.DetectFormat(lump));
        Assert.Matches("^a.lmp, byte .*column 2",
            Assert.Throws<ImageFormatException>(() => PictureLump.Load(lump, Palette, "a.lmp")).Message);
    }

    [Fact]
    public void What_a_lump_cannot_hold_is_refused_unless_it_may_be_lost()
    {
        var holes = new ImageDocument(new RasterImage(new IndexColorModel(8, Palette.Colors, 0), 64, 64));
        var faint = new ImageDocument(new RasterImage(new IndexColorModel(8, [0x80FFFFFF]), 1, 1));
        var frames = new ImageDocument([faint.Frames[0], faint.Frames[0]]);

        Refused(holes, PictureFormat.Raw, "holes");
        Refused(faint, PictureFormat.Patch, "partial transparency");
        Refused(frames, PictureFormat.Patch, "not 2");
        Refused(new(new RasterImage(Palette, 32, 128)), PictureFormat.Raw, "32x128");
        Refused(new(new RasterImage(ColorModel.Rgb24, 1, 1)), PictureFormat.Patch, "indices");
        Assert.Equal(new byte[4096], Save(holes, PictureFormat.Raw, ImageLoss.Alpha));
        Assert.Equal(18, Save(frames, PictureFormat.Patch, ImageLoss.Alpha | ImageLoss.Frames).Length);

        static void Refused(ImageDocument document, PictureFormat format, string cause) =>
            Assert.Contains(cause, Assert.Throws<NotSupportedException>(() => Save(document, format)).Message);
    }

    private static byte[] Save(ImageDocument document, PictureFormat format, ImageLoss allowed = ImageLoss.None) =>
        PictureLump.Encode(document, format, new SaveOptions { AllowedLoss = allowed });
}
