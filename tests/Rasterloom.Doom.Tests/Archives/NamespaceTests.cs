namespace Rasterloom.Doom.Tests;

public class NamespaceTests
{
    [Theory]
    [InlineData("F_START FLAT1 F_END FLAT2", "FLAT1")]
    [InlineData("FF_START FLAT1 F_END FLAT2", "FLAT1")]
    [InlineData("F_START FLAT1 FF_END FLAT2", "FLAT1")]
    [InlineData("F_START F1_START FLAT1 F1_END F2_START FLAT2 F2_END ODD F_END", "FLAT1 FLAT2 ODD")]
    [InlineData("FF_START FLAT1 FF_END F_END FLAT2", "FLAT1")]
    [InlineData("F_START FLAT1 F_END ODD FF_START FLAT2 FF_END", "FLAT1 FLAT2")]
    [InlineData("F1_START ODD F1_END FLAT1", "ODD")]
    [InlineData("FLAT1 ODD FLAT2 FLAT3 F_END FLAT4", "FLAT2 FLAT3")]
    [InlineData("FLAT1 F_START FLAT2 ODD FLAT3 ODD", "FLAT2 FLAT3")]
    [InlineData("F_START F1_START FLAT1 F1_END F2_START FLAT2", "FLAT1 FLAT2")]
    [InlineData("F_START FLAT1 S_START TROOA1 S_END FLAT2", "FLAT1")]
    public void Flats_are_found_between_mixed_nested_and_missing_markers(string lumps, string expected) =>
        Assert.Equal(expected, NamesIn(LumpNamespace.Flats, lumps));

    [Theory]
    [InlineData("SS_START TROOA1 ODD S_END TROOB1", "TROOA1 ODD")]
    [InlineData("S_START TROOA1 VILE\\2A8 TITLEPIC", "TROOA1 VILE\\2A8")]
    [InlineData("M_DOOM TROOA1 S_END", "TROOA1")]
    [InlineData("S_START TROOA1 FLAT1 F_END", "TROOA1")]
    public void Sprites_are_found_between_mixed_and_missing_markers(string lumps, string expected) =>
        Assert.Equal(expected, NamesIn(LumpNamespace.Sprites, lumps));

    [Theory]
    [InlineData("ANY THINGS LINEDEFS SECTORS BEHAVIOR ODD", "THINGS LINEDEFS SECTORS BEHAVIOR")]
    [InlineData("ANY THINGS SECTORS MAP02 THINGS", "THINGS SECTORS")]
    [InlineData("ANY TEXTMAP ODD ENDMAP FLAT1", "TEXTMAP ODD ENDMAP")]
    [InlineData("ANY TEXTMAP ODD MAP02 TEXTMAP ENDMAP", "TEXTMAP")]
    public void A_map_is_known_by_what_follows_its_marker(string lumps, string expected) =>
        Assert.Equal(expected, string.Join(' ', Wad(lumps).Lumps[0].MapLumps.Select(lump => lump.Name)));

    [Fact]
    public void The_last_lump_of_a_name_wins_whatever_its_namespace()
    {
        Archive game = Wad("P_START FLAT1 P_END"), mod = Wad("FLAT1 F_START FLAT1 F_END");
        var stack = new WadStack([mod], game);

        Assert.Same(mod.Lumps[2], stack.Find("flat1"));
        Assert.Same(game.Lumps[1], stack.Find("flat1", LumpNamespace.Patches));
        Assert.Null(stack.Find("flat1", LumpNamespace.Sprites));
        Assert.False(stack.IsOwn(game.Lumps[1]));
        Assert.True(stack.IsOwn(mod.Lumps[0]));
    }

    [Fact]
    public void A_replacement_takes_the_place_of_the_lump_it_replaces()
    {
        Archive game = Wad("F_START FLAT1 FLAT2 F_END"), mod = Wad("FF_START FLAT3 FLAT1 FF_END");

        Assert.Equal(
            [mod.Lumps[2], game.Lumps[2], mod.Lumps[1]], new WadStack([game, mod]).GetLumps(LumpNamespace.Flats));
    }

    private static string NamesIn(LumpNamespace space, string lumps) =>
        string.Join(' ', new WadStack([Wad(lumps)]).GetLumps(space).Select(lump => lump.Name));

    private static Archive Wad(string lumps) =>
        lumps.Split(' ').Aggregate(new TestWad(), (wad, name) => name switch
        {
            ['F', 'L', ..] => wad.Add(name, new byte[4096]),
            [.., '_', 'E', 'N', 'D'] or [.., 'S', 'T', 'A', 'R', 'T'] => wad.Marker(name),
            "ODD" => wad.Add(name, "text"),
            _ => wad.Add(name, TestPatch.Solid(2, 2, 1)),
        }).Open();
}
