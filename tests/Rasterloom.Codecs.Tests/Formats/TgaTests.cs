using static Rasterloom.Codecs.Tests.Handmade;
using static Rasterloom.Codecs.Tests.Pictures;

namespace Rasterloom.Codecs.Tests;

public class TgaTests
{
    [Theory]
    [InlineData(0x00, new[] { 4, 5, 6, 1, 2, 3 })]
    [InlineData(0x10, new[] { 6, 5, 4, 3, 2, 1 })]
    [InlineData(0x20, new[] { 1, 2, 3, 4, 5, 6 })]
    [InlineData(0x30, new[] { 3, 2, 1, 6, 5, 4 })]
    public void Rows_may_start_in_any_corner(byte descriptor, int[] samples) =>
        Assert.Equal(samples, ImageFile.Load(Tga(3, 3, 2, 8, descriptor, 1, 2, 3, 4, 5, 6)).Samples());

    [Fact]
    public void Single_bits_fill_whole_bytes_in_each_row_and_1_is_white()
    {
        var image = ImageFile.Load(Tga(3, 9, 2, 1, 0, 0b1010_0000, 0x80, 0b0000_0001, 0));
        Assert.Equal([0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 1, 0, 0, 0, 0, 0, 1], image.Samples());
        Assert.Equal(White, image.GetArgb(7, 0));
    }

    [Fact]
    public void Packets_may_span_rows_and_reach_past_the_last()
    {
        Assert.Equal([7, 7, 7, 1, 2, 3], ImageFile.Load(Tga(11, 2, 3, 8, 0x20, 0x82, 7, 2, 1, 2, 3)).Samples());
        Assert.Equal([Red, Red, Red], ImageFile.Load(Tga(10, 1, 3, 24, 0, 0xFF, 0, 0, 255)).Argb());
    }

    [Fact]
    public void A_palette_may_start_at_any_index_and_have_entries_of_any_depth()
    {
        var image = ImageFile.Load(SmallFiles.All["offset-palette.tga"]);
        Assert.Equal([3, 2], image.Samples());
        Assert.Equal([Black, Black, Red, Blue], image.Entries());

        var wide = ImageFile.Load(MappedTga(2, 16, 8, first: 300, entryBits: 32, [1, 2, 3, 4], Little(2, 300, 0)));
        Assert.Equal([300, 0], wide.Samples());
        Assert.Equal([0x04030201, Black], wide.Argb());
    }

    [Fact]
    public void A_palette_before_true_colour_is_passed_over()
    {
        var file = MappedTga(1, 24, 0, first: 0, entryBits: 24, [9, 9, 9], 255, 0, 0);
        file[2] = 2;
        Assert.Equal([Blue], ImageFile.Load(file).Argb());
    }

    [Theory]
    [InlineData(32, 8, 0x80FF0000, 0x000000FF, 0x80FF0000, 0)]
    [InlineData(32, 8, 0x00FF0000, 0x000000FF, 0, 0)]
    [InlineData(32, 0, 0x80FF0000, 0x000000FF, 0x80FF0000, 0)]
    [InlineData(32, 0, 0x00FF0000, 0x000000FF, Red, Blue)]
    [InlineData(16, 1, 0xFC00, 0x001F, Red, 0)]
    [InlineData(16, 1, 0x7C00, 0x001F, Red, Blue)]
    [InlineData(16, 0, 0xFC00, 0x001F, Red, Blue)]
    [InlineData(15, 1, 0xFC00, 0x001F, Red, Blue)]
    public void Spare_bits_are_alpha_where_writers_mean_them_so(
        byte bits, byte alphaBits, uint first, uint second, uint firstShown, uint secondShown) => Assert.Equal(
        [firstShown, secondShown],
        ImageFile.Load(Tga(2, 2, 1, bits, alphaBits, Little((bits + 7) / 8, first, second))).Argb());

    [Theory]
    [InlineData(1, 0xFF400000)]
    [InlineData(2, 0xFF400000)]
    [InlineData(3, 0x80400000)]
    [InlineData(4, 0x80800000)]
    public void The_extension_says_what_the_fourth_byte_is(byte attributes, uint shown)
    {
        var start = Tga(2, 1, 1, 32, 8, Little(4, 0x80400000));
        byte[] file =
            [.. start, .. Little(2, 495), .. new byte[492], attributes, .. Little(4, start.Length, 0), .. TgaSignature];
        Assert.Equal([shown], ImageFile.Load(file).Argb());
    }

    [Fact]
    public void Each_fault_is_named_with_its_place()
    {
        Assert.StartsWith("input, byte 16: 8 bits a pixel in a TGA of type 2", Refusal(Tga(2, 1, 1, 8, 0, 1)).Message);
        Assert.StartsWith("input, byte 17: a TGA with interleaved rows", Refusal(Tga(3, 1, 1, 8, 0x40, 1)).Message);
        Assert.StartsWith("input, byte 12: the size is 0x1", Refusal(Tga(3, 0, 1, 8, 0, 1)).Message);
        Assert.StartsWith("input, byte 3: the image is indexed", Refusal(MappedTga(1, 8, 0, 0, 24, [], 0)).Message);
        Assert.StartsWith("input, byte 20: the file is cut", Refusal(Tga(11, 3, 1, 8, 0, 0x81, 5)).Message);
    }

    [Fact]
    public void Runs_stay_within_rows_which_go_from_the_bottom_up()
    {
        var image = FromSamples(Gray(8), 5, 1, 1, 2, 9, 9, 9, 9, 9, 9, 3);
        Assert.Equal(
            [.. Tga(11, 5, 2, 8, 0, 0x83, 9, 0, 3, 4, 1, 1, 2, 9, 9), .. new byte[8], .. TgaSignature],
            image.Encode(ImageFormat.Tga));

        using var stored = new MemoryStream();
        ImageFile.Save(image, stored, ImageFormat.Tga, new() { CompressionLevel = 0 });
        Assert.Equal(Tga(3, 5, 2, 8, 0, 9, 9, 9, 9, 3, 1, 1, 2, 9, 9), stored.ToArray()[..^26]);
    }

    [Fact]
    public void Rows_longer_than_a_packet_survive()
    {
        RasterImage[] images = [Noise(Rgb(8), 300, 2), new(Rgb(8), 257, 2), FromSamples(Gray(8), 256, Ramp(256))];
        Assert.All(images, image => Assert.Equal(image.Samples(), image.Through(ImageFormat.Tga).Samples()));
    }

    private static int[] Ramp(int count) => [.. Enumerable.Range(0, count)];
}
