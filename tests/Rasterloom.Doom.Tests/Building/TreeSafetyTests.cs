using Rasterloom.Codecs;

namespace Rasterloom.Doom.Tests;

/// <summary>Nothing outside a tree is read or written, and nothing inside is lost.</summary>
public sealed class TreeSafetyTests : IDisposable
{
    private readonly Workshop _shop = new();
    private readonly TempFolder _outside = new();

    public void Dispose()
    {
        _shop.Dispose();
        _outside.Dispose();
    }

    [Theory]
    [InlineData("lump A ../secret.lmp")]
    [InlineData("lump A lumps/../../tree/lumps/a.lmp")]
    [InlineData("lump A ..\\secret.lmp")]
    [InlineData("lump A /secret.lmp")]
    [InlineData("lump A C:\\secret.lmp")]
    [InlineData("palette ../secret.lmp")]
    [InlineData("pnames PNAMES lumps/a.lmp kept=../secret.lmp")]
    public void A_path_that_leaves_the_tree_is_an_error(string line)
    {
        _shop.Write("lumps/a.lmp", "a");
        _shop.Write("../secret.lmp", "secret");
        _shop.Write("manifest.txt", $"rasterloom-tree 1\n{line}");

        Assert.Matches("^manifest.txt, line 2: the path '.*' leaves the tree", Assert.Single(_shop.Errors()));
    }

    [Theory]
    [InlineData("lumps/a.lmp", "secret.lmp")]
    [InlineData("lumps/more", "")]
    [InlineData("sounds", "")]
    [InlineData("manifest.txt", "secret.lmp")]
    [InlineData("texture1.txt", "secret.lmp")]
    public void A_link_that_leaves_the_tree_is_an_error(string link, string target)
    {
        _outside.Write("secret.lmp", [1]);
        _shop.Write("lumps/b.lmp", "b");
        Link(link, _outside.Path(target));

        Assert.StartsWith($"{link}: this symbolic link leaves the tree", Assert.Single(_shop.Errors(Workshop.Game())));
    }

    [Fact]
    public void A_link_cannot_leave_through_another_link()
    {
        _outside.Write("secret.lmp", [1]);
        _shop.Write("manifest.txt", "rasterloom-tree 1\nlump A a.lmp");
        Link(".door", _outside.Root);
        Link("a.lmp", ".door/secret.lmp");

        Assert.StartsWith("a.lmp: this symbolic link leaves the tree", Assert.Single(_shop.Errors()));
    }

    [Fact]
    public void Links_inside_the_tree_are_followed_unless_they_lead_nowhere()
    {
        _shop.Write("lumps/a.lmp", "a");
        Link("lumps/b.lmp", "../lumps/a.lmp");
        Assert.Equal(["61", "61"], _shop.Pack().Select(lump => lump.Hex));

        Link("lumps/c.lmp", "c.lmp");
        Link("lumps/d.lmp", "gone");
        Link("lumps/e", ".");
        Assert.Equal(
        [
            "lumps/c.lmp: this symbolic link goes in a circle",
            "lumps/d.lmp: it is gone, or is a symbolic link that leads nowhere",
            "lumps/e: a symbolic link leads to this folder a second time",
        ], _shop.Errors());
    }

    [Fact]
    public void Files_that_differ_in_case_alone_are_an_error()
    {
        _shop.Unpack(new TestWad().Add("A", "a"));
        Assert.SkipWhen(File.Exists(_shop.Path("lumps/A.lmp")), "this file system ignores case");

        _shop.Write("lumps/A.lmp", "b");

        Assert.Contains("lumps: there are two files for one name: A.lmp and a.lmp", _shop.Errors());
    }

    [Fact]
    public void The_base_game_is_not_overwritten()
    {
        _shop.Write("lumps/a.lmp", "a");
        using var game = Archive.Open(Workshop.Game().Save(_shop.Output));

        Assert.Contains("it is the base game",
            Assert.Throws<IOException>(() => _shop.Pack(new PackOptions { Iwad = game })).Message);
    }

    [Fact]
    public void A_folder_that_holds_files_is_left_alone()
    {
        _shop.Write("deep/down/mine.txt", "mine");

        Assert.Contains("--force", Assert.Throws<IOException>(() => _shop.Unpack(Workshop.Game())).Message);
        Assert.Equal(["deep/down/mine.txt"], _shop.Files);
    }

    [Fact]
    public void Overwriting_replaces_the_old_tree_and_keeps_all_else()
    {
        _shop.Unpack(Workshop.Game().Marker("MAP01").Add("THINGS", "t"));
        _shop.Write("README.md", "mine");
        _shop.Write("flats/sketch.xcf", "mine");
        _shop.Write(".gitattributes", "*.xcf binary");
        var wad = new TestWad().Add("PLAYPAL", "new");

        var result = _shop.Unpack(wad, overwrite: true);

        Assert.Equal([".gitattributes", "README.md", "flats/sketch.xcf", "lumps/playpal.lmp", "manifest.txt",
            "palette.gpl"], _shop.Files);
        Assert.StartsWith("*.xcf binary\n*.lmp -text\n", File.ReadAllText(_shop.Path(".gitattributes")));
        Assert.Contains("sketch.xcf: this file was here before", Assert.Single(result.Warnings));
        Assert.Equal(StoredLump.ReadAll(wad.ToBytes()), _shop.Pack());
    }

    [Fact]
    public void Overwriting_does_not_write_through_a_link_and_then_changes_nothing()
    {
        _shop.Write("lumps/playpal.lmp", "old");
        Link("flats", _outside.Root);

        Assert.Contains(
            "symbolic link", Assert.Throws<IOException>(() => _shop.Unpack(Workshop.Game(), overwrite: true)).Message);
        Assert.Empty(Directory.GetFileSystemEntries(_outside.Root));
        Assert.Equal(["lumps/playpal.lmp"], _shop.Files);
        Assert.Equal("old", File.ReadAllText(_shop.Path("lumps/playpal.lmp")));
    }

    [Fact]
    public void A_cancelled_unpack_leaves_nothing()
    {
        using var cancel = new CancellationTokenSource();
        var options = new UnpackOptions { Progress = (_, _) => cancel.Cancel() };

        Assert.ThrowsAny<OperationCanceledException>(
            () => WadTree.Unpack(Workshop.Game().Open(), _shop.Tree, options, cancel.Token));
        Assert.False(Directory.Exists(_shop.Tree));
    }

    [Fact]
    public void A_wad_that_cannot_come_back_whole_is_refused()
    {
        var wad = new TestWad().Add("A", "a").Add("B", "b").ToBytes();
        wad = wad.With(14 + 4, TestWad.Ints(900)).With(30 + 4, TestWad.Ints(900));

        Assert.Equal(2, Assert.Throws<AggregateException>(() => _shop.Unpack(wad)).InnerExceptions.Count);
        Assert.Contains(
            "only a WAD", Assert.Throws<ImageFormatException>(() => _shop.Unpack(TestWad.Zip(("a", [1])))).Message);
        Assert.False(Directory.Exists(_shop.Tree));
    }

    [Fact]
    public void Lumps_that_share_their_bytes_cannot_fill_the_disk()
    {
        byte[] entry = [.. TestWad.Ints(12, 1 << 20), .. TestWad.Name("BIG")];
        byte[] wad = [.. "PWAD"u8, .. TestWad.Ints(2048, 12 + (1 << 20)), .. new byte[1 << 20],
            .. Enumerable.Repeat(entry, 2048).SelectMany(e => e)];

        Assert.Contains("2 GiB", Assert.Throws<ImageFormatException>(() => _shop.Unpack(wad)).Message);
    }

    private void Link(string path, string target)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "links need a privilege on Windows");
        File.CreateSymbolicLink(_shop.Path(path), target);
    }
}
