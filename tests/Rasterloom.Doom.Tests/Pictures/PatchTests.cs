using Rasterloom.Codecs;
using static Rasterloom.Testing.TestPatch;

namespace Rasterloom.Doom.Tests;

public class PatchTests
{
    internal static readonly IndexColorModel Palette = Playpal.Parse(TestWad.PaletteBytes(), "PLAYPAL");

    [Fact]
    public void A_patch_keeps_its_header_its_posts_and_its_bytes()
    {
        var bytes = Posts(9, [], [(1, [7, 8]), (5, []), (6, [9])]).WithOffsets(-3, 300);

        var patch = Patch.Parse(bytes, "P");

        Assert.Equal((2, 9, -3, 300), (patch.Width, patch.Height, patch.Offset.X, patch.Offset.Y));
        Assert.Equal(bytes, patch.Bytes);
        Assert.Empty(PostsOf(patch, 0));
        Assert.Equal([(1, 1, 20, 2), (5, 5, 26, 0), (6, 6, 30, 1)], PostsOf(patch, 1));
    }

    [Fact]
    public void A_top_that_is_not_below_the_last_row_counts_from_it()
    {
        var patch = Patch.Parse(Posts(600, [(10, [1]), (254, []), (46, [2]), (254, [3])]), "P");

        Assert.Equal([(10, 10), (254, 254), (46, 300), (254, 554)], PostsOf(patch, 0).Select(p => (p.Top, p.Row)));
        Assert.Equal(2, patch.ToCanvas(Engine.Modern).Indices[300]);
        Assert.Equal(2, patch.ToCanvas(Engine.Vanilla).Indices[46]);
    }

    [Fact]
    public void A_later_post_wins_and_rows_past_the_height_are_cut() =>
        Assert.Equal([Hole, 1, 4, 3, 6], Indices(Posts(5, [(1, [1, 2, 3]), (2, [4]), (4, [6, 7]), (9, [8])])));

    [Fact]
    public void Columns_may_share_their_posts() =>
        Assert.Equal([5, 5, 6, 6], Indices(Posts(2, [(0, [5, 6])], []).With(12, TestWad.Ints(16))));

    [Theory]
    [InlineData(new[] { 0, 255 }, 247)]
    [InlineData(new[] { 0, 247 }, 255)]
    [InlineData(new[] { 247, 255, 254 }, 253)]
    public void A_hole_takes_an_index_that_the_picture_does_not_use(int[] used, int hole)
    {
        int[] column = [.. used, Hole];

        var image = Patch.Parse(Of(1, column.Length, (_, y) => column[y]), "P").ToImage(Palette);

        Assert.Equal(column, IndicesOf(image));
        Assert.Equal(hole, ((IndexColorModel)image.ColorModel).TransparentPixel);
    }

    [Fact]
    public void A_hole_takes_index_zero_if_no_other_is_free()
    {
        var image = Patch.Parse(Of(16, 16, (x, y) => x + y == 0 ? Hole : 16 * y + x), "P").ToImage(Palette);

        Assert.Equal([Hole, .. Enumerable.Range(1, 255)], IndicesOf(image));
    }

    [Fact]
    public void All_256_indices_stay_indexed_without_a_hole_and_become_rgba_with_one()
    {
        Assert.Equal(Enumerable.Range(0, 256), Indices(Of(16, 16, (x, y) => 16 * y + x)));

        var image = Patch.Parse(Of(16, 17, (x, y) => y < 16 ? 16 * y + x : Hole), "P").ToImage(Palette);

        Assert.Equal(ColorModel.Rgba32, image.ColorModel);
        Assert.All(Enumerable.Range(0, 256), i => Assert.Equal(TestWad.Color(i), image.GetArgb(i % 16, i / 16)));
        Assert.Equal(0u, image.GetArgb(3, 16) >> 24);
    }

    // Solid(2, 3) has its columns at bytes 16 and 24, and 32 bytes in all.
    [Theory]
    [InlineData(12, 9000, "byte 12: column 1 starts at byte 9000, but the lump has only 32 bytes")]
    [InlineData(12, 4, "byte 12: column 1 starts at byte 4, inside the picture's header")]
    [InlineData(24, 0x0400, "byte 24: column 1 has a post that runs past the lump's 32 bytes")]
    [InlineData(0, 0x00030007, "byte 0: the table of 7 columns ends at byte 36, but the lump has only 32 bytes")]
    [InlineData(0, 0x0003FFFF, "byte 0: the picture claims a size of -1x3")]
    [InlineData(0, 0x7FFF7FFF, "byte 0: the picture claims a size of 32767x32767, over the limit")]
    public void Damage_is_reported_with_place_and_cause(int offset, int value, string message) =>
        Assert.StartsWith("m.wad:P, " + message, Refusal(Solid(2, 3, 1).With(offset, TestWad.Ints(value))));

    [Fact]
    public void A_patch_that_is_cut_anywhere_is_refused()
    {
        var bytes = Of(3, 6, (x, y) => (x + y) % 3 - 1);

        Assert.All(Enumerable.Range(0, bytes.Length),
            length => Assert.StartsWith("m.wad:P, byte", Refusal(bytes[..length])));
    }

    [Fact]
    public void Many_columns_that_share_one_huge_column_are_refused()
    {
        var column = Posts(1, [.. Enumerable.Repeat((0, new byte[200]), 400)])[12..];
        byte[] bytes =
            [.. TestWad.Shorts(4000, 1, 0, 0), .. TestWad.Ints([.. Enumerable.Repeat(16008, 4000)]), .. column];

        Assert.Contains("far more posts than a height of 1 can hold", Refusal(bytes));
    }

    internal static List<(int Top, int Row, int Offset, int Length)> PostsOf(Patch patch, int x)
    {
        var posts = new List<(int, int, int, int)>();
        foreach (var post in patch.GetColumn(x))
            posts.Add((post.Top, post.Row, post.Offset, post.Pixels.Length));
        return posts;
    }

    private static int[] Indices(byte[] patch) => IndicesOf(Patch.Parse(patch, "P").ToImage(Palette));

    private static string Refusal(byte[] bytes) =>
        Assert.Throws<ImageFormatException>(() => Patch.Parse(bytes, "m.wad:P")).Message;
}
