namespace Rasterloom.Tests;

/// <summary>Bad arguments throw before anything is written, and the message gives the numbers.</summary>
public class RefusalTests
{
    private const int Max = int.MaxValue;

    private static readonly DataBuffer<byte> Twelve = new(12);

    private static readonly Dictionary<string, Func<object>> BadLayouts = new()
    {
        ["65536x32768 is more than 2147483647 pixels"] = () => new BandedSampleModel(DataType.Byte, 65536, 32768, 1),
        ["needs 4294967295 elements"] = () => new ComponentSampleModel(DataType.Byte, 1, 3, 1, Max, [0]),
        ["needs 2147483648 elements"] = () => new ComponentSampleModel(DataType.Byte, 1, 1, 1, 1, [Max]),
        ["needs 4294967296 elements"] = () => Raster.CreateInterleavedRaster(DataType.Byte, 1 << 30, 1, 4),
        ["needs 2147483650 elements"] = () => new SinglePixelPackedSampleModel(DataType.Int, 3, 2, Max, [1]),
        ["needs 2147483649 elements"] = () => new MultiPixelPackedSampleModel(DataType.Byte, 9, 2, 1, Max, 0),
        ["bit offset 3, pixels of 2 bits"] = () => new MultiPixelPackedSampleModel(DataType.Byte, 1, 1, 2, 1, 3),
        ["3 bits do not fill an element of 8"] = () => new MultiPixelPackedSampleModel(DataType.Byte, 1, 1, 3),
        ["0x5 is not one run"] = () => new SinglePixelPackedSampleModel(DataType.Int, 1, 1, [5]),
        ["needs 1 x 13 elements, but the buffer has 1 x 12"] = () =>
            Raster.CreateBandedRaster(Twelve, 4, 3, 4, [0], [1]),
        ["needs 2 x 1 elements, but the buffer has 1 x 12"] = () =>
            Raster.CreateBandedRaster(Twelve, 1, 1, 1, [1], [0]),
        ["of Int, but the buffer of Byte"] =
            () => Raster.CreateRaster(new BandedSampleModel(DataType.Int, 1, 1, 1), Twelve),
        ["2x1 at (2147483646, 0) ends past"] = () => Raster.CreateBandedRaster(DataType.Byte, 2, 1, 1, new(Max - 1, 0)),
        ["4 elements, which do not hold 2 from offset 2147483647"] = () => new DataBuffer<int>(new int[4], 2, Max),
        ["makes 8589934588 elements"] = () => DataBuffer.Reinterpret<int, byte>(DataBuffer.Wrap<int>(8, Max).GetData()),
        ["1 to 16 bits, not 17"] = () => new IndexColorModel(17, [0]),
        ["0x1F0 reaches past 8 bits"] = () => new DirectColorModel(8, 0x1F0, 0xC, 0x3),
        ["Rgb [8, 8, 8] cannot read BandedSampleModel 1x1"] =
            () => new RasterImage(ColorModel.Rgb24, Raster.CreateBandedRaster(DataType.Byte, 1, 1, 4)),
    };

    private static readonly int[] Ones = [.. Enumerable.Repeat(1, 99)];

    // Each is tried on an image of 4x3 pixels of 4 bits.
    private static readonly Dictionary<string, Action<RasterImage>> BadWrites = new()
    {
        ["1x1 at (4, 0) is not inside 4x3 at (0, 0)"] = image => image.Raster.SetSample(4, 0, 0, 1),
        ["1 is outside 0 to 0"] = image => image.Raster.SetSamples<int>(0, 0, 4, 3, 1, Ones),
        ["4x4 at (0, 0) is not inside"] = image => image.Raster.SetPixels<int>(0, 0, 4, 4, Ones),
        ["2147483647x1 at (2, 0) is not inside"] = image => image.Raster.SetPixels<int>(2, 0, Max, 1, Ones),
        ["11 elements, but 12 are needed"] = image => image.Raster.SetPixels<int>(0, 0, 4, 3, Ones.AsSpan(0, 11)),
        ["Byte, but the span is of Int"] = image => image.Raster.SetDataElements<int>(0, 0, 4, 3, Ones),
        ["4x3 at (0, 1) is not inside"] = image => image.Raster.SetDataElements(0, 1, image.Raster),
        ["3 bands, and this raster 1"] = image => image.SetData(Raster.CreateBandedRaster(DataType.Byte, 4, 3, 3)),
        ["12 elements, but 14 are needed"] = image => image.SetArgb(0, 0, 4, 3, new uint[12], 0, 5),
        ["but 4294967298 are needed"] = image => image.SetArgb(0, 0, 4, 3, new uint[12], 0, Max),
        ["3 rows from offset 4, -4 apart"] = image => image.SetArgb(0, 0, 4, 3, new uint[12], 4, -4),
        ["3x4, but the destination 4x3"] = image => new RasterImage(ColorModel.Rgb24, 3, 4).CopyTo(image),
        ["16 is outside 0 to 15"] = image => image.RemapIndices([.. Ones[..15], 16]),
        ["4x3, 3 bands"] = image => image.DrawKeyed(new(ColorModel.Rgb24, 4, 3), 0, 0, key: 1),
    };

    public static TheoryData<string> LayoutMessages => [.. BadLayouts.Keys];

    public static TheoryData<string> WriteMessages => [.. BadWrites.Keys];

    [Theory, MemberData(nameof(LayoutMessages))]
    public void A_bad_layout_is_refused_when_it_is_made(string message) =>
        Assert.Contains(message, Assert.ThrowsAny<ArgumentException>(BadLayouts[message]).Message);

    [Theory, MemberData(nameof(WriteMessages))]
    public void A_bad_write_changes_nothing(string message)
    {
        byte[] memory = [0x23, 0x45, 0x67, 0x89, 0xAB, 0xCD];
        var raster = Raster.CreatePackedRaster(new DataBuffer<byte>(memory), 4, 3, bitsPerPixel: 4);
        var image = new RasterImage(new IndexColorModel(4, [0xFF000000, 0xFFFFFFFF]), raster);

        Assert.Contains(message, Assert.ThrowsAny<ArgumentException>(() => BadWrites[message](image)).Message);
        Assert.Equal([0x23, 0x45, 0x67, 0x89, 0xAB, 0xCD], memory);
    }

    [Fact]
    public void No_view_reaches_a_pixel_of_its_parent_that_lies_outside_it() => Dice.Check(300, dice =>
    {
        var specimen = Specimen.Any(dice);
        var (raster, before) = (specimen.Raster, specimen.Memory.Copy());
        var (x, y) = dice.Pick((-1, 0), (1, 0), (0, -1), (0, 1));
        var ones = Dice.Many(raster.Width * raster.Height * raster.NumBands, () => 1);

        Assert.Throws<ArgumentOutOfRangeException>(
            () => raster.SetPixels<int>(raster.MinX + x, raster.MinY + y, raster.Width, raster.Height, ones));
        Assert.Throws<ArgumentOutOfRangeException>(
            () => raster.CreateChild(raster.MinX + x, raster.MinY + y, raster.Width, raster.Height, 0, 0));
        specimen.Memory.AssertSameAs(before);
    });

    [Fact]
    public void A_span_of_another_type_is_refused() => Assert.Throws<NotSupportedException>(
        () => Raster.CreateBandedRaster(DataType.Int, 1, 1, 1).GetPixel<long>(0, 0, new long[1]));

    [Fact]
    public void A_raster_that_cannot_lie_there_is_refused_before_its_memory_is_allocated()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Throws<ArgumentException>(() => Raster.CreateBandedRaster(DataType.Byte, 9000, 9000, 1, new(Max, 0)));
        Assert.Throws<ArgumentException>(
            () => Raster.CreateInterleavedRaster(DataType.Byte, 9000, 9000, 9000, 1, [0], new(0, Max)));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }
}
