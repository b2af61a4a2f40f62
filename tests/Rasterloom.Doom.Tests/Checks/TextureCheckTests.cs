using CsCheck;
using Rasterloom.Codecs;

namespace Rasterloom.Doom.Tests;

public class TextureCheckTests
{
    private static readonly Dictionary<string, TestTexture> Faulty = new()
    {
        ["error missing-patch: its patch ABSENT does not exist"] = new("T", 64, 64, ("ABSENT", 0, 0), ("ABSENT", 0, 8)),
        ["error bad-texture"] = new("T", 64, 64, ("PCUT", 0, 0)),
        ["warning column-without-patch: no patch covers column 64"] = new("T", 128, 64, ("P64", 0, 0)),
        ["error composite-over-64k: its columns of several patches take 66048 bytes"] =
            new("T", 1024, 128, ("PWIDE", 0, 0), ("PWIDE", 0, 0), ("PWIDE", 512, 0), ("P64", 1020, 0)),
        ["warning column-past-64k: column 0 lies past 64 KB in patch PHUGE"] = new("T", 8, 128, ("PHUGE", -500, 0)),
        ["warning ignored-y-offset: patch P128 is placed at y -8"] = new("T", 64, 64, ("P128", 0, -8)),
        ["warning negative-y-offset: patch P64 is placed at y -8"] = new("T", 64, 128, ("P128", 0, 0), ("P64", 0, -8)),
        ["warning width-not-power-of-two: it is 48 wide, but repeats after 32"] = new("T", 48, 64, ("P64", 0, 0)),
        ["warning height-over-128: it is 129 high"] = new("T", 64, 129, ("P64", 0, 0)),
        ["warning duplicate-name: texture 14 in TEXTURE1 is hidden by texture 1"] = new("FULL", 48, 64, ("P64", 0, 0)),
    };

    public static TheoryData<string> Faults => [.. Faulty.Keys];

    [Theory, MemberData(nameof(Faults))]
    public void Each_fault_of_a_texture_has_its_own_code(string start)
    {
        var finding = Assert.Single(CheckReport.Create(WadWith(Faulty[start]).Stack()).Findings);

        Assert.StartsWith(start, finding.ToString());
        Assert.Equal((Faulty[start].Name, null, null, null, null),
            (finding.Texture, finding.Map, finding.Line, finding.Side, finding.Part));
    }

    [Fact]
    public void A_composite_of_exactly_64_KB_and_offsets_that_work_are_fine() =>
        Assert.Empty(CheckReport.Create(WadWith(
            new("EXACT", 512, 128, ("PWIDE", 0, 0), ("PWIDE", 0, 8)),
            new("ABOVE", 64, 128, ("P128", 0, 0), ("P64", 0, -64))).Stack()).Findings);

    [Fact]
    public void A_modern_engine_minds_only_what_is_missing_or_damaged() => Assert.Equal(
        [(FindingCode.BadTexture, Severity.Error), (FindingCode.MissingPatch, Severity.Warning)],
        Faulty.Values.SelectMany(texture =>
            CheckReport.Create(WadWith(texture).Stack(), new() { Engine = Engine.Modern }).Findings)
            .Select(finding => (finding.Code, finding.Severity)).OrderBy(found => found.Code.Name));

    [Fact]
    public void Missing_names_are_errors_even_where_nothing_shows()
    {
        var wad = Gallery.Wad(new("SW1BLUE", 64, 128, ("P128", 0, 0)), new("SFALL1", 64, 128, ("P128", 0, 0)));
        var map = new TestMap(
            [new(0, 128, Roof: "NOFLAT")], new(new(0, Upper: "NOWALL")), new(new(0, "SW1BLUE")) { Special = 11 });

        Assert.Equal(
        [
            "NOFLAT error missing-flat at MAP01: the ceiling of sector 0 names it, but no flat has this name",
            "NOWALL error missing-texture at MAP01 line 0 front upper: no texture has this name",
            "SFALL1 error broken-animation: its animation ends with SFALL4, which does not exist",
            "SW2BLUE error missing-texture at MAP01 line 1 front middle: "
                + "the switch SW1BLUE turns into it, but no texture has this name",
        ], CheckReport.Create(map.AddTo(wad).Stack()).Findings.Select(finding => $"{finding.Texture} {finding}"));
    }

    [Theory, InlineData(Engine.Vanilla, 3), InlineData(Engine.Modern, 0)]
    public void Only_modern_engines_mix_flats_with_textures_and_allow_an_empty_name(Engine engine, int missing)
    {
        var stack = new TestMap([new(0, 128, Roof: "FULL")], new TestLine(new(0, "FLAT", Upper: "")))
            .AddTo(Gallery.Wad()).Stack();
        Assert.Equal(missing, CheckReport.Create(stack, new() { Engine = engine }).ErrorCount);
    }

    [Fact]
    public void A_missing_name_on_a_side_that_no_line_uses_is_found()
    {
        var wad = Gallery.Wad().Marker("MAP01").Marker("THINGS").Marker("LINEDEFS")
            .Add("SIDEDEFS", TestMap.Pack([0, 0, "-", "NOWALL", "-", 99])).Marker("VERTEXES").Marker("SECTORS");

        var finding = Assert.Single(CheckReport.Create(wad.Stack()).Findings);

        Assert.Equal((FindingCode.MissingTexture, "NOWALL", "MAP01", null),
            (finding.Code, finding.Texture, finding.Map, finding.Line));
    }

    [Fact]
    public void Maps_without_any_textures_ask_for_the_base_game()
    {
        var stack = new TestMap([new(0, 128)], new TestLine(new(0, "FULL"))).AddTo(new()).Stack();
        Assert.Contains("--iwad", Assert.Throws<ImageFormatException>(() => CheckReport.Create(stack)).Message);
    }

    [Fact]
    public void Any_damage_to_patches_and_tables_gives_findings_or_our_error()
    {
        var game = Gallery.Wad().Open("game.wad");
        var good = new TestWad().Add("P", TestPatch.Of(4, 9, (x, y) => x == y ? TestPatch.Hole : y))
            .Textures("TEXTURE1",
                new("ZERO", 1, 1), new("A", 4, 9, ("P", 0, 0)), new("B", 4, 12, ("P", 0, 0), ("P", 1, 3)));
        new TestMap([new(0, 128)], new(new(0, "A")), new(new(0, "B"), new(0), Length: 2), new(new(0, "B"))).AddTo(good);
        var bytes = good.ToBytes();
        var mapStart = (int)good.Open().Find("LINEDEFS").Offset.Value;

        var changes = Gen.Select(Gen.Int[12, mapStart - 1], Gen.OneOf<byte>(0, 1, 5, 130, 255));
        foreach (var (at, value) in changes.Values(300))
        {
            var stack = new WadStack([Archive.Open(bytes.With(at, [value]), "mod.wad")], game);
            if (Record.Exception(() => CheckReport.Create(stack)) is ImageFormatException)
                continue;

            var report = CheckReport.Create(stack);
            report.SaveHtml(Stream.Null);
            if (report.ReadErrors.Count > 0)
                Assert.Throws<ImageFormatException>(() => WallRepair.Create(stack));
            else
                Assert.All(WallRepair.Create(stack).Repaired, texture => Assert.NotEmpty(texture.Findings));
        }
    }

    private static TestWad WadWith(params TestTexture[] textures) => Gallery.Wad(textures)
        .Add("PCUT", TestPatch.Solid(64, 64, 1)[..300])
        .Add("PWIDE", TestPatch.Solid(512, 64, 1))
        .Add("PHUGE", TestPatch.Solid(512, 128, 1));
}
