using System.Drawing;
using CsCheck;
using static Rasterloom.Codecs.Tests.Pictures;

namespace Rasterloom.Codecs.Tests;

public class ImageConversionTests
{
    private static readonly IndexColorModel Primaries = new(2, [Red, Green, Blue, Red]);

    [Fact]
    public void A_palette_is_given_whole_and_each_pixel_takes_its_nearest_entry()
    {
        var (photo, palette) = (Noise(Rgb(8), 40, 30), new IndexColorModel(8, Colors(11)));
        var result = Apply(photo, new() { Palette = palette });
        Assert.Equal(Colors(11), result.Entries());
        Assert.Equal(4, result.ColorModel.PixelSize);
        Assert.Equal(photo.Argb().Select(palette.FindNearest), result.Samples());
    }

    [Fact]
    public void An_image_that_has_the_palette_keeps_indices_depth_and_holes()
    {
        var sprite =
            FromSamples(new IndexColorModel(8, [.. Primaries.Colors, Black, Black], transparentPixel: 1), 3, 3, 1, 0);
        var result =
            Apply(sprite, new() { Palette = Primaries, ConvertOptions = new() { Dither = Dither.FloydSteinberg } });
        Assert.Equal([3, 1, 0], result.Samples());
        Assert.Equal(new IndexColorModel(8, Primaries.Colors, transparentPixel: 1), result.ColorModel);
    }

    [Fact]
    public void Holes_take_an_unused_entry_or_else_a_new_one()
    {
        var unused = Apply(FromColors(3, Red, 0x000000FF, Blue), new() { Palette = Primaries });
        Assert.Equal([0, 3, 2], unused.Samples());
        Assert.Equal([Red, Green, Blue, 0x00FF0000], unused.Entries());

        var crowded = FromColors(3, Black, 0, White);
        var bilevel = new ImageConversion { Palette = new IndexColorModel(1, [Black, White]) };
        Assert.Equal([0, 2, 1], Apply(crowded, bilevel).Samples());
        Assert.Equal(
            ImageLoss.Alpha, Assert.Throws<ImageLossException>(() => Apply(crowded, bilevel with { Bits = 1 })).Loss);
        Assert.Equal(
            [Black, Black, White], Apply(crowded, bilevel with { Bits = 1, AllowedLoss = ImageLoss.Alpha }).Argb());
    }

    [Fact]
    public void Partial_alpha_under_an_opaque_palette_is_cut_at_half_when_allowed()
    {
        var glass = FromColors(2, 0x7FFF0000, 0x8000FF00);
        Assert.Throws<ImageLossException>(() => Apply(glass, new() { Palette = Primaries }));
        Assert.Equal([0, Green], Apply(glass, new() { Palette = Primaries, AllowedLoss = ImageLoss.Alpha }).Argb());
    }

    [Fact]
    public void A_built_palette_is_exact_if_the_colours_fit_and_short_enough_if_not()
    {
        var few = FromColors(3, Red, 0x80123456, 0);
        Assert.Equal(few.Argb(), Apply(few, new() { Colors = 3 }).Argb());
        Assert.InRange(Apply(Noise(Rgb(8)), new() { Colors = 5 }).Entries().Length, 2, 5);
        Assert.Equal(8, Apply(few, new() { Colors = 3, Bits = 8 }).ColorModel.PixelSize);
    }

    [Fact]
    public void Bits_repack_indices_and_round_greys()
    {
        var packed = Apply(FromSamples(new IndexColorModel(8, Primaries.Colors), 2, 3, 1), new() { Bits = 2 });
        Assert.Equal(Primaries, packed.ColorModel);
        Assert.Equal([3, 1], packed.Samples());
        Assert.Equal([0, 1, 15], Apply(FromSamples(Gray(8), 3, 8, 9, 255), new() { Bits = 4 }).Samples());

        var low = FromSamples(Palette(8), 1, 15);
        Assert.Throws<ImageLossException>(() => Apply(low, new() { Bits = 4 }));
        Assert.Equal(Colors(256)[..16], Apply(low, new() { Bits = 4, AllowedLoss = ImageLoss.Indices }).Entries());
        Assert.Throws<NotSupportedException>(() => Apply(low, new() { Bits = 2, AllowedLoss = ImageLoss.All }));
        Assert.Throws<NotSupportedException>(() => Apply(low, new() { Bits = 4, Palette = Palette(8) }));
        Assert.Throws<NotSupportedException>(() => Apply(Noise(Rgb(8)), new() { Bits = 8 }));
    }

    [Fact]
    public void Dithering_keeps_the_mean_of_a_flat_grey()
    {
        var grey = FromSamples(Gray(8), 32, [.. Enumerable.Repeat(64, 1024)]);
        Assert.Equal(0, Apply(grey, new() { Bits = 1 }).Samples().Sum());
        var dithered = Apply(grey, new() { Bits = 1, ConvertOptions = new() { Dither = Dither.Ordered } });
        Assert.InRange(dithered.Samples().Sum(), 240, 272);
    }

    [Fact]
    public void A_crop_keeps_indices_and_moves_the_offset()
    {
        var sprite = new ImageDocument(FromSamples(Primaries, 3, 0, 1, 2, 1, 3, 0)) { Offset = new Point(10, 20) };
        var result = new ImageConversion { Crop = new Rectangle(1, 1, 2, 1) }.Apply(sprite);
        Assert.Equal([3, 0], result.Image.Samples());
        Assert.Equal((Primaries, new Point(9, 19)), (result.Image.ColorModel, result.Offset));
        Assert.Throws<NotSupportedException>(
            () => new ImageConversion { Crop = new Rectangle(2, 0, 2, 1) }.Apply(sprite));
        Assert.Throws<NotSupportedException>(
            () => new ImageConversion { Crop = new Rectangle(2, 0, int.MaxValue, 1) }.Apply(sprite));
    }

    [Fact]
    public void A_cropped_animation_shows_the_same_part_of_every_frame()
    {
        var animation = SmallFiles.Animation();
        var areas = Gen.Select(
            Gen.Int[0, 5], Gen.Int[0, 3], Gen.Int[1, 3], Gen.Int[1, 3], (x, y, w, h) => new Rectangle(x, y, w, h));
        areas.ForAll(area =>
        {
            var cropped =
                ImageFile.LoadDocument(new ImageConversion { Crop = area }.Apply(animation).Encode(ImageFormat.Gif));
            Assert.Equal(
                animation.Render().Select(image => image.GetSubimage(area.X, area.Y, area.Width, area.Height).Argb()),
                cropped.Render().Select(Pictures.Argb));
            Assert.Equal(animation.Frames.Select(frame => frame.Delay), cropped.Frames.Select(frame => frame.Delay));
        });
    }

    [Fact]
    public void A_recoloured_animation_has_one_palette_and_still_plays_the_same()
    {
        var animation = SmallFiles.Animation();
        var result = new ImageConversion { Colors = 16 }.Apply(animation);
        Assert.Single(result.Frames.Select(frame => frame.Image.ColorModel).Distinct());
        var copy = ImageFile.LoadDocument(result.Encode(ImageFormat.Gif));
        Assert.Equal(animation.Render().Select(Pictures.Argb), copy.Render().Select(Pictures.Argb));
        Assert.Equal(300, copy.LoopCount);
    }

    [Fact]
    public void A_picked_frame_is_as_a_viewer_shows_it()
    {
        var animation = SmallFiles.Animation();
        var still = Assert.Single(new ImageConversion { Frame = 2 }.Apply(animation).Frames);
        Assert.Equal(animation.Render().ElementAt(2).Argb(), still.Image.Argb());
        Assert.Contains(
            "the last is 3",
            Assert.Throws<NotSupportedException>(() => new ImageConversion { Frame = 4 }.Apply(animation)).Message);
    }

    [Fact]
    public void Settings_that_contradict_one_another_are_refused()
    {
        ImageConversion[] all =
        [
            new() { Colors = 4, Palette = Primaries }, new() { Colors = 5, Bits = 2 },
            new() { Colors = 1 }, new() { Bits = 3 },
        ];
        Assert.All(all, conversion => Assert.Throws<InvalidOperationException>(() => Apply(Noise(Rgb(8)), conversion)));
    }

    private static RasterImage Apply(RasterImage image, ImageConversion conversion) =>
        conversion.Apply(new ImageDocument(image)).Image;
}
