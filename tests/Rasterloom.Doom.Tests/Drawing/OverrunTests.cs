using CsCheck;
using static Rasterloom.Doom.Tests.Gallery;

namespace Rasterloom.Doom.Tests;

public class OverrunTests
{
    private static readonly WadStack Stack = Wad(new TestTexture("W96", 96, 64, ("P64", 0, 0), ("P64", 64, 0))).Stack();
    private static readonly IndexColorModel Palette = Playpal.Load(Stack);
    private static readonly WallOptions Tall = new() { Size = new(64, 128) };

    [Theory]
    [InlineData("FULL", 0, ColumnKind.Packed)]
    [InlineData("MIXED", 63, ColumnKind.Packed)]
    [InlineData("MIXED", 64, ColumnKind.Unpacked)]
    [InlineData("MIXED", -1, ColumnKind.Unpacked)]
    [InlineData("MIXED", 128, ColumnKind.Packed)]
    public void A_column_knows_how_it_is_stored(string texture, int x, ColumnKind kind)
    {
        var column = Stack.Wall(texture).GetColumn(x);
        Assert.Equal((kind, kind == ColumnKind.Packed), (column.Kind, column.HasPosts));
    }

    [Fact]
    public void A_read_outside_the_lump_is_refused_at_any_offset()
    {
        var column = Stack.Wall("HALF").GetColumn(63);

        // The last column: 64 pixels, a pad and the end mark.
        Assert.True(column.IsPixel(63) && !column.IsPixel(64) && !column.IsPixel(-1));
        Assert.True(column.TryRead(65, out var end) && end == 255);
        Assert.All([66, int.MaxValue, int.MinValue], offset => Assert.False(column.TryRead(offset, out _)));
    }

    [Fact]
    public void A_column_without_a_patch_is_undefined()
    {
        var wall = Wad(new TestTexture("GAP", 128, 128, ("P128", 0, 0))).Stack().Wall("GAP");

        Assert.Equal(ColumnKind.Missing, wall.GetColumn(64).Kind);
        Assert.All(Enum.GetValues<WallUse>(), use => Assert.Equal(
            Grid(128, 128, (x, _) => x < 64 ? 0 : 255),
            WallPicture.DrawUndefined(wall, Palette, new() { Use = use }).Indices()));
    }

    [Fact]
    public void Black_and_skip_replace_only_the_overrun()
    {
        var black = Palette.FindNearest(0xFF000000);
        Assert.Equal(Overrun((_, _) => black), Stack.Look("H72", Tall with { Overrun = OverrunPolicy.Black }));
        Assert.Equal(Overrun((_, _) => -1), Stack.Look("H72", Tall with { Overrun = OverrunPolicy.Skip }));
    }

    [Fact]
    public void Noise_depends_on_its_seed_alone()
    {
        int[][] Noise(int seed) => Stack.Look("H72", Tall with { Overrun = OverrunPolicy.Noise, Seed = seed });

        Assert.Equal(Noise(1), Noise(1));
        Assert.Equal(Grid(64, 72, Pixel), Noise(1)[..72]);
        Assert.Equal(256, Noise(1)[72..].SelectMany(row => row).Distinct().Count());
        var alike = Noise(1)[72..].SelectMany(row => row).Zip(Noise(2)[72..].SelectMany(row => row))
            .Count(p => p.First == p.Second);
        Assert.InRange(alike, 0, 3 * 64 * 56 / 256);
    }

    [Fact]
    public void The_barber_pole_moves_down_a_row_each_frame()
    {
        var (red, white) = (Palette.FindNearest(0xFFFF0000), Palette.FindNearest(0xFFFFFFFF));
        var frames = WallPicture.Animate(Stack.Wall("H72"), Palette, Tall with { Overrun = OverrunPolicy.BarberPole })
            .Frames;

        Assert.Equal(8, frames.Count);
        Assert.All(frames, (frame, phase) =>
            Assert.Equal(Overrun((x, y) => (x + y - phase) % 8 < 4 ? red : white), frame.Image.Indices()));
    }

    [Fact]
    public void Tile_repeats_at_the_height_both_ways()
    {
        var options = new WallOptions { Size = new(64, 300), Offset = new(0, -72), Overrun = OverrunPolicy.Tile };
        Assert.Equal(Grid(64, 300, (x, y) => Pixel(x, y % 72)), Stack.Look("H72", options));
    }

    [Fact]
    public void Tile_leaves_holes_black_on_a_solid_wall_and_open_on_a_masked_one()
    {
        var options = Tall with { Overrun = OverrunPolicy.Tile };
        int[][] Grate(int hole) => Grid(64, 128, (x, y) => IsGrateHole(x, y) ? hole : Pixel(x, y));

        Assert.Equal(Grate(Palette.FindNearest(0xFF000000)), Stack.Look("GRATE", options));
        Assert.Equal(Grate(-1), Stack.Look("GRATE", options with { Use = WallUse.Masked }));
    }

    [Fact]
    public void The_policies_tame_Medusa()
    {
        var options = new WallOptions { Use = WallUse.Masked, Size = new(128, 150) };
        int[][] Mixed(Func<int, int, int> right) =>
            Grid(128, 150, (x, y) => x >= 64 ? right(x - 64, y) : y < 128 ? Pixel(x, y) : -1);

        Assert.Equal(Mixed((_, _) => -1), Stack.Look("MIXED", options with { Overrun = OverrunPolicy.Skip }));
        Assert.Equal(
            Mixed((_, _) => Palette.FindNearest(0xFF000000)),
            Stack.Look("MIXED", options with { Overrun = OverrunPolicy.Black }));
        Assert.Equal(
            Mixed((x, y) => y < 128 ? Pixel(x, y % 64) : -1),
            Stack.Look("MIXED", options with { Overrun = OverrunPolicy.Tile }));
    }

    [Fact]
    public void Medusa_ends_and_stays_in_its_block_whatever_the_pixels()
    {
        var cases = Gen.Select(Gen.OneOf<byte>(0, 0, 1, 254, 255).Array[64], Gen.Int[1, 8]);
        foreach (var (pixels, height) in cases.Values(40))
        {
            var stack = Wad(new TestTexture("SNAKES", 8, height, ("PSNAKES", 0, 0), ("PSNAKES", 0, 0)))
                .Add("PSNAKES", TestPatch.Of(8, 8, (x, y) => pixels[8 * x + y])).Stack();
            var drawn = stack.Look("SNAKES", new() { Use = WallUse.Masked, Size = new(8, 600) });
            Assert.Subset(new HashSet<int> { -1, 0, 1, 254, 255 }, drawn.SelectMany(row => row).ToHashSet());
        }
    }

    [Fact]
    public void A_modern_engine_repeats_at_the_textures_own_size()
    {
        var options = new WallOptions { Size = new(200, 150), Offset = new(-96, 0) };
        Assert.Equal(Grid(200, 150, (x, y) => Pixel(x % 96 % 64, y % 64)), Stack.Look("W96", options, Engine.Modern));
    }

    [Fact]
    public void Light_applies_to_what_a_policy_draws_too()
    {
        byte[] light = [.. Enumerable.Range(0, 256).Select(index => (byte)(255 - index))];
        var unlit = Stack.Look("H72", Tall with { Overrun = OverrunPolicy.Noise });

        Assert.Equal(
            Grid(64, 128, (x, y) => 255 - unlit[y][x]),
            Stack.Look("H72", Tall with { Overrun = OverrunPolicy.Noise, Light = light }));
    }

    [Theory, InlineData(0, 1, 0), InlineData(1, 8193, 0), InlineData(1, 1, 32768)]
    public void A_wall_out_of_range_is_refused(int width, int height, int offset) =>
        Assert.Throws<ArgumentException>(() =>
            Stack.Look("FULL", new() { Size = new(width, height), Offset = new(0, offset) }));

    private static int[][] Overrun(Func<int, int, int> below) =>
        Grid(64, 128, (x, y) => y < 72 ? Pixel(x, y) : below(x, y));
}
