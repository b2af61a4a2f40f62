using System.Diagnostics;
using System.Drawing;
using System.Globalization;
using Rasterloom.Codecs;
using static Rasterloom.Testing.TestPatch;

namespace Rasterloom.Doom.Tests;

/// <summary>The export of Freedoom against DeuTex's pictures, which this test reads and pastes by itself.</summary>
public class DeuTexComparisonTests
{
    private const int DeuTexHole = 247;

    private sealed record Bitmap(int Width, int Height, int[] Indices);

    [Theory]
    [InlineData("freedoom1.wad", "doom")]
    [InlineData("freedoom2.wad", "doom2")]
    public void Every_picture_equals_deutexs_index_for_index(string wad, string game)
    {
        using var temp = new TempFolder();
        var path = Require.Freedoom(wad);
        Extract(temp, path, game);
        var expected = ReadPictures(temp.Root);
        PasteTextures(temp.Path("textures"), expected);
        var offsets = ReadOffsets(temp.Path("wadinfo.txt"));

        using var stack = WadStack.Open([path]);
        var result = WadExporter.Export(stack, temp.Path("out"), null, TestContext.Current.CancellationToken);

        Assert.Empty(result.Errors);
        var files = result.Files.ToDictionary(
            f => Path.GetRelativePath(temp.Path("out"), f.Path)[..^4].Replace('\\', '/'));
        Assert.Equal(expected.Keys.Order(StringComparer.Ordinal), files.Keys.Order(StringComparer.Ordinal));
        Assert.True(game != "doom2" || files.Values.Count(file => file.Kind == PictureKinds.Textures) == 903);
        uint[] colors =
            [.. stack.Find("PLAYPAL").Read().Chunk(3).Take(256).Select(c => (uint)(c[0] << 16 | c[1] << 8 | c[2]))];
        foreach (var (name, file) in files)
        {
            var document = ImageFile.LoadDocument(file.Path);
            var image = document.Image;
            Assert.True(
                image.Width == expected[name].Width && IndicesOf(image).SequenceEqual(expected[name].Indices), name);
            var palette = ((IndexColorModel)image.ColorModel).Colors.ToArray();
            Assert.True(colors.SequenceEqual(palette.Select(color => color & 0xFFFFFF)), name);
            if (file.Kind is PictureKinds.Sprites or PictureKinds.Graphics)
                Assert.Equal(offsets[file.Name], document.Offset);
        }

        External.Run(new ProcessStartInfo(Require.Tool("pngcheck"), ["-q", .. files.Keys.Select(name => name + ".png")])
        {
            WorkingDirectory = temp.Path("out"),
        }).Succeeded();
    }

    private static void Extract(TempFolder temp, string wad, string game)
    {
        File.Copy(wad, temp.Path(game + ".wad"));
        string[] arguments =
            $"-{game} . -bmp -textures -patches -sprites -flats -graphics -xtract {game}.wad".Split(' ');
        External.Run(new ProcessStartInfo(Require.Tool("deutex"), arguments) { WorkingDirectory = temp.Root })
            .Succeeded();
    }

    private static Dictionary<string, Bitmap> ReadPictures(string root) =>
        Directory.GetFiles(root, "*.bmp", SearchOption.AllDirectories).ToDictionary(
            path => Path.GetRelativePath(root, path)[..^4].Replace('\\', '/'),
            path => ReadBmp(
                File.ReadAllBytes(path), hasHoles: Path.GetFileName(Path.GetDirectoryName(path)) != "flats"));

    private static Bitmap ReadBmp(byte[] bmp, bool hasHoles)
    {
        var (start, width, height) =
            (BitConverter.ToInt32(bmp, 10), BitConverter.ToInt32(bmp, 18), BitConverter.ToInt32(bmp, 22));
        var indices = new int[width * height];
        for (var i = 0; i < indices.Length; i++)
        {
            var index = bmp[start + (height - 1 - i / width) * ((width + 3) & ~3) + i % width];
            indices[i] = hasHoles && index == DeuTexHole ? Hole : index;
        }

        return new(width, height, indices);
    }

    private static void PasteTextures(string folder, Dictionary<string, Bitmap> pictures)
    {
        Bitmap texture = null;
        foreach (var words in Directory.GetFiles(folder).Order().SelectMany(Lines))
        {
            var (name, a, b) = (words[^3].ToLowerInvariant(), Number(words[^2]), Number(words[^1]));
            if (words[0] == "*")
                Paste(pictures.GetValueOrDefault("patches/" + name) ?? pictures["sprites/" + name], texture, a, b);
            else
                pictures.TryAdd("textures/" + name, texture = new(a, b, [.. Enumerable.Repeat(Hole, a * b)]));
        }
    }

    private static void Paste(Bitmap patch, Bitmap texture, int left, int top)
    {
        for (var i = 0; i < patch.Indices.Length; i++)
        {
            var (x, y) = (left + i % patch.Width, top + i / patch.Width);
            if (patch.Indices[i] != Hole && x >= 0 && x < texture.Width && y >= 0 && y < texture.Height)
                texture.Indices[y * texture.Width + x] = patch.Indices[i];
        }
    }

    private static Dictionary<string, Point> ReadOffsets(string wadinfo) =>
        Lines(wadinfo).Where(words => words.Length == 3)
            .ToDictionary(words => words[0], words => new Point(Number(words[1]), Number(words[2])));

    private static IEnumerable<string[]> Lines(string path) =>
        File.ReadLines(path).Where(line => line is [not (';' or '#'), ..])
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
