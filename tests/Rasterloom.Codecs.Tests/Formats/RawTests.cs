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

    [Fact]
    public void Offset_and_stride_are_zeros_and_planes_follow_one_another() => Assert.Equal(
        [0, 1, 0, 4, 0, 2, 0, 5, 0, 3, 0, 6, 0],
        Save(FromSamples(Rgb(8), 1, 1, 2, 3, 4, 5, 6), new RawLayout(RawFormat.PlanarRgb) { Offset = 1, Stride = 2 }));

    [Theory]
    [MemberData(nameof(Formats))]
    public void Samples_survive_any_offset_and_stride(RawFormat format) => Property.Shape.ForAll(shape =>
    {
        var palette = Palette(Math.Min(8, new RawLayout(format).Bits));
        var stride = shape.Seed % 2 * (4 * shape.Width + 1);
        var layout = new RawLayout(format) { Offset = shape.Seed % 5, Stride = stride, Palette = palette };
        var image = Noise(layout.ColorModel ?? palette, shape.Width, shape.Height, shape.Seed);
        var copy = Load(Save(image, layout), shape.Width, shape.Height, layout);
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

    private static RasterImage Load(byte[] bytes, int width, int height, RawLayout layout) =>
        RawFile.Load(new MemoryStream(bytes), new Size(width, height), layout);

    private static byte[] Save(RasterImage image, RawLayout layout)
    {
        using var stream = new MemoryStream();
        RawFile.Save(new ImageDocument(image), stream, layout);
        return stream.ToArray();
    }
}
