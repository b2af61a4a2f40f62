using System.Diagnostics;
using Rasterloom.Codecs;

namespace Rasterloom.Doom.Tests;

/// <summary>Packed WADs before DeuTex and the real engine.</summary>
public sealed class PackPeerTests : IDisposable
{
    private const int FloorIndex = 200;
    private static readonly int[] BlockIndices = [176, 112, 231, 251];

    private readonly Workshop _shop = new();
    private readonly TempFolder _temp = new();

    public void Dispose()
    {
        _shop.Dispose();
        _temp.Dispose();
    }

    [Fact]
    public void Deutex_reads_a_pwad_from_rgb_pngs()
    {
        PackRoom();

        Deutex(_temp.Root, "-bmp", "-textures", "-patches", "-flats", "-extract", _shop.Output);

        var table = File.ReadAllText(_temp.Path("textures", "texture1.txt"));
        Assert.Matches(@"RLPLAIN\s+128\s+128\s+\*\s+RLPLAIN\s+0\s+0", table);
        Assert.Matches(@"ASHWALL2\s+64\s+128\s+\*\s+RW22_1\s", table);
        var wall = ImageFile.Load(_temp.Path("patches", "rlplain.bmp")).Raster;
        Assert.All(Enumerable.Range(0, 128 * 128),
            i => Assert.Equal(Block(i % 128, i / 128), wall.GetSample(i % 128, i / 128, 0)));
        Assert.Equal(FloorIndex, ImageFile.Load(_temp.Path("flats", "flat1.bmp")).Raster.GetSample(9, 9, 0));
    }

    [Fact]
    public void Chocolate_doom_shows_the_new_texture_and_flat()
    {
        var colormap = PackRoom();

        var shot = ImageFile.Load(ChocolateDoom.Screenshot(Require.Freedoom(), 1, _shop.Output)).Raster;

        // The wall stands square-on at scale 1 from (32, 4); the engine rounds at the edges of the blocks.
        for (var y = 4; y < 128; y += 8)
        {
            for (var x = 4; x < 256; x += 8)
                Assert.Equal(colormap[Block(x % 128, y)], shot.GetSample(32 + x, 4 + y, 0));
        }

        Assert.Equal(colormap[FloorIndex], shot.GetSample(60, 199, 0));
    }

    [Theory]
    [InlineData("-png")]
    [InlineData("-bmp")]
    public void A_tree_that_deutex_extracted_gives_freedooms_graphics(string format)
    {
        Directory.CreateDirectory(_shop.Tree);
        Deutex(_shop.Tree, format, "-textures", "-patches", "-sprites", "-flats", "-graphics", "-extract");
        using var game = Archive.Open(Require.Freedoom());

        var packed = _shop.Pack(new PackOptions { Iwad = game }).Where(lump => lump.Hex.Length > 0).ToList();

        Assert.Equal(
            Directory.GetFiles(_shop.Tree, "*." + format[1..], SearchOption.AllDirectories).Length + 2, packed.Count);
        Assert.Equal(0, _shop.Result.MappedPictureCount);
        foreach (var lump in packed.Where(lump => !lump.Data.SequenceEqual(game.Find(lump.Name).Read())))
        {
            // A few sprites have their posts split elsewhere.
            var (mine, original) = (Patch.Parse(lump.Data, lump.Name), Patch.Read(game.Find(lump.Name)));
            Assert.Equal(original.Offset, mine.Offset);
            Assert.Equal(original.ToCanvas().Indices, mine.ToCanvas().Indices);
            Assert.Equal(original.ToCanvas().Opaque, mine.ToCanvas().Opaque);
        }
    }

    private static int Block(int x, int y) => BlockIndices[y / 64 * 2 + x / 64];

    /// <summary>Packs the first room of the engine cases with new walls and floor; returns COLORMAP.</summary>
    private byte[] PackRoom()
    {
        using var game = Archive.Open(Require.Freedoom());
        var palette = Playpal.Parse(game.Find("PLAYPAL").Read(), "PLAYPAL");
        RasterImage Rgb(int side, Func<int, int, int> indexAt) =>
            Workshop.Colors(side, side, (x, y) => palette.GetArgb(indexAt(x, y)), ColorModel.Rgb24);

        _shop.Write("textures/rlplain.png", Rgb(128, Block));
        _shop.Write("patches/fill.png", Rgb(128, (_, _) => 100));
        _shop.Write("textures/texture1.txt", "RLFILL 128 128\n* FILL 0 0\n");
        _shop.Write("flats/flat1.png", Rgb(64, (_, _) => FloorIndex));
        foreach (var lump in StoredLump.ReadAll(File.ReadAllBytes(EngineWalls.Wad))[1..11])
            _shop.Write($"maps/map01/{lump.Name}.lmp", lump.Data);

        _shop.Pack(new PackOptions { Iwad = game });
        Assert.Empty(_shop.Warnings());
        return game.Find("COLORMAP").Read();
    }

    private static void Deutex(string folder, params string[] arguments)
    {
        File.Copy(Require.Freedoom(), Path.Combine(folder, "doom2.wad"));
        var start = new ProcessStartInfo(Require.Tool("deutex"), ["-doom2", ".", .. arguments]);
        start.WorkingDirectory = folder;
        External.Run(start).Succeeded();
    }
}
