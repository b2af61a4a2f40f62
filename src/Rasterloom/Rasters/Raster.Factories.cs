using System.Drawing;

namespace Rasterloom;

// The factories. Those that take a buffer share it.
public partial class Raster
{
    /// <summary>Lays a sample model over a buffer, for reading only.</summary>
    /// <inheritdoc cref="CreateWritableRaster(SampleModel, DataBuffer, Point)"/>
    public static Raster CreateRaster(SampleModel model, DataBuffer buffer, Point location = default) =>
        new(model, buffer, BoundsAt(model, location), Point.Empty, parent: null);

    /// <summary>Lays a sample model over a buffer, without copying.</summary>
    /// <remarks>
    /// <paramref name="location"/> gives the coordinates of the top left pixel. It skips nothing of the buffer.
    /// </remarks>
    /// <exception cref="ArgumentException">
    /// The buffer is of another type or too small, or the raster would end past coordinate 2^31 - 1.
    /// </exception>
    public static WritableRaster CreateWritableRaster(SampleModel model, DataBuffer buffer, Point location = default) =>
        new(model, buffer, BoundsAt(model, location), Point.Empty, parent: null);

    /// <summary>Allocates zeros in the given layout, with the top left pixel at <paramref name="location"/>.</summary>
    /// <exception cref="ArgumentException">
    /// A bank would pass <see cref="Array.MaxLength"/> elements, or the raster would end past coordinate 2^31 - 1.
    /// </exception>
    public static WritableRaster CreateWritableRaster(SampleModel model, Point location = default)
    {
        RequireInPlane(BoundsAt(model, location));
        return CreateWritableRaster(model, model.CreateDataBuffer(), location);
    }

    /// <summary>Allocates pixels whose samples lie together in band order, without padding.</summary>
    /// <inheritdoc cref="CreateWritableRaster(SampleModel, Point)" path="/exception"/>
    /// <exception cref="ArgumentOutOfRangeException">A side or the number of bands is under 1.</exception>
    public static WritableRaster CreateInterleavedRaster(
        DataType type, int w, int h, int bands, Point location = default) =>
        CreateWritableRaster(PixelInterleavedSampleModel.Dense(type, w, h, bands), location);

    /// <summary>Allocates interleaved pixels. Mind that the scanline stride comes before the pixel stride.</summary>
    /// <remarks>Strides and offsets count elements. A negative scanline stride lays the rows bottom-up.</remarks>
    /// <inheritdoc cref="CreateWritableRaster(SampleModel, Point)" path="/exception"/>
    /// <inheritdoc cref="PixelInterleavedSampleModel(DataType, int, int, int, int, ReadOnlySpan{int})"
    ///     path="/exception"/>
    public static WritableRaster CreateInterleavedRaster(
        DataType type,
        int w,
        int h,
        int scanlineStride,
        int pixelStride,
        ReadOnlySpan<int> bandOffsets,
        Point location = default)
    {
        var model = new PixelInterleavedSampleModel(type, w, h, pixelStride, scanlineStride, bandOffsets);
        return Allocate(model, leastSize: (h - 1L) * Math.Abs((long)scanlineStride) + (long)w * pixelStride, location);
    }

    /// <summary>
    /// Views a buffer as interleaved pixels. Mind that the scanline stride comes before the pixel stride.
    /// </summary>
    /// <inheritdoc cref="CreateInterleavedRaster(DataType, int, int, int, int, ReadOnlySpan{int}, Point)"
    ///     path="/remarks"/>
    /// <inheritdoc cref="PixelInterleavedSampleModel(DataType, int, int, int, int, ReadOnlySpan{int})"
    ///     path="/exception"/>
    /// <inheritdoc cref="CreateWritableRaster(SampleModel, DataBuffer, Point)" path="/exception"/>
    public static WritableRaster CreateInterleavedRaster(
        DataBuffer buffer,
        int w,
        int h,
        int scanlineStride,
        int pixelStride,
        ReadOnlySpan<int> bandOffsets,
        Point location = default) =>
        CreateWritableRaster(
            new PixelInterleavedSampleModel(TypeOf(buffer), w, h, pixelStride, scanlineStride, bandOffsets),
            buffer,
            location);

    /// <summary>Allocates planar pixels, with a bank for each band.</summary>
    /// <inheritdoc cref="CreateWritableRaster(SampleModel, Point)" path="/exception"/>
    /// <exception cref="ArgumentOutOfRangeException">A side or the number of bands is under 1.</exception>
    public static WritableRaster CreateBandedRaster(
        DataType type, int w, int h, int bands, Point location = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bands);
        return CreateWritableRaster(new BandedSampleModel(type, w, h, bands), location);
    }

    /// <summary>Allocates planar pixels, each band at an offset in a bank of its choice.</summary>
    /// <inheritdoc cref="CreateWritableRaster(SampleModel, Point)" path="/exception"/>
    /// <inheritdoc cref="CreateInterleavedRaster(DataType, int, int, int, int, ReadOnlySpan{int}, Point)"
    ///     path="/remarks"/>
    /// <inheritdoc cref="BandedSampleModel(DataType, int, int, int, ReadOnlySpan{int}, ReadOnlySpan{int})"
    ///     path="/exception"/>
    public static WritableRaster CreateBandedRaster(
        DataType type,
        int w,
        int h,
        int scanlineStride,
        ReadOnlySpan<int> bankIndices,
        ReadOnlySpan<int> bandOffsets,
        Point location = default)
    {
        var model = new BandedSampleModel(type, w, h, scanlineStride, bankIndices, bandOffsets);
        return Allocate(model, leastSize: 0, location);
    }

    /// <summary>Views a buffer as planar pixels, each band at an offset in a bank of its choice.</summary>
    /// <inheritdoc cref="CreateInterleavedRaster(DataType, int, int, int, int, ReadOnlySpan{int}, Point)"
    ///     path="/remarks"/>
    /// <inheritdoc cref="BandedSampleModel(DataType, int, int, int, ReadOnlySpan{int}, ReadOnlySpan{int})"
    ///     path="/exception"/>
    /// <inheritdoc cref="CreateWritableRaster(SampleModel, DataBuffer, Point)" path="/exception"/>
    public static WritableRaster CreateBandedRaster(
        DataBuffer buffer,
        int w,
        int h,
        int scanlineStride,
        ReadOnlySpan<int> bankIndices,
        ReadOnlySpan<int> bandOffsets,
        Point location = default) =>
        CreateWritableRaster(
            new BandedSampleModel(TypeOf(buffer), w, h, scanlineStride, bankIndices, bandOffsets), buffer, location);

    /// <summary>Allocates one element for each pixel, with a bit mask for each band.</summary>
    /// <remarks>The type is Byte, UShort or Int. Each mask is one run of bits, in band order.</remarks>
    /// <inheritdoc cref="CreateWritableRaster(SampleModel, Point)" path="/exception"/>
    /// <inheritdoc cref="SinglePixelPackedSampleModel(DataType, int, int, int, ReadOnlySpan{uint})" path="/exception"/>
    public static WritableRaster CreatePackedRaster(
        DataType type, int w, int h, ReadOnlySpan<uint> bandMasks, Point location = default) =>
        CreateWritableRaster(SinglePacked(type, w, h, w, bandMasks), location);

    /// <summary>
    /// Allocates packed pixels. One band gives several pixels in an element; more give one pixel in an element, with
    /// band 0 in its highest used bits.
    /// </summary>
    /// <inheritdoc cref="CreateWritableRaster(SampleModel, Point)" path="/exception"/>
    /// <exception cref="ArgumentException">
    /// The type is not Byte, UShort or Int, a count is under 1, the bands do not fit one element, or the bits of a
    /// single band are no power of two.
    /// </exception>
    public static WritableRaster CreatePackedRaster(
        DataType type, int w, int h, int bands, int bitsPerBand, Point location = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bands);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bitsPerBand);
        if (bands == 1)
            return CreateWritableRaster(MultiPacked(type, w, h, bitsPerBand, nameof(bitsPerBand)), location);

        DataTypes.RequirePackable(type);
        if ((long)bands * bitsPerBand > DataBuffer.GetDataTypeSize(type))
        {
            throw new ArgumentException(
                Invariant($"{bands} bands of {bitsPerBand} bits do not fit one {type}."), nameof(bands));
        }

        uint[] masks = new uint[bands];
        for (int band = 0; band < bands; band++)
            masks[band] = BitField.LowBits(bitsPerBand) << ((bands - 1 - band) * bitsPerBand);
        return CreatePackedRaster(type, w, h, masks, location);
    }

    /// <summary>Views a buffer as one pixel in each element, with a bit mask for each band.</summary>
    /// <remarks>
    /// The buffer is of Byte, UShort or Int. The stride counts elements, and is negative for bottom-up. Each mask is
    /// one run of bits, in band order.
    /// </remarks>
    /// <inheritdoc cref="SinglePixelPackedSampleModel(DataType, int, int, int, ReadOnlySpan{uint})" path="/exception"/>
    /// <inheritdoc cref="CreateWritableRaster(SampleModel, DataBuffer, Point)" path="/exception"/>
    public static WritableRaster CreatePackedRaster(
        DataBuffer buffer, int w, int h, int scanlineStride, ReadOnlySpan<uint> bandMasks, Point location = default) =>
        CreateWritableRaster(SinglePacked(PackableTypeOf(buffer), w, h, scanlineStride, bandMasks), buffer, location);

    /// <summary>Views a buffer as several pixels in each element, each row starting on a new one.</summary>
    /// <remarks>The leftmost pixel of an element lies in its highest bits.</remarks>
    /// <exception cref="ArgumentException">
    /// The buffer is not of Byte, UShort or Int, a side is under 1, or the bits are no power of two up to the size of
    /// an element.
    /// </exception>
    /// <inheritdoc cref="CreateWritableRaster(SampleModel, DataBuffer, Point)" path="/exception"/>
    public static WritableRaster CreatePackedRaster(
        DataBuffer buffer, int w, int h, int bitsPerPixel, Point location = default) =>
        CreateWritableRaster(
            MultiPacked(PackableTypeOf(buffer), w, h, bitsPerPixel, nameof(bitsPerPixel)), buffer, location);

    private static SinglePixelPackedSampleModel SinglePacked(
        DataType type, int w, int h, int scanlineStride, ReadOnlySpan<uint> bandMasks)
    {
        try
        {
            return new(type, w, h, scanlineStride, bandMasks);
        }
        catch (ArgumentException refusal) when (refusal.ParamName == "bitMasks")
        {
            throw refusal.Renamed(nameof(bandMasks));
        }
    }

    private static MultiPixelPackedSampleModel MultiPacked(DataType type, int w, int h, int bits, string bitsName)
    {
        try
        {
            return new(type, w, h, bits);
        }
        catch (ArgumentException refusal) when (refusal.ParamName == "numberOfBits")
        {
            throw refusal.Renamed(bitsName);
        }
    }

    private static DataType PackableTypeOf(DataBuffer buffer)
    {
        DataTypes.RequirePackable(TypeOf(buffer), nameof(buffer));
        return buffer.DataType;
    }

    private static WritableRaster Allocate(ComponentSampleModel model, long leastSize, Point location)
    {
        RequireInPlane(BoundsAt(model, location));
        return CreateWritableRaster(model, model.CreateDataBuffer(leastSize), location);
    }

    private static Rectangle BoundsAt(SampleModel model, Point location)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(location.X, location.Y, model.Width, model.Height);
    }

    private static DataType TypeOf(DataBuffer buffer)
    {
        ArgumentNullException.ThrowIfNull(buffer);
        return buffer.DataType;
    }
}
