using static Rasterloom.Tests.Quantization.Pictures;

namespace Rasterloom.Tests.Quantization;

[Trait("Area", "Vectors")]
public class DitherTests
{
    private static readonly IndexColorModel BlackAndWhite = new(1, [0xFF000000, 0xFFFFFFFF]);

    public static TheoryData<Dither> Dithers =>
        [Dither.FloydSteinberg, Dither.Ordered, Dither.Atkinson, Dither.BlueNoise];

    // Atkinson's drops a quarter of the error on purpose.
    public static TheoryData<Dither> ToneKeepers => [Dither.FloydSteinberg, Dither.Ordered, Dither.BlueNoise];

    [Theory, MemberData(nameof(ToneKeepers))]
    public void A_flat_colour_keeps_its_mean(Dither dither)
    {
        ColorModel[] targets =
        [
            BlackAndWhite,
            new ComponentColorModel(ColorSpace.Gray, DataType.Byte, bitsPerComponent: 2),
            new DirectColorModel(8, 0xE0, 0x1C, 0x03),
            ColorModel.Rgb565,
        ];
        foreach (var target in targets)
        {
            foreach (var color in new[] { 0xFF252525, 0xFF6A9FC9, 0xFFD84B2F })
            {
                var shown = Colors(Of(96, 96, (_, _) => color).ConvertTo(target, new() { Dither = dither }));
                for (var c = 0; c < 3; c++)
                {
                    var wanted = target is DirectColorModel ? Channel(color, c) : Gray(color);

                    // The ordered pattern has 64 steps, so between black and white it can be 2 levels off, and round.
                    Assert.InRange(shown.Average(pixel => Channel(pixel, c)), wanted - 3, wanted + 3);
                }
            }
        }
    }

    [Theory, InlineData(Dither.Ordered), InlineData(Dither.BlueNoise)]
    public void A_colour_between_uneven_entries_keeps_its_mean(Dither dither)
    {
        uint[][] palettes =
        [
            [0xFF000000, 0xFF101010, 0xFF202020, 0xFFFFFFFF],
            [0xFF000000, 0xFF202020, 0xFFDFDFDF, 0xFFFFFFFF],
            [0xFF000000, 0xFF101010, 0xFF202020, 0xFFFFFFFF, 0xFFFF0000],
            [0xFF000000, 0xFFFFFFFF, 0xFFFFFF00, 0xFFFF0000, 0xFF0000FF, 0xFF00FF00],
            [0xFF191E21, 0xFFE8E8E8, 0xFFEFDE44, 0xFFB21318, 0xFF2157BA, 0xFF125F20],
            [.. Enumerable.Range(0, 32).Select(i => Color(255, i / 8 * 85, i / 2 % 4 * 85, i % 2 * 255))],
            RandomColors(new(8), 30),
            RandomColors(new(9), 300),
        ];
        var random = new Random(1);
        foreach (var entries in palettes)
        {
            var palette = new IndexColorModel(entries.Length > 256 ? 16 : 8, entries);
            for (var trial = 0; trial < 8; trial++)
            {
                // The mean of some entries is a colour that the palette can show.
                var parts = random.GetItems(entries, 7);
                int Mean(int c) => (int)Math.Round(parts.Average(part => Channel(part, c)));
                var shown = Flat(Color(255, Mean(2), Mean(1), Mean(0)), palette, new() { Dither = dither });
                for (var c = 0; c < 3; c++)
                    Assert.InRange(shown.Average(pixel => Channel(pixel, c)), Mean(c) - 5, Mean(c) + 5);
            }
        }
    }

    [Theory, MemberData(nameof(ToneKeepers))]
    public void In_linear_light_a_flat_colour_keeps_its_light(Dither dither)
    {
        ColorModel[] targets =
        [
            BlackAndWhite,
            new ComponentColorModel(ColorSpace.Gray, DataType.Byte, bitsPerComponent: 2),
            new DirectColorModel(8, 0xE0, 0x1C, 0x03),
            new IndexColorModel(4, [0xFF000000, 0xFFFFFFFF, 0xFFFFFF00, 0xFFFF0000, 0xFF0000FF, 0xFF00FF00]),
        ];
        foreach (var (target, metric) in targets.SelectMany(_ => Enum.GetValues<ColorMetric>(), (t, m) => (t, m)))
        {
            foreach (var color in new[] { 0xFF808080, 0xFF303030, 0xFFE0E0E0, 0xFF6A9F89, 0xFFD84B2F })
            {
                var shown = Flat(color, target, new() { Dither = dither, LinearLight = true, Metric = metric });
                double Of(int c) => Light(Channel(color, c));
                for (var c = 0; c < 3; c++)
                {
                    var isGray = Array.IndexOf(targets, target) < 2;
                    var wanted = isGray ? 0.2126 * Of(2) + 0.7152 * Of(1) + 0.0722 * Of(0) : Of(c);
                    var tolerance = dither == Dither.Ordered ? 2 / 64.0 : 0.01;
                    Assert.Equal(wanted, shown.Average(pixel => Light(Channel(pixel, c))), tolerance);
                }
            }
        }
    }

    [Theory]
    [InlineData(DataType.Byte, 0.005), InlineData(DataType.UShort, 0.00003), InlineData(DataType.Float, 0.000001)]
    public void In_linear_light_a_grey_gives_as_much_light_as_its_colour(DataType type, double tolerance)
    {
        uint[] colors = [0xFFFF0000, 0xFF00FF00, 0x800000FF, 0xFF6A9F89, 0xFF808080];
        var gray = new ComponentColorModel(ColorSpace.Gray, type, hasAlpha: true);
        var white = type switch { DataType.Byte => 255.0, DataType.UShort => 65535, _ => 1 };
        ColorModel[] sources =
            [ColorModel.Argb32, new IndexColorModel(4, colors), new ComponentColorModel(ColorSpace.Rgb, type, true)];
        foreach (var model in sources)
        {
            var result = Of(5, 1, (x, _) => colors[x]).ConvertTo(model).ConvertTo(gray, new() { LinearLight = true });
            Assert.All(colors, (color, x) =>
            {
                double Of(int c) => Light(Channel(color, c));
                var light = Math.Pow((result.Raster.GetSampleDouble(x, 0, 0) / white + 0.055) / 1.055, 2.4);
                Assert.Equal(0.2126 * Of(2) + 0.7152 * Of(1) + 0.0722 * Of(0), light, tolerance);
                Assert.Equal(color >> 24, result.GetArgb(x, 0) >> 24);
            });
        }
    }

    [Fact]
    public void In_linear_light_what_is_brighter_than_the_palette_does_not_bleed()
    {
        var paper = new IndexColorModel(1, [0xFF303030, 0xFFB0B0B0]);
        var page = Of(64, 64, (x, y) => x / 8 % 2 == 0 || y / 8 % 2 == 0 ? 0xFFFFFFFF : 0xFF303030);
        Assert.Equal(
            Samples(page.ConvertTo(paper)),
            Samples(page.ConvertTo(paper, new() { Dither = Dither.FloydSteinberg, LinearLight = true })));
    }

    [Theory, MemberData(nameof(Dithers))]
    public void Colours_that_the_destination_has_are_left_alone(Dither dither)
    {
        ColorModel[] models = [ColorModel.Rgb565, new IndexColorModel(2, [0xFF010001, 0xFF101020, 0xFFFFFFFF])];
        foreach (var (model, linear) in models.SelectMany(_ => new[] { false, true }, (m, l) => (m, l)))
        {
            var exact = Photo(64, 64).ConvertTo(model).ConvertTo(ColorModel.Argb32);
            var dithered = exact.ConvertTo(model, new() { Dither = dither, LinearLight = linear });
            Assert.Equal(Colors(exact), Colors(dithered));
        }
    }

    [Theory, MemberData(nameof(Dithers))]
    public void Strength_0_is_no_dither(Dither dither)
    {
        var (source, palette) = (Photo(50, 30), new IndexColorModel(4, RandomColors(new(4), 16)));
        Assert.Equal(Colors(source).Select(NearestRule(palette)),
            Samples(source.ConvertTo(palette, new() { Dither = dither, DitherStrength = 0 })));
    }

    [Theory, MemberData(nameof(Dithers))]
    public void Holes_stay_holes_and_their_hidden_colour_spreads_no_error(Dither dither)
    {
        var palette = new IndexColorModel(2, [0, 0xFF000000, 0xFFFFFFFF]);
        int[] Dithered(uint hidden) =>
            Samples(Of(40, 20, (x, y) => (x + y) % 5 == 0 ? hidden : 0xFF777777)
                .ConvertTo(palette, new() { Dither = dither }));

        Assert.Equal(
            Enumerable.Range(0, 800).Select(i => (i % 40 + i / 40) % 5 == 0), Dithered(0).Select(index => index == 0));
        Assert.Equal(Dithered(0), Dithered(0x00FFFFFF));
    }

    [Theory, InlineData(Dither.None), MemberData(nameof(Dithers))]
    public void The_result_is_the_same_at_any_thread_count(Dither dither)
    {
        var (source, entries) = (Photo(901, 603), RandomColors(new(6), 16));
        int[] With(int threads) =>
            Samples(source.ConvertTo(
                new IndexColorModel(4, entries), new() { Dither = dither, MaxDegreeOfParallelism = threads }));

        var single = With(1);
        Assert.True(single.SequenceEqual(With(2)) && single.SequenceEqual(With(3)) && single.SequenceEqual(With(-1)));
    }

    [Fact]
    public void Options_outside_their_ranges_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new ConvertOptions { DitherStrength = 1.5 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new ConvertOptions { DitherStrength = double.NaN });
        Assert.Throws<ArgumentOutOfRangeException>(() => new ConvertOptions { MaxDegreeOfParallelism = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new ConvertOptions { Dither = (Dither)7 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new ConvertOptions { Metric = (ColorMetric)2 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new ConvertOptions { TransparentIndex = -1 });
    }

    private static uint[] Flat(uint color, ColorModel target, ConvertOptions options) =>
        Colors(Of(64, 64, (_, _) => color).ConvertTo(target, options));
}
