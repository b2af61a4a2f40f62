using CsCheck;
using static Rasterloom.Testing.TestPatch;

namespace Rasterloom.Doom.Tests;

public class PatchWriterTests
{
    [Fact]
    public void The_bytes_are_header_table_and_posts_with_pads_that_repeat_their_ends()
    {
        var image = Patch.Parse(Posts(4, [(0, [5, 6]), (3, [7])], []), "P").ToImage(PatchTests.Palette);

        Assert.Equal(
            [2, 0, 4, 0, 0xFE, 0xFF, 9, 0, 16, 0, 0, 0, 28, 0, 0, 0, 0, 2, 5, 5, 6, 6, 3, 1, 7, 7, 7, 255, 255],
            PatchWriter.Encode(image, new PatchOptions { Offset = new(-2, 9) }));
    }

    [Theory]
    [InlineData(128, true, "0+128")]
    [InlineData(200, true, "0+128 128+72")]
    [InlineData(200, false, "0+200")]
    [InlineData(254, false, "0+254")]
    [InlineData(255, false, "0+255")]
    [InlineData(256, false, "0+254 254+2")]
    [InlineData(256, true, "0+128 128+128")]
    [InlineData(600, true, "0+128 128+128 254+0 2+128 128+128 128+88")]
    [InlineData(600, false, "0+255 254+0 1+255 254+0 1+90")]
    public void Posts_are_split_at_128_or_left_as_long_as_they_can_be(int height, bool split, string posts)
    {
        var patch = Write(new int[height], split);

        Assert.Equal(posts, string.Join(' ', PatchTests.PostsOf(patch, 0).Select(p => $"{p.Top}+{p.Length}")));
    }

    [Theory]
    [InlineData(254)]
    [InlineData(255)]
    [InlineData(256)]
    [InlineData(600)]
    public void A_single_pixel_or_hole_comes_back_on_every_row(int height)
    {
        for (var row = 0; row < height; row++)
        {
            AssertComesBack([.. Enumerable.Range(0, height).Select(y => y == row ? 3 : Hole)], split: false);
            AssertComesBack([.. Enumerable.Range(0, height).Select(y => y == row ? Hole : y % 200)], row % 2 == 0);
        }
    }

    [Fact]
    public void Any_runs_of_pixels_and_holes_come_back() =>
        Gen.Select(Gen.Select(Gen.Int[-200, 255], Gen.Int[1, 400]).Array[1, 8], Gen.Bool).Sample(
            (runs, split) => AssertComesBack(
                [.. runs.SelectMany(run => Enumerable.Repeat(Math.Max(run.Item1, Hole), run.Item2))], split),
            seed: "000000000001", iter: 500);

    [Fact]
    public void All_256_indices_can_stand_beside_a_hole() =>
        AssertComesBack([.. Enumerable.Range(0, 256), Hole], split: true);

    [Fact]
    public void What_the_format_cannot_hold_is_refused()
    {
        var indexed = new RasterImage(PatchTests.Palette, 1, 1);

        Assert.Throws<ArgumentException>(() => PatchWriter.Encode(new RasterImage(ColorModel.Rgb24, 1, 1)));
        Assert.Throws<ArgumentException>(() => PatchWriter.Encode(new RasterImage(PatchTests.Palette, 40000, 1)));
        Assert.Throws<ArgumentException>(() => PatchWriter.Encode(indexed, new() { Offset = new(0, 40000) }));
    }

    private static Patch Write(int[] column, bool split)
    {
        var indices = Raster.CreateInterleavedRaster(DataType.Byte, 1, column.Length, 1);
        var mask = Raster.CreatePackedRaster(DataType.Byte, 1, column.Length, 1, 1);
        indices.SetPixels<int>(0, 0, 1, column.Length, column);
        mask.SetPixels<int>(0, 0, 1, column.Length, Array.ConvertAll(column, index => index == Hole ? 0 : 1));
        return Patch.Parse(PatchWriter.Encode(indices, mask, new PatchOptions { WholePosts = !split }), "P");
    }

    private static void AssertComesBack(int[] column, bool split)
    {
        var patch = Write(column, split);
        Engine[] engines = column.Length <= 255 ? [Engine.Modern, Engine.Vanilla] : [Engine.Modern];

        foreach (var canvas in engines.Select(patch.ToCanvas))
            Assert.True(column.SequenceEqual(
                canvas.Indices.Select((index, y) => canvas.Opaque[y] == 0 ? Hole : index)));
    }
}
