using static Rasterloom.Testing.TestPatch;

namespace Rasterloom.Doom.Tests;

/// <summary>Skies, flats, sprites, menus and markers. A row has a severity for vanilla, boom and modern.</summary>
public class GraphicsCheckTests
{
    private static readonly byte[] Dot = Solid(1, 1, 1), Png = LayerTests.Png(0xFF000000, 64, 64), Raw = new byte[4096];

    private static readonly Archive Game = Gallery.Wad(new TestTexture("SKY1", 64, 128, ("P128", 0, 0)))
        .Between("S", ("BON1A0", Dot), ("TROOA1", Dot), ("TROOA2A8", Dot), ("TROOA3A7", Dot),
            ("TROOA4A6", Dot), ("TROOA5", Dot))
        .Add("M_OWN", Dot).Add("SCREEN", new byte[64000]).Open("game.wad");

    private static readonly Dictionary<string, Func<TestWad, TestWad>> Mods = new()
    {
        ["lost sky"] = wad => wad.Textures("TEXTURE1", Gallery.Textures),
        ["short sky"] = wad => WithSky(wad, new("SKY1", 64, 64, ("P64", 0, 0))),
        ["sky of 100 rows"] = wad => WithSky(wad, new("SKY1", 64, 100, ("P64", 0, 0), ("P64", 0, 64))),
        ["sky with holes"] = wad => WithSky(wad, new("SKY1", 64, 128, ("PGRATE", 0, 0))),
        ["PNG flat"] = wad => WithFlat(wad, "FLAT", Png),
        ["cut PNG flat"] = wad => WithFlat(wad, "FLAT", Png[..40]),
        ["short flat"] = wad => WithFlat(wad, "FLAT", Raw[..1024]),
        ["unused short flat"] = wad => WithFlat(wad, "SPARE", Raw[..1024]),
        ["tiny sky flat"] = wad => WithFlat(wad, "F_SKY1", Raw[..4]),
        ["loose flat"] = wad => wad.Add("FLAT", Raw),
        ["PNG sprite"] = wad => wad.Between("SS", ("BON1A0", Png)),
        ["cut sprite"] = wad => wad.Between("SS", ("BON1A0", Solid(4, 4, 1)[..30])),
        ["one rotation"] = wad => wad.Between("SS", ("BON1B1", Dot)),
        ["one rotation of a strange name"] = wad => wad.Between("SS", ("ZZZZA1", Dot)),
        ["one rotation of a taught name"] = wad => wad.Between("SS", ("ZZZZA1", Dot)).Add("DEHACKED", "1 = zzzz"),
        ["rotation over all"] = wad => wad.Between("SS", ("BON1A1", Dot)),
        ["half of a mirrored pair"] = wad => wad.Between("SS", ("TROOA2", Dot)),
        ["all over rotations"] = wad => wad.Between("SS", ("TROOA0", Dot)),
        ["gap in the frames"] = wad => wad.Between("SS", ("BON1C0", Dot)),
        ["ninth rotation"] = wad => wad.Between("SS", ("TROOA9", Dot)),
        ["repeated sprite"] = wad => wad.Between("SS", ("BON1A0", Png), ("BON1A0", Dot)),
        ["loose sprite"] = wad => wad.Add("BON1A0", Dot),
        ["PNG status bar"] = wad => wad.Add("STBAR", Png),
        ["wide status bar"] = wad => wad.Add("STBAR", Solid(426, 32, 1)),
        ["face above the bar"] = wad => wad.Add("STFST01", Dot.WithOffsets(0, 1)),
        ["title in place"] = wad => wad.Add("TITLEPIC", Solid(320, 200, 1)),
        ["junk for a graphic of the game"] = wad => wad.Add("M_OWN", "junk"),
        ["PNG of a strange name"] = wad => wad.Add("LOGO", Png),
        ["PNG that UMAPINFO names"] = wad =>
            wad.Add("TITLE1", Png).Add("UMAPINFO", "map MAP01 { levelpic = \"title1\" }"),
        ["UMAPINFO from Notepad"] = wad => wad.Add("UMAPINFO", [.. "\uFEFFmap MAP01 { levelname = \"A\" }"u8]),
        ["UMAPINFO in UTF-16"] = wad =>
            wad.Add("UMAPINFO", System.Text.Encoding.Unicode.GetBytes("\uFEFFmap MAP01 {}")),
        ["patch for a raw screen"] = wad => wad.Add("SCREEN", Dot),
        ["repeated patch"] = wad => wad.Add("DOT", Dot).Between("PP", ("DOT", Dot)).Add("A", "a").Add("A", "b"),
        ["cut colormap"] = wad => wad.Add("COLORMAP", new byte[100]),
        ["sprites without an end"] = wad => wad.Marker("SS_START").Add("BON1A0", Dot),
        ["sprites without a start"] = wad => wad.Add("BON1A0", Dot).Marker("S_END"),
        ["empty list"] = wad => wad.Marker("ANIMATED"),
    };

    [Theory]
    [InlineData("lost sky", "missing-texture", "EE-"), InlineData("short sky", "tutti-frutti", "E--")]
    [InlineData("sky of 100 rows", "tutti-frutti", "W--"), InlineData("sky with holes", null, "EW-")]
    [InlineData("PNG flat", "bad-flat", "EE-"), InlineData("cut PNG flat", "bad-flat", "EEE")]
    [InlineData("short flat", "bad-flat", "EE-"), InlineData("unused short flat", "bad-flat", "WW-")]
    [InlineData("tiny sky flat", null, "---"), InlineData("loose flat", "bad-flat", "E--")]
    [InlineData("PNG sprite", "bad-sprite", "EE-"), InlineData("cut sprite", "bad-sprite", "EEE")]
    [InlineData("one rotation", "broken-sprite", "EEE"), InlineData("rotation over all", "broken-sprite", "E--")]
    [InlineData("one rotation of a strange name", "broken-sprite", "WWW")]
    [InlineData("one rotation of a taught name", "broken-sprite", "EEE")]
    [InlineData("half of a mirrored pair", "broken-sprite", "E--"), InlineData("all over rotations", null, "---")]
    [InlineData("gap in the frames", "broken-sprite", "EW-"), InlineData("ninth rotation", "broken-sprite", "EE-")]
    [InlineData("repeated sprite", "duplicate-name", "WWW"), InlineData("loose sprite", "broken-sprite", "WWW")]
    [InlineData("PNG status bar", "bad-graphic", "EE-"), InlineData("wide status bar", "bad-graphic", "E--")]
    [InlineData("face above the bar", "bad-graphic", "E--"), InlineData("title in place", null, "---")]
    [InlineData("junk for a graphic of the game", "bad-graphic", "EEE")]
    [InlineData("PNG of a strange name", "bad-graphic", "WW-"), InlineData("patch for a raw screen", null, "EE-")]
    [InlineData("PNG that UMAPINFO names", "bad-graphic", "WE-")]
    [InlineData("UMAPINFO from Notepad", "bad-encoding", "-W-")]
    [InlineData("UMAPINFO in UTF-16", "bad-encoding", "-W-")]
    [InlineData("repeated patch", "duplicate-name", "WWW"), InlineData("cut colormap", "bad-graphic", "EEE")]
    [InlineData("sprites without an end", "unpaired-marker", "WEW")]
    [InlineData("sprites without a start", "unpaired-marker", "EWW"), InlineData("empty list", null, "-E-")]
    public void Each_engine_minds_its_own_faults(string mod, string? code, string severities)
    {
        var stack = new WadStack([Mods[mod](new()).Open("mod.wad")], Game);
        var findings = ((Engine[])[Engine.Vanilla, Engine.Boom, Engine.Modern])
            .Select(engine => CheckReport.Create(stack, new() { Engine = engine }).Findings.SingleOrDefault())
            .ToArray();

        Assert.Equal(severities, string.Concat(findings.Select(finding => finding?.Severity.ToString()[0] ?? '-')));
        Assert.All(findings.OfType<Finding>(), finding => Assert.Equal(code ?? finding.Code.Name, finding.Code.Name));
    }

    [Fact]
    public void ZDoom_minds_neither_notes_nor_formats_that_we_cannot_read()
    {
        var pk3 = TestWad.Zip(
            ("sprites/readme.md", [1]), ("sprites/bon1b0.tga", [1]), ("flats/a.dds", [1]), ("graphics/stbar.webp", [1]),
            ("patches/p.lmp", [.. "qoif"u8]),
            ("textures.txt", [.. "Texture T, 1, 1 { Patch P, 0, 0 Patch A, 0, 0 }"u8]));
        var stack = new WadStack([Archive.Open(pk3, "m.pk3"), new TestWad().Marker("M_OWN").Open()], Game);

        Assert.Empty(CheckReport.Create(stack, new() { Engine = Engine.Modern }).Findings);
    }

    [Fact]
    public void A_cut_palette_is_one_finding_and_no_repair_is_recommended()
    {
        var mod = new TestMap([new(0, 128)], new TestLine(new(0, "HALF"))).AddTo(new()).Add("PLAYPAL", new byte[9]);
        var findings = CheckReport.Create(new([mod.Open()], Game)).Findings;

        Assert.Equal(["HALF", "PLAYPAL"], findings.Select(finding => finding.Texture));
        Assert.DoesNotContain("fix", findings[0].Remedy);
    }

    [Theory, InlineData("freedoom1.wad"), InlineData("freedoom2.wad")]
    public void Freedoom_has_no_error_but_on_its_walls_in_the_original(string wad)
    {
        using var stack = WadStack.Open([Require.Freedoom(wad)]);

        Assert.All(Enum.GetValues<Engine>(), engine => Assert.DoesNotContain(
            CheckReport.Create(stack, new() { Engine = engine }).Findings,
            finding => finding.Severity == Severity.Error && (finding.Line is null || engine != Engine.Vanilla)));
    }

    [Theory, InlineData(4, false), InlineData(5, true)]
    public void Where_most_names_are_missing_the_base_game_or_engine_is_blamed(int count, bool isBlamed)
    {
        TestLine[] lines = [.. Enumerable.Range(0, count).Select(i => new TestLine(new(0, $"T{i}")))];
        var mod = new TestMap([new(0, 128)], lines).AddTo(new())
            .Between("TX", [.. lines.Select(line => (line.Front.Middle, Dot))]);

        Assert.Equal(
            isBlamed
                ? "5 of the 6 names in the maps are missing, so the base game (--iwad) or --engine is probably wrong; "
                    + "--engine modern finds most of them"
                : null,
            CheckReport.Create(new([mod.Open()], Game)).Advice);
    }

    private static TestWad WithSky(TestWad wad, TestTexture sky) =>
        wad.Textures("TEXTURE1", [.. Gallery.Textures, sky]);

    private static TestWad WithFlat(TestWad wad, string name, byte[] flat) =>
        wad.Marker("FF_START").Add(name, flat).Marker("F_END");
}
