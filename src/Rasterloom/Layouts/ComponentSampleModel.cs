using System.Drawing;

namespace Rasterloom;

/// <summary>A layout with one sample in each element: interleaved by pixel, by row or by band, in any banks.</summary>
/// <remarks>
/// Band <c>b</c> of pixel <c>(x, y)</c> is element <c>y * ScanlineStride + x * PixelStride + BandOffsets[b]</c> of bank
/// <c>BankIndices[b]</c>; under a negative scanline stride, y counts from <c>1 - Height</c> to 0. Two component models
/// are equal if these numbers are, whatever their classes.
/// </remarks>
public class ComponentSampleModel : SampleModel
{
    private readonly int[] _bankIndices;
    private readonly int[] _bandOffsets;
    private readonly int _firstOffset;
    private readonly int _bankCount;
    private readonly int _bankSize;
    private readonly int _topRow;

    /// <summary>Lays all bands in bank 0. Strides and offsets count elements.</summary>
    /// <exception cref="ArgumentException">
    /// A side is under 1, there is no band, the pixel stride or an offset is negative, there are over 2^31 - 1 pixels,
    /// or a sample lies past element 2^31 - 2.
    /// </exception>
    public ComponentSampleModel(
        DataType type, int w, int h, int pixelStride, int scanlineStride, ReadOnlySpan<int> bandOffsets)
        : this(type, w, h, pixelStride, scanlineStride, new int[bandOffsets.Length], bandOffsets)
    {
    }

    /// <summary>Lays each band in a bank of its choice. Strides and offsets count elements.</summary>
    /// <inheritdoc cref="ComponentSampleModel(DataType, int, int, int, int, ReadOnlySpan{int})" path="/exception"/>
    /// <exception cref="ArgumentException">A bank index is negative, or the two lists differ in length.</exception>
    public ComponentSampleModel(
        DataType type,
        int w,
        int h,
        int pixelStride,
        int scanlineStride,
        ReadOnlySpan<int> bankIndices,
        ReadOnlySpan<int> bandOffsets)
        : base(type, w, h, Guard.BandCount(bandOffsets))
    {
        ArgumentOutOfRangeException.ThrowIfNegative(pixelStride);
        if (bankIndices.Length != bandOffsets.Length)
        {
            throw new ArgumentException(
                Invariant($"There are {bankIndices.Length} bank indices for {bandOffsets.Length} band offsets."),
                nameof(bankIndices));
        }

        (PixelStride, ScanlineStride) = (pixelStride, scanlineStride);
        (_bankIndices, _bandOffsets) = (bankIndices.ToArray(), bandOffsets.ToArray());
        (_firstOffset, LastOffset) = (_bandOffsets.Min(), _bandOffsets.Max());
        ArgumentOutOfRangeException.ThrowIfNegative(_firstOffset, nameof(bandOffsets));
        foreach (int bank in _bankIndices)
            Guard.Index(bank, Array.MaxLength, nameof(bankIndices));

        _bankCount = _bankIndices.Max() + 1;
        _bankSize = Guard.ElementCount(RowsSpan(scanlineStride) + (w - 1L) * pixelStride + LastOffset + 1);
        _topRow = (int)RowsBefore(scanlineStride);
    }

    /// <summary>The elements from a sample to the same band of the next pixel.</summary>
    public int PixelStride { get; }

    /// <summary>The elements from a sample to the one below it: negative where the rows run bottom-up.</summary>
    public int ScanlineStride { get; }

    /// <summary>The bank of each band.</summary>
    public ReadOnlySpan<int> BankIndices => _bankIndices;

    /// <summary>Where each band's sample of pixel (0, 0) lies in its bank.</summary>
    public ReadOnlySpan<int> BandOffsets => _bandOffsets;

    /// <inheritdoc/>
    public sealed override int NumDataElements => NumBands;

    /// <inheritdoc/>
    public sealed override DataType TransferType => DataType;

    internal sealed override bool IsCustom => false;

    internal sealed override DataType SampleType => DataType;

    internal sealed override bool HasSeparateRows
    {
        get
        {
            long rowLength = (Width - 1L) * PixelStride + 1;
            long bandLength = RowsSpan(ScanlineStride) + rowLength;
            for (int a = 0; a < NumBands; a++)
            {
                for (int b = 0; b <= a; b++)
                {
                    int distance = Math.Abs(_bandOffsets[a] - _bandOffsets[b]);
                    bool apart = distance + rowLength <= RowPitch || distance >= bandLength;
                    if (_bankIndices[a] == _bankIndices[b] && !apart)
                        return false;
                }
            }

            return true;
        }
    }

    /// <summary>Whether each pixel's samples lie in one bank, before the next pixel's.</summary>
    internal bool IsPixelInterleaved => BandSpread < PixelStride && !BankIndices.ContainsAnyExcept(_bankIndices[0]);

    /// <summary>The highest band offset.</summary>
    internal int LastOffset { get; }

    /// <summary>The distance between the first and the last band offset.</summary>
    internal int BandSpread => LastOffset - _firstOffset;

    /// <summary>The distance between rows, whichever way they run.</summary>
    private protected int RowPitch => int.CreateSaturating(Math.Abs((long)ScanlineStride));

    /// <summary>The element that holds band 0 of a pixel.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The pixel is outside the bounds.</exception>
    public int GetOffset(int x, int y) => GetOffset(x, y, 0);

    /// <summary>The element that holds band <paramref name="b"/> of a pixel, in that band's bank.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such pixel or band.</exception>
    public int GetOffset(int x, int y, int b)
    {
        Guard.Inside(Bounds, x, y);
        Guard.Index(b, NumBands);
        return Element(x, y, b);
    }

    /// <inheritdoc/>
    public sealed override int GetSampleSize(int band)
    {
        Guard.Index(band, NumBands);
        return DataBuffer.GetDataTypeSize(DataType);
    }

    /// <inheritdoc/>
    public sealed override int GetSample(int x, int y, int b, DataBuffer data)
    {
        int element = Element(x, y, b, data);
        return data.GetElem(_bankIndices[b], element);
    }

    /// <inheritdoc/>
    public sealed override float GetSampleFloat(int x, int y, int b, DataBuffer data)
    {
        int element = Element(x, y, b, data);
        return data.GetElemFloat(_bankIndices[b], element);
    }

    /// <inheritdoc/>
    public sealed override double GetSampleDouble(int x, int y, int b, DataBuffer data)
    {
        int element = Element(x, y, b, data);
        return data.GetElemDouble(_bankIndices[b], element);
    }

    /// <inheritdoc/>
    public sealed override void SetSample(int x, int y, int b, int s, DataBuffer data)
    {
        int element = Element(x, y, b, data);
        data.SetElem(_bankIndices[b], element, s);
    }

    /// <inheritdoc/>
    public sealed override void SetSample(int x, int y, int b, float s, DataBuffer data)
    {
        int element = Element(x, y, b, data);
        data.SetElemFloat(_bankIndices[b], element, s);
    }

    /// <inheritdoc/>
    public sealed override void SetSample(int x, int y, int b, double s, DataBuffer data)
    {
        int element = Element(x, y, b, data);
        data.SetElemDouble(_bankIndices[b], element, s);
    }

    /// <summary>The same banks, band order and nesting of bands, pixels and rows at another size.</summary>
    /// <inheritdoc path="/exception"/>
    public override SampleModel CreateCompatibleSampleModel(int w, int h)
    {
        // A line is a row, or a column where the layout steps down before it steps across.
        bool byRows = PixelStride <= RowPitch;
        (int inner, int outer) = byRows ? (PixelStride, RowPitch) : (RowPitch, PixelStride);
        (int lineLength, int lineCount) = byRows ? (w, h) : (h, w);
        int step = BandSpread < inner ? BandSpread + 1 : Math.Max(inner, 1);
        long line = Guard.ElementCount((long)step * lineLength);
        (long lineStep, int[] offsets) =
            BandSpread < step ? (line, OffsetsFromZero())
            : BandSpread < outer ? (line * NumBands, OffsetsInOrder(line))
            : (line, OffsetsInOrder(line * lineCount));
        (int across, int down) = byRows ? (step, Guard.ElementCount(lineStep)) : (Guard.ElementCount(lineStep), step);
        return new ComponentSampleModel(DataType, w, h, across, down, _bankIndices, offsets);
    }

    /// <inheritdoc/>
    public override SampleModel CreateSubsetSampleModel(ReadOnlySpan<int> bands)
    {
        (int[] banks, int[] offsets) = (SelectBands(BankIndices, bands), SelectBands(BandOffsets, bands));
        return new ComponentSampleModel(DataType, Width, Height, PixelStride, ScanlineStride, banks, offsets);
    }

    /// <inheritdoc/>
    public override DataBuffer CreateDataBuffer() => CreateDataBuffer(_bankSize);

    /// <inheritdoc/>
    public override bool Equals(object? obj) =>
        obj is ComponentSampleModel other
        && (DataType, Width, Height, PixelStride, ScanlineStride)
            == (other.DataType, other.Width, other.Height, other.PixelStride, other.ScanlineStride)
        && BankIndices.SequenceEqual(other.BankIndices)
        && BandOffsets.SequenceEqual(other.BandOffsets);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        HashCode.Combine(DataType, Width, Height, PixelStride, ScanlineStride, NumBands, _bandOffsets[0], _bankCount);

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{base.ToString()}, pixel stride {PixelStride}, scanline stride {ScanlineStride}, ")
        + $"banks [{string.Join(", ", _bankIndices)}], offsets [{string.Join(", ", _bandOffsets)}]";

    internal sealed override void RequireFits(DataBuffer buffer)
    {
        base.RequireFits(buffer);
        for (int band = 0; band < NumBands; band++)
            RequireRoom(buffer, _bankCount, _bankSize - LastOffset + _bandOffsets[band], _bankIndices[band]);
    }

    internal sealed override Rows<T> OpenSamples<T>(DataBuffer data, Point origin, int firstBand, int bandCount)
    {
        int[] starts = new int[bandCount];
        for (int band = 0; band < bandCount; band++)
            starts[band] = Element(origin.X, origin.Y, firstBand + band);
        return ComponentRows.Open<T>(
            data, _bankIndices[firstBand..(firstBand + bandCount)], starts, PixelStride, ScanlineStride);
    }

    internal sealed override Rows<T> OpenElements<T>(DataBuffer data, Point origin) =>
        OpenSamples<T>(data, origin, 0, NumBands);

    internal sealed override StoredRun? FindRun(int x, int y, int w) => IsPixelInterleaved
        ? new(_bankIndices[0], PixelStart(x, y) + _firstOffset, (w - 1) * PixelStride + BandSpread + 1)
        : null;

    /// <summary>A buffer that this model fits, with at least <paramref name="size"/> elements in each bank.</summary>
    internal DataBuffer CreateDataBuffer(long size) =>
        DataBuffer.Create(DataType, Math.Max(_bankSize, Guard.ElementCount(size)), _bankCount);

    private protected int[] OffsetsFromZero() => Array.ConvertAll(_bandOffsets, offset => offset - _firstOffset);

    /// <summary>Offsets <paramref name="step"/> apart, in the order that the bands have now.</summary>
    private protected int[] OffsetsInOrder(long step)
    {
        // Of the ways to sort, selection by swapping is the one that ranks equal offsets as the JDK is seen to.
        int[] waiting = [.. Enumerable.Range(0, NumBands)];
        int[] offsets = new int[NumBands];
        for (int rank = 0; rank < NumBands; rank++)
        {
            int next = Enumerable.Range(rank, NumBands - rank).MinBy(at => _bandOffsets[waiting[at]]);
            offsets[waiting[next]] = Guard.ElementCount(step * rank);
            waiting[next] = waiting[rank];
        }

        return offsets;
    }

    private int Element(int x, int y, int b, DataBuffer data)
    {
        RequireSample(x, y, b, data);
        return Held(data, _bankIndices[b], Element(x, y, b));
    }

    private int Element(int x, int y, int b) => PixelStart(x, y) + _bandOffsets[b];

    private int PixelStart(int x, int y) => _topRow + y * ScanlineStride + x * PixelStride;
}
