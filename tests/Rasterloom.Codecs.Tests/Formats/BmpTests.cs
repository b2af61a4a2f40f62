using static Rasterloom.Codecs.Tests.Handmade;
using static Rasterloom.Codecs.Tests.Pictures;

namespace Rasterloom.Codecs.Tests;

public class BmpTests
{
    [Fact]
    public void Runs_literals_and_skips_are_expanded_bottom_up()
    {
        Assert.Equal(
            [0, 0, 0, 3, 3, 0, 0, 0, 0, 0, 1, 1, 1, 2, 3], ImageFile.Load(SmallFiles.All["rle8.bmp"]).Samples());
        Assert.Equal([1, 2, 1, 3, 2, 1], ImageFile.Load(SmallFiles.All["rle4.bmp"]).Samples());
    }

    [Fact]
    public void A_run_past_the_row_and_a_missing_end_marker_are_harmless() =>
        Assert.Equal([1, 1], ImageFile.Load(Bmp(2, 1, 8, 1, [0, 0xFF], 9, 1)).Samples());

    [Fact]
    public void Bit_fields_stay_bit_fields()
    {
        var image = ImageFile.Load(SmallFiles.All["565.bmp"]);
        Assert.Equal(ColorModel.Rgb565, image.ColorModel);
        Assert.Equal([Red, Green, Blue], image.Argb());
    }

    [Fact]
    public void An_OS2_header_has_short_fields_and_triples()
    {
        byte[] headers = [.. "BM"u8, .. Little(4, 36, 0, 32, 12), .. Little(2, 2, 1, 1, 1)];
        byte[] file = [.. headers, 0, 0, 255, 255, 0, 0, 0b01_000000, 0, 0, 0];
        Assert.Equal([Red, Blue], ImageFile.Load(file).Argb());
    }

    [Theory]
    [InlineData(0xF0F0, 0x0F00, 0x000F, 54)]
    [InlineData(0xFF00, 0x0FF0, 0x000F, 58)]
    [InlineData(0xFF00, 0x00FF, 0, 62)]
    [InlineData(0xFF00, 0x00FF, 0xFF0000, 62)]
    public void Masks_that_are_split_shared_or_empty_are_refused(long red, long green, long blue, long offset) =>
        Assert.Equal(offset, Refusal(Bmp(1, 1, 16, 3, [red, green, blue], new byte[4])).Offset);

    [Fact]
    public void Kinds_that_cannot_be_read_are_named()
    {
        Assert.Contains("24 bits a pixel with compression 4", Refusal(Bmp(1, 1, 24, 4, [], new byte[4])).Cause);
        Assert.Contains("-1x1", Refusal(Bmp(-1, 1, 24, 0, [], new byte[4])).Cause);
        Assert.Contains("limit", Refusal(Bmp(1, int.MinValue, 24, 0, [], new byte[4])).Cause);
    }
}
