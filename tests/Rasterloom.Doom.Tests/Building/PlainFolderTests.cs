using Rasterloom.Codecs;
using static Rasterloom.Doom.Tests.Workshop;

namespace Rasterloom.Doom.Tests;

public sealed class PlainFolderTests : IDisposable
{
    private const int Hole = TestPatch.Hole;

    private readonly Workshop _shop = new();

    public void Dispose() => _shop.Dispose();

    [Fact]
    public void Folders_say_what_files_are_and_names_give_the_order()
    {
        foreach (var path in new[] { "Sprites/b/TROOA1.PNG", "Sprites/a/vile^1.bmp", "flats/b.png", "flats/A.png",
            "graphics/title.tif" })
            _shop.Write(path, Solid(64, 64, 9));
        foreach (var path in
            new[] { "lumps/dehacked.txt", "sounds/dspistol.lmp", "patches/wood.lmp", "tx_start/hd.png", "endoom.lmp" })
            _shop.Write(path, "as it is");
        foreach (var path in
            new[] { "README.md", ".git/x.lmp", "flats/Thumbs.db", "flats/.DS_Store", "lumps/dehacked.txt~" })
            _shop.Write(path, "clutter");

        _shop.Pack(Game());

        Assert.Equal(
            "DEHACKED DSPISTOL TITLE SS_START VILE\\1 TROOA1 SS_END PP_START WOOD PP_END " +
            "TX_START HD TX_END FF_START A B F_END ENDOOM",
            string.Join(' ', _shop.Names));
        Assert.Equal(Enumerable.Repeat<byte>(9, 4096), _shop["A"]);
        Assert.Equal("as it is"u8.ToArray(), _shop["HD"]);
        Assert.Equal("PWAD"u8.ToArray(), File.ReadAllBytes(_shop.Output)[..4]);
    }

    [Fact]
    public void What_is_left_out_is_named()
    {
        foreach (var path in new[] { "lumps/a.lmp", "sprite/x.png", "shot.png", "flats/work.xcf", "maps/notes.txt" })
            _shop.Write(path, "x");

        _shop.Pack();

        Assert.Equal(["flats/work.xcf", "maps/notes.txt", "shot.png", "sprite"],
            _shop.Warnings().Select(line => line.Split(": left out")[0]));
    }

    [Fact]
    public void The_order_in_which_files_were_made_does_not_change_a_byte()
    {
        using var other = new Workshop();
        string[] paths = [.. Enumerable.Range(0, 20)
            .SelectMany(i => new[] { $"textures/t{i}.png", $"sprites/spr{i % 10}a{i / 10}.png" })];
        foreach (var (path, otherPath) in paths.Zip(Enumerable.Reverse(paths)))
        {
            _shop.Write(path, Solid(8, 8, path.Length));
            other.Write(otherPath, Solid(8, 8, otherPath.Length));
        }

        _shop.Pack(Game());
        other.Pack(Game());

        Assert.Equal(File.ReadAllBytes(_shop.Output), File.ReadAllBytes(other.Output));
        Assert.Equal(_shop.Warnings(), other.Warnings());
    }

    [Fact]
    public void Definitions_replace_the_games_where_they_stand_and_new_ones_follow()
    {
        _shop.Write("patches/moss.png", Solid(8, 8, 3));
        _shop.Write("textures/texture1.txt",
            "NEW 16 8\n* MOSS 0 0\n* WOOD 8 0\nLATE 8 8\n* MOSS 0 0\nFALL1 4 4\n* WOOD 0 -1\nNEW 1 1\n");

        _shop.Pack(Game());

        Assert.Equal(["BRICK", "WOOD", "MOSS"], PatchNames.Parse(_shop["PNAMES"], ""));
        Assert.Equal(["DUMMY 8x8 BRICK@0,0", "FALL1 4x4 WOOD@0,-1", "FALL3 8x8 WOOD@0,0",
            "NEW 16x8 MOSS@0,0 WOOD@8,0"], _shop.Table("TEXTURE1"));
        Assert.Equal(["LATE 8x8 MOSS@0,0"], _shop.Table("TEXTURE2"));
        Assert.Equal(
            ["textures/texture1.txt, line 8: NEW is also defined in textures/texture1.txt, line 1; that one is packed"],
            _shop.Warnings());
    }

    [Fact]
    public void A_whole_table_keeps_its_order_so_that_frames_can_join_an_animation()
    {
        string[] names = ["DUMMY", "FALL1", "FALL2", "FALL3"];
        _shop.Write("texture1.txt", string.Concat(names.Select(name => $"{name} 8 8\n* WOOD 0 0\n")));

        _shop.Pack(Game());

        Assert.Equal(names.Select(name => $"{name} 8x8 WOOD@0,0"), _shop.Table("TEXTURE1"));
        Assert.Equal(["TEXTURE1", "PNAMES"], _shop.Names);
    }

    [Fact]
    public void A_table_for_strife_has_its_layout()
    {
        _shop.Write("textures/new.png", Solid(8, 8, 3));

        _shop.Pack(new TestWad(iwad: true).Palette()
            .StrifeTextures("TEXTURE1", new TestTexture("OLD", 8, 8, ("BRICK", 0, 0))));

        Assert.Equal(4 + 2 * (4 + 18 + 6), _shop["TEXTURE1"].Length);
    }

    [Fact]
    public void The_patch_of_a_picture_in_textures_hides_no_other_lump()
    {
        foreach (var name in new[] { "floor", "wood", "wood_1", "own" })
            _shop.Write($"textures/{name}.png", Solid(8, 8, name.Length));

        _shop.Pack(Game());

        Assert.Equal(["FLOOR 8x8 FLOOR_1@0,0", "OWN 8x8 OWN@0,0", "WOOD 8x8 WOOD_2@0,0", "WOOD_1 8x8 WOOD_1@0,0"],
            _shop.Table("TEXTURE1")[3..]);
        Assert.Equal(Enumerable.Repeat(4, 64), _shop.Indices("WOOD_2"));
    }

    [Fact]
    public void A_picture_too_large_for_the_engines_addresses_is_cut_into_patches()
    {
        _shop.Write("textures/sky.png", Colors(600, 128, (x, _) => TestWad.Color(x / 3)));

        _shop.Pack(Game());

        Assert.Equal("SKY 600x128 SKY_1@0,0 SKY_2@256,0 SKY_3@512,0", _shop.Table("TEXTURE1")[^1]);
        Assert.Equal(Enumerable.Range(512, 88).Select(x => x / 3), _shop.Indices("SKY_3")[..88]);
    }

    [Theory]
    [InlineData("png")]
    [InlineData("gif")]
    [InlineData("bmp")]
    [InlineData("pcx")]
    [InlineData("tif")]
    public void The_games_palette_keeps_its_indices_although_colours_repeat(string extension)
    {
        byte[] palette = [.. TestWad.PaletteBytes()[..384], .. TestWad.PaletteBytes()[..384]];
        var image = new RasterImage(Playpal.Parse(palette, ""), 16, 16);
        image.Raster.SetSamples<int>(0, 0, 16, 16, 0, [.. Enumerable.Range(0, 256)]);
        _shop.Write($"graphics/all.{extension}", image);
        _shop.Write("lumps/playpal.lmp", palette);

        _shop.Pack();

        Assert.Equal(Enumerable.Range(0, 256), _shop.Indices("ALL"));
        Assert.Equal(0, _shop.Result.MappedPictureCount);
    }

    public static TheoryData<string> Depths => ["rgb", "rgb16", "grey", "grey2", "indexed"];

    [Theory]
    [MemberData(nameof(Depths))]
    public void Other_colours_take_the_nearest_entry_and_are_counted(string depth)
    {
        var random = new Random(7);
        uint Color() => random.Next(4) == 0 ? TestWad.Color(random.Next(256)) : 0xFF000000 | (uint)random.Next(1 << 24);
        var image = Colors(40, 30, (_, _) => Color(), depth switch
        {
            "rgb" => ColorModel.Rgb24,
            "rgb16" => new ComponentColorModel(ColorSpace.Rgb, DataType.UShort),
            "grey" => ColorModel.Gray8,
            "grey2" => new ComponentColorModel(ColorSpace.Gray, DataType.Byte, bitsPerComponent: 2),
            _ => new IndexColorModel(4, [.. Enumerable.Range(0, 16).Select(_ => Color())]),
        });
        _shop.Write("graphics/art.png", image);

        _shop.Pack(Game());

        uint[] colors = [.. Enumerable.Range(0, 1200).Select(i => image.GetArgb(i % 40, i / 40))];
        int[] nearest =
            [.. colors.Select(color => Enumerable.Range(0, 256).MinBy(i => Distance(TestWad.Color(i), color)))];
        var off = colors.Zip(nearest).Count(pair => TestWad.Color(pair.Second) != pair.First);
        Assert.Equal(nearest, _shop.Indices("ART"));
        Assert.Equal((1, off), (_shop.Result.MappedPictureCount, _shop.Result.OffPalettePixelCount));
        Assert.Equal([$"graphics/art.png: {off} of its 1200 pixels are off-palette"], _shop.Warnings());
    }

    [Fact]
    public void Holes_come_from_alpha_under_a_half_and_from_the_key()
    {
        var rgb = TestWad.Color(5) & 0xFFFFFF;
        uint[] colors = [0x00123456, 0x7F000000 | rgb, 0x80000000 | rgb, 0xFF00FFFF, TestWad.Color(6)];
        _shop.Write("graphics/art.png", Colors(5, 1, (x, _) => colors[x]));

        _shop.Pack(new PackOptions { Iwad = Game().Open(), KeyColor = 0x00FFFF });

        Assert.Equal([Hole, Hole, 5, Hole, 6], _shop.Indices("ART"));
        Assert.Equal(0, _shop.Result.OffPalettePixelCount);
    }

    [Fact]
    public void The_games_palette_with_one_entry_changed_to_the_key_keeps_its_indices()
    {
        uint[] colors = [.. Enumerable.Range(0, 256).Select(i => i == 247 ? 0xFF00FFFF : TestWad.Color(i))];
        _shop.Write("graphics/art.bmp", Colors(2, 1, (x, _) => colors[246 + x], new IndexColorModel(8, colors)));

        _shop.Pack(new PackOptions { Iwad = Game().Open(), KeyColor = 0x00FFFF });

        Assert.Equal([246, Hole], _shop.Indices("ART"));
        Assert.Equal(0, _shop.Result.MappedPictureCount);
    }

    [Fact]
    public void Offsets_come_from_the_png_and_a_sprite_without_any_stands_on_the_floor()
    {
        _shop.Write("sprites/grabA0.png", Solid(20, 40, 1), new(-3, 4));
        _shop.Write("sprites/noneA0.png", Solid(20, 40, 1));
        _shop.Write("graphics/menu.png", Solid(20, 40, 1));

        _shop.Pack(Game());

        Assert.Equal([(-3, 4), (10, 35), (0, 0)], new[] { "GRABA0", "NONEA0", "MENU" }.Select(_shop.Offsets));
        Assert.Equal(["sprites/noneA0.png: nothing gives its offsets, so they are 10,35"], _shop.Warnings());
    }

    [Theory]
    [InlineData(false, 128)]
    [InlineData(true, 200)]
    public void Only_wall_patches_can_keep_their_posts_whole(bool whole, int firstPost)
    {
        foreach (var path in new[] { "patches/sky.png", "textures/wall.png", "sprites/tallA0.png" })
            _shop.Write(path, Solid(1, 200, 1));

        _shop.Pack(new PackOptions { Iwad = Game().Open(), WholePosts = whole });

        Assert.Equal(
            [firstPost, firstPost, 128], new[] { "SKY", "WALL", "TALLA0" }.Select(name => (int)_shop[name][13]));
    }

    [Fact]
    public void A_graphic_that_replaces_a_raw_screen_is_raw()
    {
        _shop.Write("graphics/title.png", Solid(320, 200, 4));

        _shop.Pack(Game().Add("TITLE", new byte[64000]));

        Assert.Equal(Enumerable.Repeat<byte>(4, 64000), _shop["TITLE"]);
    }

    [Fact]
    public void Names_that_the_engine_would_confuse_with_flats_get_a_warning()
    {
        string[] frames = ["LAVA1", "LAVA4", "BLOOD1", "BLOOD3"];
        foreach (var name in new[] { "flats/wood", "graphics/floor", "flats/lava1", "flats/blood1", "flats/blood3" })
            _shop.Write(name + ".png", Solid(64, 64, 4));

        _shop.Pack(Game().Between("F", [.. frames.Select(name => (name, new byte[4096]))]));

        Assert.Equal(
        [
            "flats/lava1.png: the original engine needs all frames of this animation, such as LAVA4",
            "flats/wood.png: the original engine takes it for the game's WOOD, which is no flat",
            "graphics/floor.png: the original engine takes it for the game's FLOOR, which is a flat",
        ], _shop.Warnings());
    }

    [Fact]
    public void Maps_come_from_editors_wads_and_from_folders()
    {
        _shop.Write("maps/map07.wad", new TestWad().Marker("MAP01").Add("THINGS", "t").Add("LINEDEFS", "l").ToBytes());
        foreach (var path in new[] { "e1m1/linedefs", "e1m1/behavior", "e1m1/things", "udmf/znodes", "udmf/textmap" })
            _shop.Write($"maps/{path}.lmp", path);

        _shop.Pack();

        Assert.Equal(
            "E1M1 THINGS LINEDEFS SIDEDEFS VERTEXES SEGS SSECTORS NODES SECTORS REJECT BLOCKMAP BEHAVIOR " +
            "MAP07 THINGS LINEDEFS UDMF TEXTMAP ZNODES ENDMAP",
            string.Join(' ', _shop.Names));
        Assert.Equal("e1m1/things"u8.ToArray(), _shop.Lumps[1].Data);
    }

    [Fact]
    public void Every_fault_is_reported_in_one_run_and_the_old_wad_stays()
    {
        File.WriteAllText(_shop.Output, "old");
        foreach (var path in
            new[] { "graphics/ninechars.png", "patches/twin.png", "patches/twin.bmp", "sprites/twin.png" })
            _shop.Write(path, Solid(1, 1, 0));
        _shop.Write("flats/odd.png", Solid(128, 32, 0));
        _shop.Write("graphics/cut.png", "");
        _shop.Write("graphics/far.png", Solid(1, 1, 0), new(40000, 0));
        _shop.Write("maps/none.wad", new TestWad().ToBytes());
        _shop.Write("textures/texture1.txt", "WALL 0 8\n* TYPO 0 0\n* CUT 0 x\n* CUT 0 0\n");

        Assert.Equal(
        [
            "flats/odd.png: it is 128x32, but a flat is 64 wide or square, and a raw screen is 320x200",
            "graphics/cut.png, byte 0: the file is empty",
            "graphics/far.png: its offsets are 40000,0, outside the range of -32768 to 32767",
            "graphics/ninechars.png: the name 'NINECHARS' has 9 characters, but a WAD has room for 8",
            "maps/none.wad: it holds 0 maps, where one is needed",
            "patches/twin.bmp: there are two files for one name: TWIN also comes from sprites/twin.png",
            "patches/twin.png: there are two files for one name: TWIN also comes from sprites/twin.png",
            "textures/texture1.txt, line 1: the texture WALL has a size of 0x8",
            "textures/texture1.txt, line 2: the patch TYPO is not in the tree or in game.wad",
            "textures/texture1.txt, line 3: the patch's y is 'x', not a whole number from -32768 to 32767",
        ], _shop.Errors(Game()));
        Assert.Equal("old", File.ReadAllText(_shop.Output));
        Assert.Single(Directory.GetFiles(Path.GetDirectoryName(_shop.Output)));
    }

    [Fact]
    public void Pictures_without_a_palette_give_one_error_and_a_palette_file_mends_it()
    {
        _shop.Write("graphics/a.png", Solid(1, 1, 7));
        _shop.Write("graphics/b.png", Solid(1, 1, 8));
        Assert.Equal(
            [".: there is no palette; name the base game with --iwad, or add lumps/playpal.lmp"], _shop.Errors());

        PaletteFile.Save(Playpal.Parse(TestWad.PaletteBytes(), ""), _shop.Path("palette.pal"));
        _shop.Pack();

        Assert.Equal([7], _shop.Indices("A"));
    }

    [Fact]
    public void A_folder_with_nothing_to_pack_is_an_error()
    {
        _shop.Write("wall.png", Solid(1, 1, 7));

        Assert.StartsWith(
            ".: there is nothing to pack; pictures belong in textures/", Assert.Single(_shop.Errors(Game())));
    }

    private static int Distance(uint a, uint b) =>
        new[] { 0, 8, 16 }.Select(shift => (int)(a >> shift & 255) - (int)(b >> shift & 255)).Sum(d => d * d);
}
