using System.Drawing;
using System.Runtime.CompilerServices;

namespace Rasterloom;

/// <summary>A <see cref="Raster"/> that can be written. The factories are on <see cref="Raster"/>.</summary>
/// <remarks>
/// All arguments are checked before anything is written. Writing samples changes no bit outside them. Threads may
/// write at once where they share no element of the buffer.
/// </remarks>
public sealed class WritableRaster : Raster
{
    // The access to single samples, once they are known to be writable.
    private SampleAccess? _writable;

    internal WritableRaster(
        SampleModel model, DataBuffer buffer, Rectangle bounds, Point origin, WritableRaster? parent)
        : base(model, buffer, bounds, origin, parent)
    {
    }

    /// <inheritdoc cref="Raster.Parent"/>
    public WritableRaster? WritableParent => (WritableRaster?)Parent;

    /// <inheritdoc cref="Raster.CreateChild"/>
    public WritableRaster CreateWritableChild(
        int parentX, int parentY, int w, int h, int childMinX, int childMinY, ReadOnlySpan<int> bandList = default)
    {
        (SampleModel model, Point origin) = ChildLayout(parentX, parentY, w, h, bandList);
        return new(model, DataBuffer, new(childMinX, childMinY, w, h), origin, this);
    }

    /// <inheritdoc cref="Raster.CreateTranslatedChild"/>
    public WritableRaster CreateWritableTranslatedChild(int childMinX, int childMinY) =>
        CreateWritableChild(MinX, MinY, Width, Height, childMinX, childMinY);

    /// <inheritdoc cref="SampleModel.SetSample(int, int, int, int, DataBuffer)"/>
    public void SetSample(int x, int y, int b, int s) => WritableAt(x, y, b).Set(x - MinX, y - MinY, b, s);

    /// <inheritdoc cref="SampleModel.SetSample(int, int, int, long, DataBuffer)"/>
    public void SetSample(int x, int y, int b, long s)
    {
        if (DataBuffer.DataType.IsFloatingPoint())
            SetSample(x, y, b, (double)s);
        else
            SetSample(x, y, b, (int)s);
    }

    /// <inheritdoc cref="SampleModel.SetSample(int, int, int, long, DataBuffer)"/>
    public void SetSample(int x, int y, int b, ulong s) =>
        SetSample(x, y, b, DataBuffer.DataType.IsFloatingPoint() ? (double)s : (int)s);

    /// <inheritdoc cref="SampleModel.SetSample(int, int, int, float, DataBuffer)"/>
    public void SetSample(int x, int y, int b, float s) => WritableAt(x, y, b).Set(x - MinX, y - MinY, b, s);

    /// <inheritdoc cref="SampleModel.SetSample(int, int, int, float, DataBuffer)"/>
    public void SetSample(int x, int y, int b, double s) => WritableAt(x, y, b).Set(x - MinX, y - MinY, b, s);

    /// <summary>Writes one sample for each band.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The pixel is outside the bounds.</exception>
    /// <exception cref="ArgumentException">The span is too short.</exception>
    public void SetPixel<T>(int x, int y, ReadOnlySpan<T> samples) where T : unmanaged
    {
        if (NumBands <= SampleAccess.MaxPixelBands && samples.Length >= NumBands)
            WritableAt(x, y, 0).SetPixel(x - MinX, y - MinY, samples[..NumBands]);
        else
            SetPixels(x, y, 1, 1, samples);
    }

    /// <summary>Writes a rectangle row by row, each pixel as one sample for each band.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The rectangle is not wholly inside the bounds.</exception>
    /// <exception cref="ArgumentException">The span has under w * h * NumBands samples.</exception>
    public void SetPixels<T>(int x, int y, int w, int h, ReadOnlySpan<T> samples) where T : unmanaged =>
        WriteArea(PixelRows<T>(), new(x, y, w, h), samples, new(0, (long)w * NumBands), nameof(samples));

    /// <summary>Writes band <paramref name="b"/> of a rectangle, row by row.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The rectangle or the band does not exist.</exception>
    /// <exception cref="ArgumentException">The span is too short.</exception>
    public void SetSamples<T>(int x, int y, int w, int h, int b, ReadOnlySpan<T> samples) where T : unmanaged =>
        WriteArea(BandRows<T>(b), new(x, y, w, h), samples, new(0, w), nameof(samples));

    /// <summary>
    /// Writes a pixel in the form that a <see cref="ColorModel"/> gives. The span is of the transfer type.
    /// </summary>
    /// <remarks>A packed pixel's element is stored whole, with the bits that no band uses.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The pixel is outside the bounds.</exception>
    /// <exception cref="ArgumentException">The span is too short, or not of the transfer type.</exception>
    public void SetDataElements<T>(int x, int y, ReadOnlySpan<T> elements) where T : unmanaged =>
        SetDataElements(x, y, 1, 1, elements);

    /// <summary>
    /// Writes a rectangle row by row, each pixel as its data elements. The span is of the transfer type.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The rectangle is not wholly inside the bounds.</exception>
    /// <exception cref="ArgumentException">The span is too short, or not of the transfer type.</exception>
    public void SetDataElements<T>(int x, int y, int w, int h, ReadOnlySpan<T> elements) where T : unmanaged
    {
        DataTypes.RequireTransferType<T>(TransferType, nameof(elements));
        WriteArea(ElementRows<T>(), new(x, y, w, h), elements, new(0, (long)w * NumDataElements), nameof(elements));
    }

    /// <summary>
    /// Copies the data elements of all of <paramref name="source"/>, moved by (x, y). It does not clip.
    /// </summary>
    /// <exception cref="ArgumentException">The rasters differ in transfer type or in elements for a pixel.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The moved source is not wholly inside the bounds.</exception>
    public void SetDataElements(int x, int y, Raster source)
    {
        ArgumentNullException.ThrowIfNull(source);
        DataBuffer.RequireWritable();
        if (source.TransferType != TransferType || source.NumDataElements != NumDataElements)
        {
            throw new ArgumentException(
                Invariant($"Pixels of {source.NumDataElements} x {source.TransferType} ")
                    + Invariant($"do not fit {NumDataElements} x {TransferType}."),
                nameof(source));
        }

        int left = int.CreateSaturating((long)source.MinX + x);
        int top = int.CreateSaturating((long)source.MinY + y);
        Guard.Inside(Bounds, left, top, source.Width, source.Height, nameof(x), nameof(y));
        RasterCopy.Elements(source, this, new(Point.Empty, new(left - MinX, top - MinY), source.Bounds.Size));
    }

    /// <summary>Copies the samples of <paramref name="source"/> to the same coordinates here.</summary>
    /// <inheritdoc cref="SetRect(int, int, Raster)"/>
    public void SetRect(Raster source) => SetRect(0, 0, source);

    /// <summary>Copies the samples of each source pixel (x, y) to (x + dx, y + dy), band for band.</summary>
    /// <remarks>
    /// What falls outside this raster is left out. The layouts may differ, and the rasters may share memory: the result
    /// is that of a copy through a temporary. It runs on the calling thread.
    /// </remarks>
    /// <exception cref="ArgumentException">The rasters differ in their number of bands.</exception>
    public void SetRect(int dx, int dy, Raster source)
    {
        ArgumentNullException.ThrowIfNull(source);
        DataBuffer.RequireWritable();
        if (source.NumBands != NumBands)
        {
            throw new ArgumentException(
                Invariant($"The source has {source.NumBands} bands, and this raster {NumBands}."), nameof(source));
        }

        if (CopyArea.Clip(source.Bounds, dx, dy, Bounds) is { } area)
            RasterCopy.Samples(source, this, area, threads: 1);
    }

    /// <summary>Gives every pixel of a rectangle the same samples, one for each band. It clips.</summary>
    /// <remarks>In a palette image this fills with an index, even where another entry has the same colour.</remarks>
    /// <exception cref="ArgumentException">There are fewer samples than bands.</exception>
    public void Fill<T>(Rectangle area, ReadOnlySpan<T> samples) where T : unmanaged
    {
        DataBuffer.RequireWritable();
        Guard.Length(samples, NumBands);
        if (RasterFill.Clip(area, this) is { } inside)
        {
            SetPixel(inside.X, inside.Y, samples);
            RasterFill.Spread(this, inside, NumBands);
        }
    }

    /// <inheritdoc cref="Raster.GetRowSpan"/>
    public Span<T> GetWritableRowSpan<T>(int y) where T : unmanaged
    {
        DataBuffer.RequireWritable();
        return StoredRow<T>(y);
    }

    internal void WriteArea<T>(
        Rows<T> rows, Rectangle area, ReadOnlySpan<T> values, SpanLayout layout, string paramName)
        where T : unmanaged
    {
        DataBuffer.RequireWritable();
        values = values[..UsedLength(rows, area, values, layout, paramName)];
        if (values.IsEmpty)
            return;

        if (DataBuffer.Overlaps(values))
            values = values.ToArray();
        int rowLength = area.Width * rows.ValuesPerPixel;
        for (int row = 0; row < area.Height; row++)
            rows.Write(area.X - MinX, area.Y - MinY + row, values.Slice(layout.Start(row), rowLength));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SampleAccess WritableAt(int x, int y, int b) =>
        _writable is { } samples && Contains(x, y) && (uint)b < (uint)NumBands ? samples : OpenWritable(x, y, b);

    private SampleAccess OpenWritable(int x, int y, int b)
    {
        DataBuffer.RequireWritable();
        return _writable = SamplesAt(x, y, b);
    }
}
