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
    public void A_file_that_would_leave_pixels_unset_is_refused()
    {
        var file = Jpeg();
        int Segment(byte marker) => file.AsSpan().IndexOf([(byte)0xFF, marker]);
        var (frame, huffman, scan) = (Segment(0xC0), Segment(0xC4), Segment(0xDA));
        byte[] threeComponents = [0xFF, 0xC0, 0, 17, 8, 0, 8, 0, 16, 3, 1, 0x11, 0, 2, 0x11, 0, 3, 0x11, 0];
        byte[] restartEachBlock = [0xFF, 0xDD, 0, 4, 0, 1], badSegment = [0xFF, 0xDD, 0, 3, 0];
        byte[] shortTable = [0xFF, 0xDB, 0, 3, 0], longTable = [0xFF, 0xC4, 0, 19, 1, .. new byte[15], 14];
        (byte[] File, string Cause)[] cases =
        [
            ([.. file[..2], .. file[frame..]], "has not been defined"),
            ([.. file[..huffman], .. file[scan..]], "has not been defined"),
            ([.. file[..frame], .. threeComponents, .. file[huffman..]], "a scan for each component"),
            ([.. file[..scan], .. restartEachBlock, .. file[scan..]], "the scan is cut"),
            ([.. file[..scan], .. restartEachBlock, .. file[scan..^2], 0xFF, 0xD0, 0xFF, 0xD9], "the scan is cut"),
            ([.. file[..scan], .. shortTable, .. file[scan..]], "tables of 65 bytes"),
            ([.. file[..scan], .. longTable, .. file[scan..]], "tables of 31 bytes"),
            ([.. file[..scan], .. badSegment, .. file[scan..]], "cannot be decoded"),
        ];
        Assert.All(cases, c => Assert.Contains(c.Cause, Refusal(c.File).Cause));
    }

    [Fact]
    public void Codings_that_cannot_be_read_are_named()
    {
        var file = Jpeg();
        file[file.AsSpan().IndexOf((byte)0xC0)] = 0xC9;
        Assert.Contains("arithmetic", Refusal(file).Cause);
    }
}
