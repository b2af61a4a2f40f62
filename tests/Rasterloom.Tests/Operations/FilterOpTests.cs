using System.Drawing;
using System.Numerics;

namespace Rasterloom.Tests.Operations;

[Trait("Area", "Vectors")]
public class FilterOpTests
{
    [Fact]
    public void Convolve_gives_the_exact_sum_rounded_between_any_layouts() => Dice.Check(200, dice =>
    {
        var (kw, kh, edge) = dice.Note((dice.Between(1, 6), dice.Between(1, 5), dice.Pick(Enum.GetValues<EdgeMode>())));
        float[] Weights(int count) => Dice.Many(count, () => dice.Between(-9, 30) / 70f);
        var (row, column) = (Weights(kw), Weights(kh));
        var weights = dice.OneIn(2) ? Weights(kw * kh) : [.. column.SelectMany(_ => row, (a, b) => a * b)];
        var (w, h) = (dice.Width(), dice.Between(1, 8));
        var source = Noise(dice, w, h, dice.Between(1, 5));
        var destination = dice.OneIn(5) ? source : Noise(dice, w, h, source.Raster.NumBands);

        AssertGives(new ConvolveOp(kw, kh, weights, edge), source, destination, (x, y, sample) =>
            edge != EdgeMode.Extend && (x < kw / 2 || x >= w - kw / 2 || y < kh / 2 || y >= h - kh / 2)
                ? edge == EdgeMode.NoOp ? sample(x, y) : 0
                : weights.Select((weight, i) =>
                    weight * sample(x + (kw - 1) / 2 - i % kw, y + (kh - 1) / 2 - i / kw)).Sum());
    });

    [Fact]
    public void A_warp_gives_the_exact_value_rounded_between_any_layouts() => Dice.Check(300, dice =>
    {
        var (matrix, resampler) = dice.Note((AnyMatrix(dice), dice.Pick(Enum.GetValues<Resampler>())));
        var source = Noise(dice, dice.Between(1, 30), dice.Between(1, 12), dice.Between(1, 5));
        var destination =
            dice.OneIn(5) ? source : Noise(dice, dice.Between(1, 30), dice.Between(1, 12), source.Raster.NumBands);

        AssertGives(new AffineTransformOp(matrix, resampler), source, destination, (x, y, sample) =>
            Taps(matrix, resampler, x, y, source.Raster)?.Sum(tap => tap.Weight * sample(tap.X, tap.Y)));
    });

    [Fact]
    public void A_warp_weighs_colours_by_alpha_and_leaves_what_it_does_not_cover() => Dice.Check(200, dice =>
    {
        var (matrix, resampler) = dice.Note((AnyMatrix(dice), dice.Pick(Exact.Blending[1..])));
        var source = Exact.Colors(dice, ColorModels.Any(dice), dice.Between(1, 16), dice.Between(1, 12));
        var model = source.Model is IndexColorModel || dice.OneIn(3) ? ColorModel.Argb32 : source.Model;
        var destination = Picture.Of(dice, model, dice.Between(1, 20), dice.Between(1, 12));
        var (before, covered) = (destination.Frozen(), new List<(int, int)>());

        new AffineTransformOp(matrix, resampler).Filter(source.Image, destination.Image);

        foreach (var (x, y) in destination.Points)
        {
            if (Taps(matrix, resampler, x, y, source.Image.Raster) is not { } taps)
                continue;
            covered.Add((x, y));
            var mix = Exact.Mix(taps.Select(tap => (source.Levels(tap.X, tap.Y), tap.Weight)));
            if (model.Equals(source.Model))
                destination.AssertNear(x, y, mix);
            else if (mix.All(level => level is >= 0 and <= 1)
                && source.Model is not IndexColorModel { HasAlpha: false })
                destination.AssertNear(x, y, mix, slack: 1.52);
        }

        destination.AssertChangedOnly(before, covered, destination.Image.Raster.NumBands);
    });

    [Fact]
    public void The_identity_changes_nothing_and_a_quarter_turn_is_exact() => Dice.Check(150, dice =>
    {
        var (image, resampler) = (Picture.Any(dice).Image, dice.Pick(Enum.GetValues<Resampler>()));
        RasterOp[] identities =
        [
            new AffineTransformOp(Matrix3x2.Identity, resampler),
            new ConvolveOp(3, 3, [0, 0, 0, 0, 1, 0, 0, 0, 0], dice.Pick(EdgeMode.NoOp, EdgeMode.Extend)),
        ];
        foreach (var op in identities)
            Assert.Equal(image.Raster.Samples(), op.Filter(image.Raster).Samples());

        var turn = new AffineTransformOp(new(0, 1, -1, 0, image.Height, 0), resampler);
        var turned = new RasterImage(
            image.ColorModel, image.Raster.CreateCompatibleWritableRaster(image.Height, image.Width));
        Assert.Equal(image.Rotate(1).Raster.Samples(), turn.Filter(image, turned).Raster.Samples());
    });

    [Theory]
    [InlineData(DataType.Byte, 255)]
    [InlineData(DataType.UShort, 65535)]
    [InlineData(DataType.Short, -30000)]
    public void A_flat_raster_stays_flat(DataType type, int level)
    {
        var flat = Raster.CreateInterleavedRaster(type, 60, 50, 1);
        flat.Fill(flat.Bounds, [level]);
        var turn = Matrix3x2.CreateRotation(0.4f) * Matrix3x2.CreateScale(1.3f);
        RasterOp[] ops =
        [
            .. new[] { 5, 7, 31 }
                .Select(n => new ConvolveOp(n, n, Dice.Many(n * n, () => 1f / (n * n)), EdgeMode.NoOp)),
            .. Exact.Blending.Select(resampler => new AffineTransformOp(turn, resampler)),
        ];
        foreach (var op in ops)
            Assert.Equal([level], op.Filter(flat, flat).Samples().Distinct());
    }

    [Fact]
    public void Layouts_and_threads_agree_on_a_large_image()
    {
        var source = Exact.Noise(ColorModel.Rgba32, 1100, 500);
        var turn = Matrix3x2.CreateRotation(0.5f, new(550, 250));
        int[] ramp = [.. Enumerable.Range(0, 256).Reverse()];
        Func<int, RasterOp>[] ops =
        [
            n => new LookupOp(0, ramp) { MaxDegreeOfParallelism = n },
            n => new RescaleOp([1.2f], [-9]) { MaxDegreeOfParallelism = n },
            n => new BandCombineOp([[0.3f, 0.5f, 0], [1, 0, 0], [0, 0.1f, 0.7f]]) { MaxDegreeOfParallelism = n },
            n => new ConvolveOp(3, 2, [0.1f, 0.2f, 0.3f, 0.4f, -0.1f, 0.1f]) { MaxDegreeOfParallelism = n },
            n => new AffineTransformOp(turn, Resampler.Nearest) { MaxDegreeOfParallelism = n },
            n => new AffineTransformOp(turn, Resampler.Bilinear) { MaxDegreeOfParallelism = n },
            n => new AffineTransformOp(new(1.1f, 0, 0, -0.9f, 3, 480), Resampler.Bicubic)
                { MaxDegreeOfParallelism = n },
        ];
        var packed = source.ConvertTo(ColorModel.Argb32);
        foreach (var op in ops)
        {
            var one = op(1).Filter(source, new(ColorModel.Rgba32, 1100, 500));
            var many = op(4).Filter(packed, new(1100, 500, ImageType.FourByteAbgr));
            Assert.True(Bytes(one).SequenceEqual(Bytes(many.ConvertTo(ColorModel.Rgba32))));
        }
    }

    [Fact]
    public void A_warp_does_not_drift_along_a_wide_image()
    {
        var ramp = Raster.CreateInterleavedRaster(DataType.UShort, 40_000, 4, 1);
        ramp.SetPixels<int>(0, 0, 40_000, 4, [.. Enumerable.Range(0, 160_000).Select(i => i % 40_000 * 997 % 65536)]);
        var shear = new Matrix3x2(1.1f, 0, 0.3f, 1, 0, 0);
        var warped = new AffineTransformOp(shear, Resampler.Bilinear).Filter(ramp);
        for (var x = 43_000; x < 43_999; x++)
        {
            var exact = Taps(shear, Resampler.Bilinear, x, 2, ramp).Sum(t => t.Weight * ramp.GetSample(t.X, t.Y, 0));
            Assert.Equal(exact, warped.GetSample(x, 2, 0), 0.52);
        }
    }

    [Theory, InlineData(7), InlineData(640), InlineData(1080), InlineData(4032)]
    public void A_scale_that_is_worked_out_from_a_width_gives_that_width(int width)
    {
        var row = new RasterImage(width, 1, ImageType.ByteGray);
        for (var wanted = 1; wanted <= 1200; wanted++)
        {
            var op = new AffineTransformOp(Matrix3x2.CreateScale((float)wanted / width, 1), Resampler.Nearest);
            Assert.Equal((wanted, wanted), (op.Filter(row).Width, op.Filter(row.Raster).Width));
        }
    }

    [Fact]
    public void A_new_image_has_a_place_for_what_is_not_covered()
    {
        var move = Matrix3x2.CreateTranslation(1.25f, 0);
        var sprite = new RasterImage(new IndexColorModel(2, [0xFF000000, 0xFFFF0000, 0]), 1, 1);
        Assert.Equal([2, 0, 2], new AffineTransformOp(move, Resampler.Nearest).Filter(sprite).Raster.Samples());

        var deep = new RasterImage(1, 1, ImageType.UShortGray);
        deep.Raster.SetSample(0, 0, 0, 40_001);
        Assert.Equal(
            [0, 0, 40_001, 65535, 0, 0], new AffineTransformOp(move, Resampler.Bicubic).Filter(deep).Raster.Samples());
    }

    private static ReadOnlySpan<byte> Bytes(RasterImage image) =>
        ((DataBuffer<byte>)image.Raster.DataBuffer).GetData().Span;

    private static Matrix3x2 AnyMatrix(Dice dice)
    {
        float Scale() => dice.Pick(1, 1.5f, 0.5f, dice.Between(10, 400) / 100f) * dice.Pick(1, 1, 1, -1);
        var middle = new Vector2(dice.Between(0, 20), dice.Between(0, 12)) / 2;
        return Matrix3x2.CreateScale(Scale(), Scale(), middle)
            * Matrix3x2.CreateRotation(dice.Pick(0, MathF.PI / 2, dice.Between(1, 600) / 100f, 0.1f), middle);
    }

    /// <summary>The source's pixels that make one of the result, or null if its centre lands outside.</summary>
    private static (int X, int Y, double Weight)[] Taps(Matrix3x2 m, Resampler resampler, int x, int y, Raster source)
    {
        var (dx, dy, determinant) = (x + 0.5 - m.M31, y + 0.5 - m.M32, (double)m.M11 * m.M22 - (double)m.M12 * m.M21);
        var (u, v) = ((dx * m.M22 - dy * m.M21) / determinant, (dy * m.M11 - dx * m.M12) / determinant);
        return u < 0 || v < 0 || u >= source.Width || v >= source.Height ? null :
        [
            .. from row in Exact.Taps(resampler, v, Enumerable.Range((int)v - 4, 9))
               from column in Exact.Taps(resampler, u, Enumerable.Range((int)u - 4, 9))
               select (
                   Math.Clamp(column.At, 0, source.Width - 1),
                   Math.Clamp(row.At, 0, source.Height - 1),
                   column.Weight * row.Weight),
        ];
    }

    private static Specimen Noise(Dice dice, int w, int h, int bands)
    {
        var layout = dice.OneIn(2)
            ? Layout.Components(dice, DataType.Byte, w + 2, h + 1, bands)
            : Layout.Any(dice, w + 2, h + 1, bands);
        var whole = Specimen.Over(dice, layout, default);
        var specimen = whole.Child(new(dice.Between(0, 2), 1, w, h), new(dice.Between(-9, 9), -4), []);
        var isFloat = specimen.Raster.TransferType >= DataType.Float;
        foreach (var place in isFloat ? specimen.Places(specimen.Raster.Bounds) : [])
            specimen.Memory[place] = dice.Between(-3000, 3000) / 8.0;
        dice.Note(specimen.Raster);
        return specimen;
    }

    /// <summary>The rule gets a place and a reader of one band, and gives null where nothing is written.</summary>
    private static void AssertGives(
        RasterOp op, Specimen source, Specimen destination, Func<int, int, Func<int, int, double>, double?> rule)
    {
        var (from, to) = (source.Raster, destination.Raster);
        var (old, expected) = (source with { Memory = source.Memory.Copy() }, destination.Memory.Copy());
        var ranges = Exact.Ranges(to);

        Assert.Same(to, op.Filter(from, to));

        foreach (var (x, y, b) in Specimen.Samples(new(Point.Empty, to.Bounds.Size), to.NumBands))
        {
            double Sample(int u, int v) =>
                old[from.MinX + Math.Clamp(u, 0, from.Width - 1), from.MinY + Math.Clamp(v, 0, from.Height - 1), b];
            if (rule(x, y, Sample) is not { } exact)
                continue;

            var place = destination.Locate(to.MinX + x, to.MinY + y, b);
            var slack = double.IsFinite(ranges[b].High) ? 0.8 : from.TransferType < DataType.Float ? 0.1 : 1e-3;
            Assert.Equal(
                Math.Clamp(exact, ranges[b].Low, ranges[b].High), destination.Memory[place],
                slack + (to.TransferType == DataType.Float ? 1e-7 * Math.Abs(exact) : 0));
            expected[place] = destination.Memory[place];
        }

        destination.Memory.AssertSameAs(expected);
    }
}
