using System.Globalization;
using System.Text;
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
        var files = WriteAll(Models.Held.Where(IsForPillow), widths: [1, 3, 37]);
        External.Run(Require.Pillow(), Script("read_back.py"), _folder.Root).Succeeded();
        Assert.All(files, file => AssertReadBack(file.Key, file.Value));
    }

    [Fact]
    public void The_JDK_reads_the_same_samples()
    {
        // Its Group 4 decoder misreads a row of 3 pixels that libtiff reads as we do.
        var files = WriteAll(
            Models.Held.Where(held => held.Format is not (ImageFormat.Pcx or ImageFormat.Tga or ImageFormat.Pnm)
                && !NotForJdk.Contains(held.Name)),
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
    public void Pillow_plays_differences_as_the_pictures_that_they_were_made_of()
    {
        var files = Movies.Encoded().ToDictionary(file => _folder.Write(file.Name, file.Bytes), file => file.Movie);
        External.Run(Require.Pillow(), Script("read_back.py"), _folder.Root).Succeeded();
        Assert.All(files, file => Assert.Equal(
            file.Value.Render().Select(image => string.Join(' ', image.Argb())),
            File.ReadAllLines(file.Key + ".argb")));
    }

    [Fact]
    public void Chromium_shows_and_plays_what_we_write()
    {
        var stills = Models.Held
            .Where(held => held.Format is ImageFormat.Png or ImageFormat.Gif or ImageFormat.Bmp)
            .Where(held => !held.Name.Contains("16"))
            .Select(held => (Movie: new ImageDocument(Noise(Models.Named(held.Name))), held.Format));
        var played = Movies.All.Values.Append(SmallFiles.Animation())
            .Append(ImageFile.LoadDocument(SmallFiles.All["hidden-still.png"]))
            .SelectMany(movie => new[] { (movie, ImageFormat.Gif), (movie, ImageFormat.Png) });
        (ImageDocument Movie, ImageFormat Format)[] cases = [.. stills, .. played];
        var lines = PlayInChromium(cases.Select(c => (c.Format, c.Movie.Encode(c.Format))));

        Assert.Equal(cases.Length, lines.Length);
        Assert.All(cases.Zip(lines), pair =>
        {
            var (movie, words) = (pair.First.Movie, pair.Second.Split(' '));
            var frames = words[1..].Select(word => word.Split(':')).ToList();
            Assert.Equal(movie.Frames.Count, frames.Count);
            foreach (var (image, frame) in movie.Render().Zip(frames))
            {
                // A canvas keeps its colours premultiplied, and so rounds those that are partly transparent.
                var (ours, theirs) = (image.Rgba(), Convert.FromBase64String(frame[1]));
                Assert.Equal(ours.Length, theirs.Length);
                Assert.DoesNotContain(
                    Enumerable.Range(0, ours.Length),
                    i => Math.Abs(ours[i] - theirs[i]) * Math.Max(ours[i | 3], theirs[i | 3]) >= 255);
            }

            if (frames.Count == 1)
                return;
            Assert.Equal(movie.LoopCount == 0 ? "Infinity" : $"{movie.LoopCount ?? 0}", words[0]);
            Assert.Equal(
                movie.Frames.Select(frame => $"{frame.Delay.TotalMicroseconds}"), frames.Select(frame => frame[0]));
        });
    }

    [Theory]
    [InlineData(false, 75)]
    [InlineData(false, 95)]
    [InlineData(true, 90)]
    public void Chromium_shows_our_JPEGs_as_we_read_them(bool isGray, int quality)
    {
        var photo = ImageFile.LoadDocument(TiffAndJpegFiles.All["baseline.jpg"]);
        var metadata = ImageFile.LoadDocument(AnnotatedFiles.All["captioned.jpg"]).Metadata;
        using var file = new MemoryStream();
        ImageFile.Save(
            new ImageDocument(new ImageConversion { Gray = isGray }.Apply(photo).Image) { Metadata = metadata },
            file, ImageFormat.Jpeg, new() { Quality = quality });
        var theirs = Convert.FromBase64String(PlayInChromium([(ImageFormat.Jpeg, file.ToArray())])[0].Split(':')[1]);
        var ours = ImageFile.Load(file.ToArray()).Rgba();

        // It spreads the colour samples on its own, so at an edge only the lightness need agree.
        static IEnumerable<double> Lumas(byte[] rgba) =>
            rgba.Chunk(4).Select(p => .299 * p[0] + .587 * p[1] + .114 * p[2]);
        Assert.Equal(ours.Length, theirs.Length);
        Assert.InRange(Lumas(ours).Zip(Lumas(theirs), (a, b) => Math.Abs(a - b)).Max(), 0, 4);
    }

    [Fact]
    public void Differences_take_at_most_a_tenth_more_than_those_of_gifsicle()
    {
        var gifsicle = Require.Tool("gifsicle");
        Assert.All(Movies.All, movie =>
        {
            var ours = movie.Value.Encode(ImageFormat.Gif);
            var whole = new ImageDocument(movie.Value.Frames.Select(
                frame => new ImageFrame(frame.Image) { Delay = frame.Delay, Disposal = FrameDisposal.Clear }))
            {
                CanvasSize = movie.Value.Size,
                LoopCount = movie.Value.LoopCount,
            };
            var path = _folder.Write("whole.gif", whole.Encode(ImageFormat.Gif, ImageLoss.Colors));
            var theirs = External.Run(gifsicle, "-O3", "-Okeep-empty", path).Succeeded().OutputBytes;
            Assert.InRange(ours.Length, 1, 1.1 * theirs.Length);
        });
    }

    [Fact]
    public void Netpbm_reads_every_depth_and_band()
    {
        foreach (var (path, image) in WriteAll(Models.Held.Where(held => held.Format == ImageFormat.Pnm), widths: [11]))
        {
            var table = External.Run(Require.Tool("pamtable"), path).Succeeded().Output;
            var samples = table.Split([' ', '|', '\n'], StringSplitOptions.RemoveEmptyEntries);
            Assert.Equal(image.Samples(), samples.Select(n => int.Parse(n, CultureInfo.InvariantCulture)));
        }
    }

    [Fact]
    public void Pillow_finds_the_metadata()
    {
        var described = new ImageDocument(Noise(Rgb(8), 3, 3)) { Metadata = FormatMetadataTests.Everything };
        string[] extensions = ["png", "bmp", "pcx", "gif", "tga"];
        var paths = Array.ConvertAll(extensions, extension => _folder.Path($"a.{extension}"));
        Array.ForEach(paths, path => ImageFile.Save(described, path));
        Assert.Equal(
            [
                "a.png dpi=204x98 gamma=0.5 profile=132 Comment=Grüße Title=日本 Description=1500 exif=7",
                "a.bmp dpi=204x98", "a.pcx dpi=204x98", "a.gif comment=Grüße", "a.tga id_section=Grüße", "",
            ],
            External.Run(Require.Pillow(), [Script("read_metadata.py"), .. paths]).Succeeded().Output.Split('\n'));
    }

    [Fact]
    public void Every_PNG_passes_pngcheck()
    {
        string[] paths =
        [
            .. WriteAll(Models.Held.Where(held => held.Format == ImageFormat.Png), widths: [1, 37]).Keys,
            _folder.Write("sprite.png", SmallFiles.All["sprite.png"]),
            .. Movies.All.Select(movie => _folder.Write($"{movie.Key}.png", movie.Value.Encode(ImageFormat.Png))),
            _folder.Write(
                "described.png",
                new ImageDocument(Noise(Palette(4))) { Metadata = FormatMetadataTests.Everything }
                    .Encode(ImageFormat.Png)),
            _folder.Write("large.png", Noise(Rgb(8), 600, 500).Encode(ImageFormat.Png)),
        ];
        Assert.Equal("", External.Run(Require.Tool("pngcheck"), ["-q", .. paths]).Succeeded().Output);
    }

    [Fact]
    public void We_read_what_Pillow_writes()
    {
        External.Run(Require.Pillow(), Script("write_files.py"), _folder.Root).Succeeded();
        var shown = Directory.GetFiles(_folder.Root, "*.png");
        Assert.Equal(24, shown.Length);
        Assert.All(shown, png =>
        {
            var (expected, actual) = (ImageFile.Load(png), ImageFile.Load(png[..^4]));
            Assert.Equal((expected.Width, expected.Height), (actual.Width, actual.Height));

            // JPEG leaves rounding and the spreading of colour samples to the decoder.
            var tolerance = Path.GetFileName(png).Contains("jp") ? 4 : 0;
            Assert.InRange(expected.Rgba().Zip(actual.Rgba(), (a, b) => Math.Abs(a - b)).Max(), 0, tolerance);
        });
    }

    // It knows no PAM, and no TGA palette with alpha.
    private static bool IsForPillow((string Name, ImageFormat Format) held) =>
        !NotForPillow.Contains(held.Name) && (held.Format, Models.Named(held.Name))
            is not ((ImageFormat.Pnm, { HasAlpha: true }) or (ImageFormat.Tga, IndexColorModel { HasAlpha: true }));

    private static string Script(string name) => Repository.Path("tests", "Rasterloom.Codecs.Tests", "Peers", name);

    private string[] PlayInChromium(IEnumerable<(ImageFormat Format, byte[] Bytes)> files)
    {
        var list = files.Select(
            file => $"['image/{file.Format.ToString().ToLowerInvariant()}', '{Convert.ToBase64String(file.Bytes)}']");
        var html =
            $"<body><script>const FILES = [{string.Join(',', list)}];{File.ReadAllText(Script("play.js"))}</script>";
        string[] sandbox = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        var page = External.Run(
            Require.Tool("chromium"),
            [
                "--headless", .. sandbox, "--disable-gpu", "--disable-quic", "--no-first-run",
                "--disable-background-networking", "--disable-component-update", "--disable-sync",
                $"--user-data-dir={_folder.Path("profile")}", "--dump-dom",
                new Uri(_folder.Write("play.html", Encoding.UTF8.GetBytes(html))).AbsoluteUri,
            ]).Succeeded().Output;
        return page.Split("<pre>")[1].Split("</pre>")[0].Split('\n');
    }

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
