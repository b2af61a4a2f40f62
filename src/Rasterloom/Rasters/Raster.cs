using System.Diagnostics;
using System.Drawing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rasterloom;

/// <summary>A rectangle of pixels to read: a <see cref="SampleModel"/> laid over a <see cref="DataBuffer"/>.</summary>
/// <remarks>
/// <para>
/// A raster may lie anywhere in the plane; all coordinates are inside <see cref="Bounds"/>. A pixel, rectangle or band
/// that does not exist throws an <see cref="ArgumentOutOfRangeException"/>, and a span that is too short an
/// <see cref="ArgumentException"/>.
/// </para>
/// <para>
/// Generic methods take spans of <c>byte</c>, <c>ushort</c>, <c>short</c>, <c>int</c>, <c>uint</c>, <c>float</c> or
/// <c>double</c>, and convert as <see cref="Rasterloom.DataBuffer"/> does; a <c>uint</c> stands for the <c>int</c> with
/// the same bits. A span may be longer than needed. Any number of threads may read at once.
/// </para>
/// </remarks>
[DebuggerDisplay("{ToString(),nq}")]
public partial class Raster
{
    // The rows last opened for each band, then for all bands, then for the data elements.
    private object?[]? _openRows;
    private SampleAccess? _samples;

    private protected Raster(SampleModel model, DataBuffer buffer, Rectangle bounds, Point origin, Raster? parent)
    {
        model.RequireFits(buffer);
        RequireInPlane(bounds);
        (SampleModel, DataBuffer, Bounds, Origin, Parent) = (model, buffer, bounds, origin, parent);
    }

    /// <summary>The layout. A child's model still describes the whole of its parent.</summary>
    public SampleModel SampleModel { get; }

    /// <summary>The memory, which the parent and all children share.</summary>
    public DataBuffer DataBuffer { get; }

    /// <summary>The raster that this one is a child of, if any.</summary>
    public Raster? Parent { get; }

    /// <summary>The coordinates that exist.</summary>
    public Rectangle Bounds { get; }

    /// <summary>The x of the leftmost column.</summary>
    public int MinX => Bounds.X;

    /// <summary>The y of the top row.</summary>
    public int MinY => Bounds.Y;

    /// <summary>In pixels.</summary>
    public int Width => Bounds.Width;

    /// <summary>In pixels.</summary>
    public int Height => Bounds.Height;

    /// <inheritdoc cref="SampleModel.NumBands"/>
    public int NumBands => SampleModel.NumBands;

    /// <inheritdoc cref="SampleModel.NumDataElements"/>
    public int NumDataElements => SampleModel.NumDataElements;

    /// <inheritdoc cref="SampleModel.TransferType"/>
    public DataType TransferType => SampleModel.TransferType;

    /// <summary>What to subtract from an x of this raster to get the sample model's.</summary>
    public int SampleModelTranslateX => MinX - Origin.X;

    /// <summary>What to subtract from a y of this raster to get the sample model's.</summary>
    public int SampleModelTranslateY => MinY - Origin.Y;

    /// <summary>
    /// Whether each row is one run of elements: true for interleaved and single-pixel packed layouts, for one band of a
    /// planar layout, and for multi-pixel packed rows that begin on an element.
    /// </summary>
    public bool HasRowSpans => SampleModel.FindRun(Origin.X, Origin.Y, Width) is not null;

    /// <summary>The top left pixel, in the sample model's coordinates.</summary>
    internal Point Origin { get; }

    /// <summary>Reads band <paramref name="b"/> of a pixel.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such pixel or band.</exception>
    public int GetSample(int x, int y, int b) => SamplesAt(x, y, b).Get(x - MinX, y - MinY, b);

    /// <inheritdoc cref="GetSample"/>
    public float GetSampleFloat(int x, int y, int b) => SamplesAt(x, y, b).GetFloat(x - MinX, y - MinY, b);

    /// <inheritdoc cref="GetSample"/>
    public double GetSampleDouble(int x, int y, int b) => SamplesAt(x, y, b).GetDouble(x - MinX, y - MinY, b);

    /// <summary>Reads one sample for each band.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The pixel is outside the bounds.</exception>
    /// <exception cref="ArgumentException">The span is too short.</exception>
    public void GetPixel<T>(int x, int y, Span<T> samples) where T : unmanaged
    {
        if (NumBands <= SampleAccess.MaxPixelBands && samples.Length >= NumBands)
            SamplesAt(x, y, 0).GetPixel(x - MinX, y - MinY, samples[..NumBands]);
        else
            GetPixels(x, y, 1, 1, samples);
    }

    /// <summary>Reads a rectangle row by row, each pixel as one sample for each band.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The rectangle is not wholly inside the bounds.</exception>
    /// <exception cref="ArgumentException">The span has under w * h * NumBands samples.</exception>
    public void GetPixels<T>(int x, int y, int w, int h, Span<T> samples) where T : unmanaged =>
        ReadArea(PixelRows<T>(), new(x, y, w, h), samples, new(0, (long)w * NumBands), nameof(samples));

    /// <summary>Reads band <paramref name="b"/> of a rectangle, row by row.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The rectangle or the band does not exist.</exception>
    /// <exception cref="ArgumentException">The span is too short.</exception>
    public void GetSamples<T>(int x, int y, int w, int h, int b, Span<T> samples) where T : unmanaged =>
        ReadArea(BandRows<T>(b), new(x, y, w, h), samples, new(0, w), nameof(samples));

    /// <summary>
    /// Reads a pixel in the form that a <see cref="ColorModel"/> takes. The span is of the transfer type.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The pixel is outside the bounds.</exception>
    /// <exception cref="ArgumentException">The span is too short, or not of the transfer type.</exception>
    public void GetDataElements<T>(int x, int y, Span<T> elements) where T : unmanaged =>
        GetDataElements(x, y, 1, 1, elements);

    /// <summary>
    /// Reads a rectangle row by row, each pixel as its data elements. The span is of the transfer type.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The rectangle is not wholly inside the bounds.</exception>
    /// <exception cref="ArgumentException">The span is too short, or not of the transfer type.</exception>
    public void GetDataElements<T>(int x, int y, int w, int h, Span<T> elements) where T : unmanaged
    {
        DataTypes.RequireTransferType<T>(TransferType, nameof(elements));
        ReadArea(ElementRows<T>(), new(x, y, w, h), elements, new(0, (long)w * NumDataElements), nameof(elements));
    }

    /// <summary>The stored elements of a row, from its first sample to its last, without copying.</summary>
    /// <remarks>
    /// They come as they are stored: in the layout's band order, packed or padded. The last element of a packed row
    /// can hold pixels that lie outside this raster. <typeparamref name="T"/> is the buffer's element type.
    /// </remarks>
    /// <exception cref="InvalidOperationException">
    /// <see cref="HasRowSpans"/> is false, or the type is another.
    /// </exception>
    /// <exception cref="ArgumentOutOfRangeException">The row is outside the bounds.</exception>
    public ReadOnlySpan<T> GetRowSpan<T>(int y) where T : unmanaged => StoredRow<T>(y);

    /// <inheritdoc/>
    public override string ToString() => $"{GetType().Name} {Guard.Describe(Bounds)} over {SampleModel}";

    internal Rows<T> PixelRows<T>() where T : unmanaged =>
        Remembered<T>(NumBands) ?? Remember(NumBands, SampleModel.OpenSamples<T>(DataBuffer, Origin, 0, NumBands));

    internal Rows<T> BandRows<T>(int b) where T : unmanaged =>
        Remembered<T>(CheckedBand(b)) ?? Remember(b, SampleModel.OpenSamples<T>(DataBuffer, Origin, b, 1));

    internal Rows<T> ElementRows<T>() where T : unmanaged =>
        Remembered<T>(NumBands + 1) ?? Remember(NumBands + 1, SampleModel.OpenElements<T>(DataBuffer, Origin));

    /// <summary>The bounds end inside the plane, so a difference that overflows cannot pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool Contains(int x, int y) => (uint)(x - MinX) < (uint)Width && (uint)(y - MinY) < (uint)Height;

    /// <summary>The pixels as bit runs, if they are packed several to a byte.</summary>
    internal PackedPixels<byte>? PackedBytes() =>
        SampleModel is MultiPixelPackedSampleModel { PixelBitStride: < 8, DataType: DataType.Byte } packed
            ? packed.Locate((DataBuffer<byte>)DataBuffer, Origin)
            : null;

    internal void ReadArea<T>(Rows<T> rows, Rectangle area, Span<T> values, SpanLayout layout, string paramName)
        where T : unmanaged
    {
        values = values[..UsedLength(rows, area, values, layout, paramName)];
        if (values.IsEmpty)
            return;

        // A span in our own memory is written only when all has been read.
        Span<T> target = DataBuffer.Overlaps<T>(values) ? values.ToArray() : values;
        int rowLength = area.Width * rows.ValuesPerPixel;
        for (int row = 0; row < area.Height; row++)
            rows.Read(area.X - MinX, area.Y - MinY + row, target.Slice(layout.Start(row), rowLength));
        for (int row = 0; target != values && row < area.Height; row++)
            target.Slice(layout.Start(row), rowLength).CopyTo(values[layout.Start(row)..]);
    }

    /// <summary>Checks an area and a span against each other. Gives the length that the area takes.</summary>
    private protected int UsedLength<T>(
        Rows<T> rows, Rectangle area, ReadOnlySpan<T> values, SpanLayout layout, string paramName)
        where T : unmanaged
    {
        (int x, int y, int w, int h) = (area.X, area.Y, area.Width, area.Height);
        Guard.Inside(Bounds, x, y, w, h);
        return w == 0 || h == 0 ? 0 : layout.RequireRoom(values, (long)w * rows.ValuesPerPixel, h, paramName);
    }

    /// <summary>The access to single samples, once this one is known to exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected SampleAccess SamplesAt(int x, int y, int b)
    {
        if (_samples is { } samples && Contains(x, y) && (uint)b < (uint)NumBands)
            return samples;
        return OpenSamples(x, y, b);
    }

    private protected Point ToModel(int x, int y)
    {
        Guard.Inside(Bounds, x, y);
        return new(x - MinX + Origin.X, y - MinY + Origin.Y);
    }

    private protected int CheckedBand(int b)
    {
        Guard.Index(b, NumBands);
        return b;
    }

    private protected Span<T> StoredRow<T>(int y) where T : unmanaged
    {
        Point at = ToModel(MinX, y);
        if (SampleModel.FindRun(at.X, at.Y, Width) is not { } run)
            throw new InvalidOperationException($"The rows of {this} are not single runs of elements; use GetPixels.");
        if (DataTypes.Of<T>() != DataBuffer.DataType)
            throw new InvalidOperationException($"The elements are of {DataBuffer.DataType}, not {DataTypes.Of<T>()}.");

        Span<T> bank = DataBuffer is DataBuffer<T> typed
            ? typed.Bank(run.Bank).Span
            : MemoryMarshal.Cast<int, T>(((DataBuffer<int>)DataBuffer).Bank(run.Bank).Span);
        return bank.Slice(run.Start, run.Length);
    }

    private static void RequireInPlane(Rectangle bounds)
    {
        if ((long)bounds.X + bounds.Width > int.MaxValue || (long)bounds.Y + bounds.Height > int.MaxValue)
            throw new ArgumentException(Invariant($"{Guard.Describe(bounds)} ends past coordinate {int.MaxValue}."));
    }

    private SampleAccess OpenSamples(int x, int y, int b)
    {
        Guard.Inside(Bounds, x, y);
        CheckedBand(b);
        return _samples ??= SampleAccess.Open(this);
    }

    private Rows<T>? Remembered<T>(int slot) where T : unmanaged
    {
        // Refuses a type that is no sample type, before anything is read or written.
        DataTypes.Of<T>();
        return _openRows?[slot] as Rows<T>;
    }

    private Rows<T> Remember<T>(int slot, Rows<T> rows) where T : unmanaged
    {
        (_openRows ??= new object?[NumBands + 2])[slot] = rows;
        return rows;
    }
}
