using System.Diagnostics;
using System.Drawing;

namespace Rasterloom;

/// <summary>Says where in a <see cref="DataBuffer"/> each sample of each pixel lies. It holds no pixels.</summary>
/// <remarks>
/// <para>Sample models are immutable and safe across threads. Their coordinates start at (0, 0).</para>
/// <para>
/// A negative scanline stride lays the rows bottom-up, as a Windows bitmap has them: the bottom row lies where the top
/// one would, and each row above it one stride further on.
/// </para>
/// <para>
/// A method that takes a buffer throws an <see cref="ArgumentException"/> if the sample lies outside it. One that takes
/// a span too needs a buffer of the model's type that holds the whole layout.
/// </para>
/// <para>
/// For a layout of your own, override the abstract members; for floating-point samples also
/// <see cref="GetSampleDouble"/> and <see cref="SetSample(int, int, int, double, DataBuffer)"/>. Everything then works
/// with it, sample by sample and on the calling thread.
/// </para>
/// </remarks>
[DebuggerDisplay("{ToString(),nq}")]
public abstract partial class SampleModel
{
    private int[]? _sampleSizes;

    /// <summary>Describes <paramref name="w"/> by <paramref name="h"/> pixels, at most 2^31 - 1 in all.</summary>
    /// <exception cref="ArgumentException">
    /// There is no such type, a count is under 1, or there are too many pixels.
    /// </exception>
    protected SampleModel(DataType type, int w, int h, int numBands)
    {
        DataBuffer.GetDataTypeSize(type);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(w);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(h);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(numBands);
        if ((long)w * h > int.MaxValue)
            throw new ArgumentException(Invariant($"{w}x{h} is more than {int.MaxValue} pixels."), nameof(w));

        (DataType, Width, Height, NumBands) = (type, w, h, numBands);
    }

    /// <summary>The element type of the buffers that this model can address.</summary>
    public DataType DataType { get; }

    /// <summary>In pixels.</summary>
    public int Width { get; }

    /// <summary>In pixels.</summary>
    public int Height { get; }

    /// <summary>The number of samples in a pixel.</summary>
    public int NumBands { get; }

    /// <summary>
    /// The number of data elements that carry one pixel: one a band, or 1 where the bands are packed.
    /// </summary>
    public virtual int NumDataElements => NumBands;

    /// <summary>
    /// The type of the data elements that carry a pixel. It can be narrower than <see cref="DataType"/>.
    /// </summary>
    public virtual DataType TransferType => DataType;

    /// <summary>The number of bits in each band's samples.</summary>
    public ReadOnlySpan<int> SampleSize => _sampleSizes ??= [.. Enumerable.Range(0, NumBands).Select(GetSampleSize)];

    internal Rectangle Bounds => new(0, 0, Width, Height);

    /// <summary>Whether this is a subclass from outside, of whose layout and thread safety nothing is known.</summary>
    internal virtual bool IsCustom => true;

    /// <summary>Whether different threads may write different rows: no two rows share an element.</summary>
    internal virtual bool HasSeparateRows => false;

    /// <summary>The narrowest type that holds every sample unchanged.</summary>
    internal virtual DataType SampleType => DataType.IsFloatingPoint() ? DataType : DataType.Int;

    /// <summary>The number of bits in one band's samples.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such band.</exception>
    public abstract int GetSampleSize(int band);

    /// <summary>Reads band <paramref name="b"/> of a pixel.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such pixel or band.</exception>
    public abstract int GetSample(int x, int y, int b, DataBuffer data);

    /// <inheritdoc cref="GetSample"/>
    public virtual float GetSampleFloat(int x, int y, int b, DataBuffer data) => (float)GetSampleDouble(x, y, b, data);

    /// <inheritdoc cref="GetSample"/>
    public virtual double GetSampleDouble(int x, int y, int b, DataBuffer data) => GetSample(x, y, b, data);

    /// <summary>
    /// Writes band <paramref name="b"/> of a pixel. A sample too wide for its place keeps its low bits.
    /// </summary>
    /// <inheritdoc cref="GetSample" path="/exception"/>
    public abstract void SetSample(int x, int y, int b, int s, DataBuffer data);

    /// <summary>Writes band <paramref name="b"/> of a pixel. In an integer layout it is cut toward zero.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such pixel or band.</exception>
    public virtual void SetSample(int x, int y, int b, float s, DataBuffer data) => SetSample(x, y, b, (double)s, data);

    /// <inheritdoc cref="SetSample(int, int, int, float, DataBuffer)"/>
    public virtual void SetSample(int x, int y, int b, double s, DataBuffer data) => SetSample(x, y, b, (int)s, data);

    /// <summary>
    /// Writes a <c>uint</c> or <c>long</c> as an integer: it keeps the low bits that fit, or in a floating-point layout
    /// its value.
    /// </summary>
    /// <inheritdoc cref="GetSample" path="/exception"/>
    public void SetSample(int x, int y, int b, long s, DataBuffer data)
    {
        if (DataType.IsFloatingPoint())
            SetSample(x, y, b, (double)s, data);
        else
            SetSample(x, y, b, (int)s, data);
    }

    /// <inheritdoc cref="SetSample(int, int, int, long, DataBuffer)"/>
    public void SetSample(int x, int y, int b, ulong s, DataBuffer data) =>
        SetSample(x, y, b, DataType.IsFloatingPoint() ? (double)s : (int)s, data);

    /// <summary>The same kind of layout at another size, top-down and without row padding.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The width or the height is under 1.</exception>
    /// <exception cref="ArgumentException">There would be over 2^31 - 1 pixels, or elements in a bank.</exception>
    public abstract SampleModel CreateCompatibleSampleModel(int w, int h);

    /// <summary>A model that finds the given bands, in the given order, in the same buffers.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The list is empty, or has a band that is not there.</exception>
    /// <exception cref="ArgumentException">
    /// The list is longer than <see cref="NumBands"/>, which only a <see cref="PixelInterleavedSampleModel"/> allows.
    /// </exception>
    public abstract SampleModel CreateSubsetSampleModel(ReadOnlySpan<int> bands);

    /// <summary>Allocates a buffer of zeros that this model fits.</summary>
    public abstract DataBuffer CreateDataBuffer();

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{GetType().Name} {Width}x{Height}, {NumBands} {(NumBands == 1 ? "band" : "bands")}, {DataType}");

    /// <summary>Reads one data element of a pixel. Override it where the elements are not the samples.</summary>
    /// <remarks>
    /// <paramref name="element"/> runs from 0 to <see cref="NumDataElements"/> - 1. A <c>double</c> holds every
    /// transfer type exactly.
    /// </remarks>
    protected internal virtual double GetDataElement(int x, int y, int element, DataBuffer data) =>
        GetSampleDouble(x, y, element, data);

    /// <summary>Writes one data element of a pixel. Override it where the elements are not the samples.</summary>
    /// <inheritdoc cref="GetDataElement" path="/remarks"/>
    protected internal virtual void SetDataElement(int x, int y, int element, double value, DataBuffer data) =>
        SetSample(x, y, element, value, data);

    /// <summary>Throws unless every sample of this model lies inside the buffer.</summary>
    internal virtual void RequireFits(DataBuffer buffer)
    {
        ArgumentNullException.ThrowIfNull(buffer);
        if (buffer.DataType != DataType)
        {
            throw new ArgumentException(
                $"The layout is of {DataType}, but the buffer of {buffer.DataType}.", nameof(buffer));
        }

        if (IsCustom)
            buffer.Use(int.MaxValue);
    }

    /// <summary>Rows of samples of some neighbouring bands, with <paramref name="origin"/> as their (0, 0).</summary>
    internal virtual Rows<T> OpenSamples<T>(DataBuffer data, Point origin, int firstBand, int bandCount)
        where T : unmanaged =>
        new CustomSampleRows<T>(this, data, origin, firstBand, bandCount);

    /// <summary>Rows of data elements, with <paramref name="origin"/> as their (0, 0).</summary>
    internal virtual Rows<T> OpenElements<T>(DataBuffer data, Point origin) where T : unmanaged =>
        new CustomElementRows<T>(this, data, origin);

    /// <summary>Where a run of pixels is stored, or null if it is not one run of elements.</summary>
    internal virtual StoredRun? FindRun(int x, int y, int w) => null;

    private protected void RequireSample(int x, int y, int b, DataBuffer data)
    {
        ArgumentNullException.ThrowIfNull(data);
        Guard.Inside(Bounds, x, y);
        Guard.Index(b, NumBands);
    }

    /// <summary>An element's place, once a buffer that was not checked as a whole is known to have it.</summary>
    private protected static int Held(DataBuffer data, int bank, int element) =>
        bank < data.NumBanks && element < data.Capacity(bank)
            ? element
            : throw new ArgumentOutOfRangeException(
                nameof(data), Invariant($"{data} has no element {element} in bank {bank}."));

    /// <summary>The elements that rows so far apart skip before the top one: none, unless they run bottom-up.</summary>
    private protected long RowsBefore(int scanlineStride) => (Height - 1L) * Math.Max(-(long)scanlineStride, 0);

    /// <summary>The elements from the first row in memory to the last.</summary>
    private protected long RowsSpan(int scanlineStride) => (Height - 1L) * Math.Abs((long)scanlineStride);

    private protected void RequireRoom(DataBuffer buffer, int banks, int elements, int bank = 0)
    {
        int capacity = buffer.Capacity(Math.Min(bank, buffer.NumBanks - 1));
        if (buffer.NumBanks < banks || capacity < elements)
        {
            throw new ArgumentException(
                Invariant($"{this} needs {banks} x {elements} elements, ")
                    + Invariant($"but the buffer has {buffer.NumBanks} x {capacity}."),
                nameof(buffer));
        }

        buffer.Use(elements);
    }

    /// <summary>Picks per-band values for a subset model, which has no more bands than this one.</summary>
    private protected T[] SelectBands<T>(ReadOnlySpan<T> perBand, ReadOnlySpan<int> bands) => bands.Length <= NumBands
        ? PickBands(perBand, bands)
        : throw new ArgumentException(
            Invariant($"A subset has at most {NumBands} bands, not {bands.Length}."), nameof(bands));

    private protected T[] PickBands<T>(ReadOnlySpan<T> perBand, ReadOnlySpan<int> bands)
    {
        ArgumentOutOfRangeException.ThrowIfZero(bands.Length, nameof(bands));
        var selected = new T[bands.Length];
        for (int i = 0; i < bands.Length; i++)
        {
            Guard.Index(bands[i], NumBands, nameof(bands));
            selected[i] = perBand[bands[i]];
        }

        return selected;
    }
}
