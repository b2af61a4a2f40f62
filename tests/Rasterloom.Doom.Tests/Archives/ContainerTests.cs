using Rasterloom.Codecs;

namespace Rasterloom.Doom.Tests;

public class ContainerTests
{
    private static readonly (string, byte[])[] Members =
    [
        ("Sprites/imp/vile^1.png", [1]),
        ("textures/LongBrickWall.png", [2]),
        ("flats/a.lmp", [3]),
        ("patches/door.png", [4]),
        ("sounds/door.ogg", [5]),
        ("PLAYPAL.pal", [6]),
        ("flats/.DS_Store", [0]),
        ("__MACOSX/flats/a.lmp", [0]),
    ];

    [Theory]
    [InlineData("zip")]
    [InlineData("zip of the folder itself")]
    [InlineData("zip with backslashes")]
    [InlineData("folder")]
    public void Folders_are_namespaces_and_file_names_are_lump_names(string form)
    {
        using var temp = new TempFolder();
        var members = Array.ConvertAll(Members, member => (form switch
        {
            "zip of the folder itself" => "mod/" + member.Item1,
            "zip with backslashes" => member.Item1.Replace('/', '\\'),
            _ => member.Item1,
        }, member.Item2));
        Array.ForEach(Members, member => temp.Write("mod/" + member.Item1, member.Item2));

        using var stack = WadStack.Open(
            [form == "folder" ? temp.Path("mod") : temp.Write("m.pk3", TestWad.Zip(members))]);

        Assert.Equal(
            [
                "Flats A 3", "Patches DOOR 4", "Global PLAYPAL 6", "Other DOOR 5", "Sprites VILE\\1 1",
                "Textures LONGBRICKWALL 2",
            ],
            stack.Lumps.Select(lump => $"{lump.Namespace} {lump.Name} {lump.Read()[0]}"));
        Assert.Equal("patches/door.png", stack.Find("door").Path);
        Assert.Equal("DOOR", stack.Find("SOUNDS/door.ogg").Name);
        Assert.Equal("LONGBRICKWALL", stack.Find("longbric").Name);
    }

    [Fact]
    public void A_wad_at_the_top_is_loaded_after_its_container_and_one_in_maps_is_not()
    {
        var wad = new TestWad().Add("A", [2]).ToBytes();
        var stack = new WadStack([Pk3(("z.wad", wad), ("a.lmp", [1]), ("maps/map01.wad", wad))]);

        Assert.Equal(["m.pk3", "m.pk3:z.wad"], stack.Archives.Select(archive => archive.FileName));
        Assert.Equal("m.pk3:z.wad:A", stack.Find("A").Source);
    }

    [Fact]
    public void Archives_nest_three_deep_and_no_more()
    {
        var bytes = new TestWad().Add("CORE", [1]).ToBytes();
        for (var depth = 0; depth < 3; depth++)
            bytes = TestWad.Zip(("in.pk3", bytes));
        Assert.NotNull(new WadStack([Archive.Open(bytes, "m.pk3")]).Find("CORE"));

        var stack = new WadStack([Pk3(("in.pk3", bytes))]);

        Assert.Null(stack.Find("CORE"));
        Assert.EndsWith("archives are nested more than 3 deep", ReadError(stack.Lumps[^1]));
    }

    [Fact]
    public void A_damaged_inner_wad_fails_alone()
    {
        var pk3 = Pk3(("a.lmp", [1]), ("b.wad", "PWAD"u8.ToArray()));

        Assert.Equal([1], pk3.Lumps[0].Read());
        Assert.Equal("m.pk3:b.wad, byte 4: the file ends inside its 12-byte header", ReadError(pk3.Lumps[1]));
    }

    [Theory]
    [InlineData(24, 300 << 20, "it has 314572800 bytes, over the limit of 268435456")]
    [InlineData(24, 2000, "it inflates to only 1000 of the 2000 bytes that the directory claims")]
    [InlineData(24, 10, "do not match the checksum")]
    [InlineData(16, 12345, "do not match the checksum")]
    [InlineData(8, 0x00080001, "it is encrypted")]
    [InlineData(8, 0x000E0000, "it cannot be inflated")]
    public void A_member_that_contradicts_the_directory_is_refused(int field, int value, string cause)
    {
        var zip = WithDirectoryField(TestWad.Zip(("a.lmp", new byte[1000])), field, value);

        Assert.Contains(cause, ReadError(Archive.Open(zip, "m.pk3").Lumps[0]));
    }

    [Fact]
    public void Members_that_claim_over_four_gigabytes_together_are_refused_unread()
    {
        var zip = TestWad.Zip([.. Enumerable.Range(0, 17).Select(i => ($"{i}.lmp", new byte[1]))]);

        var error = Assert.Throws<ImageFormatException>(
            () => Archive.Open(WithDirectoryField(zip, 24, 1 << 28), "m.pk3"));

        Assert.Equal("m.pk3: its members inflate to more than the limit of 4294967296 bytes", error.Message);
    }

    [Fact]
    public void A_cut_pk3_is_refused() =>
        Assert.StartsWith(
            "m.pk3: the zip directory is cut or damaged",
            Assert.Throws<ImageFormatException>(() => Archive.Open(TestWad.Zip(Members).AsMemory(..200), "m.pk3"))
                .Message);

    [Fact]
    public void A_folder_follows_links_to_files_but_not_to_folders()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need special rights on Windows.");
        using var temp = new TempFolder();
        temp.Write("mod/a.lmp", [1]);
        File.CreateSymbolicLink(temp.Path("mod", "b.lmp"), temp.Write("elsewhere", [2, 3]));
        Directory.CreateSymbolicLink(temp.Path("mod", "circle"), temp.Path("mod"));

        using var folder = Archive.Open(temp.Path("mod"));

        Assert.Equal([[1], [2, 3]], folder.Lumps.Select(lump => lump.Read()));
    }

    private static Archive Pk3(params (string, byte[])[] members) => Archive.Open(TestWad.Zip(members), "m.pk3");

    private static string ReadError(Lump lump) => Assert.Throws<ImageFormatException>(lump.Read).Message;

    private static byte[] WithDirectoryField(byte[] zip, int field, int value)
    {
        for (var at = 0; at < zip.Length; at++)
        {
            if (zip.AsSpan(at).StartsWith("PK\u0001\u0002"u8))
                zip = zip.With(at + field, TestWad.Ints(value));
        }

        return zip;
    }
}
