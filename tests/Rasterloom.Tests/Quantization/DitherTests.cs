using static Rasterloom.Tests.Quantization.Pictures;

namespace Rasterloom.Tests.Quantization;

[Trait("Area", "Vectors")]
public class DitherTests
{
    private static readonly IndexColorModel BlackAndWhite = new(1, [0xFF000000, 0xFFFFFFFF]);

    [Theory]
    [InlineData(1, 1, 1.0)]
    [InlineData(1, 20, 1.0)]
    [InlineData(3, 9, 1.0)]
    [InlineData(40, 1, 1.0)]
    [InlineData(83, 47, 1.0)]
    [InlineData(83, 47, 0.5)]
    public void Floyd_Steinberg_equals_the_textbook_loop(int width, int height, double strength)
    {
        var source = Photo(width, height);
        var palette = new IndexColorModel(8, RandomColors(new(2), 40));
        var dithered = source.ConvertTo(palette, new() { Dither = Dither.FloydSteinberg, DitherStrength = strength });
        Assert.Equal(Textbook(source, palette, strength), Samples(dithered));
    }

    [Theory]
    [InlineData(Dither.FloydSteinberg)]
    [InlineData(Dither.Ordered)]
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

    [Theory]
    [InlineData(Dither.FloydSteinberg)]
    [InlineData(Dither.Ordered)]
    public void Colours_that_the_destination_has_are_left_alone(Dither dither)
    {
        ColorModel[] models = [ColorModel.Rgb565, new IndexColorModel(2, [0xFF000000, 0xFF101020, 0xFFFFFFFF])];
        foreach (var model in models)
        {
            var exact = Photo(64, 64).ConvertTo(model).ConvertTo(ColorModel.Argb32);
            Assert.Equal(Colors(exact), Colors(exact.ConvertTo(model, new() { Dither = dither })));
        }
    }

    [Fact]
    public void The_ordered_pattern_is_Bayers()
    {
        // A quarter of the way up, the highest quarter of the thresholds is lit: one pixel of every 2x2.
        var quarter = Of(37, 16, (_, _) => 0xFF404040).ConvertTo(BlackAndWhite, new() { Dither = Dither.Ordered });
        Assert.Equal(
            Enumerable.Range(0, 37 * 16).Select(i => i % 37 % 2 == 0 && i / 37 % 2 == 1 ? 1 : 0), Samples(quarter));

        var half = Of(37, 16, (_, _) => 0xFF808080).ConvertTo(BlackAndWhite, new() { Dither = Dither.Ordered });
        Assert.Equal(Enumerable.Range(0, 37 * 16).Select(i => (i % 37 + i / 37) % 2), Samples(half));
    }

    [Theory]
    [InlineData(Dither.FloydSteinberg)]
    [InlineData(Dither.Ordered)]
    public void Strength_0_is_no_dither(Dither dither)
    {
        var (source, palette) = (Photo(50, 30), new IndexColorModel(4, RandomColors(new(4), 16)));
        Assert.Equal(Colors(source).Select(NearestRule(palette)),
            Samples(source.ConvertTo(palette, new() { Dither = dither, DitherStrength = 0 })));
    }

    [Theory]
    [InlineData(Dither.FloydSteinberg)]
    [InlineData(Dither.Ordered)]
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

    [Theory]
    [InlineData(Dither.None)]
    [InlineData(Dither.FloydSteinberg)]
    [InlineData(Dither.Ordered)]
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
    }

    private static int[] Textbook(RasterImage source, IndexColorModel palette, double strength)
    {
        var nearest = NearestRule(palette);
        var received = new double[source.Height + 1, source.Width + 2, 3];
        var indices = new List<int>();
        for (var y = 0; y < source.Height; y++)
        {
            for (var x = 0; x < source.Width; x++)
            {
                int Wanted(int c) =>
                    Math.Clamp(Channel(source.GetArgb(x, y), c) + (int)Math.Floor(received[y, x + 1, c] + 0.5), 0, 255);
                var wanted = Color(255, Wanted(2), Wanted(1), Wanted(0));
                indices.Add(nearest(wanted));
                for (var c = 0; c < 3; c++)
                {
                    var sixteenth = (Channel(wanted, c) - Channel(palette.GetArgb(indices[^1]), c)) * strength / 16;
                    received[y, x + 2, c] += 7 * sixteenth;
                    received[y + 1, x, c] += 3 * sixteenth;
                    received[y + 1, x + 1, c] += 5 * sixteenth;
                    received[y + 1, x + 2, c] += sixteenth;
                }
            }
        }

        return [.. indices];
    }
}
