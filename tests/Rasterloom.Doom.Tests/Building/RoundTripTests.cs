using Rasterloom.Codecs;
using static Rasterloom.Testing.TestPatch;

namespace Rasterloom.Doom.Tests;

public sealed class RoundTripTests : IDisposable
{
    private readonly Workshop _shop = new();

    public void Dispose() => _shop.Dispose();

    [Theory]
    [InlineData("freedoom1.wad")]
    [InlineData("freedoom2.wad")]
    public void Freedoom_comes_back_whole_from_pngs(string name)
    {
        var result = AssertRoundTrip(File.ReadAllBytes(Require.Freedoom(name)));

        Assert.Empty(result.Warnings);
        Assert.Contains("sprites/trooa1.png", _shop.Files);
        Assert.DoesNotContain(_shop.Files, path => path.Split('/')[0] is "sprites" or "patches" or "flats" or "graphics"
            && path.EndsWith(".lmp", StringComparison.Ordinal));

        // Five weapon sprites of each have a post that crosses row 128.
        Assert.Equal(5, _shop.Files.Count(path => path.EndsWith(".kept", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_engine_cases_come_back_without_the_game_that_they_were_unpacked_with()
    {
        using var game = Archive.Open(Require.Freedoom());

        AssertRoundTrip(File.ReadAllBytes(EngineWalls.Wad), game);

        Assert.Contains("patches/rlpads.kept", _shop.Files);
        Assert.Contains("patches/rla128.png", _shop.Files);
        Assert.DoesNotContain("patches/rla128.kept", _shop.Files);
    }

    [Fact]
    public void Without_a_palette_pictures_stay_as_they_are_and_the_warning_names_the_cure()
    {
        var result = AssertRoundTrip(File.ReadAllBytes(EngineWalls.Wad));

        Assert.Contains("--iwad", Assert.Single(result.Warnings));
        Assert.Contains("patches/rlpads.lmp", _shop.Files);
    }

    [Fact]
    public void Generated_wads_come_back()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            using var shop = new Workshop();
            var wad = new RandomWad(seed).Build();
            shop.Unpack(wad, new() { Iwad = seed % 3 == 0 ? null : Workshop.Game().Open() });

            var lumps = shop.Pack(seed % 2 == 0 ? null : Workshop.Game());

            Assert.True(StoredLump.ReadAll(wad).SequenceEqual(lumps), $"seed {seed}");
            Assert.Equal(wad[..4], File.ReadAllBytes(shop.Output)[..4]);
            Assert.All(shop.Warnings(), warning => Assert.Contains("is not in the tree", warning));
            Assert.Equal(shop.Files.Length, shop.Files.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        }
    }

    [Fact]
    public void A_sprite_with_all_256_indices_and_a_hole_survives_even_an_edit()
    {
        // Every colour is there four times, so colours alone cannot give the indices back.
        byte[] palette = [.. Enumerable.Range(0, 768).Select(i => (byte)(i / 12 * (i % 3 + 1)))];
        int[] indices = [.. Enumerable.Range(0, 256), .. Enumerable.Repeat(Hole, 16)];
        var sprite = Of(16, 17, (x, y) => indices[16 * y + x]).WithOffsets(8, 12);
        AssertRoundTrip(new TestWad().Add("PLAYPAL", palette).Between("S", ("FULLA0", sprite)).ToBytes());

        _shop.Paint("sprites/fulla0.png", image => image.SetArgb(3, 16, image.GetArgb(9, 0)));
        _shop.Pack();

        indices[16 * 16 + 3] = 8;
        Assert.Equal(indices, _shop.Indices("FULLA0"));
        Assert.Equal((8, 12), _shop.Offsets("FULLA0"));
    }

    [Theory]
    [InlineData(254)]
    [InlineData(255)]
    [InlineData(256)]
    [InlineData(600)]
    public void Tall_pictures_with_holes_need_no_kept_bytes(int height)
    {
        int At(int x, int y) => x == 0 || (x == 1 && y % 7 < 3) || (x == 2 && y == height - 1) ? y % 200 : Hole;
        _shop.Write(
            "patches/tall.png", Workshop.Colors(4, height, (x, y) => At(x, y) < 0 ? 0 : TestWad.Color(At(x, y))));
        _shop.Pack(Workshop.Game());
        Assert.Equal(Enumerable.Range(0, 4 * height).Select(i => At(i % 4, i / 4)), _shop.Indices("TALL"));
        var wad = new TestWad().Palette().Between("P", ("TALL", _shop["TALL"])).ToBytes();
        Directory.Delete(_shop.Tree, recursive: true);

        Assert.Equal(0, AssertRoundTrip(wad).KeptCount);
    }

    [Fact]
    public void A_picture_is_an_indexed_png_with_the_games_indices_and_its_offsets()
    {
        _shop.Unpack(new TestWad().Palette()
            .Between("S", ("VILE\\1", Of(2, 1, (x, _) => x == 0 ? 247 : Hole).WithOffsets(-3, 9))));

        var png = ImageFile.LoadDocument(_shop.Path("sprites/vile^1.png"));

        Assert.Equal([247, Hole], IndicesOf(png.Image));
        Assert.Equal(TestWad.Color(247), png.Image.GetArgb(0, 0));
        Assert.Equal(new(-3, 9), png.Offset);
        Assert.Contains(
            "picture  VILE\\1   sprites/vile^1.png    offset=-3,9", File.ReadAllText(_shop.Path("manifest.txt")));
    }

    [Fact]
    public void Of_a_repeated_name_the_lump_in_effect_has_the_plain_file()
    {
        AssertRoundTrip(
            new TestWad().Add("NOTE", "first").Add("NOTE~2", "other").Add("NOTE", "last").Add("CON", "x").ToBytes());

        Assert.Equal([".gitattributes", "lumps/%43on.lmp", "lumps/note.lmp", "lumps/note~2.lmp", "lumps/note~3.lmp",
            "manifest.txt"], _shop.Files);
        Assert.Equal("last", File.ReadAllText(_shop.Path("lumps/note.lmp")));
    }

    [Fact]
    public void Damaged_pictures_and_tables_are_stored_as_they_are_with_a_warning_each()
    {
        var wad = Workshop.Game().Change("WOOD", bytes => bytes[..^9]).Change("TEXTURE2", bytes => bytes[..^4]);

        var result = AssertRoundTrip(wad.ToBytes());

        Assert.Equal(["test.wad:TEXTURE2", "test.wad:WOOD"], result.Warnings.Select(warning => warning.Split(',')[0]));
        Assert.Contains("patches/wood.lmp", _shop.Files);
        Assert.Contains("textures/texture1.txt", _shop.Files);
    }

    [Fact]
    public void Git_with_windows_line_ends_gives_the_tree_back()
    {
        var wad = Workshop.Game().Add("DEHACKED", "Patch File\nfor DeHackEd\n").Add("MAPINFO", "map\r\nMAP01\r\n");
        _shop.Unpack(wad);
        void Git(params string[] arguments) =>
            External.Run(Require.Tool("git"),
                ["-C", _shop.Tree, "-c", "core.autocrlf=true", "-c", "core.safecrlf=false", .. arguments]).Succeeded();
        var files = _shop.Files;

        Git("init", "--quiet");
        Git("add", "--all");
        Array.ForEach(files, path => File.Delete(_shop.Path(path)));
        Git("checkout-index", "--all");

        Assert.Contains("\r\n", File.ReadAllText(_shop.Path("manifest.txt")));
        Assert.Equal(StoredLump.ReadAll(wad.ToBytes()), _shop.Pack());
        foreach (var path in Directory.GetFiles(_shop.Path(".git"), "*", SearchOption.AllDirectories))
            File.SetAttributes(path, FileAttributes.Normal);
    }

    // These files stand for the trees that users have stored. They never change: add new ones instead.
    [Theory]
    [InlineData("game")]
    [InlineData("mod")]
    public void A_stored_tree_of_version_1_gives_its_wad(string name)
    {
        var stored = Repository.Path("tests", "Rasterloom.Doom.Tests", "Building", "version-1", name);

        var result = WadTree.Pack(stored, _shop.Output, null, TestContext.Current.CancellationToken);

        Assert.Empty(result.Warnings);
        Assert.Equal(File.ReadAllBytes(stored + ".wad"), File.ReadAllBytes(_shop.Output));
    }

    private UnpackResult AssertRoundTrip(byte[] wad, Archive iwad = null)
    {
        var result = _shop.Unpack(wad, new() { Iwad = iwad });
        Assert.Equal(StoredLump.ReadAll(wad), _shop.Pack());
        Assert.Empty(_shop.Warnings());
        return result;
    }
}
