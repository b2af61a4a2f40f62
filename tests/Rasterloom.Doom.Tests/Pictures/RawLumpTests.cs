using System.Drawing;
using Rasterloom.Codecs;

namespace Rasterloom.Doom.Tests;

public class RawLumpTests
{
    [Theory]
    [InlineData(4096, 64, 64)]
    [InlineData(4160, 64, 65)]
    [InlineData(8192, 64, 128)]
    [InlineData(4, 2, 2)]
    [InlineData(16384, 128, 128)]
    [InlineData(262144, 512, 512)]
    [InlineData(64000, 320, 200)]
    [InlineData(4097, 64, 64)]
    public void A_flat_has_the_size_that_its_length_stands_for(int length, int width, int height)
    {
        byte[] bytes = [.. Enumerable.Range(0, length).Select(i => (byte)(i % 251))];

        var image = Flat.ToImage(bytes, PatchTests.Palette, "F");

        Assert.Equal(new Size(width, height), new Size(image.Width, image.Height));
        Assert.Equal(bytes.Take(width * height).Select(index => (int)index), TestPatch.IndicesOf(image));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    [InlineData(4095)]
    public void A_flat_of_another_length_is_refused(int length) =>
        Assert.Contains(
            "no size of flat fits",
            Assert.Throws<ImageFormatException>(() => Flat.ToImage(new byte[length], PatchTests.Palette, "F")).Message);

    [Fact]
    public void Each_palette_of_playpal_can_be_read()
    {
        var stack = new TestWad().Add("PLAYPAL", [.. new byte[768], .. TestWad.PaletteBytes()]).Stack();

        Assert.Equal(0xFF000000, Playpal.Load(stack).GetArgb(9));
        Assert.Equal(Enumerable.Range(0, 256).Select(TestWad.Color), Playpal.Load(stack, 1).Colors.ToArray());
        Assert.Equal(
            "test.wad:PLAYPAL, byte 1536: palette 2 ends at byte 2304, but the lump has only 1536 bytes",
            Assert.Throws<ImageFormatException>(() => Playpal.Load(stack, 2)).Message);
    }

    [Fact]
    public void A_colormap_is_rows_of_256_indices()
    {
        var colormap = Colormap.Load(new TestWad().Colormap().Stack());

        Assert.Equal(34, colormap.Count);
        Assert.Equal(133, colormap[33][100]);
        Assert.Throws<ArgumentOutOfRangeException>(() => colormap[34].Length);
        Assert.Throws<ImageFormatException>(() => Colormap.Parse(new byte[255], "C"));
    }

    [Fact]
    public void A_missing_palette_or_colormap_suggests_the_base_game()
    {
        var stack = new TestWad().Stack();

        Assert.Contains("--iwad", Assert.Throws<ImageFormatException>(() => Playpal.Load(stack)).Message);
        Assert.Contains("--iwad", Assert.Throws<ImageFormatException>(() => Colormap.Load(stack)).Message);
    }
}
