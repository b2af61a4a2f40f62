namespace Rasterloom.Doom.Tests;

public class BadArgumentTests
{
    private static readonly TextureDefinition Wall = new() { Name = "WALL", Width = 1, Height = 1 };

    [Fact]
    public void A_null_in_a_list_is_refused_under_the_name_of_the_list()
    {
        Assert.Throws<ArgumentException>("archives", () => new WadStack([null, new TestWad().Open()]));
        Assert.Throws<ArgumentException>("names", () => PatchNames.Encode([null]));
        Assert.Throws<ArgumentException>("patchNames", () => new TextureTable([Wall]).Encode([null]));
        Assert.Throws<ArgumentException>("patchNames", () => TextureTable.Parse(new byte[4], "T", [null]));
        Assert.Throws<ArgumentException>("value", () => new ExportOptions { Names = [null] });
        Assert.Throws<ArgumentException>("value", () => new MergeOptions { Keep = [null] });
        Assert.Throws<ArgumentNullException>("value", () => new CheckOptions { Ignore = null });
    }

    [Fact]
    public void A_table_refuses_a_definition_that_holds_a_null() => Assert.All(
        [
            null, Wall with { Name = null }, Wall with { Patches = null }, Wall with { Patches = [null] },
            Wall with { Patches = [new() { Name = null }] },
        ],
        texture => Assert.Throws<ArgumentException>("textures", () => new TextureTable([texture])));

    [Fact]
    public void A_layout_or_use_that_does_not_exist_is_not_taken_for_another()
    {
        using var stack = new TestWad().Palette().Add("P", TestPatch.Solid(1, 1, 7))
            .Textures("TEXTURE1", new TestTexture("WALL", 1, 1, ("P", 0, 0))).Stack();
        var wall = new WallTexture(new TextureSet(stack, Engine.Vanilla).Textures[0], Engine.Vanilla);

        Assert.Throws<ArgumentOutOfRangeException>("layout", () => new TextureTable([Wall], (TextureLayout)2));
        Assert.Throws<ArgumentOutOfRangeException>("use", () => wall.GetColumn(0, (WallUse)2));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(256)]
    public void An_index_that_no_byte_holds_is_not_written_as_another(int index)
    {
        var indices = Raster.CreateBandedRaster(DataType.Short, 2, 2, 1, new(5, 7));
        indices.SetSample(6, 8, 0, 255);
        Assert.Equal(255, PatchWriter.Encode(indices, mask: null)[^3]);

        indices.SetSample(6, 8, 0, index);
        var refusal = Assert.Throws<ArgumentException>("indices", () => PatchWriter.Encode(indices, mask: null));
        Assert.Contains($"(6, 8) is {index}", refusal.Message);

        var holes = Raster.CreateBandedRaster(DataType.Byte, 2, 2, 1);
        Assert.Equal([255, 255], PatchWriter.Encode(indices, holes)[^2..]);
    }
}
