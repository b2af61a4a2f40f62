using static Rasterloom.Codecs.Tests.Pictures;

namespace Rasterloom.Codecs.Tests;

public sealed class BatchConversionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Files_share_one_palette_and_a_bad_one_loses_no_other()
    {
        string[] inputs = [Write("a.png", Red, Green), _folder.Write("bad.png", [1, 2, 3]), Write("b.png", Blue, Red)];
        List<(int, int)> progress = [];
        var failures = new BatchConversion
        {
            Conversion = new() { Colors = 4 },
            SharePalette = true,
            Extension = ".bmp",
            Progress = (done, total) => progress.Add((done, total)),
        }.Run(inputs, _folder.Path("out"), Token);

        var (a, b) = (ImageFile.Load(_folder.Path("out", "a.bmp")), ImageFile.Load(_folder.Path("out", "b.bmp")));
        Assert.Equal([Blue, Green, Red], a.Entries().Order());
        Assert.Equal(a.Entries(), b.Entries());
        Assert.Equal([Red, Green, Blue, Red], a.Argb().Concat(b.Argb()));
        Assert.IsType<ImageFormatException>(Assert.Single(failures, failure => failure.Key == inputs[1]).Value);
        Assert.Equal(Enumerable.Range(1, 6).Select(done => (done, 6)), progress);
    }

    [Fact]
    public void Splitting_an_animation_says_that_its_timing_is_lost()
    {
        List<string> warnings = [];
        string[] inputs = [_folder.Write("a.gif", SmallFiles.All["animation.gif"])];
        var batch = new BatchConversion
        {
            Split = true,
            Extension = ".png",
            OnWarning = (_, warning) => warnings.Add(warning.Message),
        };
        Assert.Empty(batch.Run(inputs, _folder.Path("out"), Token));
        Assert.Contains("delays", Assert.Single(warnings));
    }

    [Fact]
    public void Each_file_keeps_its_format_if_that_can_be_written()
    {
        string[] inputs =
        [
            _folder.Write("a.GIF", SmallFiles.All["animation.gif"]),
            _folder.Write("b.jpg", SmallFiles.All["gray.jpg"]),
        ];
        Assert.Empty(new BatchConversion().Run(inputs, _folder.Path("out"), Token));
        Assert.Equal(["a.GIF", "b.png"], Directory.GetFiles(_folder.Path("out")).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void Names_that_would_collide_stop_the_run_before_it_writes()
    {
        string[] inputs = [Write("one/a.png", Red), Write("two/A.png", Blue)];
        Assert.Contains(
            "both",
            Assert.Throws<IOException>(() => new BatchConversion().Run(inputs, _folder.Path("out"), Token)).Message);
        Assert.False(Directory.Exists(_folder.Path("out")));
    }

    [Fact]
    public void An_output_never_replaces_another_input()
    {
        string[] inputs = [Write("a.png", Red), Write("a.bmp", Blue)];
        Assert.Throws<IOException>(() => new BatchConversion { Extension = ".png" }.Run(inputs, _folder.Root, Token));
        Assert.Equal([Red], ImageFile.Load(inputs[0]).Argb());
    }

    [Fact]
    public void A_cancelled_run_stops() => Assert.Throws<OperationCanceledException>(
        () => new BatchConversion().Run([Write("a.png", Red)], _folder.Path("out"), new(canceled: true)));

    private string Write(string name, params uint[] colors) =>
        _folder.Write(name, FromColors(colors.Length, colors).Encode(ImageFormat.Png));
}
