using Rasterloom.Doom;

namespace Rasterloom.Fuzz;

/// <summary>
/// The text files that <c>wad pack</c> reads, each in an unpacked tiny game, and the round trip itself.
/// </summary>
internal static class TreeTargets
{
    private const string Manifest = "manifest.txt";
    private const string WadInfoText =
        "# a\n[lumps]\nPLAYPAL\n[texture1]\nTEXTURE1\n[sprites]\nTROOA1 1 -1\nTROOB1 = trooa1 *\n[patches]\nBRICK\n";

    private static readonly Lazy<string> Scratch =
        new(() => Directory.CreateTempSubdirectory("rasterloom-fuzz-").FullName);

    private static readonly Lazy<string> Tree = new(() => Unpack(TinyWad.With()));

    public static IEnumerable<Target> All =>
    [
        OneFile("manifest", Manifest),
        OneFile("texture1-txt", "texture1.txt"),
        OneFile("pnames-txt", "pnames.txt"),
        new("wadinfo", () => [System.Text.Encoding.ASCII.GetBytes(WadInfoText)], WadInfo),
        new("unpack", () => [TinyWad.With()], RoundTrip),
    ];

    private static Target OneFile(string name, string file) => new(name, () => [File.ReadAllBytes(Find(file))], text =>
    {
        File.WriteAllBytes(Find(file), text);
        Pack(Tree.Value);
    });

    private static string Find(string file) =>
        Directory.GetFiles(Tree.Value, file, SearchOption.AllDirectories).Single();

    private static void WadInfo(byte[] text)
    {
        File.Delete(Path.Combine(Tree.Value, Manifest));
        File.WriteAllBytes(Path.Combine(Tree.Value, "wadinfo.txt"), text);
        Pack(Tree.Value);
    }

    private static void RoundTrip(byte[] wad)
    {
        var tree = Unpack(wad);
        string packed = null;
        Target.Attempt(() => packed = Pack(tree));
        Target.Expect(packed is not null, "an unpacked tree packs");

        static IEnumerable<(string, string)> Content(Archive archive) =>
            archive.Lumps.Select(lump => (lump.Name, Convert.ToHexString(lump.Read())));
        using Archive before = Archive.Open(wad, "fuzz.wad"), after = Archive.Open(packed);
        Target.Expect(Content(before).SequenceEqual(Content(after)), "packing returns every lump");
    }

    private static string Unpack(byte[] wad)
    {
        var tree = Path.Combine(Scratch.Value, "tree");
        if (Directory.Exists(tree))
            Directory.Delete(tree, recursive: true);
        using var archive = Archive.Open(wad, "fuzz.wad");
        WadTree.Unpack(archive, tree);
        return tree;
    }

    private static string Pack(string tree)
    {
        var path = Path.Combine(Scratch.Value, "packed.wad");
        WadTree.Pack(tree, path);
        return path;
    }
}
