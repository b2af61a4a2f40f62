using System.Drawing;
using System.Runtime.CompilerServices;

namespace Rasterloom;

// Colours and samples, by point and by rectangle.
public sealed partial class RasterImage
{
    private ColorAccess? _colors;

    // The same, once the pixels are known to be writable.
    private ColorAccess? _writableColors;

    internal Rows<uint> ColorRows => field ??= ArgbRows.Open(ColorModel, Raster);

    /// <summary>Reads the colour of a pixel.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The pixel is outside the image.</exception>
    public uint GetArgb(int x, int y) => ColorsAt(x, y).Get(x, y);

    /// <summary>Reads the colours of a rectangle, row by row.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The rectangle is not wholly inside the bounds.</exception>
    /// <exception cref="ArgumentException">The span is too short.</exception>
    public void GetArgb(int x, int y, int w, int h, Span<uint> colors) => GetArgb(x, y, w, h, colors, 0, w);

    /// <summary>Reads the colours of a rectangle, each row to <c>offset + row * scansize</c>.</summary>
    /// <remarks>What lies between the rows is left alone. A negative scansize lays them bottom-up.</remarks>
    /// <exception cref="ArgumentException">The rectangle is not inside the image, or a row not in the span.</exception>
    public void GetArgb(int x, int y, int w, int h, Span<uint> colors, int offset, int scansize) =>
        Raster.ReadArea(ColorRows, new(x, y, w, h), colors, new(offset, scansize), nameof(colors));

    /// <summary>Stores the nearest colour that the model has.</summary>
    /// <inheritdoc cref="GetArgb(int, int)" path="/exception"/>
    public void SetArgb(int x, int y, uint argb) =>
        (_writableColors is { } colors && Raster.Contains(x, y) ? colors : OpenWritable(x, y)).Set(x, y, argb);

    /// <summary>Stores the nearest colours that the model has in a rectangle, row by row.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The rectangle is not wholly inside the bounds.</exception>
    /// <exception cref="ArgumentException">The span is too short.</exception>
    public void SetArgb(int x, int y, int w, int h, ReadOnlySpan<uint> colors) => SetArgb(x, y, w, h, colors, 0, w);

    /// <summary>Stores the nearest colours in a rectangle, each row from <c>offset + row * scansize</c>.</summary>
    /// <remarks>A negative scansize takes the rows bottom-up, and 0 repeats one row.</remarks>
    /// <inheritdoc cref="GetArgb(int, int, int, int, Span{uint}, int, int)" path="/exception"/>
    public void SetArgb(int x, int y, int w, int h, ReadOnlySpan<uint> colors, int offset, int scansize) =>
        Raster.WriteArea(ColorRows, new(x, y, w, h), colors, new(offset, scansize), nameof(colors));

    /// <summary>Stores the nearest colour that the model has in every pixel of a rectangle. It clips.</summary>
    /// <remarks>It replaces, and does not blend. For an index, see <see cref="WritableRaster.Fill"/>.</remarks>
    public void Fill(Rectangle area, uint argb)
    {
        RequireWritable(this);
        if (RasterFill.Clip(area, Raster) is { } inside)
        {
            SetArgb(inside.X, inside.Y, argb);
            RasterFill.Spread(Raster, inside, Math.Min(Raster.NumBands, ColorModel.NumComponents));
        }
    }

    /// <summary>Copies the samples into a new raster with the same kind of layout.</summary>
    public WritableRaster GetData() => GetData(Raster.Bounds);

    /// <summary>Copies the samples of a part into a new raster, which has that part as its bounds.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The part is empty, or not inside the image.</exception>
    public WritableRaster GetData(Rectangle rect)
    {
        ArgumentNames.Blaming(nameof(rect), () => GetSubimage(rect.X, rect.Y, rect.Width, rect.Height));
        WritableRaster copy = RasterCopy.Duplicate(Raster, rect.Location, rect.Size);
        return Rasterloom.Raster.CreateWritableRaster(copy.SampleModel, copy.DataBuffer, rect.Location);
    }

    /// <summary>Copies the samples to the same coordinates of a raster, and returns it. It clips.</summary>
    /// <param name="destination">A raster with as many bands, or null for <see cref="GetData()"/>.</param>
    /// <exception cref="ArgumentException">The destination has another number of bands.</exception>
    public WritableRaster CopyData(WritableRaster? destination)
    {
        if (destination is { NumBands: var bands } && bands != Raster.NumBands)
        {
            throw new ArgumentException(
                Invariant($"The image has {Raster.NumBands} bands, the destination {bands}."), nameof(destination));
        }

        destination?.SetRect(Raster);
        return destination ?? GetData();
    }

    /// <inheritdoc cref="WritableRaster.SetRect(Rasterloom.Raster)"/>
    public void SetData(Raster source) => Raster.SetRect(source);

    /// <summary>The access to single colours, once this pixel is known to exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ColorAccess ColorsAt(int x, int y) =>
        _colors is { } colors && Raster.Contains(x, y) ? colors : OpenColors(x, y);

    private ColorAccess OpenWritable(int x, int y)
    {
        RequireWritable(this);
        return _writableColors = OpenColors(x, y);
    }

    private ColorAccess OpenColors(int x, int y)
    {
        Guard.Inside(Raster.Bounds, x, y);
        return _colors ??= ColorAccess.Open(this);
    }
}
