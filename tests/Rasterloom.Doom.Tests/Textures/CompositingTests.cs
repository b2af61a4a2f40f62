using CsCheck;
using Rasterloom.Codecs;
using static Rasterloom.Testing.TestPatch;

namespace Rasterloom.Doom.Tests;

public class CompositingTests
{
    private const int _ = Hole;

    [Theory]
    [InlineData(Engine.Modern, new[] { _, _, 1, 2, 3, 4 })]
    [InlineData(Engine.Vanilla, new[] { 1, 2, 3, 4, _, _ })]
    public void The_original_engine_ignores_the_y_of_a_lone_patch(Engine engine, int[] expected) =>
        Assert.Equal(expected, Compose(engine, 1, 6, ("RAMP", 0, 2)));

    [Theory]
    [InlineData(Engine.Modern, new[] { 2, 3, 4, 9 })]
    [InlineData(Engine.Vanilla, new[] { 1, 2, 3, 9 })]
    public void The_original_engine_cuts_the_wrong_end_off_a_patch_above_the_top(Engine engine, int[] expected) =>
        Assert.Equal(expected, Compose(engine, 1, 4, ("NINES", 0, 0), ("RAMP", 0, -1)));

    [Theory]
    [InlineData(Engine.Modern, new[] { _, 9, _, 1 })]
    [InlineData(Engine.Vanilla, new[] { _, 1, _, 2 })]
    public void Right_of_an_empty_column_the_original_engine_keeps_only_the_last_patch(Engine engine, int[] expected) =>
        Assert.Equal(expected, Compose(engine, 2, 2, ("NINES", 1, 0), ("RAMP", 1, 1)));

    [Fact]
    public void A_texture_is_its_patches_pasted_in_order_and_clipped()
    {
        var patch = Gen.Select(Gen.Int[1, 80], Gen.Int[1, 9], Gen.Int[-40, 70], Gen.Int[-9, 9], Gen.Int[2, 9]);
        Gen.Select(Gen.Int[1, 100], patch.Array[0, 4]).Sample((width, patches) =>
        {
            var expected = Enumerable.Repeat(Hole, width * 8).ToArray();
            var wad = new TestWad().Palette();
            foreach (var (i, (w, h, left, top, period)) in patches.Index())
            {
                int At(int x, int y) => (x + y) % period == 0 ? Hole : (x * 3 + y + i) % 200;
                wad.Add($"P{i}", Of(w, h, At).WithOffsets(5, 7));
                for (var at = 0; at < expected.Length; at++)
                {
                    var (x, y) = (at % width - left, at / width - top);
                    if (x >= 0 && x < w && y >= 0 && y < h && At(x, y) != Hole)
                        expected[at] = At(x, y);
                }
            }

            wad.Textures("TEXTURE1", new TestTexture(
                "T", width, 8, [.. patches.Select((p, i) => ($"P{i}", p.Item3, p.Item4))]));
            Assert.Equal(expected, IndicesOf(new TextureSet(wad.Stack(), Engine.Modern).GetImage("t")));
        }, seed: "000000000001");
    }

    [Fact]
    public void Only_columns_under_several_patches_take_room_in_the_block()
    {
        var columns = Texture(Engine.Vanilla, 3, 5, ("WIDE", 0, 0), ("RAMP", 0, 3), ("RAMP", 2, 0)).Columns;

        Assert.Equal([(true, 0), (false, 29), (true, 5)],
            Enumerable.Range(0, 3).Select(x => (columns[x].InBlock, columns[x].Address)));
        Assert.Equal([7, 0, 0, 1, 2, 1, 2, 3, 4, 0], columns.Block.ToArray());
        Assert.Equal([255, 0, 0, 255, 255, 255, 255, 255, 255, 0], columns.Written.ToArray());
        Assert.Equal((1, -1), (columns.WidthMask, columns.FirstEmptyColumn));
    }

    [Fact]
    public void A_column_past_64_kilobytes_gets_a_wrapped_address()
    {
        var patch = Patch.Parse(Solid(512, 128, 1), "P");
        var definition =
            new TextureDefinition { Name = "T", Width = 512, Height = 128, Patches = [new() { Name = "P" }] };

        var columns = new ColumnLookup(definition, [patch]);

        // Column x starts at 2056 + 133x.
        Assert.Equal((false, 65500), (columns[477].IsWrapped, columns[477].Address));
        Assert.Equal((true, 65633 - 65536), (columns[478].IsWrapped, columns[478].Address));
    }

    [Theory]
    [InlineData(Engine.Modern, 32767, 32767)]
    [InlineData(Engine.Vanilla, 32767, 32767)]
    [InlineData(Engine.Modern, 16384, 1025)]
    [InlineData(Engine.Modern, 0, 8)]
    [InlineData(Engine.Vanilla, 8, -1)]
    public void An_absurd_size_is_refused_before_anything_is_allocated(Engine engine, int width, int height)
    {
        var texture = Texture(engine, width, height, ("RAMP", 0, 0));
        var before = GC.GetAllocatedBytesForCurrentThread();

        var error = Assert.Throws<ImageFormatException>(texture.GetImage);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 16);
        Assert.StartsWith($"test.wad:TEXTURE1, byte 8: texture T claims a size of {width}x{height}", error.Message);
    }

    [Theory]
    [InlineData(Engine.Modern)]
    [InlineData(Engine.Vanilla)]
    public void Thousands_of_large_layers_are_refused(Engine engine)
    {
        var texture = new TestTexture("T", 255, 255, [.. Enumerable.Repeat(("BIG", 0, 0), 3000)]);
        var stack = new TestWad().Palette().Add("BIG", Solid(255, 255, 1)).Textures("TEXTURE1", texture).Stack();

        Assert.Contains(
            "draws more than the limit",
            Assert.Throws<ImageFormatException>(() => new TextureSet(stack, engine).GetImage("T")).Message);
    }

    [Theory]
    [InlineData(Engine.Modern, "GONE", "needs the patch GONE, which is missing; name the base game with --iwad")]
    [InlineData(Engine.Vanilla, "GONE", "needs the patch GONE, which is missing; name the base game with --iwad")]
    [InlineData(Engine.Modern, "CUT", "needs a patch that cannot be used: test.wad:CUT, byte 2: the lump ends")]
    [InlineData(Engine.Vanilla, "CUT", "needs a patch that cannot be used: test.wad:CUT, byte 2: the lump ends")]
    public void A_missing_or_damaged_patch_is_named_with_its_texture(Engine engine, string patch, string cause) =>
        Assert.StartsWith(
            "test.wad:TEXTURE1, byte 8: texture T " + cause,
            Assert.Throws<ImageFormatException>(Texture(engine, 1, 1, (patch, 0, 0)).GetImage).Message);

    [Theory]
    [InlineData(Engine.Modern)]
    [InlineData(Engine.Vanilla)]
    public void Every_caller_on_every_thread_gets_an_image_of_its_own(Engine engine)
    {
        var texture = Texture(engine, 1, 4, ("NINES", 0, 0), ("RAMP", 0, 2));

        Parallel.For(0, 200, i =>
        {
            var image = texture.GetImage();
            Assert.Equal([9, 9, 1, 2], IndicesOf(image));
            image.Raster.SetSample(0, 0, 0, i);
        });
    }

    private static int[] Compose(Engine engine, int width, int height, params (string, int, int)[] patches) =>
        IndicesOf(Texture(engine, width, height, patches).GetImage());

    private static Texture Texture(Engine engine, int width, int height, params (string, int, int)[] patches)
    {
        var wad = new TestWad().Palette()
            .Add("RAMP", Of(1, 4, (x, y) => y + 1)).Add("NINES", Solid(1, 4, 9)).Add("WIDE", Solid(3, 1, 7))
            .Add("CUT", [1, 0])
            .Textures("TEXTURE1", new TestTexture("T", width, height, patches));
        return new TextureSet(wad.Stack(), engine).Find("T");
    }
}
