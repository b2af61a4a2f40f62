using Rasterloom.Codecs;
using static Rasterloom.Doom.Tests.Workshop;

namespace Rasterloom.Doom.Tests;

/// <summary>Slips that would otherwise give a WAD that is not what its author meant.</summary>
public sealed class TreeMistakeTests : IDisposable
{
    private const string Table = "textures/texture1.txt";

    private readonly Workshop _shop = new();

    public void Dispose() => _shop.Dispose();

    [Fact]
    public void Each_file_left_at_the_top_of_a_plain_folder_is_told_where_it_belongs()
    {
        string[] files =
            ["PLAYPAL.pal", "TEXTURES", "DEHACKED.deh", "map01.wad", "README.txt", "License", "notes.md", ".gitignore"];
        foreach (var file in files)
            _shop.Write(file, "x");
        _shop.Write("flats/new.png", Solid(64, 64, 1));

        _shop.Pack(Game());

        Assert.Equal(
        [
            "DEHACKED.deh: left out; in lumps/ it would be packed as it is",
            "PLAYPAL.pal: left out, and no picture is mapped to its colours; in lumps/ it would be the game's palette",
            "TEXTURES: left out; in lumps/ it would be packed as it is",
            "map01.wad: left out; if it is a map, it belongs in maps/",
        ], _shop.Warnings());
    }

    [Fact]
    public void A_stray_file_at_the_top_of_a_tree_is_named_but_the_output_is_not()
    {
        _shop.Unpack(Game());
        _shop.Write("DEHACKED.deh", "x");
        _shop.Write("built.wad", "old");

        Assert.EndsWith(
            "DEHACKED.deh: left out, because manifest.txt has no line for it",
            Assert.Single(PackTo("built.wad").Warnings));
        Assert.Contains("maps/ holds what is packed", Assert.Throws<IOException>(() => PackTo("maps/a.wad")).Message);
    }

    [Theory]
    [InlineData("FALL1", "textures/texture1.txt, line 11: FALL1 is also defined in textures/texture1.txt, line 7")]
    [InlineData("LATE", "textures/texture2.txt, line 4: LATE is also defined in textures/texture1.txt, line 11")]
    public void A_name_that_an_edit_repeats_is_a_warning(string name, string warning)
    {
        _shop.Unpack(Game());
        _shop.Replace(Table, "\nFALL3", $"\n\n{name} 8 8\nFALL3");

        _shop.Pack();

        Assert.Equal([$"{warning}; the engine uses that one"], _shop.Warnings());
    }

    [Fact]
    public void The_faults_that_a_table_came_with_stay_quiet_beside_new_ones()
    {
        var wad = new TestWad().Add("P", TestPatch.Solid(8, 8, 1))
            .Textures("TEXTURE1", new("A", 8, 8), new("A", 4, 4), new("ZERO", 0, 0), new("B", 8, 8))
            .Textures("TEXTURE2", new TestTexture("B", 8, 8, ("P", 0, 0)));
        _shop.Unpack(wad, Game());

        Assert.Equal(StoredLump.ReadAll(wad.ToBytes()), _shop.Pack());
        Assert.Empty(_shop.Warnings());

        File.AppendAllText(_shop.Path(Table), "A 2 2\n");
        _shop.Pack();
        Assert.StartsWith($"{Table}, line 11: A is also defined", Assert.Single(_shop.Warnings()));

        File.AppendAllText(_shop.Path(Table), "Z 0 0\n");
        Assert.Equal([$"{Table}, line 12: the texture Z has a size of 0x0"], _shop.Errors());
    }

    [Fact]
    public void A_deleted_patch_is_missed_without_the_game_and_the_games_are_not()
    {
        _shop.Unpack(
            new TestWad().Add("MINE", TestPatch.Solid(8, 8, 1))
                .Textures("TEXTURE1", new TestTexture("WALL", 8, 8, ("BRICK", 0, 0), ("MINE", 0, 0))),
            Game());
        _shop.Replace("manifest.txt", "picture  MINE", "# MINE");
        File.Delete(_shop.Path("patches/mine.png"));

        _shop.Pack();

        Assert.Equal(
            [$"{Table}, line 6: the patch MINE is not in the tree, and there is no --iwad to look in"],
            _shop.Warnings());
    }

    [Theory, InlineData("textures/new.png"), InlineData("flats/sub/new.bmp")]
    public void A_source_that_unpacking_has_doubled_is_named_for_deletion(string path)
    {
        _shop.Unpack(Game());
        _shop.Write(path, Solid(64, 64, 1));
        var packed = _shop.Pack();

        var result = _shop.Unpack(File.ReadAllBytes(_shop.Output), new() { Overwrite = true });

        Assert.Contains($"{Path.GetFileName(path)}: delete this file", Assert.Single(result.Warnings));
        Assert.EndsWith($"; delete {path} to keep that one", Assert.Single(_shop.Errors()));
        File.Delete(_shop.Path(path));
        Assert.Equal(packed, _shop.Pack());
    }

    [Theory]
    [InlineData("manifest.txt", "# mine\nRasterloom-tree 1\n", "an unpacked tree")]
    [InlineData("WADINFO.TXT", "# DeuTex\r\n[patches]\r\nWALL\r\n", "a DeuTex tree")]
    public void A_tree_is_no_archive_but_a_folder_with_such_a_note_is(string file, string text, string kind)
    {
        _shop.Write(file, "Title: my mod");
        WadStack.Open([_shop.Tree]).Dispose();

        _shop.Write(file, text);

        Assert.Equal(
            $"this is {kind}; build a WAD with 'rasterloom wad pack' first",
            Assert.Throws<ImageFormatException>(() => WadStack.Open([_shop.Tree])).Cause);
    }

    private PackResult PackTo(string path) =>
        WadTree.Pack(_shop.Tree, _shop.Path(path), null, TestContext.Current.CancellationToken);
}
