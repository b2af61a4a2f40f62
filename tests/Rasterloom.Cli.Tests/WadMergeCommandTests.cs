namespace Rasterloom.Cli.Tests;

public sealed class WadMergeCommandTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public WadMergeCommandTests()
    {
        var old = new TestTexture("OLD", 8, 8, ("BRICK", 0, 0));
        new TestWad(iwad: true).Palette().Textures("TEXTURE1", old).Add("BRICK", TestPatch.Solid(8, 8, 1))
            .Save(_temp.Path("game.wad"));
        foreach (var (name, index) in new[] { ("A", 2), ("B", 3) })
        {
            new TestWad().Textures("TEXTURE1", old, new(name, 8, 8, ("ART", 0, 0)))
                .Between("P", ("ART", TestPatch.Solid(8, 8, index))).Save(_temp.Path($"{name}.wad"));
        }
    }

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void It_prints_the_clashes_and_what_it_dropped_and_saved()
    {
        var result = Merge("A.wad B.wad --iwad game.wad --prune --keep b --keep b* -o out.wad").Succeeded();

        // The patch with its entry, its name in PNAMES, and the texture with its offset.
        var saved = TestPatch.Solid(8, 8, 2).Length + 16 + 8 + 32 + 4;
        Assert.Equal(
            ["Dropped 1 texture:", "  A", "Dropped 1 patch:", "  ART_1", $"Pruning saved {saved} bytes.",
                "Merged 5 lumps into out.wad."],
            result.Output.ReplaceLineEndings("\n").TrimEnd().Split('\n'));
        Assert.Contains("warning: B.wad: the patch ART is also in A.wad", result.Error);
    }

    [Theory]
    [InlineData("", 1), InlineData(" --all", 5)]
    public void Many_warnings_of_a_kind_are_one_line_unless_all_are_asked_for(string flag, int lines)
    {
        var lacking = Enumerable.Range(0, 5).Select(i => new TestTexture($"T{i}", 8, 8, ($"GONE{i}", 0, 0)));
        new TestWad().Textures("TEXTURE1", [.. lacking]).Save(_temp.Path("C.wad"));
        var result = Merge($"C.wad --iwad game.wad -o out.wad{flag}").Succeeded();
        Assert.Equal(lines, result.Error.Split('\n').Count(line => line.Contains("is missing")));
    }

    [Theory]
    [InlineData("A.wad --prune -o out.wad", "--prune needs the base game")]
    [InlineData("A.wad B.wad -o B.wad", "it is one of the inputs")]
    public void Bad_usage_is_one_line(string arguments, string error) => Merge(arguments).FailedWith(error);

    private ProcessResult Merge(string arguments) => Tool.RunIn(_temp.Root, ["wad", "merge", .. arguments.Split(' ')]);
}
