using System.Drawing;
using static Rasterloom.Codecs.Tests.Pictures;

namespace Rasterloom.Codecs.Tests;

public class RawTests
{
    public static TheoryData<RawFormat> Formats => [.. Enum.GetValues<RawFormat>()];

    [Theory]
    [InlineData(RawFormat.Rgb565, "00F81F00")]
    [InlineData(RawFormat.Rgb565Be, "F800001F")]
    [InlineData(RawFormat.Rgb555, "007C1F00")]
    [InlineData(RawFormat.Rgb24, "FF00000000FF")]
    [InlineData(RawFormat.Bgr24, "0000FFFF0000")]
    [InlineData(RawFormat.Rgba32, "FF0000FF0000FFFF")]
    [InlineData(RawFormat.Bgra32, "0000FFFFFF0000FF")]
    [InlineData(RawFormat.PlanarRgb, "FF00000000FF")]
    [InlineData(RawFormat.PlanarRgba, "FF00000000FFFFFF")]
    [InlineData(RawFormat.Bgr555, "1F00007C")]
    [InlineData(RawFormat.Rgbx32, "FF0000FF0000FFFF")]
    [InlineData(RawFormat.Bgrx32, "0000FFFFFF0000FF")]
    public void Red_and_blue_are_these_bytes(RawFormat format, string bytes)
    {
        Assert.Equal(bytes, Convert.ToHexString(Save(FromColors(2, Red, Blue), new RawLayout(format))));
        Assert.Equal([Red, Blue], Load(Convert.FromHexString(bytes), 2, 1, new RawLayout(format)).Argb());
    }

    [Theory]
    [InlineData(RawFormat.Gray1, "A0")]
    [InlineData(RawFormat.Gray2, "CC")]
    [InlineData(RawFormat.Gray4, "F0F0")]
    [InlineData(RawFormat.Gray8, "FF00FF")]
    public void White_black_white_are_these_bytes(RawFormat format, string bytes) =>
        Assert.Equal(bytes, Convert.ToHexString(Save(FromColors(3, White, Black, White), new RawLayout(format))));

    [Theory, InlineData(1, 0), InlineData(2, 1)]
    public void An_index_past_the_palette_is_a_warning(byte index, int count)
    {
        List<ImageWarning> warnings = [];
        var layout = new RawLayout(RawFormat.Indexed8) { Palette = new IndexColorModel(8, [Red, Blue]) };
        RawFile.Load(new MemoryStream([index]), new Size(1, 1), layout, new() { OnWarning = warnings.Add });
        Assert.Equal(count, warnings.Count(warning => warning.Message.Contains($"indices reach {index}")));
    }

    [Fact]
    public void Words_of_grey_are_little_endian_and_unused_bits_are_ignored()
    {
        var gray16 = new RawLayout(RawFormat.Gray16);
        Assert.Equal([0x0201, 0xFF03], Load([1, 2, 3, 255], 2, 1, gray16).Samples());
        Assert.Equal([1, 2, 3, 255], Save(FromSamples(gray16.ColorModel!, 2, 0x0201, 0xFF03), gray16));
        Assert.Equal([Red], Load([255, 0, 0, 7], 1, 1, new RawLayout(RawFormat.Rgbx32)).Argb());
        Assert.Equal([Red], Load([0x1F, 0x80], 1, 1, new RawLayout(RawFormat.Bgr555)).Argb());
    }

    [Theory]
    [InlineData(RawFormat.Gameboy, 16, 2, 0x80)]
    [InlineData(RawFormat.Nes, 16, 1, 0x80)]
    [InlineData(RawFormat.Snes4, 32, 2, 0x80)]
    [InlineData(RawFormat.Gba4, 32, 4, 0x01)]
    [InlineData(RawFormat.Genesis, 32, 4, 0x10)]
    public void Tiles_go_from_left_to_right_and_then_down(RawFormat format, int tileSize, int secondRow, byte leftPixel)
    {
        // The pixel is at the left of the second row of the fifth tile.
        var sheet = new RasterImage(Palette(8), 24, 16);
        sheet.Raster.SetSample(8, 9, 0, 1);
        var expected = new byte[6 * tileSize];
        expected[4 * tileSize + secondRow] = leftPixel;

        Assert.Equal(expected, Save(sheet, new RawLayout(format)));
        Assert.Equal(sheet.Samples(), Load(expected, 24, 16, new RawLayout(format)).Samples());

        var middleColumn = new RawLayout(format) { Offset = tileSize, Stride = 3 * tileSize };
        Assert.Equal(sheet.GetSubimage(8, 0, 8, 16).Samples(), Load(expected, 8, 16, middleColumn).Samples());
    }

    [Fact]
    public void Tiles_must_be_whole_and_their_indices_must_fit()
    {
        const string Cause =
            "20x8 pixels are no whole number of 8x8 tiles: make both sides multiples of 8, such as 24x8";
        var nes = new RawLayout(RawFormat.Nes);
        string Refusal(RasterImage image) => Assert.Throws<NotSupportedException>(() => Save(image, nes)).Message;

        Assert.Equal(Cause, Assert.Throws<ImageFormatException>(() => Load(new byte[99], 20, 8, nes)).Cause);
        Assert.Equal(Cause, Refusal(new(Palette(2), 20, 8)));
        Assert.EndsWith("a palette of at most 4 entries", Refusal(FromSamples(Palette(4), 8, [.. new int[63], 4])));
        Assert.EndsWith("map it to a palette first", Refusal(new(ColorModel.Rgb24, 8, 8)));
        Assert.Contains("cut", Assert.Throws<ImageFormatException>(() => Load(new byte[31], 8, 16, nes)).Cause);
    }

    [Fact]
    public void Offset_and_stride_are_zeros_and_planes_follow_one_another() => Assert.Equal(
        [0, 1, 0, 4, 0, 2, 0, 5, 0, 3, 0, 6, 0],
        Save(FromSamples(Rgb(8), 1, 1, 2, 3, 4, 5, 6), new RawLayout(RawFormat.PlanarRgb) { Offset = 1, Stride = 2 }));

    [Theory]
    [MemberData(nameof(Formats))]
    public void Samples_survive_any_offset_and_stride(RawFormat format) => Property.Shape.ForAll(shape =>
    {
        var palette = Palette(Math.Min(8, new RawLayout(format).Bits));
        var (width, height) =
            format >= RawFormat.Gameboy ? (shape.Width + 7 & -8, shape.Height + 7 & -8) : (shape.Width, shape.Height);
        var stride = shape.Seed % 2 * (4 * width + 1);
        var layout = new RawLayout(format) { Offset = shape.Seed % 5, Stride = stride, Palette = palette };
        var image = Noise(layout.ColorModel ?? palette, width, height, shape.Seed);
        var copy = Load(Save(image, layout), width, height, layout);
        Assert.Equal(image.ColorModel, copy.ColorModel);
        Assert.Equal(image.Samples(), copy.Samples());
    });

    [Fact]
    public void The_last_row_needs_no_padding_but_all_its_pixels()
    {
        var layout = new RawLayout(RawFormat.Indexed4) { Offset = 1, Stride = 3 };
        Assert.Equal([1, 2, 3, 4], Load([9, 0x12, 9, 9, 0x34], 2, 2, layout).Samples());
        Assert.Equal(
            "input, byte 1: the file is cut: it has 4 bytes, but 2x2 pixels would end at byte 5",
            Assert.Throws<ImageFormatException>(() => Load([9, 0x12, 9, 9], 2, 2, layout)).Message);
        Assert.Contains(
            "stride of 3", Assert.Throws<ImageFormatException>(() => Load(new byte[99], 7, 2, layout)).Cause);
        Assert.Contains("limit", Assert.Throws<ImageFormatException>(() => Load([], 1 << 20, 1 << 20, layout)).Cause);
    }

    [Fact]
    public void The_start_of_a_long_dump_is_loaded_without_the_rest()
    {
        var dump = new MemoryStream(new byte[1 << 22]);
        Assert.Equal(200, RawFile.Load(dump, new Size(200, 200), new RawLayout(RawFormat.Gray8)).Height);
        Assert.InRange(dump.Position, 40_000, 100_000);
    }

    [Fact]
    public void What_a_format_cannot_hold_is_refused()
    {
        Assert.Throws<ImageLossException>(() => Save(FromColors(1, 0), new RawLayout(RawFormat.Rgb565)));
        Assert.Throws<NotSupportedException>(() => Save(FromColors(1, Red), new RawLayout(RawFormat.Indexed8)));
        Assert.Throws<NotSupportedException>(
            () => Save(FromSamples(Palette(8), 1, 16), new RawLayout(RawFormat.Indexed4)));
        Assert.Throws<NotSupportedException>(
            () => Save(FromColors(1, Red), new RawLayout(RawFormat.Rgb24) { Stride = 2 }));
        Assert.Equal([0xF0], Save(FromSamples(Palette(8), 1, 15), new RawLayout(RawFormat.Indexed4)));
    }

    [Theory, InlineData(RawFormat.Bgr555), InlineData(RawFormat.Rgbx32), InlineData(RawFormat.Gray16)]
    public void Unused_bits_hold_no_alpha_and_samples_past_white_get_a_warning(RawFormat format)
    {
        Assert.Throws<ImageLossException>(() => Save(FromColors(1, 0), new RawLayout(format)));

        var heights = new RasterImage(new ComponentColorModel(ColorSpace.Gray, DataType.Float), 1, 1);
        heights.Raster.SetSample(0, 0, 0, 120f);
        List<ImageLoss> losses = [];
        RawFile.Save(heights, Stream.Null, new(format), new() { OnWarning = warning => losses.Add(warning.Loss) });
        Assert.Equal([ImageLoss.Depth], losses);
    }

    private static RasterImage Load(byte[] bytes, int width, int height, RawLayout layout) =>
        RawFile.Load(new MemoryStream(bytes), new Size(width, height), layout);

    private static byte[] Save(RasterImage image, RawLayout layout)
    {
        using var stream = new MemoryStream();
        RawFile.Save(new ImageDocument(image), stream, layout);
        return stream.ToArray();
    }
}
