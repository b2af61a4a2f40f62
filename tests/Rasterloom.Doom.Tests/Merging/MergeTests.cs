using Rasterloom.Codecs;
using static Rasterloom.Doom.Tests.MergeShop;

namespace Rasterloom.Doom.Tests;

public sealed class MergeTests : IDisposable
{
    private readonly MergeShop _shop = new();

    public void Dispose() => _shop.Dispose();

    [Fact]
    public void Tables_are_joined_markers_are_made_and_other_lumps_pass_in_order()
    {
        var a = Pack(("MOSS", 10)).Add("DEHACKED", "a").Marker("FF_START").Add("SAND", new byte[4096]).Marker("F_END");
        var b = Pack(("IRON", 11)).Between("C", ("FOG", [1])).Between("S", Picture("TROOA1", 12)).Add("DEHACKED", "b")
            .Add("NUKAGE2", new byte[4096]);

        _shop.Merge(a, Map(["MOSS"]), b);

        Assert.Equal(
            "DEHACKED MAP01 THINGS LINEDEFS SIDEDEFS VERTEXES SECTORS C_START FOG C_END DEHACKED TEXTURE1 PNAMES "
            + "SS_START TROOA1 SS_END PP_START MOSS IRON PP_END FF_START SAND NUKAGE2 F_END",
            _shop.Names);
        Assert.Equal([[10], [11], [1]], new[] { "MOSS", "IRON", "WALL" }.Select(name => _shop.Frames(name)));
        Assert.Equal(
            ["c.wad: the lump DEHACKED is also in a.wad; both stay, and this one wins where an engine reads only one"],
            _shop.Result.Warnings);
    }

    [Fact]
    public void The_later_input_wins_each_name_and_each_clash_is_reported()
    {
        TestWad Input(int index, string patch) => Map(["X"])
            .Textures("TEXTURE1", [.. Stock, Wall("X", patch), Wall("X2", "WOOD"), Wall(patch, "WOOD")])
            .Between("P", Picture(patch, index)).Between("F", Floor("SAND", index), Floor("SAME", 1))
            .Between("S", Picture("TROOA1", index)).Add("ANIMATED", Animated((0, "SAND", "SAME", index)))
            .Add("SWITCHES", Switches(("X2", patch)));

        _shop.Merge(Input(10, "PA"), Input(11, "PB"));

        Assert.Equal([[11], [11, 1]], [_shop.Frames("X"), _shop.Frames("SAND", isTexture: false)]);
        Assert.Equal(Animated((0, "SAND", "SAME", 11)), _shop["ANIMATED"]);
        Assert.Equal(Switches(("X2", "PB")), _shop["SWITCHES"]);
        Assert.Single(_shop.Lumps, lump => lump.Name == "MAP01");
        Assert.Equal(
            new[] { "animation of the flat SAND", "flat SAND", "map MAP01", "sprite TROOA1", "switch X2", "texture X" }
                .Select(what => $"b.wad: the {what} is also in a.wad; this one wins"),
            _shop.Result.Warnings);
    }

    [Fact]
    public void A_copy_of_the_games_definition_does_not_undo_a_change()
    {
        var a = new TestWad().Textures("TEXTURE1", [Stock[0], Wall("WALL", "WOOD"), .. Stock[2..]])
            .Add("ANIMATED", Animated((0, "NUKAGE1", "NUKAGE3", 2)));

        _shop.Merge(a, Pack(("IRON", 11)).Add("ANIMATED", Animated((0, "NUKAGE1", "NUKAGE3", 8))));

        Assert.Equal([2], _shop.Frames("WALL"));
        Assert.Equal(Animated((0, "NUKAGE1", "NUKAGE3", 2)), _shop["ANIMATED"]);
        Assert.Empty(_shop.Result.Warnings);
    }

    [Theory]
    [InlineData("P", 1)]
    [InlineData("BRICK", 11)]
    public void Two_patches_of_one_name_stay_with_their_own_textures(string patch, int gamesWall)
    {
        TestWad Input(string wall, int index) =>
            new TestWad().Textures("TEXTURE1", [.. Stock, Wall(wall, patch)]).Between("PP", Picture(patch, index));

        _shop.Merge(Input("A", 10), Input("B", 11));

        Assert.Equal([[10], [11], [gamesWall]], new[] { "A", "B", "WALL" }.Select(name => _shop.Frames(name)));
        Assert.Equal(
            [$"b.wad: the patch {patch} is also in a.wad; that one stays in its own textures as {patch}_1"],
            _shop.Result.Warnings);
    }

    [Fact]
    public void A_patch_that_comes_without_a_table_replaces_unless_a_later_table_is_made_for_it()
    {
        var art = new TestWad().Add("MOSS", TestPatch.Solid(8, 128, 20));

        _shop.Merge(Pack(("MOSS", 10)), art);
        Assert.Equal([20], _shop.Frames("MOSS"));

        _shop.Merge(Pack(("MOSS", 10)), art, new TestWad().Textures("TEXTURE1", [.. Stock, Wall("B", "MOSS")]));
        Assert.Equal([[10], [20]], [_shop.Frames("MOSS"), _shop.Frames("B")]);
    }

    [Fact]
    public void A_patch_gives_way_to_a_flat_of_its_name()
    {
        _shop.Merge(Pack(("MOSS", 10)), new TestWad().Between("FF", Floor("MOSS", 11)));

        Assert.Equal([10], Frames(_shop.Merged, "MOSS", engine: Engine.Vanilla));
        Assert.Equal(4096, Assert.Single(_shop.Lumps, lump => lump.Name == "MOSS").Data.Length);
    }

    [Fact]
    public void An_animation_keeps_its_frames_although_an_earlier_pack_has_some_of_their_names()
    {
        var a = Pack(("W3", 10), ("ROCK", 11), ("W1", 12));
        var b = Pack(("W1", 21), ("W2", 22), ("W3", 23)).Add("ANIMATED", Animated((1, "W1", "W3", 8)));

        _shop.Merge(a, b);

        Assert.Equal([[21, 22, 23], [11]], [_shop.Frames("W2"), _shop.Frames("ROCK")]);
    }

    [Theory]
    [InlineData("texture W1 range W3 tics 8")]
    [InlineData("texture W1 pic 1 tics 8 pic 2 tics 8 pic 3 tics 8")]
    public void So_does_one_of_animdefs(string script)
    {
        _shop.Merge(Pack(("W3", 10), ("ROCK", 11)), Pack(("W1", 21), ("W2", 22), ("W3", 23)).Add("ANIMDEFS", script));

        Assert.Equal([21, 22, 23], Frames(_shop.Merged, "W1", engine: Engine.Modern));
    }

    [Fact]
    public void Frames_put_into_one_of_the_games_animations_outlast_a_later_pack()
    {
        var a = new TestWad().Textures("TEXTURE1", [.. Stock[..4], Wall("MORE", "P"), Wall("MORE", "WOOD"), Stock[4]])
            .Between("P", Picture("P", 9));

        _shop.Merge(a, Pack(("IRON", 11)));

        Assert.Equal([1, 9, 2, 2], Frames(_shop.Merged, "FIREBLU1", engine: Engine.Vanilla));
    }

    [Fact]
    public void An_animation_that_loses_its_first_frame_to_another_ends_at_what_is_left()
    {
        var a = Pack(("A1", 11), ("A2", 12), ("A3", 13)).Add("ANIMATED", Animated((1, "A1", "A3", 8)));
        var b = Pack(("B1", 21), ("A1", 22), ("B3", 23)).Add("ANIMATED", Animated((1, "B1", "B3", 8)));

        _shop.Merge(a, b);

        Assert.Equal([[12, 13], [21, 22, 23]], [_shop.Frames("A2"), _shop.Frames("B1")]);
        Assert.Contains(_shop.Result.Warnings, line => line.Contains("the animation from A1 shares frames"));
    }

    [Fact]
    public void Flats_that_replace_parts_of_the_games_animation_get_its_order()
    {
        _shop.Merge(
            new TestWad().Between("F", Floor("NUKAGE3", 13), Floor("SAND", 9)),
            new TestWad().Between("F", Floor("NUKAGE1", 11), Floor("NUKAGE2", 12)));

        Assert.Equal([11, 12, 13], _shop.Frames("NUKAGE1", isTexture: false));
    }

    [Fact]
    public void A_sprite_replaces_the_other_rotations_of_its_frame()
    {
        _shop.Merge(
            new TestWad().Between("S", Picture("TROOA1", 1), Picture("TROOA2A8", 1), Picture("TROOB0", 1)),
            new TestWad().Between("S", Picture("TROOA0", 2)));

        Assert.Equal("SS_START TROOB0 TROOA0 SS_END", _shop.Names);
    }

    [Theory]
    [InlineData("WOOD", "TEXTURE1 PNAMES", 2)]
    [InlineData("BRICK", "TEXTURE1 TEXTURE2 PNAMES", 1)]
    public void The_games_second_table_is_hidden_only_if_it_is_changed(string patch, string lumps, int index)
    {
        _shop.Game.Textures("TEXTURE2", Wall("LATE", "WOOD"));

        _shop.Merge(new TestWad().Textures("TEXTURE2", Wall("LATE", patch), Wall("NEW", "BRICK")));

        Assert.Equal(lumps, _shop.Names);
        Assert.Equal([[index], [1]], [_shop.Frames("LATE"), _shop.Frames("NEW")]);
        Assert.Equal(7, new TextureSet(_shop.Merged, Engine.Vanilla).Textures.Count);
    }

    [Fact]
    public void Without_the_base_game_its_second_table_still_gets_its_own_patches()
    {
        _shop.Game = new TestWad(iwad: true).Palette().Textures("TEXTURE2", Wall("LATE", "WOOD"))
            .Textures("TEXTURE1", Stock).Between("P", Picture("BRICK", 1), Picture("WOOD", 2));
        TestWad Copy() => new TestWad().Textures("TEXTURE2", Wall("LATE", "WOOD")).Textures("TEXTURE1", Stock);
        void Merge(TestWad wad) => _shop.Merge(new WadStack([wad.Open()]), new());

        Merge(Copy().Change("TEXTURE2", _ => null));
        Assert.Equal([2], _shop.Frames("LATE"));

        Merge(Copy());
        Assert.Equal(Stock.Length + 1, new TextureSet(_shop.Merged, Engine.Vanilla).Textures.Count);

        var refusal = Assert.Throws<AggregateException>(() => Merge(Copy().Change("TEXTURE1", _ => null)));
        Assert.Contains("--iwad", refusal.Message);
    }

    [Fact]
    public void A_table_and_its_pnames_may_be_in_two_wads()
    {
        _shop.Merge(Pack(("MOSS", 10)).Change("PNAMES", _ => null), Pack(("MOSS", 10)).Change("TEXTURE1", _ => null));

        Assert.Equal([10], _shop.Frames("MOSS"));
    }

    [Fact]
    public void A_later_definition_wins_over_a_texture_between_markers()
    {
        _shop.Merge(new TestWad().Between("TX", Picture("MOSS", 9), Picture("HD", 8)), Pack(("MOSS", 10)));

        Assert.Equal([[10], [8]], new[] { "MOSS", "HD" }.Select(n => Frames(_shop.Merged, n, engine: Engine.Modern)));
    }

    [Fact]
    public void Scripts_that_would_mean_something_else_and_missing_patches_get_warnings()
    {
        var a = new TestWad().Add("TEXTURES", "Texture X, 8, 8 { Patch MOSS, 0, 0 }").Add("MAPINFO", "")
            .Between("P", Picture("MOSS", 9));
        var b = new TestWad().Textures("TEXTURE1", [.. Stock, Wall("X", "GONE")]).Add("ZMAPINFO", "")
            .Between("P", Picture("MOSS", 10));

        _shop.Merge(a, b);

        Assert.Equal(
            [
                "a.wad:MAPINFO: ZDoom will not read it, since b.wad:ZMAPINFO is then in the same WAD",
                "a.wad:TEXTURES: X is also in b.wad; ZDoom takes this one",
                "a.wad:TEXTURES: no script is rewritten, so it gets the MOSS of b.wad",
                "b.wad: GONE, a patch of X, is missing",
                "b.wad: the patch MOSS is also in a.wad; this one wins",
            ],
            _shop.Result.Warnings);
    }

    [Fact]
    public void A_path_that_a_script_names_and_an_editors_file_get_warnings()
    {
        (string, byte[])[] files =
        [
            ("patches/moss.lmp", TestPatch.Solid(8, 8, 1)), ("patches/fern.lmp", TestPatch.Solid(8, 8, 1)),
            ("textures.txt", [.. "Texture X, 8, 8 { Patch \"Patches/Moss.lmp\", 0, 0 Patch FERN, 0, 0 }"u8]),
            ("maps/map05.dbs", [65]),
        ];
        using var folder = new TempFolder();
        using var stack = new WadStack([Archive.Open(TestWad.Zip(files), "a.pk3")], _shop.Game.Open());

        Assert.Equal(
            [
                "a.pk3:maps/map05.dbs: left out, because only a map editor reads it",
                "a.pk3:patches/moss.lmp: a.pk3:textures.txt names its path, which the output does not have",
            ],
            WadMerger.Merge(stack, folder.Path("out.wad"), null, TestContext.Current.CancellationToken).Warnings);
    }

    [Theory]
    [InlineData("out.pk3", 0), InlineData("out.wad", 3)]
    public void A_pk3_keeps_the_paths_that_a_wad_must_warn_of(string output, int warnings)
    {
        (string Path, byte[])[] files =
        [
            ("decorate.txt", [.. "#include \"imp.dec\""u8]), ("imp.dec", [65]), ("music/act1/tune.it", [66]),
            ("sndinfo.txt", [.. "boom sounds/boom.wav"u8]), ("sounds/boom.wav", [67]),
            ("textures/old/long_stone.lmp", TestPatch.Solid(8, 8, 1)),
        ];
        using var folder = new TempFolder();
        using var stack = new WadStack([Archive.Open(TestWad.Zip(files), "a.pk3")], _shop.Game.Open());
        var result = WadMerger.Merge(stack, folder.Path(output), null, TestContext.Current.CancellationToken);

        using var merged = Archive.Open(folder.Path(output));
        Assert.Equal(warnings, result.Warnings.Count);
        Assert.Equal(
            warnings == 0 ? files.Select(file => file.Path) : [],
            merged.Lumps.Select(l => l.Path).OfType<string>().Order());
    }

    [Fact]
    public void A_song_that_a_map_names_goes_into_a_pk3s_music()
    {
        byte[] ogg = [.. "OggS"u8, .. new byte[40]];
        var mod = new TestWad().Add("THEME", ogg).Add("BANG", ogg).Add("MAPINFO", "map MAP01 { music = \"theme\" }");
        using var folder = new TempFolder();
        using var stack = new WadStack([mod.Open()], _shop.Game.Open());
        WadMerger.Merge(stack, folder.Path("out.pk3"), null, TestContext.Current.CancellationToken);

        using var pk3 = Archive.Open(folder.Path("out.pk3"));
        Assert.Equal(["mapinfo.lmp", "music/theme.lmp", "sounds/bang.lmp"], pk3.Lumps.Select(l => l.Path).Order());
    }

    [Fact]
    public void A_pk3_becomes_lumps_between_markers_unless_a_file_needs_its_path()
    {
        (string, byte[])[] files =
            [Floor("flats/deep/sand.lmp", 9), ("maps/map05.wad", Map(["WALL"]).ToBytes()), ("sndinfo.txt", [65])];
        WadStack Stack((string, byte[])[] all) => new([Archive.Open(TestWad.Zip(all), "a.pk3")], _shop.Game.Open());

        _shop.Merge(Stack(files), new());
        var refusal = Assert.Throws<AggregateException>(() => _shop.Merge(Stack([.. files, ("zs/a.zs", [1])]), new()));

        Assert.Equal("MAP05 THINGS LINEDEFS SIDEDEFS VERTEXES SECTORS SNDINFO FF_START SAND F_END", _shop.Names);
        Assert.StartsWith("a.pk3:zs/a.zs: a WAD has no place", Assert.Single(refusal.InnerExceptions).Message);
    }

    [Fact]
    public void Every_fault_is_named_and_the_old_file_stays()
    {
        File.WriteAllText(_shop.Output, "old");
        TestWad[] wads =
        [
            Pack(("MOSS", 1)).Change("TEXTURE1", table => table[..^4]), new TestWad().Add("ANIMATED", new byte[30]),
            Map(["WALL"]).Change("SIDEDEFS", _ => []),
        ];

        var faults = Assert.Throws<AggregateException>(() => _shop.Prune(wads)).InnerExceptions;

        Assert.Equal(["a.wad", "b.wad", "c.wad"], faults.Cast<ImageFormatException>().Select(f => f.FileName[..5]));
        Assert.Equal("old", File.ReadAllText(_shop.Output));
    }
}
