namespace Rasterloom.Tests;

[Trait("Area", "Vectors")]
public class ConversionTests
{
    [Fact]
    public void Colours_are_the_samples_scaled_to_the_nearest_byte() => Dice.Check(700, dice =>
    {
        var picture = Picture.Any(dice);
        var image = picture.Image;
        var colors = new uint[image.Width * image.Height];

        image.GetArgb(0, 0, image.Width, image.Height, colors);

        foreach (var (x, y) in picture.Points)
        {
            var argb = colors[y * image.Width + x];
            double[] bytes = [.. ColorModels.Levels(argb).Select(level => Math.Round(level * 255))];
            ColorModel.Rgba32.AssertNearest(picture.Levels(x, y), bytes);
            Assert.Equal(argb, image.GetArgb(x, y));
            Assert.Equal(argb, image.Raster.TransferType.Dispatch(new ColorOfElements(image, x, y)));
        }
    });

    [Fact]
    public void Setting_colours_stores_the_nearest_and_changes_no_other_bit() => Dice.Check(700, dice =>
    {
        var picture = Picture.Any(dice);
        var (image, before) = (picture.Image, picture.Frozen());
        var colors = Dice.Many(image.Width * image.Height, dice.Color);

        image.SetArgb(0, 0, image.Width, image.Height, colors);

        picture.AssertChangedOnly(before, picture.Points, picture.Model.NumComponents);
        var inBulk = picture.Memory.Copy();
        foreach (var (x, y) in picture.Points)
        {
            picture.AssertHolds(x, y, colors[y * image.Width + x]);
            image.SetArgb(x, y, colors[y * image.Width + x]);
        }

        picture.Memory.AssertSameAs(inBulk);
    });

    [Fact]
    public void A_scansize_places_rows_anywhere_in_a_span_even_the_images_own()
    {
        uint[] memory = [1, 2, 3, 4, 5, 6];
        var buffer = DataBuffer.Reinterpret<uint, int>(memory);
        var image = new RasterImage(
            ColorModel.Argb32, Raster.CreatePackedRaster(buffer, 2, 2, 3, [0xFF0000, 0xFF00, 0xFF, 0xFF000000]));

        image.GetArgb(0, 0, 2, 2, memory, offset: 4, scansize: -4);
        Assert.Equal([4u, 5, 3, 4, 1, 2], memory);
        image.SetArgb(0, 0, 2, 2, memory, offset: 1, scansize: 0);
        Assert.Equal([5u, 3, 3, 5, 3, 2], memory);
    }

    [Fact]
    public void CopyTo_follows_the_per_pixel_rule_between_any_models() => Dice.Check(2000, dice =>
    {
        var source = Picture.Any(dice);
        var model = dice.OneIn(6) ? source.Model : ColorModels.Any(dice);
        CheckCopy(source, Picture.Of(dice, model, source.Image.Width, source.Image.Height));
    });

    [Fact]
    public void CopyTo_an_overlapping_view_equals_a_copy_through_a_temporary() => Dice.Check(300, dice =>
    {
        var whole = Picture.Of(dice, ColorModels.Any(dice), 90, 3);
        Picture Part() => whole.Part(new(dice.Between(0, 9), dice.Between(0, 1), 81, 2));
        CheckCopy(Part(), Part());
    });

    [Fact]
    public void CopyTo_keeps_indices_where_one_palette_begins_with_the_other() => Dice.Check(300, dice =>
    {
        // Few colours, so that entries repeat and the nearest would often be another.
        var colors = Dice.Many(512, () => dice.Color() & 0xFF800000);
        var (bits, moreBits) = (dice.Pick(1, 2, 4, 8), dice.Pick(8, 9));
        var source = Picture.Of(dice, new IndexColorModel(bits, colors.AsSpan(0, 1 << bits)));
        var longer = new IndexColorModel(moreBits, colors.AsSpan(0, 1 << moreBits));

        var there = source.Image.ConvertTo(longer, new() { Dither = dice.Pick(Enum.GetValues<Dither>()) });
        var back = there.ConvertTo(source.Model);

        foreach (var (x, y) in source.Points)
        {
            Assert.Equal((int)source[x, y][0] % (1 << bits), there.Raster.GetSample(x, y, 0) % (1 << bits));
            Assert.Equal(there.Raster.GetSample(x, y, 0) % (1 << bits), back.Raster.GetSample(x, y, 0) % (1 << bits));
        }
    });

    [Fact]
    public void A_large_copy_is_the_same_on_one_thread_and_on_many() => Dice.Check(12, dice =>
    {
        var tile = Picture.Of(dice, ColorModels.Any(dice), 37, 3).Image;
        var source = new RasterImage(tile.ColorModel, 601, 443);
        for (var i = 0; i < 17 * 148; i++)
            source.Raster.SetRect(i % 17 * 37, i / 17 * 3, tile.Raster);
        var model = dice.Note(ColorModels.Any(dice));
        var small = tile.ConvertTo(model);

        var large = source.ConvertTo(model, new() { MaxDegreeOfParallelism = 4 });

        var (expected, actual) = (new uint[37 * 3], new uint[601 * 443]);
        small.GetArgb(0, 0, 37, 3, expected);
        large.GetArgb(0, 0, 601, 443, actual);
        Assert.DoesNotContain(actual.Index(), at => at.Item != expected[at.Index / 601 % 3 * 37 + at.Index % 601 % 37]);
    });

    [Fact]
    public void CoerceData_keeps_each_colour_as_nearly_as_the_new_model_can() => Dice.Check(400, dice =>
    {
        var picture = Picture.Of(dice, dice.OneIn(2) ? ColorModels.Direct(dice) : ColorModels.Components(dice));
        var before = picture.Frozen();

        var coerced = picture.Model.CoerceData(picture.Image.Raster, !picture.Model.IsAlphaPremultiplied);

        Assert.Equal(picture.Model.HasAlpha && !picture.Model.IsAlphaPremultiplied, coerced.IsAlphaPremultiplied);
        picture.AssertChangedOnly(before, picture.Model.HasAlpha ? picture.Points : []);
        var visible = picture.Points.Where(at => coerced.HasAlpha && before.Levels(at.X, at.Y)[3] is > 0 and <= 1);
        foreach (var (x, y) in visible)
            coerced.AssertNearest(before.Levels(x, y), picture[x, y]);
    });

    private static void CheckCopy(Picture source, Picture destination)
    {
        var (original, before) = (source.Frozen(), destination.Frozen());
        var colors = source.Points.ToDictionary(at => at, at => source.Image.GetArgb(at.X, at.Y));
        var (from, to) = (source.Model, destination.Model);

        source.Image.CopyTo(destination.Image);

        var bands = from.Equals(to) ? destination.Image.Raster.NumBands : to.NumComponents;
        destination.AssertChangedOnly(before, destination.Points, bands);
        foreach (var (x, y) in source.Points)
        {
            if (from is IndexColorModel old && to is IndexColorModel palette && StartAlike(old, palette))
                AssertIndexKept(old, palette, (int)original[x, y][0], colors[(x, y)], (int)destination[x, y][0]);
            else if (from.Equals(to))
                AssertSamplesKept(original[x, y], destination, x, y);
            else if (to.IsDeep())
                to.AssertNearest(original.Levels(x, y), destination[x, y]);
            else
                destination.AssertHolds(x, y, colors[(x, y)]);
        }
    }

    private static bool StartAlike(IndexColorModel a, IndexColorModel b) =>
        a.Colors.ToArray().Zip(b.Colors.ToArray(), (p, q) => p == q || Math.Min(p, q) >> 24 == 0).All(alike => alike);

    private static void AssertIndexKept(IndexColorModel from, IndexColorModel to, int index, uint color, int copied)
    {
        if (from.IsValid(index) && to.IsValid(index) && from.Colors[index] == to.Colors[index])
            Assert.Equal(index, copied);
        else if (to.GetArgb(copied) != color)
            Assert.Equal(to.NearestByRule(color), copied);
    }

    /// <summary>A sample too wide for a packed raster keeps its low bits.</summary>
    private static void AssertSamplesKept(double[] samples, Picture destination, int x, int y)
    {
        var packed = destination.Image.SampleModel is MultiPixelPackedSampleModel;
        Assert.Equal(packed ? [samples[0] % (destination.Model.Full(0) + 1)] : samples, destination[x, y]);
    }

    private sealed class ColorOfElements(RasterImage image, int x, int y) : ITypedWork<uint>
    {
        public uint Run<T>() where T : unmanaged
        {
            var elements = new T[image.Raster.NumDataElements];
            image.Raster.GetDataElements<T>(x, y, elements);
            return image.ColorModel.GetArgb<T>(elements);
        }
    }
}
