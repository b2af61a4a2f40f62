using System.Drawing;
using static Rasterloom.Codecs.Tests.Pictures;

namespace Rasterloom.Codecs.Tests;

public class StepTests
{
    private static readonly IndexColorModel Primaries = new(2, [Red, Green, Blue, White]);
    private static readonly ComponentColorModel Floats = new(ColorSpace.Gray, DataType.Float);

    [Fact]
    public void A_range_is_spread_over_the_full_scale_and_nodata_is_no_part_of_it()
    {
        var image = new RasterImage(Floats, 5, 1);
        image.Raster.SetPixels<float>(0, 0, 5, 1, [-100, 100, 400, -9999, float.NaN]);
        var heights = new ImageDocument(image) { Metadata = new() { NoData = "-9999" } };
        Assert.Equal([new SampleRange(-100, 400)], SampleRange.Of(heights));
        Assert.Equal([0, 26214, 65535, 0, 0], new ImageConversion { AutoRange = true }.Apply(heights).Image.Samples());
        Assert.Equal(
            [0, 102, 255, 0, 0], Apply(image, new() { Range = new SampleRange(0, 250), Bits = 8 }).Samples());
    }

    [Fact]
    public void A_range_leaves_alpha_alone_and_knows_unsigned_ints()
    {
        Assert.Equal(
            [0, 7, 255, 200],
            Apply(FromSamples(Gray(8, true), 2, 10, 7, 20, 200), new() { AutoRange = true }).Samples());
        var large = FromSamples(new ComponentColorModel(ColorSpace.Gray, DataType.Int), 2, -1, 5);
        Assert.Equal([new SampleRange(5, uint.MaxValue)], SampleRange.Of(new ImageDocument(large)));
    }

    [Theory]
    [InlineData(90, false, false, "4 1 5 2 6 3")]
    [InlineData(180, false, false, "6 5 4 3 2 1")]
    [InlineData(270, false, false, "3 6 2 5 1 4")]
    [InlineData(0, true, false, "3 2 1 6 5 4")]
    [InlineData(0, false, true, "4 5 6 1 2 3")]
    [InlineData(90, true, false, "1 4 2 5 3 6")]
    [InlineData(90, false, true, "6 3 5 2 4 1")]
    [InlineData(0, true, true, "6 5 4 3 2 1")]
    public void A_turn_is_clockwise_and_comes_before_a_flip(int degrees, bool across, bool down, string expected)
    {
        var turn = new ImageConversion { QuarterTurns = degrees / 90, FlipHorizontal = across, FlipVertical = down };
        Assert.Equal(expected, string.Join(' ', Apply(FromSamples(Gray(8), 3, 1, 2, 3, 4, 5, 6), turn).Samples()));

        var animation = SmallFiles.Animation();
        var turned = turn.Apply(animation);
        Assert.NotNull(turned.CanvasSize);
        Assert.Equal(
            animation.Render().Select(image => Apply(image, turn).Argb()), turned.Render().Select(Pictures.Argb));
    }

    [Theory]
    [InlineData(20, 20, null, ResizeFit.Contain, 20, 15)]
    [InlineData(100, 30, null, ResizeFit.Contain, 40, 30)]
    [InlineData(10, null, null, ResizeFit.Contain, 10, 8)]
    [InlineData(null, 90, null, ResizeFit.Contain, 120, 90)]
    [InlineData(null, null, 0.001, ResizeFit.Contain, 1, 1)]
    [InlineData(7, 301, null, ResizeFit.Cover, 7, 301)]
    [InlineData(301, 7, null, ResizeFit.Pad, 301, 7)]
    [InlineData(5, 50, null, ResizeFit.Stretch, 5, 50)]
    public void A_resize_of_40x30_gives(int? width, int? height, double? scale, ResizeFit fit, int wide, int high)
    {
        var resize = new ImageResize { Width = width, Height = height, Scale = scale, Fit = fit };
        var result = Apply(Noise(Rgb(8), 40, 30), new() { Resize = resize });
        Assert.Equal((wide, high), (result.Width, result.Height));
    }

    [Fact]
    public void Cover_keeps_the_middle_and_pad_centres_it_with_indices_kept()
    {
        var row = FromSamples(Primaries, 4, 0, 1, 2, 3);
        var cover = Apply(row, new() { Resize = new() { Width = 4, Height = 2, Fit = ResizeFit.Cover } });
        Assert.Equal([1, 1, 2, 2, 1, 1, 2, 2], cover.Samples());

        var pad = new ImageConversion { Resize = new() { Width = 4, Height = 3, Fit = ResizeFit.Pad } };
        Assert.Equal([3, 3, 3, 3, 0, 1, 2, 3, 3, 3, 3, 3], Apply(row, pad with { Background = 0xFFFFFF }).Samples());
        Assert.Equal([0, 0, 0, 0, Red, Green, Blue, White, 0, 0, 0, 0], Apply(row, pad).Argb());
        Assert.Equal(Red, Apply(Noise(Gray(16), 4, 1), pad with { Background = 0xFF0000 }).GetArgb(3, 2));
    }

    [Fact]
    public void Cover_gives_the_same_with_a_turn_as_after_one()
    {
        var random = new Random(1);
        int Side() => random.Next(1, 30);
        for (var i = 0; i < 200; i++)
        {
            var image = Noise(Gray(8), Side(), Side());
            var turn = new ImageConversion { QuarterTurns = random.Next(-5, 6), FlipHorizontal = i % 2 == 0 };
            var cover = new ImageResize { Width = Side(), Height = Side(), Fit = ResizeFit.Cover };
            var pages = new ImageDocument([new(Apply(image, turn)), new(image)]);
            var expected = new ImageConversion { Resize = cover }.Apply(pages).Image;
            Assert.Equal((cover.Width, cover.Height), (expected.Width, expected.Height));
            Assert.Equal(expected.Samples(), Apply(image, turn with { Resize = cover }).Samples());
        }
    }

    [Fact]
    public void Shades_are_mixed_unless_the_samples_are_to_stay_indices()
    {
        var half = new ImageConversion { Resize = new() { Width = 1 } };
        Assert.Equal([128], Apply(FromSamples(Gray(1), 2, 0, 1), half).Samples());
        var linear = half with { ConvertOptions = new() { LinearLight = true } };
        Assert.Equal([188], Apply(FromSamples(Gray(8), 2, 0, 255), linear).Samples());
        Assert.Equal([2], Apply(FromSamples(Gray(8), 2, 0, 2), half with { NewPalette = Primaries }).Samples());
        Assert.Equal(Primaries, Apply(FromSamples(Primaries, 2, 0, 2), half).ColorModel);
    }

    [Theory]
    [InlineData(0, 3, null, true), InlineData(1, 255, null, true), InlineData(0, 3, Resampler.Lanczos3, false)]
    [InlineData(0, 255, null, false), InlineData(3, 3, null, false), InlineData(3, 120, null, false)]
    public void The_default_filter_says_when_it_mixes_class_numbers(int left, int right, Resampler? filter, bool warns)
    {
        List<ImageWarning> warnings = [];
        var twice = new ImageConversion { Resize = new() { Scale = 2, Resampler = filter }, OnWarning = warnings.Add };
        Apply(FromSamples(Gray(8), 2, left, right), twice);
        Assert.Equal(warns, warnings.Exists(warning => warning.Message.Contains("class numbers")));
    }

    [Theory, InlineData("gray8"), InlineData("gray16"), InlineData("float"), InlineData("indexed8")]
    public void A_mask_is_padded_with_an_entry_of_its_new_palette(string model)
    {
        var mask = FromSamples(Models.Named(model), 1, 3);
        var pad = new ImageConversion { Resize = new() { Width = 3, Height = 1, Fit = ResizeFit.Pad } };
        var clear = new IndexColorModel(2, Primaries.Colors, transparentPixel: 1);
        Assert.Equal([0, 3, 0], Apply(mask, pad with { NewPalette = Primaries }).Samples());
        Assert.Equal([2, 3, 2], Apply(mask, pad with { NewPalette = Primaries, Background = 0x0000FF }).Samples());
        Assert.Equal([1, 3, 1], Apply(mask, pad with { NewPalette = clear }).Samples());
    }

    [Fact]
    public void A_flat_picture_has_no_range_and_says_so()
    {
        List<ImageWarning> warnings = [];
        Apply(FromSamples(Gray(16), 2, 700, 700), new() { AutoRange = true, OnWarning = warnings.Add });
        Assert.Contains("no range", Assert.Single(warnings).Message);
    }

    [Fact]
    public void A_result_past_the_limits_is_refused_before_it_is_made()
    {
        var huge = new ImageConversion { Resize = new() { Scale = 1e12 } };
        Assert.Contains("limit", Assert.Throws<NotSupportedException>(() => Apply(Noise(Rgb(8)), huge)).Message);
        var twice = new ImageConversion { Resize = new() { Scale = 2 }, Limits = new() { MaxPixels = 15 } };
        Assert.Throws<NotSupportedException>(() => Apply(Noise(Rgb(8), 2, 2), twice));
    }

    [Fact]
    public void A_background_shows_through_and_keeps_indices_and_depth()
    {
        var white = new ImageConversion { Background = 0xFFFFFF };
        Assert.Equal([White, 0xFFFF7F7F, Blue], Apply(FromColors(3, 0x00123456, 0x80FF0000, Blue), white).Argb());
        Assert.Equal([1234, 65535], Apply(FromSamples(Gray(16, true), 2, 1234, 65535, 9, 0), white).Samples());

        var sprite = Apply(FromSamples(new IndexColorModel(1, [Red, Green], transparentPixel: 0), 2, 1, 0), white);
        Assert.Equal([1, 0], sprite.Samples());
        Assert.Equal([White, Green], sprite.Entries());
    }

    [Fact]
    public void Gray_keeps_depth_and_holes()
    {
        var gray = new ImageConversion { Gray = true };
        Assert.Equal([1234], Apply(FromSamples(Rgb(16), 1, 1234, 1234, 1234), gray).Samples());
        Assert.Equal([0, White], Apply(FromColors(2, 0, White), gray).Argb());
        Assert.Equal(Gray(8), Apply(FromColors(1, Red), gray).ColorModel);

        // Red gives 21.26% of white's light, and so does the level 127.
        var linear = gray with { ConvertOptions = new() { LinearLight = true } };
        Assert.Equal([127], Apply(FromColors(1, Red), linear).Samples());
        Assert.Equal([127], Apply(new RasterImage(Primaries, 200, 200), linear).Samples().Distinct());
    }

    [Theory]
    [InlineData("gray8", null)]
    [InlineData("gray8", 2)]
    [InlineData("gray16", null)]
    [InlineData("int", 4)]
    [InlineData("float", null)]
    [InlineData("indexed8", null)]
    public void A_new_palette_changes_no_value(string model, int? bits)
    {
        var relabel = new ImageConversion { NewPalette = Primaries, Bits = bits };
        var result = Apply(FromSamples(Models.Named(model), 3, 3, 0, 1), relabel);
        Assert.Equal([3, 0, 1], result.Samples());
        Assert.Equal([White, Red, Green], result.Argb());
        var tooHigh = FromSamples(Models.Named(model), 1, 4);
        Assert.Contains(
            "index 4",
            Assert.Throws<NotSupportedException>(() => Apply(tooHigh, relabel with { Bits = null })).Message);
    }

    [Fact]
    public void A_transparent_index_is_for_holes_alone()
    {
        var reserve = new ImageConversion { ConvertOptions = new() { TransparentIndex = 0 } };
        var palette = new IndexColorModel(2, [Red, 0xFFC00000, Blue]);
        Assert.Equal([1, 0, 2], Apply(FromColors(3, Red, 0, Blue), reserve with { Palette = palette }).Samples());
        Assert.Equal([0, Blue], Apply(FromSamples(palette, 2, 0, 2), reserve with { Palette = palette }).Argb());

        var built = Apply(FromColors(3, Red, 0, Blue), reserve with { Colors = 3 });
        Assert.Equal([Red, 0, Blue], built.Argb());
        Assert.Equal(0, built.Samples()[1]);
    }

    [Fact]
    public void Srgb_applies_the_gamma_or_profile_and_leaves_neither()
    {
        var linear = new ImageDocument(FromSamples(Gray(8), 1, 55)) { Metadata = new() { Gamma = 1 } };
        var result = new ImageConversion { ToSrgb = true }.Apply(linear);
        Assert.Equal((128, null), (result.Image.Samples()[0], result.Metadata.Gamma));

        // By the matrix from Display P3 to sRGB, the light is 0.549, 0.028 and 0.011.
        var wide = new ImageDocument(FromSamples(Rgb(8), 1, 180, 60, 40))
        {
            Metadata = new() { IccProfile = HandmadeProfiles.All["Display P3"], Gamma = 1 },
        };
        result = new ImageConversion { ToSrgb = true }.Apply(wide);
        Assert.Equal([195, 47, 27], result.Image.Samples(), (a, b) => Math.Abs(a - b) <= 1);
        Assert.True(result.Metadata.IccProfile.IsEmpty);
    }

    [Fact]
    public void Joining_what_was_split_shows_the_same_frames()
    {
        var animation = SmallFiles.Animation();
        var twice = ImageDocument.Join([.. animation.Split(), animation]);
        Assert.Equal(
            animation.Render().Select(Pictures.Argb).Concat(animation.Render().Select(Pictures.Argb)),
            twice.Render().Select(Pictures.Argb));
        Assert.Equal((animation.LoopCount, animation.Frames[^1].Delay), (twice.LoopCount, twice.Frames[^1].Delay));
    }

    [Fact]
    public void The_still_picture_beside_an_animation_goes_through_every_step()
    {
        var still = Noise(Rgb(8), 4, 2);
        var file = new ImageDocument(Noise(Rgb(8), 4, 2, seed: 2)) { CanvasSize = new Size(4, 2), Still = still };
        var steps =
            new ImageConversion { QuarterTurns = 1, Resize = new() { Scale = 2 }, ColorModel = ColorModel.Rgba32 };
        byte[] saved = steps.Apply(file).Encode(ImageFormat.Png, ImageLoss.Frames);
        Assert.Equal(Apply(still, steps).Argb(), ImageFile.Load(saved).Argb());
    }

    [Fact]
    public void A_sprites_offset_stays_on_its_point_of_the_picture()
    {
        var sprite = new ImageDocument(Noise(Primaries, 10, 20)) { Offset = new Point(3, 18) };
        Assert.Equal(new Point(7, 18), new ImageConversion { FlipHorizontal = true }.Apply(sprite).Offset);
        Assert.Equal(
            new Point(4, 6),
            new ImageConversion { QuarterTurns = 1, Resize = new() { Scale = 2 } }.Apply(sprite).Offset);
    }

    private static RasterImage Apply(RasterImage image, ImageConversion conversion) =>
        conversion.Apply(new ImageDocument(image)).Image;
}
