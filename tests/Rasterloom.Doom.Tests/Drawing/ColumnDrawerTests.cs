using CsCheck;
using static Rasterloom.Doom.Tests.Gallery;

namespace Rasterloom.Doom.Tests;

public class ColumnDrawerTests
{
    private const int One = 1 << 16, Height = 100;

    private static readonly WadStack Stack = Wad().Stack();
    private static readonly IndexColorModel Palette = Playpal.Load(Stack);
    private static readonly byte[] Light = [.. Enumerable.Range(0, 256).Select(index => (byte)(index ^ 0x55))];

    // Any scale from the engine's least to its most, and rows that reach past both ends of the screen.
    private static readonly Gen<ScreenColumn> Places = Gen.Select(
        Gen.Int[-20, 120], Gen.Int[-20, 120], Gen.Int[-200 * One, 200 * One],
        Gen.OneOf(Gen.Int[256, 64 * One], Gen.Int[One / 4, 2 * One], Gen.Const(One)),
        (top, bottom, mid, scale) => new ScreenColumn(0, top, bottom, mid, scale));

    [Theory, InlineData("FULL", "P128"), InlineData("H72", "P72"), InlineData("GRATE", "PGRATE")]
    public void Solid_columns_read_the_lump_at_any_scale(string texture, string patch)
    {
        var (wall, lump) = (Stack.Wall(texture), Stack.Find(patch).Read());
        foreach (var (at, x) in Gen.Select(Places, Gen.OneOf(0, 5, 63)).Values(500))
        {
            var address = BitConverter.ToInt32(lump, 8 + 4 * x) + 3;
            var expected = new byte[Height];
            for (var y = Math.Max(at.Top, 0); y <= Math.Min(at.Bottom, Height - 1); y++)
                expected[y] = Light[lump.ElementAtOrDefault(address + (Row(at, at.TextureMid, y) & 127))];

            Assert.Equal(expected, Column(drawer => drawer.DrawSolid(at, wall.GetColumn(x), Light)));
        }
    }

    [Fact]
    public void Posts_land_where_the_engine_puts_them_at_any_scale()
    {
        (int Top, byte[] Pixels)[] posts = [(3, Ramp(0x70, 16)), (19, []), (40, Ramp(1, 200)), (30, Ramp(9, 2))];
        var lump = TestPatch.Posts(255, [posts, posts]);
        var patch = Patch.Parse(lump, "sprite");
        var wall = Wad(new TestTexture("POSTS", 2, 64, ("PPOSTS", 0, 0))).Add("PPOSTS", lump).Stack().Wall("POSTS");

        foreach (var at in Places.Values(1000))
        {
            byte[] masked = new byte[Height], translated = new byte[Height];
            var address = BitConverter.ToInt32(lump, 8) + 3;
            foreach (var (top, pixels) in posts)
            {
                var start = ((long)Height / 2 << 16) - ((long)at.TextureMid * at.Scale >> 16) + (long)at.Scale * top;
                foreach (var y in Enumerable.Range(0, Height).Where(y => y >= at.Top && y <= at.Bottom))
                {
                    if ((long)y << 16 < start || (long)y << 16 >= start + (long)at.Scale * pixels.Length)
                        continue;
                    var row = Row(at, at.TextureMid - (top << 16), y);
                    masked[y] = Light[lump[address + (row & 127)]];
                    translated[y] = Light[Translation.Red[lump[address + row]]];
                }

                address += pixels.Length + 4;
            }

            Assert.Equal(masked, Column(drawer => drawer.DrawMasked(at, wall.GetColumn(0), Light)));
            Assert.Equal(masked, Column(drawer => drawer.DrawMasked(at, patch, 0, Light)));
            Assert.Equal(translated, Column(drawer => drawer.DrawTranslated(at, patch, 0, Translation.Red, Light)));
        }
    }

    [Fact]
    public void Odd_and_even_screen_columns_get_the_same_pixels()
    {
        var (wall, sprite) = (Stack.Wall("H72"), Patch.Read(Stack.Find("PGRATE")));
        foreach (var place in Places.Values(300))
        {
            var screen = new RasterImage(Palette, 2, Height);
            var drawer = new ColumnDrawer(screen.Raster, Palette);
            foreach (var x in new[] { 0, 1 })
            {
                var at = new ScreenColumn(x, place.Top, place.Bottom, place.TextureMid, place.Scale);
                drawer.DrawSolid(at, wall.GetColumn(5), Light);
                drawer.DrawMasked(at, sprite, 5);
            }

            Assert.All(screen.Indices(), row => Assert.Equal(row[0], row[1]));
        }
    }

    [Fact]
    public void Translations_move_the_green_ramp_only()
    {
        byte[] Moved(int ramp) => [.. Ramp(0, 0x70), .. Ramp(ramp, 16), .. Ramp(0x80, 0x80)];

        Assert.Equal(Moved(0x60), Translation.Gray);
        Assert.Equal(Moved(0x40), Translation.Brown);
        Assert.Equal(Moved(0x20), Translation.Red);
    }

    [Fact]
    public void Fuzz_follows_its_signs_in_place_and_carries_on_between_columns()
    {
        const string Signs = "+-+-++-++-+++-+++----+--++++-+-++--++----++++-++-+";
        var (screen, expected) = (Ramp(0, Height), Ramp(0, Height));
        var drawer = new ColumnDrawer(Screen(screen), Palette);
        int[] rows = [.. Enumerable.Range(1, Height - 2), .. Enumerable.Range(10, 11)];
        foreach (var (turn, y) in rows.Index())
            expected[y] = Light[expected[Signs[turn % 50] == '+' ? y + 1 : y - 1]];

        drawer.DrawFuzz(0, 0, Height - 1, Light);
        var spectre = Patch.Parse(TestPatch.Posts(64, [[(10, Ramp(0, 11))]]), "spectre");
        drawer.DrawFuzz(new(0, 0, Height - 1, 50 * One, One), spectre, 0, Light);

        Assert.Equal(expected, screen);
        Assert.Equal(rows.Length % 50, drawer.FuzzPosition);
    }

    [Fact]
    public void A_patch_is_placed_by_its_offsets_flipped_and_clipped()
    {
        static int Picture(int x, int y) =>
            x is < 0 or >= 5 || y is < 0 or >= 150 || (x + y) % 5 == 0 ? -1 : Pixel(x, y);
        var patch = Patch.Parse(TestPatch.Of(5, 150, Picture).WithOffsets(2, -3), "patch");

        foreach (var (left, top, flipped) in Gen.Select(Gen.Int[-6, 12], Gen.Int[-160, 160], Gen.Bool).Values(100))
        {
            var screen = new RasterImage(Palette, 8, 155);
            var drawer = new ColumnDrawer(screen.Raster, Palette);
            (flipped ? drawer.DrawPatchFlipped : (Action<Patch, int, int>)drawer.DrawPatch)(patch, left + 2, top - 3);
            Assert.Equal(Grid(8, 155, (x, y) => Math.Max(0, Picture(flipped ? 4 - (x - left) : x - left, y - top))),
                screen.Indices());
        }
    }

    [Fact]
    public void Any_raster_of_bytes_is_a_screen_and_nothing_outside_it_is_touched()
    {
        WritableRaster Over(SampleModel model) =>
            Raster.CreateWritableRaster(model, DataBuffer.Create(DataType.Byte, 2000, 2), new(-4, 7));
        WritableRaster[] parents =
        [
            Over(new PixelInterleavedSampleModel(DataType.Byte, 20, 20, 3, 61, [0, 2, 1])),
            Over(new ComponentSampleModel(DataType.Byte, 20, 20, 20, 1, [5])),
            Over(new BandedSampleModel(DataType.Byte, 20, 20, 23, [0, 1], [0, 9])),
            Over(new MultiPixelPackedSampleModel(DataType.Byte, 20, 20, 8, 24, 16)),
            Over(new SinglePixelPackedSampleModel(DataType.Byte, 20, 20, 21, [0xFF])),
        ];

        Assert.All(parents, parent =>
        {
            var band = parent.NumBands - 1;
            var window = parent.CreateWritableChild(-1, 9, 10, 12, 50, 60, band == 0 ? [] : [band]);
            var drawer = new ColumnDrawer(window, Palette) { CenterY = 0 };
            for (var x = -3; x < 15; x++)
                drawer.DrawSolid(new(x, -5, 30, 0, One) { Step = One }, Stack.Wall("FULL").GetColumn(x));

            Assert.Equal(
                Grid(20, 20, (x, y) => x is >= 3 and < 13 && y is >= 2 and < 14 ? Pixel(x - 3, y - 2) : 0),
                Grid(20, 20, (x, y) => parent.GetSample(x - 4, y + 7, band)));
        });
    }

    [Fact]
    public void Extreme_numbers_are_clipped_and_never_throw()
    {
        var extremes = Gen.OneOf(Gen.Int, Gen.OneOf(int.MinValue, int.MaxValue, 0, -1));
        var (sprite, walls) = (Patch.Read(Stack.Find("PGRATE")), new[] { Stack.Wall("H72"), Stack.Wall("MIXED") });
        var cases = Gen.Select(extremes.Array[5], Gen.OneOf(Gen.Int.Positive, Gen.Const(1)), Gen.Enum<OverrunPolicy>());
        foreach (var (n, scale, policy) in cases.Values(2000))
        {
            var bytes = new byte[Height + 2];
            var drawer =
                new ColumnDrawer(Screen(bytes.AsMemory(1, Height)), Palette) { CenterY = n[0], Overrun = policy };
            var at = new ScreenColumn(0, n[1], n[2], n[3], scale);
            DrawEverything(drawer, n[4] == 0 ? at : at with { Step = (uint)n[4] }, walls, sprite);
            drawer.DrawPatch(sprite, n[1], n[2]);
            Assert.Equal((0, 0), (bytes[0], bytes[^1]));
        }
    }

    [Fact]
    public void Drawing_allocates_nothing()
    {
        var drawer = new ColumnDrawer(Screen(new byte[Height]), Palette, Screen(new byte[Height]));
        var (sprite, policies) = (Patch.Read(Stack.Find("PGRATE")), Enum.GetValues<OverrunPolicy>());
        WallTexture[] walls = [Stack.Wall("H72"), Stack.Wall("MIXED"), Stack.Wall("GRATE", Engine.Modern)];
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var policy in policies)
            {
                drawer.Overrun = policy;
                DrawEverything(drawer, new(0, 0, Height, 60 * One, One), walls, sprite);
                drawer.DrawPatchFlipped(sprite, 0, 0);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    [Fact]
    public void Wrong_arguments_are_refused()
    {
        var column = Stack.Wall("FULL").GetColumn(0);
        Assert.Throws<ArgumentException>("screen", () =>
            new ColumnDrawer(new RasterImage(ColorModel.Rgb24, 2, 2).Raster, Palette));
        Assert.Throws<ArgumentException>("screen", () =>
            new ColumnDrawer(Raster.CreatePackedRaster(DataType.Byte, 2, 2, 1, 4), Palette));
        Assert.Throws<ArgumentException>("undefined", () =>
            new ColumnDrawer(Screen(new byte[2]), Palette, Screen(new byte[3])));
        Assert.Throws<ArgumentException>("light", () =>
            Column(drawer => drawer.DrawSolid(new(0, 0, 9, 0, One), column, new byte[255])));
        Assert.Throws<ArgumentOutOfRangeException>("scale", () => new ScreenColumn(0, 0, 9, 0, 0));
    }

    private static void DrawEverything(ColumnDrawer drawer, ScreenColumn at, WallTexture[] walls, Patch sprite)
    {
        foreach (var wall in walls)
        {
            drawer.DrawSolid(at, wall.GetColumn(-1), Light);
            drawer.DrawMasked(at, wall.GetColumn(-2), Light);
        }

        drawer.DrawMasked(at, sprite, 63, Light);
        drawer.DrawTranslated(at, sprite, 63, Translation.Gray, Light);
        drawer.DrawFuzz(at, sprite, 63, Light);
    }

    /// <summary>The engine's texture row for a screen row, in 32 bits as it has them.</summary>
    private static int Row(ScreenColumn at, int mid, int y) =>
        mid + (y - Height / 2) * (int)(0xFFFFFFFF / (uint)at.Scale) >> 16;

    private static byte[] Ramp(int first, int count) =>
        [.. Enumerable.Range(first, count).Select(index => (byte)index)];

    private static WritableRaster Screen(Memory<byte> column) =>
        Raster.CreateInterleavedRaster(new DataBuffer<byte>(column), 1, column.Length, 1, 1, [0]);

    private static byte[] Column(Action<ColumnDrawer> draw)
    {
        var pixels = new byte[Height];
        draw(new(Screen(pixels), Palette));
        return pixels;
    }
}
