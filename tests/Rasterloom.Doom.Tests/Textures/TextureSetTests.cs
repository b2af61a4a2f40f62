using static Rasterloom.Testing.TestPatch;

namespace Rasterloom.Doom.Tests;

public class TextureSetTests
{
    private static readonly Archive Game = new TestWad(iwad: true).Palette()
        .Between("P", ("ONE", Solid(1, 1, 1)), ("TWO", Solid(1, 1, 2)))
        .Between("S", ("TROOA1", Solid(1, 1, 3)))
        .Textures("TEXTURE1", Dot("A", "ONE"), Dot("B", "TWO"), Dot("A", "TWO"))
        .Textures("TEXTURE2", Dot("C", "TROOA1"), Dot("B", "ONE"))
        .Open("game.wad");

    [Theory]
    [InlineData(Engine.Vanilla, "A1 B2 A2 C3 B1")]
    [InlineData(Engine.Modern, "A1 B2 C3")]
    public void Numbering_runs_through_both_tables_and_the_first_of_a_name_wins(Engine engine, string expected)
    {
        var set = new TextureSet(new WadStack([Game]), engine);

        Assert.Equal(expected, Describe(set.Textures));
        Assert.Equal((0, 1), (set.Find("a").Number, set.Find("b").Number));
        Assert.Throws<KeyNotFoundException>(() => set.GetImage("D"));
    }

    [Theory]
    [InlineData(Engine.Vanilla, "D4 B5 E1 C1 B4")]
    [InlineData(Engine.Modern, "A1 B5 C3 D4 E1")]
    public void Tables_are_replaced_whole_or_merged_each_with_its_own_pnames(Engine engine, string expected)
    {
        var mod = new TestWad().Add("FOUR", Solid(1, 1, 4)).Add("FIVE", Solid(1, 1, 5))
            .Textures("TEXTURE1", Dot("D", "FOUR"), Dot("B", "FIVE"), Dot("E", "ONE"));

        Assert.Equal(expected, Describe(Over(mod, engine).Textures));
    }

    [Fact]
    public void A_table_without_pnames_uses_the_one_before_it()
    {
        var mod = new TestWad().Textures("TEXTURE1", Dot("D", "ANY")).Change("PNAMES", _ => null);
        var later = new TestWad().Add("PNAMES", [.. TestWad.Ints(1), .. TestWad.Name("TWO")]);

        Assert.Equal("A1 B2 C3 D1",
            Describe(new TextureSet(new WadStack([Game, mod.Open(), later.Open()]), Engine.Modern).Textures));
        Assert.Contains("no PNAMES lump", Assert.Single(new TextureSet(mod.Stack(), Engine.Modern).Errors).Message);
    }

    [Theory]
    [InlineData(Engine.Vanilla)]
    [InlineData(Engine.Modern)]
    public void A_replaced_patch_changes_the_textures_that_use_it_and_makes_them_the_mods(Engine engine)
    {
        var set = Over(new TestWad().Add("TROOA1", Solid(1, 1, 8)), engine);

        Assert.Equal("C8", Describe(set.Textures.Where(texture => texture.IsOwn)));
    }

    [Fact]
    public void A_record_that_only_repeats_the_games_is_not_the_mods_own()
    {
        var mod = new TestWad().Textures("TEXTURE1", Dot("A", "ONE"), Dot("B", "ONE"), Dot("D", "TWO"));

        Assert.Equal("B1 D2", Describe(Over(mod, Engine.Modern).Textures.Where(texture => texture.IsOwn)));
    }

    [Fact]
    public void A_flat_hides_a_patch_of_its_name_only_from_the_original_engine()
    {
        var mod = new TestWad().Between("FF", ("ONE", new byte[4096]));

        Assert.Equal([1], IndicesOf(Over(mod, Engine.Modern).GetImage("A")));
        Assert.Throws<Codecs.ImageFormatException>(() => Over(mod, Engine.Vanilla).GetImage("A"));
    }

    [Theory]
    [InlineData(Engine.Vanilla, "A1 B2 A2 C3 B1")]
    [InlineData(Engine.Modern, "A1 B6 C3 D7")]
    public void Pictures_between_tx_markers_are_textures_in_modern_engines(Engine engine, string expected)
    {
        var mod = new TestWad().Between("TX", ("B", Solid(1, 1, 6)), ("D", Solid(1, 1, 7)));

        Assert.Equal(expected, Describe(Over(mod, engine).Textures));
    }

    private static TestTexture Dot(string name, string patch) => new(name, 1, 1, (patch, 0, 0));

    private static TextureSet Over(TestWad mod, Engine engine) => new(new WadStack([mod.Open()], Game), engine);

    private static string Describe(IEnumerable<Texture> textures) =>
        string.Join(' ', textures.Select(texture => texture.Name + IndicesOf(texture.GetImage())[0]));
}
