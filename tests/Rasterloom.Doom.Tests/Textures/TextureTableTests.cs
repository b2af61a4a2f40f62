using Rasterloom.Codecs;

namespace Rasterloom.Doom.Tests;

public class TextureTableTests
{
    private static readonly TestTexture[] Two =
        [new("WALL", 64, 128, ("A", 0, 0), ("B", -8, 300)), new("DOOR", 8, 72, ("B", 0, 0))];

    [Theory]
    [InlineData(TextureLayout.Doom)]
    [InlineData(TextureLayout.Strife)]
    public void Both_layouts_are_recognised_read_and_written(TextureLayout layout)
    {
        // No first patch has an x, which is all that ZDoom's test would go by.
        var wad = new TestWad();
        var stack = (layout == TextureLayout.Doom ? wad.Textures("T", Two) : wad.StrifeTextures("T", Two)).Stack();

        var table = TextureTable.Read(stack.Find("T"), PatchNames.Read(stack.Find("PNAMES")));

        Assert.Equal(layout, table.Layout);
        Assert.Equal(
            ["WALL 64x128 A,0,0 B,-8,300", "DOOR 8x72 B,0,0"],
            table.Textures.Select(t =>
                $"{t.Name} {t.Width}x{t.Height} {string.Join(' ', t.Patches.Select(p => $"{p.Name},{p.X},{p.Y}"))}"));
        var names = new List<string>();
        Assert.Equal(stack.Find("T").Read(), table.Encode(names));
        Assert.Equal(stack.Find("PNAMES").Read(), PatchNames.Encode(names));
    }

    [Fact]
    public void Spare_fields_and_repeated_patch_names_survive()
    {
        var bytes = Table().With(20, [0, 0x80, 16, 4]).With(28, [1, 2, 3, 4]).With(40, [5, 6, 7, 8]);
        List<string> names = ["A", "A"];

        var table = TextureTable.Parse(bytes, "T", names);

        Assert.Equal((2, 0.5), (table.Textures[0].ScaleX, table.Textures[0].ScaleY));
        Assert.Equal(bytes, table.Encode(names));
    }

    [Theory]
    [InlineData(0, 5000, "T, byte 0: it claims 5000 textures, but its 86 bytes have room for 20")]
    [InlineData(8, 80, "T, byte 8: texture 1 starts at byte 80 of a lump of 86 bytes")]
    [InlineData(74, 2, "T, byte 54: texture DOOR claims 2 patches, but the lump has only 86 bytes")]
    [InlineData(48, 2, "T, byte 48: texture WALL uses patch number 2, but PNAMES has 2 names")]
    public void Damage_is_reported_with_place_and_cause(int offset, int value, string message)
    {
        var bytes = Table().With(offset, TestWad.Shorts(value));

        Assert.Equal(
            message, Assert.Throws<ImageFormatException>(() => TextureTable.Parse(bytes, "T", ["A", "B"])).Message);
    }

    [Fact]
    public void A_damaged_record_does_not_lose_the_others()
    {
        var stack = new TestWad().Textures("TEXTURE1", Two).Change("TEXTURE1", t => t.With(48, [9])).Stack();

        var set = new TextureSet(stack, Engine.Vanilla);

        Assert.Equal("DOOR", Assert.Single(set.Textures).Name);
        Assert.Contains("WALL uses patch number 9", Assert.Single(set.Errors).Message);
    }

    [Fact]
    public void A_number_that_does_not_fit_its_field_is_not_written() =>
        Assert.Throws<ArgumentException>(
            () => new TextureTable([new() { Name = "A", Width = 40000, Height = 1 }]).Encode([]));

    private static byte[] Table() => new TestWad().Textures("T", Two).Open().Find("T").Read();
}
