using static Rasterloom.Doom.Tests.MergeShop;

namespace Rasterloom.Doom.Tests;

public sealed class PruneTests : IDisposable
{
    private readonly MergeShop _shop = new();

    public void Dispose() => _shop.Dispose();

    private static TestWad Walls(string names) => Pack([.. names.Split(' ').Select((name, i) => (name, 10 + i))]);

    [Fact]
    public void Frames_and_faces_are_followed_through_each_other_and_the_lists_lose_the_rest()
    {
        var pack = Walls("A1 A2 A3 UNUSED B1 B2 C1 C2 OFF ON")
            .Between("F", Floor("F1", 1), Floor("F2", 2), Floor("G1", 3), Floor("G2", 4))
            .Add("ANIMATED", Animated(
                (1, "A1", "A3", 8), (1, "B1", "B2", 8), (1, "C1", "C2", 8), (0, "F1", "F2", 8), (0, "G1", "G2", 8)))
            .Add("SWITCHES", Switches(("B2", "A3"), ("OFF", "ON")));
        _shop.Merge(pack, Map(["A2"], roof: "F2"));
        var whole = new FileInfo(_shop.Output).Length;

        _shop.Prune([pack, Map(["A2"], roof: "F2")]);

        Assert.Equal("A1 A2 A3 B1 B2", _shop.NewTextures());
        Assert.EndsWith("PP_START A1 A2 A3 B1 B2 PP_END FF_START F1 F2 F_END", _shop.Names);
        Assert.Equal(Animated((1, "A1", "A3", 8), (1, "B1", "B2", 8), (0, "F1", "F2", 8)), _shop["ANIMATED"]);
        Assert.Equal(Switches(("B2", "A3")), _shop["SWITCHES"]);
        Assert.Equal(["UNUSED", "C1", "C2", "OFF", "ON"], _shop.Result.DroppedTextures);
        Assert.Equal(_shop.Result.DroppedTextures, _shop.Result.DroppedPatches);
        Assert.Equal(["G1", "G2"], _shop.Result.DroppedFlats);
        Assert.Equal(whole - new FileInfo(_shop.Output).Length, _shop.Result.SavedBytes);
    }

    [Fact]
    public void The_games_table_stays_whole_with_all_that_changes_its_looks()
    {
        var pack = Walls("UNUSED").Between("P", Picture("WOOD", 20), Picture("COLORMAP", 1))
            .Between("F", Floor("NUKAGE1", 4), Floor("NUKAGE2", 21), Floor("NUKAGE3", 6));

        _shop.Prune([pack, Map(["WALL"])]);

        var table = new TextureSet(_shop.Merged, Engine.Vanilla).Textures;
        Assert.Equal(Stock.Select(texture => texture.Name), table.Select(texture => texture.Name));
        Assert.EndsWith("PP_START WOOD COLORMAP PP_END FF_START NUKAGE1 NUKAGE2 NUKAGE3 F_END", _shop.Names);
    }

    [Theory]
    [InlineData("UMAPINFO", "map MAP01 { skytexture = \"dusk\" }")]
    [InlineData("MAPINFO", "map MAP01 \"One\"\nsky1 DUSK 0")]
    [InlineData("ZMAPINFO", "map MAP01 \"One\" { sky1 = \"DUSK\" }")]
    [InlineData("EMAPINFO", "[MAP01]\nskyname = dusk")]
    [InlineData("SKYDEFS", """{ "type": "skydefs", "data": { "skies": [ { "name": "DUSK" } ] } }""")]
    [InlineData("ZSCRIPT", "#include \"PART2\"")]
    [InlineData("DEHACKED", "Patch format = 6\r\n\r\nText 4 4\r\nSKY1DUSKText 4 4\r\nSKY2SKY3")]
    [InlineData("LIBRARY", "ACS\0\u0008\0\0\0\0\0Dusk\0")]
    public void What_a_script_names_stays_with_its_frames(string lump, string script)
    {
        var pack = Walls("UNUSED DUSK DUSK2").Add("ANIMATED", Animated((1, "DUSK", "DUSK2", 8)));

        _shop.Prune([pack, Map(["WALL"]).Add(lump, script).Add("PART2", lump == "ZSCRIPT" ? "Set(\"Dusk\");" : "")]);

        Assert.Equal("DUSK DUSK2", _shop.NewTextures());
    }

    [Fact]
    public void It_says_what_only_a_script_kept_and_what_another_text_names()
    {
        var map = Map(["WALL"], format: MapFormat.Hexen)
            .Change("BEHAVIOR", _ => [.. "ACS\0"u8, .. new byte[20], .. "A\0"u8]);

        _shop.Prune([Walls("A B").Add("CREDITS", "B is by me."), map]);

        Assert.Equal(
            [
                "a.wad:CREDITS: this text names B, which pruning dropped; if it is a script, add --keep",
                "b.wad:BEHAVIOR: a name that a script puts together as it runs is not seen, and needs --keep",
                "b.wad:BEHAVIOR: only this script may need A, so pruning kept that",
            ],
            _shop.Result.Warnings);
    }

    [Fact]
    public void A_picture_that_an_engine_asks_for_stays_between_patch_markers()
    {
        _shop.Prune([Map(["WALL"]).Between("P", Picture("CWILV32", 1), Picture("STKEYS6", 1), Picture("SPARE", 1))]);

        Assert.Equal(["SPARE"], _shop.Result.DroppedPatches);
    }

    [Fact]
    public void Keep_takes_patterns_for_textures_and_flats()
    {
        var pack = Walls("SKY5 SKY6 SKX A1 A2").Between("F", Floor("SKYF", 1), Floor("SAND", 1))
            .Add("ANIMATED", Animated((1, "A1", "A2", 8)));

        _shop.Prune([pack, Map(["WALL"])], "sky?", "A2", "TYPO*");

        Assert.Equal("SKY5 SKY6 A1 A2", _shop.NewTextures());
        Assert.Equal(["SAND"], _shop.Result.DroppedFlats);
        Assert.Equal(["b.wad: 'TYPO*' matches nothing new"], _shop.Result.Warnings);
    }

    [Fact]
    public void What_zdoom_shows_in_place_of_a_texture_stays_and_loose_patches_go()
    {
        var pack = new TestWad().Textures("TEXTURE1", [.. Stock, Wall("UNUSED", "LOOSE"), Wall("ROOF", "WOOD")])
            .Add("LOOSE", TestPatch.Solid(8, 8, 1)).Add("LOGO", TestPatch.Solid(8, 8, 1))
            .Between("P", Picture("BARE", 1)).Between("F", Floor("SAND", 1))
            .Between("TX", Picture("HD", 1), Picture("HD2", 1));

        _shop.Prune([pack, Map(["BARE", "SAND", "HD"], roof: "ROOF")]);

        Assert.Equal(["UNUSED", "HD2"], _shop.Result.DroppedTextures);
        Assert.Equal(["LOOSE"], _shop.Result.DroppedPatches);
        Assert.Empty(_shop.Result.DroppedFlats);
    }
}
