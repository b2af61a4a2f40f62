namespace Rasterloom.Doom.Tests;

public class LumpCatalogTests
{
    private static readonly byte[] Picture = TestPatch.Solid(8, 3, 1);

    private static readonly Archive Game = new TestWad(iwad: true)
        .Between("S", ("TROOA1", Picture)).Between("F", ("FLOOR", new byte[4096]))
        .Textures("TEXTURE1", new TestTexture("WALL", 8, 3, ("LISTED", 0, 0)))
        .Open();

    public static TheoryData<string, string, byte[], string> Lumps => new()
    {
        { "", "ANYNAME", Picture, "Graphic Patch 8x3" },
        { "", "DSPISTOL", Picture, "Graphic Patch 8x3" },
        { "", "LISTED", Picture, "Patch Patch 8x3" },
        { "", "TROOA1", Picture, "Sprite Patch 8x3" },
        { "", "FLOOR", new byte[4096], "Flat Raw 64x64" },
        { "", "TITLE", new byte[64000], "Graphic Raw 320x200" },
        { "", "AUTOPAGE", new byte[50560], "Graphic Raw 320x158" },
        { "", "DEHACKED", [.. Enumerable.Repeat("a b\n"u8.ToArray(), 16000).SelectMany(b => b)], "Other None 0x0" },
        { "", "DEMO1", new byte[4096], "Other None 0x0" },
        { "", "TITLEPIC", [3, 0, 0x11, 0x2B, 2, 0, 0, 0, 128, 128], "Sound None 0x0" },
        { "", "D_RUNNIN", "MUS\x1A...."u8.ToArray(), "Music None 0x0" },
        { "", "CUT", Picture[..50], "Graphic None 0x0 damaged" },
        { "", "BENT", Picture.With(8, TestWad.Ints(9000)), "Graphic None 0x0 damaged" },
        { "S", "POSSA1", [1, 2, 3], "Sprite None 0x0 damaged" },
        { "S", "POSSA1", [], "Marker None 0x0" },
        { "P", "TEXTURE2", [0, 0, 0, 0], "TextureTable None 0x0" },
        { "F", "PACKED", Picture, "Flat Patch 8x3" },
        { "TX", "RAW", new byte[16384], "Texture Raw 128x128" },
        { "HI", "WALL", Picture, "Other None 0x0" },
    };

    [Theory]
    [MemberData(nameof(Lumps))]
    public void A_kind_is_told_by_place_and_content(string markers, string name, byte[] content, string expected)
    {
        var mod = (markers == "" ? new TestWad().Add(name, content) : new TestWad().Between(markers, (name, content)))
            .Open();

        var info = new LumpCatalog(new WadStack([mod], Game)).Describe(mod.Find(name));

        Assert.Equal(
            expected, $"{info.Kind} {info.Format} {info.Width}x{info.Height}{(info.Error is null ? "" : " damaged")}");
    }

    [Fact]
    public void Any_picture_can_be_read_as_an_image()
    {
        var stack = new TestWad().Palette().Add("M_DOOM", Picture).Between("F", ("TINY", [1, 2, 3, 4])).Stack();
        var catalog = new LumpCatalog(stack);

        Assert.Equal(Enumerable.Repeat(1, 24), TestPatch.IndicesOf(catalog.GetImage(stack.Find("M_DOOM"))));
        Assert.Equal([1, 2, 3, 4], TestPatch.IndicesOf(catalog.GetImage(stack.Find("TINY"))));
    }
}
