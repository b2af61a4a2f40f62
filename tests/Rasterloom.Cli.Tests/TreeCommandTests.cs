using Rasterloom.Codecs;

namespace Rasterloom.Cli.Tests;

public sealed class TreeCommandTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public TreeCommandTests() =>
        new TestWad(iwad: true).Palette().Textures("TEXTURE1", new TestTexture("OLD", 8, 8))
            .Save(_temp.Path("game.wad"));

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void A_mod_is_unpacked_with_its_game_and_packed_without()
    {
        var mod = new TestWad().Between("SS", ("TROOA1", TestPatch.Solid(2, 2, 7))).Add("X", "y");
        mod.Save(_temp.Path("mod.wad"));

        var unpack = Wad("unpack", "mod.wad", "--iwad", "game.wad", "-o", "mod").Succeeded();
        var pack = Wad("pack", "mod", "-o", "new.wad").Succeeded();

        Assert.Equal("Unpacked 4 lumps to mod: 1 as a PNG, 1 with original bytes kept.", unpack.Output.TrimEnd());
        Assert.Equal("Packed 4 lumps into new.wad.", pack.Output.TrimEnd());
        Assert.Equal("", unpack.Error + pack.Error);
        Assert.Equal(mod.ToBytes(), File.ReadAllBytes(_temp.Path("new.wad")));
    }

    [Fact]
    public void A_folder_with_files_needs_force()
    {
        _temp.Write("tree/mine.txt", []);

        Wad("unpack", "game.wad", "-o", "tree").FailedWith("tree: the folder holds files", "--force");
        Wad("unpack", "game.wad", "-o", "tree", "--force").Succeeded();

        Assert.True(File.Exists(_temp.Path("tree", "manifest.txt")));
    }

    [Theory]
    [InlineData("#00FFfe")]
    [InlineData("0,255,254")]
    public void The_key_and_whole_posts_reach_the_picture_and_off_palette_pixels_are_counted(string key)
    {
        var image = new RasterImage(ColorModel.Rgb24, 1, 200);
        image.SetArgb(0, 0, 0xFF00FFFE);
        ImageFile.Save(image, _temp.Write("art/textures/sky.png", []));

        var result = Wad("pack", "art", "--iwad", "game.wad", "--key", key, "--whole-posts", "-o", "art.wad")
            .Succeeded();

        Assert.Contains("Mapped 1 picture to the palette by colour, with 199 off-palette pixels.", result.Output);
        Assert.Matches("^warning: art.textures.sky.png: 199 of its 200 pixels are off-palette", result.Error);

        // The patch is the first lump with bytes: its first post starts at row 1 and has 199 pixels.
        Assert.Equal([1, 199], File.ReadAllBytes(_temp.Path("art.wad"))[24..26]);
    }

    [Fact]
    public void A_list_of_any_name_is_built_whole_with_its_warnings_summed()
    {
        var image = new ImageDocument(new RasterImage(ColorModel.Rgb24, 1, 1)) { Offset = new(7, 8) };
        foreach (var name in "abcde")
            ImageFile.Save(image, _temp.Write($"sprites/{name}.png", []));
        _temp.Write("phase1.cfg", "[sprites]\nA 1 2\nB\nC\nD\nE\n"u8.ToArray());
        string[] build = ["pack", "phase1.cfg", "--iwad", "game.wad", "--type", "iwad", "--png-offsets", "-o", "x.wad"];

        var summed = Wad(build).Succeeded();
        var all = Wad([.. build, "--all"]).Succeeded();

        Assert.Matches(
            @"^warning: sprites.a.png: .* off-palette \(and 4 more of this kind: b.png, c.png, d.png, e.png\)\s*$",
            summed.Error);
        Assert.Equal(5, all.Error.Count('\n'));
        var wad = File.ReadAllBytes(_temp.Path("x.wad"));
        Assert.Equal("IWAD"u8, wad[..4]);
        Assert.Equal([1, 0, 1, 0, 7, 0, 8, 0], wad[12..20]);
    }

    [Fact]
    public void Each_fault_is_a_line_and_no_wad_is_written()
    {
        _temp.Write("art/textures/texture1.txt", "NEW 8\n* \u001B[31m 0 0\n"u8.ToArray());

        var result = Wad("pack", "art", "--iwad", "game.wad", "-o", "art.wad");

        Assert.Equal(2, result.ExitCode);
        Assert.Matches(
            @"^error: art.textures.texture1.txt, line 1: .*\nerror: .*line 2: the name '\\x1b\[31m' has.*\n$",
            result.Error);
        Assert.False(File.Exists(_temp.Path("art.wad")));
    }

    [Theory]
    [InlineData("pack nowhere -o x.wad", "nowhere: there is no such folder")]
    [InlineData("pack game.wad -o x.wad", "game.wad: this is a file")]
    [InlineData("pack . -o x.wad --key cyan", "--key takes a colour as RRGGBB or R,G,B, not 'cyan'")]
    [InlineData("unpack game.wad -o game.wad", "game.wad: cannot be made a folder")]
    public void Bad_usage_is_one_line(string arguments, string error) => Wad(arguments.Split(' ')).FailedWith(error);

    private ProcessResult Wad(params string[] arguments) => Tool.RunIn(_temp.Root, ["wad", .. arguments]);
}
