using System.Globalization;
using static Rasterloom.Codecs.Tests.Pictures;

namespace Rasterloom.Codecs.Tests;

/// <summary>Other programs read what we write, and we read what they write.</summary>
public sealed class PeerTests : IDisposable
{
    // Pillow has no mode that holds these, and the JDK rescales or refuses those.
    private static readonly string[] NotForPillow =
    [
        "indexed16", "gray12", "gray16 with alpha", "rgb4", "rgb16", "rgba16", "premultiplied", "double rgb",
        "seven bands", "rgba and one more",
    ];

    private static readonly string[] NotForJdk = ["gray12", "rgb4"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Pillow_reads_the_same_colours_and_indices()
    {
        var files = WriteAll(Models.Held.Where(held => !NotForPillow.Contains(held.Name)), widths: [1, 3, 37]);
        External.Run(Require.Pillow(), Script("read_back.py"), _folder.Root).Succeeded();
        Assert.All(files, file => AssertReadBack(file.Key, file.Value));
    }

    [Fact]
    public void The_JDK_reads_the_same_samples()
    {
        // Its Group 4 decoder misreads a row of 3 pixels that libtiff reads as we do.
        var files = WriteAll(
            Models.Held.Where(held => held.Format != ImageFormat.Pcx && !NotForJdk.Contains(held.Name)),
            widths: [1, 37]);
        External.Run(
            Require.Tool("java"), "-Djava.awt.headless=true", Script("ReadBack.java"), _folder.Root).Succeeded();
        Assert.All(files, file => AssertReadBack(file.Key, file.Value));
    }

    [Fact]
    public void Pillow_plays_an_animation_as_we_do()
    {
        var path = _folder.Write("animation.gif", SmallFiles.All["animation.gif"]);
        External.Run(Require.Pillow(), Script("read_back.py"), _folder.Root).Succeeded();
        Assert.Equal(
            SmallFiles.Animation().Render().Select(image => string.Join(' ', image.Argb())),
            File.ReadAllLines(path + ".argb"));
    }

    [Fact]
    public void Every_PNG_passes_pngcheck()
    {
        string[] paths =
        [
            .. WriteAll(Models.Held.Where(held => held.Format == ImageFormat.Png), widths: [1, 37]).Keys,
            _folder.Write("sprite.png", SmallFiles.All["sprite.png"]),
            _folder.Write("large.png", Noise(Rgb(8), 600, 500).Encode(ImageFormat.Png)),
        ];
        Assert.Equal("", External.Run(Require.Tool("pngcheck"), ["-q", .. paths]).Succeeded().Output);
    }

    [Fact]
    public void We_read_what_Pillow_writes()
    {
        External.Run(Require.Pillow(), Script("write_files.py"), _folder.Root).Succeeded();
        var shown = Directory.GetFiles(_folder.Root, "*.png");
        Assert.Equal(18, shown.Length);
        Assert.All(shown, png =>
        {
            var (expected, actual) = (ImageFile.Load(png), ImageFile.Load(png[..^4]));
            Assert.Equal((expected.Width, expected.Height), (actual.Width, actual.Height));

            // JPEG leaves rounding and the spreading of colour samples to the decoder.
            var tolerance = Path.GetFileName(png).Contains("jp") ? 4 : 0;
            Assert.InRange(expected.Rgba().Zip(actual.Rgba(), (a, b) => Math.Abs(a - b)).Max(), 0, tolerance);
        });
    }

    private static string Script(string name) => Repository.Path("tests", "Rasterloom.Codecs.Tests", "Peers", name);

    private static void AssertReadBack(string path, RasterImage image)
    {
        static double[] Numbers(string file) =>
            [.. File.ReadAllText(file).Split(' ').Select(n => double.Parse(n, CultureInfo.InvariantCulture))];

        Assert.True(File.Exists(path + ".argb") || File.Exists(path + ".samples"));
        if (File.Exists(path + ".argb"))
            Assert.Equal(image.Argb().Select(color => (double)color), Numbers(path + ".argb"));

        // The JDK flips the samples of a TIFF in which zero is white.
        if (File.Exists(path + ".samples")
            && !(path.Contains("white and black") && path.EndsWith(".Tiff", StringComparison.Ordinal)))
            Assert.Equal(image.Samples<double>(), Numbers(path + ".samples"));
    }

    private Dictionary<string, RasterImage> WriteAll(
        IEnumerable<(string Name, ImageFormat Format)> kinds, int[] widths) => (
        from kind in kinds
        from width in widths
        let image = Noise(Models.Named(kind.Name), width, 11)
        select (_folder.Write($"{kind.Name} {width}.{kind.Format}", image.Encode(kind.Format)), image)).ToDictionary();
}
