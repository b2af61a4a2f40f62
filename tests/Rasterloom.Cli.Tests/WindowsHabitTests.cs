using Rasterloom.Codecs;

namespace Rasterloom.Cli.Tests;

/// <summary>Paths are joined by the system's own separator, so on Windows these have backslashes and drives.</summary>
public sealed class WindowsHabitTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_wildcard_that_no_shell_expanded_finds_images()
    {
        Save("art/a.png", "art/b.png", "art/c.gif");

        Run("convert", Path.Combine("art", "*.png"), "out" + Path.DirectorySeparatorChar).Succeeded();

        Assert.Equal(["a.png", "b.png"], Directory.GetFiles(_folder.Path("out")).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void A_wildcard_finds_WADs_in_the_order_of_their_names()
    {
        _folder.Write("mods/10.wad", new TestWad().Add("LATER", "text").ToBytes());
        _folder.Write("mods/9.wad", new TestWad().Add("EARLIER", "text").ToBytes());

        var listing = Run("wad", "list", _folder.Path("mods", "*.wad")).Succeeded().Output;

        Assert.Matches("(?s)EARLIER.*LATER", listing);
    }

    [Fact]
    public void A_wildcard_without_a_match_is_a_missing_file() =>
        Run("convert", "*.png", "out.gif").FailedWith("*.png");

    [Fact]
    public void Outputs_whose_names_differ_only_in_case_are_refused()
    {
        Save("one/tree.png", "two/TREE.png");

        Run("convert", _folder.Path("one", "tree.png"), _folder.Path("two", "TREE.png"), "out/")
            .FailedWith("would be written there");
    }

    [Fact]
    public void An_input_under_another_spelling_is_still_not_overwritten()
    {
        var demo = File.ReadAllBytes(Repository.Path("samples", "demo.wad"));
        _folder.Write("mod.wad", demo);
        var spelling = OperatingSystem.IsWindows() ? _folder.Path("MOD.WAD") : _folder.Path(".", "mod.wad");

        Run("wad", "merge", "mod.wad", "-o", spelling).FailedWith("input");

        Assert.Equal(demo, File.ReadAllBytes(_folder.Path("mod.wad")));
    }

    [Fact]
    public void Names_beyond_ASCII_are_opened_and_printed_as_they_are()
    {
        Save("Größe/絵.png");
        var path = Path.Combine("Größe", "絵.png");

        Run("convert", path, Path.Combine("Größe", "копия.bmp")).Succeeded();

        Assert.True(File.Exists(_folder.Path("Größe", "копия.bmp")));
        Assert.Contains(path, Run("info", path).Succeeded().Output);
        Run("info", "нет.png").FailedWith("нет.png");
    }

    [Fact]
    public void A_quoted_folder_may_end_in_its_separator()
    {
        Save("a.png");
        var start = Tool.Start(_folder.Root);
        var tool = string.Concat(start.ArgumentList.Select(argument => $"\"{argument}\" "));
        start.ArgumentList.Clear();
        start.Arguments = $"{tool}convert a.png \"my art{Path.DirectorySeparatorChar}\" --format gif";

        External.Run(start).Succeeded();

        Assert.True(File.Exists(_folder.Path("my art", "a.gif")));
    }

    [Fact]
    public void An_output_whose_name_the_system_refuses_is_named_and_leaves_no_draft()
    {
        Save("a.png");
        var name = OperatingSystem.IsWindows() ? "what?.png" : new string('n', 300) + ".png";

        Run("convert", "a.png", name).FailedWith($"{name}: cannot be written", "its name");

        Assert.Single(Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void A_folder_that_cannot_be_made_is_named()
    {
        Save("a.png");
        var folder = Path.Combine("a.png", "out") + Path.DirectorySeparatorChar;
        Run("convert", "a.png", folder).FailedWith($"{folder}: the folder cannot be made");
    }

    [Fact]
    public void The_question_mark_of_Windows_asks_for_help_there_and_is_a_path_elsewhere() =>
        Assert.Equal(OperatingSystem.IsWindows(), Run("info", "/?").Output.Contains("Usage:"));

    [Fact]
    public void The_standard_streams_carry_every_byte_unchanged()
    {
        byte[] bytes = [13, 10, 26, 10, .. Enumerable.Range(0, 256).Select(value => (byte)value)];
        var start = Tool.Start("", "convert", "-", "-", "--raw", "gray8", "--size", "26x10", "--format", "png");
        var png = External.Run(start, bytes).Succeeded().OutputBytes;

        var back = External.Run(Tool.Start("", "convert", "-", "-", "--raw", "gray8"), png).Succeeded();

        Assert.Equal(bytes, back.OutputBytes);
    }

    [Fact]
    public void An_output_that_another_program_holds_is_replaced_whole_or_named_and_left()
    {
        Save("in.png");
        var output = _folder.Write("out.bmp", "old"u8.ToArray());
        ProcessResult result;
        using (File.Open(output, FileMode.Open, FileAccess.Read, FileShare.Read))
            result = Run("convert", "in.png", "out.bmp");

        if (OperatingSystem.IsWindows())
            result.FailedWith("out.bmp", "another program has it open");
        Assert.Equal(OperatingSystem.IsWindows() ? "ol" : "BM", File.ReadAllText(output)[..2]);
        Assert.Equal(2, Directory.GetFiles(_folder.Root).Length);
    }

    private ProcessResult Run(params string[] arguments) => Tool.RunIn(_folder.Root, arguments);

    private void Save(params string[] names)
    {
        foreach (var name in names)
            ImageFile.Save(new RasterImage(ColorModel.Gray8, 2, 2), _folder.Write(name, []));
    }
}
