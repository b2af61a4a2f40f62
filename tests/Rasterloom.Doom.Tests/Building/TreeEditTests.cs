using Rasterloom.Codecs;
using static Rasterloom.Testing.TestPatch;

namespace Rasterloom.Doom.Tests;

/// <summary>What people do to an unpacked tree changes what they meant, and nothing else.</summary>
public sealed class TreeEditTests : IDisposable
{
    private const string Table = "textures/texture1.txt";

    // Its pad bytes are not the writer's, so its bytes are kept.
    private static readonly byte[] Sprite = Of(2, 2, (x, y) => x + y == 2 ? Hole : 10 + x).WithOffsets(1, 2);

    private readonly Workshop _shop = new();

    public void Dispose() => _shop.Dispose();

    [Fact]
    public void An_edited_png_wins_over_kept_bytes_and_keeps_the_manifests_offsets()
    {
        var before = Unpack(Mod());

        _shop.Paint("sprites/trooa1.png", image => image.Raster.SetSample(0, 0, 0, 99));

        Assert.Equal(["TROOA1"], Changed(before));
        Assert.Equal([99, 11, 10, Hole], _shop.Indices("TROOA1"));
        Assert.Equal((1, 2), _shop.Offsets("TROOA1"));
    }

    [Fact]
    public void Another_index_of_the_same_colour_is_an_edit()
    {
        Unpack(Mod().Change("PLAYPAL", palette => palette.With(3 * 200, palette[30..33])));

        _shop.Paint("sprites/trooa1.png", image => image.Raster.SetSample(0, 0, 0, 200));
        _shop.Pack();

        Assert.Equal([200, 11, 10, Hole], _shop.Indices("TROOA1"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_same_pixels_in_another_encoding_are_no_edit(bool indexed)
    {
        var before = Unpack(Mod());
        uint[] few = [0, TestWad.Color(11), TestWad.Color(10), TestWad.Color(1), TestWad.Color(0)];

        foreach (var path in new[] { "sprites/trooa1.png", "patches/brick.png", "flats/floor.png" })
            _shop.Write(path,
                ImageFile.Load(_shop.Path(path)).ConvertTo(indexed ? new IndexColorModel(4, few) : ColorModel.Rgba32));

        Assert.Empty(Changed(before));
        Assert.Equal((3, 0), (_shop.Result.MappedPictureCount, _shop.Result.OffPalettePixelCount));
    }

    [Fact]
    public void New_offsets_change_the_header_alone_and_win_over_the_pngs()
    {
        Unpack(Mod());

        _shop.Replace("manifest.txt", "offset=1,2", "offset = -7, 300");
        _shop.Pack();

        Assert.Equal(Sprite.WithOffsets(-7, 300), _shop["TROOA1"]);
    }

    [Fact]
    public void Whole_posts_stay_whole_after_an_edit()
    {
        Unpack(new TestWad().Palette().Between("P", ("SKY", Solid(1, 200, 5))));

        _shop.Paint("patches/sky.png", image => image.Raster.SetSample(0, 199, 0, 6));
        _shop.Pack();

        Assert.Equal([0, 200, 5, .. Enumerable.Repeat<byte>(5, 199), 6, 6, 255], _shop["SKY"][12..]);
    }

    [Fact]
    public void An_edited_flat_wins_over_kept_bytes()
    {
        Unpack(Mod().Change("FLOOR", _ => new byte[4100]));

        _shop.Paint("flats/floor.png", image => image.Raster.SetSample(1, 0, 0, 7));
        _shop.Pack();

        Assert.Equal(new byte[4096].With(1, [7]), _shop["FLOOR"]);
    }

    [Fact]
    public void A_new_playpal_leaves_every_index_and_takes_new_colours()
    {
        var before = Unpack(Mod());

        _shop.Write("lumps/playpal.lmp", [.. TestWad.PaletteBytes().Chunk(3).Reverse().SelectMany(color => color)]);
        _shop.Write("graphics/new.png", Workshop.Solid(1, 1, 5));

        Assert.Equal(["PLAYPAL", "NEW"], Changed(before));
        Assert.Equal([250], _shop.Indices("NEW"));
    }

    [Fact]
    public void An_edit_of_one_texture_leaves_the_spare_fields_of_all()
    {
        // The records of DUMMY and FALL1 start at bytes 16 and 48.
        var wad = Mod().Change("TEXTURE1", table => table
            .With(16 + 16, [1, 2, 3, 4]).With(16 + 28, [1]).With(48 + 8, [0, 0x80, 16, 16]).With(48 + 28, [1, 0, 7]));
        var before = Unpack(wad);

        _shop.Replace(Table, "* BRICK       1    0", "* BRICK 5 0");

        Assert.Equal(["TEXTURE1"], Changed(before));
        Assert.Equal(before.Single(lump => lump.Name == "TEXTURE1").Data.With(48 + 22, [5]), _shop["TEXTURE1"]);
        Assert.Contains("FALL1         8    8 ; flags=0x10108000", File.ReadAllText(_shop.Path(Table)));
    }

    [Fact]
    public void A_new_patch_and_texture_are_appended_to_pnames_and_put_inside_the_markers()
    {
        var before = Unpack(Mod());

        _shop.Write("patches/Moss.png", Workshop.Solid(8, 8, 3));
        File.AppendAllText(_shop.Path(Table), "mossy 8 8\n* moss 0 0\n");

        Assert.Equal(["TEXTURE1", "PNAMES", "MOSS"], Changed(before));
        Assert.Equal(["BRICK", "WOOD", "MOSS"], PatchNames.Parse(_shop["PNAMES"], ""));
        Assert.Equal("MOSSY 8x8 MOSS@0,0", _shop.Table("TEXTURE1")[^1]);
        Assert.Contains("WOOD MOSS P_END", string.Join(' ', _shop.Names));
        Assert.Equal(["patches/Moss.png: added as MOSS, although manifest.txt has no line for it"], _shop.Warnings());
    }

    [Fact]
    public void A_reordered_pnames_renumbers_even_a_kept_table()
    {
        Unpack(Mod().Change("TEXTURE2", table => [.. table, 0]));

        _shop.Write("textures/pnames.txt", "wood\n");
        _shop.Pack();

        Assert.Equal(["WOOD", "BRICK"], PatchNames.Parse(_shop["PNAMES"], ""));
        Assert.Equal(["LATE 8x8 WOOD@2,0"], _shop.Table("TEXTURE2"));
    }

    [Fact]
    public void A_mod_that_borrows_pnames_gets_its_own_only_when_it_needs_one()
    {
        var mod = new TestWad().Textures("TEXTURE1", new TestTexture("WALL", 8, 8, ("BRICK", 0, 0)))
            .Change("PNAMES", _ => null);
        _shop.Unpack(mod, Workshop.Game());

        _shop.Replace(Table, "BRICK", "WOOD");
        _shop.Pack();
        Assert.Equal(["TEXTURE1"], _shop.Names);
        Assert.Equal(["WALL 8x8 WOOD@0,0"], _shop.Table("TEXTURE1", PatchNames.Encode(["BRICK", "WOOD"])));

        _shop.Replace(Table, "WOOD", "OTHER");
        _shop.Pack();
        Assert.Equal(["BRICK", "WOOD", "OTHER"], PatchNames.Parse(_shop["PNAMES"], ""));
        Assert.Equal([$"{Table}, line 5: the patch OTHER is not in the tree, and there is no --iwad to look in"],
            _shop.Warnings());
        Assert.Equal(
            [$"{Table}, line 5: the patch OTHER is not in the tree or in game.wad"], _shop.Errors(Workshop.Game()));
    }

    [Fact]
    public void A_picture_dropped_into_textures_extends_the_trees_table()
    {
        var before = Unpack(Mod());

        _shop.Write("textures/new.png", Workshop.Solid(16, 8, 3));

        Assert.Equal(["TEXTURE1", "PNAMES", "NEW"], Changed(before));
        Assert.Equal(["DUMMY", "FALL1", "FALL3", "NEW"], _shop.Table("TEXTURE1").Select(line => line.Split(' ')[0]));
    }

    [Fact]
    public void A_mod_without_a_table_needs_its_game_for_a_new_texture()
    {
        _shop.Unpack(new TestWad().Add("MENU", Sprite), Workshop.Game());

        _shop.Write("textures/new.png", Workshop.Solid(16, 8, 3));

        Assert.Equal([".: new textures extend the base game's table; name that game with --iwad"], _shop.Errors());
        _shop.Pack(Workshop.Game());
        Assert.Equal(4, _shop.Table("TEXTURE1").Length);
    }

    [Fact]
    public void A_new_flat_goes_before_both_of_two_end_markers()
    {
        Unpack(new TestWad().Palette().Between("FF", ("OLD", new byte[4096])).Marker("F_END"));

        _shop.Write("flats/new.png", Workshop.Solid(64, 64, 3));
        _shop.Pack();

        Assert.Equal(["PLAYPAL", "FF_START", "OLD", "NEW", "FF_END", "F_END"], _shop.Names);
    }

    [Fact]
    public void Lines_rename_reorder_repeat_and_remove_lumps()
    {
        Unpack(new TestWad().Add("one", "1").Add("TWO", "2").Add("THREE", "3"));

        File.Delete(_shop.Path("lumps/three.lmp"));
        _shop.Write("my notes/read me.txt", "4");
        _shop.Write("manifest.txt", """
            rasterloom-tree 1
            lump two  lumps\Two.LMP
            lump UNO  lumps/one.lmp name-bytes=6f6e650000000000
            lump TWO  ./lumps/../lumps/two.lmp
            lump READ "my notes/read me.txt"
            """);

        Assert.Equal(["TWO=32", "UNO=31", "TWO=32", "READ=34"], _shop.Pack().Select(lump => $"{lump.Name}={lump.Hex}"));
    }

    [Fact]
    public void Removing_a_patch_that_a_texture_uses_gets_a_warning()
    {
        Unpack(Mod());

        File.Delete(_shop.Path("patches/wood.png"));
        _shop.Replace("manifest.txt", "picture  WOOD", "# picture  WOOD");
        _shop.Pack();

        Assert.DoesNotContain("WOOD", _shop.Names);
        Assert.Equal([$"{Table}, line 11: the patch WOOD is not in the tree"], _shop.Warnings());
    }

    [Fact]
    public void Kept_bytes_may_be_deleted()
    {
        Unpack(Mod());

        File.Delete(_shop.Path("sprites/trooa1.kept"));
        _shop.Pack();

        Assert.Equal([10, 11, 10, Hole], _shop.Indices("TROOA1"));
        Assert.EndsWith(
            "sprites/trooa1.kept does not exist, so TROOA1 is encoded afresh", Assert.Single(_shop.Warnings()));
    }

    [Fact]
    public void A_second_file_for_a_listed_name_is_an_error()
    {
        Unpack(Mod());

        _shop.Write("sprites/trooa1.bmp", Workshop.Solid(1, 1, 0));
        _shop.Write("textures/late.png", Workshop.Solid(1, 1, 0));

        Assert.Collection(_shop.Errors(),
            error => Assert.Matches("^sprites/trooa1.bmp: there are two files .* manifest.txt, line", error),
            error => Assert.Matches("^textures/late.png: there are two files .* textures/texture2.txt, line 4", error));
    }

    private static TestWad Mod() => Workshop.Game().Between("S", ("TROOA1", Sprite));

    private List<StoredLump> Unpack(TestWad wad)
    {
        _shop.Unpack(wad);
        return StoredLump.ReadAll(wad.ToBytes());
    }

    private string[] Changed(List<StoredLump> before) => [.. _shop.Pack().Except(before).Select(lump => lump.Name)];
}
