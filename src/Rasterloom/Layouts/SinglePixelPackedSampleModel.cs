using System.Drawing;

namespace Rasterloom;

/// <summary>A layout with one whole pixel in each element and a bit mask for each band, as in ARGB or 565.</summary>
public sealed class SinglePixelPackedSampleModel : SampleModel
{
    private readonly BitField[] _fields;
    private readonly uint[] _bitMasks;
    private readonly int[] _bitOffsets;
    private readonly int _bankSize;
    private readonly int _topRow;

    /// <summary>Lays the rows out without padding.</summary>
    /// <inheritdoc cref="SinglePixelPackedSampleModel(DataType, int, int, int, ReadOnlySpan{uint})"/>
    public SinglePixelPackedSampleModel(DataType type, int w, int h, ReadOnlySpan<uint> bitMasks)
        : this(type, w, h, w, bitMasks)
    {
    }

    /// <summary>Describes rows that may be padded.</summary>
    /// <param name="type">Byte, UShort or Int.</param>
    /// <param name="w">The width in pixels, at least 1.</param>
    /// <param name="h">The height in pixels, at least 1.</param>
    /// <param name="scanlineStride">
    /// The elements from a pixel to the one below it; negative for bottom-up. Rows may overlap.
    /// </param>
    /// <param name="bitMasks">One run of bits for each band, in band order. Bits past the element are dropped.</param>
    /// <exception cref="ArgumentException">
    /// The type is another, a side is under 1, there is no mask, a mask has a gap, or there would be over 2^31 - 1
    /// pixels or elements.
    /// </exception>
    public SinglePixelPackedSampleModel(
        DataType type, int w, int h, int scanlineStride, ReadOnlySpan<uint> bitMasks)
        : base(type, w, h, Guard.BandCount(bitMasks))
    {
        DataTypes.RequirePackable(type);

        uint elementMask = BitField.LowBits(DataBuffer.GetDataTypeSize(type));
        ScanlineStride = scanlineStride;
        _bitMasks = Array.ConvertAll(bitMasks.ToArray(), mask => mask & elementMask);
        _fields = Array.ConvertAll(_bitMasks, mask => new BitField(mask, nameof(bitMasks)));
        _bitOffsets = Array.ConvertAll(_fields, field => field.Shift);
        _bankSize = Guard.ElementCount(RowsSpan(scanlineStride) + w);
        _topRow = (int)RowsBefore(scanlineStride);
        UsedBits = _bitMasks.Aggregate((all, mask) => all | mask);
    }

    /// <summary>The elements from a pixel to the one below it: negative where the rows run bottom-up.</summary>
    public int ScanlineStride { get; }

    /// <summary>The bits of each band.</summary>
    public ReadOnlySpan<uint> BitMasks => _bitMasks;

    /// <summary>The position of each band's lowest bit.</summary>
    public ReadOnlySpan<int> BitOffsets => _bitOffsets;

    /// <inheritdoc/>
    public override int NumDataElements => 1;

    /// <summary>The bits that belong to some band. Writing samples leaves the others alone.</summary>
    internal uint UsedBits { get; }

    internal override bool IsCustom => false;

    internal override bool HasSeparateRows => Math.Abs((long)ScanlineStride) >= Width;

    internal override DataType SampleType => DataTypes.SmallestFor(_fields.Max(band => band.Size));

    /// <summary>The element that holds a pixel.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The pixel is outside the bounds.</exception>
    public int GetOffset(int x, int y)
    {
        Guard.Inside(Bounds, x, y);
        return Element(x, y);
    }

    /// <inheritdoc/>
    public override int GetSampleSize(int band)
    {
        Guard.Index(band, NumBands);
        return _fields[band].Size;
    }

    /// <inheritdoc/>
    public override int GetSample(int x, int y, int b, DataBuffer data)
    {
        RequireSample(x, y, b, data);
        return _fields[b].Extract(data.GetElem(Held(data, 0, Element(x, y))));
    }

    /// <inheritdoc/>
    public override void SetSample(int x, int y, int b, int s, DataBuffer data)
    {
        RequireSample(x, y, b, data);
        data.SetElem(Held(data, 0, Element(x, y)), _fields[b].Insert(data.GetElem(Element(x, y)), s));
    }

    /// <inheritdoc/>
    public override SampleModel CreateCompatibleSampleModel(int w, int h) =>
        new SinglePixelPackedSampleModel(DataType, w, h, _bitMasks);

    /// <inheritdoc/>
    public override SampleModel CreateSubsetSampleModel(ReadOnlySpan<int> bands) =>
        new SinglePixelPackedSampleModel(DataType, Width, Height, ScanlineStride, SelectBands(BitMasks, bands));

    /// <inheritdoc/>
    public override DataBuffer CreateDataBuffer() => DataBuffer.Create(DataType, _bankSize);

    /// <inheritdoc/>
    public override bool Equals(object? obj) =>
        obj is SinglePixelPackedSampleModel other
        && (DataType, Bounds, ScanlineStride) == (other.DataType, other.Bounds, other.ScanlineStride)
        && BitMasks.SequenceEqual(other.BitMasks);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        HashCode.Combine(DataType, Width, Height, ScanlineStride, _bitMasks[0], UsedBits);

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{base.ToString()}, scanline stride {ScanlineStride}, ")
        + $"masks [{string.Join(", ", _bitMasks.Select(mask => $"0x{mask:X}"))}]";

    /// <summary>Whether another layout has the same bands in the same bits of its elements.</summary>
    internal bool PacksLike(SampleModel model) =>
        model is SinglePixelPackedSampleModel other && DataType == other.DataType
        && BitMasks.SequenceEqual(other.BitMasks);

    internal override void RequireFits(DataBuffer buffer)
    {
        base.RequireFits(buffer);
        RequireRoom(buffer, banks: 1, _bankSize);
    }

    internal override Rows<T> OpenSamples<T>(DataBuffer data, Point origin, int firstBand, int bandCount)
    {
        BitField[] fields = _fields[firstBand..(firstBand + bandCount)];
        bool areBytes = DataType == DataType.Int && fields.All(field => field.Size == 8 && field.Shift % 8 == 0);
        if (!areBytes || _bankSize > int.MaxValue / 4)
            return new BitFieldRows<T>(OpenElements<int>(data, origin), fields);

        // Whole bytes of a little-endian int are interleaved components, for which there are vector kernels.
        DataBuffer bytes = DataBuffer.Reinterpret<int, byte>(((DataBuffer<int>)data).Bank()[.._bankSize]);
        int[] starts = Array.ConvertAll(fields, field => 4 * Element(origin.X, origin.Y) + field.Shift / 8);
        int rowBytes = Height == 1 ? 0 : 4 * ScanlineStride;
        return ComponentRows.Open<T>(bytes, new int[bandCount], starts, pixelStride: 4, rowBytes);
    }

    internal override Rows<T> OpenElements<T>(DataBuffer data, Point origin) =>
        ComponentRows.Open<T>(data, [0], [Element(origin.X, origin.Y)], pixelStride: 1, ScanlineStride);

    internal override StoredRun? FindRun(int x, int y, int w) => new(0, Element(x, y), w);

    private int Element(int x, int y) => _topRow + y * ScanlineStride + x;
}
