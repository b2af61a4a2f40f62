using static Rasterloom.Codecs.Tests.Handmade;
using static Rasterloom.Codecs.Tests.Pictures;

namespace Rasterloom.Codecs.Tests;

public class JpegTests
{
    [Fact]
    public void A_grey_file_stays_grey()
    {
        var image = ImageFile.Load(Jpeg());
        Assert.Equal(ColorModel.Gray8, image.ColorModel);
        Assert.Equal((160, 128), (image.Raster.GetSample(7, 7, 0), image.Raster.GetSample(8, 0, 0)));
    }

    [Fact]
    public void The_EXIF_orientation_is_applied_and_damaged_EXIF_is_ignored()
    {
        var turned = ImageFile.Load(Jpeg(exif: Tiff([], (274, [6]))));
        Assert.Equal((8, 16), (turned.Width, turned.Height));
        Assert.Equal((160, 128), (turned.Raster.GetSample(0, 7, 0), turned.Raster.GetSample(0, 8, 0)));
        Assert.Equal(16, ImageFile.Load(Jpeg(exif: [.. "II*\0"u8, 200, 0, 0, 0])).Width);
    }

    [Fact]
    public void Codings_that_cannot_be_read_are_named()
    {
        var file = Jpeg();
        file[file.AsSpan().IndexOf((byte)0xC0)] = 0xC9;
        Assert.Contains("arithmetic", Refusal(file).Cause);
    }
}
