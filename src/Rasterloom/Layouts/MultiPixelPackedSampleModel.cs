using System.Drawing;

namespace Rasterloom;

/// <summary>A one-band layout with several pixels in each element, the leftmost in the highest bits.</summary>
public sealed class MultiPixelPackedSampleModel : SampleModel
{
    private readonly int _elementBits;
    private readonly int _bankSize;
    private readonly int _topRow;

    /// <summary>Starts each row on a new element, with no other padding.</summary>
    /// <param name="type">Byte, UShort or Int.</param>
    /// <param name="w">The width in pixels, at least 1.</param>
    /// <param name="h">The height in pixels, at least 1.</param>
    /// <param name="numberOfBits">The bits in a pixel: a power of two, at most the element's size.</param>
    /// <inheritdoc cref="MultiPixelPackedSampleModel(DataType, int, int, int, int, int)" path="/exception"/>
    public MultiPixelPackedSampleModel(DataType type, int w, int h, int numberOfBits)
        : this(type, w, h, numberOfBits, ElementsFor((long)w * numberOfBits, type), dataBitOffset: 0)
    {
    }

    /// <summary>Describes padded rows that may begin in the middle of an element.</summary>
    /// <param name="type">Byte, UShort or Int.</param>
    /// <param name="w">The width in pixels, at least 1.</param>
    /// <param name="h">The height in pixels, at least 1.</param>
    /// <param name="numberOfBits">The bits in a pixel: a power of two, at most the element's size.</param>
    /// <param name="scanlineStride">
    /// The elements from a pixel to the one below it; negative for bottom-up. Rows may overlap.
    /// </param>
    /// <param name="dataBitOffset">The bits before each row's first pixel: a whole number of pixels, 0 or more.</param>
    /// <exception cref="ArgumentException">
    /// The type is another, a number is outside its range, or there would be over 2^31 - 1 pixels or elements.
    /// </exception>
    public MultiPixelPackedSampleModel(
        DataType type, int w, int h, int numberOfBits, int scanlineStride, int dataBitOffset)
        : base(type, w, h, numBands: 1)
    {
        DataTypes.RequirePackable(type);
        _elementBits = DataBuffer.GetDataTypeSize(type);
        if (numberOfBits <= 0 || _elementBits % numberOfBits != 0)
        {
            throw new ArgumentException(
                Invariant($"Pixels of {numberOfBits} bits do not fill an element of {_elementBits}."),
                nameof(numberOfBits));
        }

        ArgumentOutOfRangeException.ThrowIfNegative(dataBitOffset);
        if (dataBitOffset % numberOfBits != 0)
        {
            throw new ArgumentException(
                Invariant($"At bit offset {dataBitOffset}, pixels of {numberOfBits} bits would cross elements."),
                nameof(dataBitOffset));
        }

        (PixelBitStride, ScanlineStride, DataBitOffset) = (numberOfBits, scanlineStride, dataBitOffset);
        _bankSize = Guard.ElementCount(RowsSpan(scanlineStride) + ElementsFor(BitInRow(w), type));
        _topRow = (int)RowsBefore(scanlineStride);
    }

    /// <summary>The bits in a pixel.</summary>
    public int PixelBitStride { get; }

    /// <summary>The elements from a pixel to the one below it: negative where the rows run bottom-up.</summary>
    public int ScanlineStride { get; }

    /// <summary>The bits before each row's first pixel.</summary>
    public int DataBitOffset { get; }

    /// <summary>The narrowest type that holds one pixel.</summary>
    public override DataType TransferType => DataTypes.SmallestFor(PixelBitStride);

    internal override bool IsCustom => false;

    internal override bool HasSeparateRows =>
        ElementsFor(BitInRow(Width), DataType) - DataBitOffset / _elementBits <= Math.Abs((long)ScanlineStride);

    internal override DataType SampleType => TransferType;

    /// <summary>The element that holds a pixel.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The pixel is outside the bounds.</exception>
    public int GetOffset(int x, int y)
    {
        Guard.Inside(Bounds, x, y);
        return Element(x, y);
    }

    /// <summary>The bits of its element that come before a pixel, counted from the highest.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such column.</exception>
    public int GetBitOffset(int x)
    {
        Guard.Index(x, Width);
        return (int)(BitInRow(x) % _elementBits);
    }

    /// <inheritdoc/>
    public override int GetSampleSize(int band)
    {
        Guard.Index(band, NumBands);
        return PixelBitStride;
    }

    /// <inheritdoc/>
    public override int GetSample(int x, int y, int b, DataBuffer data)
    {
        RequireSample(x, y, b, data);
        return (data.GetElem(Held(data, 0, Element(x, y))) >>> Shift(x)) & (int)BitField.LowBits(PixelBitStride);
    }

    /// <inheritdoc/>
    public override void SetSample(int x, int y, int b, int s, DataBuffer data)
    {
        RequireSample(x, y, b, data);
        (int element, int shift) = (Held(data, 0, Element(x, y)), Shift(x));
        int mask = (int)BitField.LowBits(PixelBitStride) << shift;
        data.SetElem(element, (data.GetElem(element) & ~mask) | ((s << shift) & mask));
    }

    /// <inheritdoc/>
    public override SampleModel CreateCompatibleSampleModel(int w, int h) =>
        new MultiPixelPackedSampleModel(DataType, w, h, PixelBitStride);

    /// <summary>This model itself, since band 0 is the only subset.</summary>
    /// <inheritdoc path="/exception"/>
    public override SampleModel CreateSubsetSampleModel(ReadOnlySpan<int> bands) => SelectBands([this], bands)[0];

    /// <summary>Allocates a buffer of zeros that this model fits, with the last row's padding.</summary>
    public override DataBuffer CreateDataBuffer()
    {
        int padded = Guard.ElementCount(Math.Abs((long)ScanlineStride) * Height + ElementsFor(DataBitOffset, DataType));
        return DataBuffer.Create(DataType, Math.Max(padded, _bankSize));
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is MultiPixelPackedSampleModel other && Numbers == other.Numbers;

    /// <inheritdoc/>
    public override int GetHashCode() => Numbers.GetHashCode();

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{base.ToString()}, {PixelBitStride} bits a pixel, ")
        + Invariant($"scanline stride {ScanlineStride}, bit offset {DataBitOffset}");

    internal override void RequireFits(DataBuffer buffer)
    {
        base.RequireFits(buffer);
        RequireRoom(buffer, banks: 1, _bankSize);
    }

    internal override Rows<T> OpenSamples<T>(DataBuffer data, Point origin, int firstBand, int bandCount)
    {
        if (PixelBitStride == _elementBits)
            return ComponentRows.Open<T>(data, [0], [Element(origin.X, origin.Y)], pixelStride: 1, ScanlineStride);

        return data switch
        {
            DataBuffer<byte> bytes => new PackedByteRows<T>(Locate(bytes, origin)),
            DataBuffer<ushort> words => new PackedWordRows<ushort, T>(Locate(words, origin)),
            _ => new PackedWordRows<int, T>(Locate((DataBuffer<int>)data, origin)),
        };
    }

    internal override Rows<T> OpenElements<T>(DataBuffer data, Point origin) => OpenSamples<T>(data, origin, 0, 1);

    internal override StoredRun? FindRun(int x, int y, int w) => BitInRow(x) % _elementBits == 0
        ? new(0, Element(x, y), ElementsFor((long)w * PixelBitStride, DataType))
        : null;

    /// <summary>Finds pixels in a buffer, with <paramref name="origin"/> as (0, 0).</summary>
    internal PackedPixels<TElement> Locate<TElement>(DataBuffer<TElement> data, Point origin)
        where TElement : unmanaged =>
        new(data.Bank(), _topRow + origin.Y * ScanlineStride, ScanlineStride, BitInRow(origin.X), PixelBitStride);

    private (DataType, int, int, int, int, int) Numbers =>
        (DataType, Width, Height, PixelBitStride, ScanlineStride, DataBitOffset);

    private long BitInRow(int x) => DataBitOffset + (long)x * PixelBitStride;

    private int Element(int x, int y) => _topRow + y * ScanlineStride + (int)(BitInRow(x) / _elementBits);

    private int Shift(int x) => _elementBits - PixelBitStride - (int)(BitInRow(x) % _elementBits);

    private static int ElementsFor(long bits, DataType type)
    {
        int elementBits = DataBuffer.GetDataTypeSize(type);
        return Guard.ElementCount((bits + elementBits - 1) / elementBits);
    }
}
