using System.Drawing;

namespace Rasterloom;

/// <summary>A one-band layout of a console's 8x8 tiles, in bytes, from left to right and then down.</summary>
/// <remarks>
/// To view or edit the tiles in a ROM, lay it over a <see cref="DataBuffer{T}"/> of the bytes from the first tile on. A
/// size that is no multiple of 8 takes whole tiles, and leaves the rest of them alone.
/// </remarks>
public sealed class TileSampleModel : SampleModel
{
    private const int Side = TileCoding.Side;

    private readonly TileCoding _coding;
    private readonly int _bandSize;
    private readonly int _bankSize;

    /// <summary>Describes <paramref name="w"/> by <paramref name="h"/> pixels.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such format, or a side is not positive.</exception>
    /// <exception cref="ArgumentException">There would be over 2^31 - 1 pixels or bytes.</exception>
    public TileSampleModel(TileFormat format, int w, int h)
        : base(DataType.Byte, w, h, numBands: 1)
    {
        Format = format;
        _coding = format switch
        {
            TileFormat.Gameboy => TileCoding.InPlanes(bits: 2, lineStep: 2, planeStep: 1),
            TileFormat.Nes => TileCoding.InPlanes(bits: 2, lineStep: 1, planeStep: 8),
            TileFormat.Snes4 => TileCoding.InPlanes(bits: 4, lineStep: 2, planeStep: 1),
            TileFormat.Gba4 => TileCoding.InNibbles(leftShift: 0),
            TileFormat.Genesis => TileCoding.InNibbles(leftShift: 4),
            _ => throw new ArgumentOutOfRangeException(nameof(format), format, "There is no such tile format."),
        };
        _bandSize = Guard.ElementCount(((w - 1L) / Side + 1) * _coding.TileSize);
        _bankSize = Guard.ElementCount(((h - 1L) / Side + 1) * _bandSize);
    }

    /// <summary>How each tile is stored.</summary>
    public TileFormat Format { get; }

    internal override bool IsCustom => false;

    internal override bool HasSeparateRows => true;

    internal override DataType SampleType => DataType.Byte;

    /// <inheritdoc/>
    public override int GetSampleSize(int band)
    {
        Guard.Index(band, NumBands);
        return _coding.Bits;
    }

    /// <inheritdoc/>
    public override int GetSample(int x, int y, int b, DataBuffer data)
    {
        RequireSample(x, y, b, data);
        RequireTiles(data);
        return _coding.Get(Line(data, y), x);
    }

    /// <inheritdoc/>
    public override void SetSample(int x, int y, int b, int s, DataBuffer data)
    {
        RequireSample(x, y, b, data);
        RequireTiles(data);
        data.RequireWritable();
        _coding.Set(Line(data, y), x, s);
    }

    /// <inheritdoc/>
    public override SampleModel CreateCompatibleSampleModel(int w, int h) => new TileSampleModel(Format, w, h);

    /// <summary>This model itself, since band 0 is the only subset.</summary>
    /// <inheritdoc path="/exception"/>
    public override SampleModel CreateSubsetSampleModel(ReadOnlySpan<int> bands) => SelectBands([this], bands)[0];

    /// <inheritdoc/>
    public override DataBuffer CreateDataBuffer() => DataBuffer.Create(DataType, _bankSize);

    /// <inheritdoc/>
    public override bool Equals(object? obj) =>
        obj is TileSampleModel other && (Format, Width, Height) == (other.Format, other.Width, other.Height);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Format, Width, Height);

    /// <inheritdoc/>
    public override string ToString() => $"{base.ToString()}, {Format} tiles";

    internal override void RequireFits(DataBuffer buffer)
    {
        base.RequireFits(buffer);
        RequireRoom(buffer, banks: 1, _bankSize);
    }

    internal override Rows<T> OpenSamples<T>(DataBuffer data, Point origin, int firstBand, int bandCount) =>
        new TileRows(this, data, origin).ConvertedTo<byte, T>();

    internal override Rows<T> OpenElements<T>(DataBuffer data, Point origin) => OpenSamples<T>(data, origin, 0, 1);

    /// <summary>Checks a buffer that no raster has checked, quickly where it plainly fits.</summary>
    private void RequireTiles(DataBuffer data)
    {
        try
        {
            if (data.DataType != DataType.Byte || Math.Min(data.Size, data.Capacity(0)) < _bankSize)
                RequireFits(data);
        }
        catch (ArgumentException refusal)
        {
            throw refusal.Renamed(nameof(data));
        }
    }

    /// <summary>The bytes from where a row begins in its first tile.</summary>
    private Span<byte> Line(DataBuffer data, int y) =>
        ((DataBuffer<byte>)data).Bank().Span[(y / Side * _bandSize + y % Side * _coding.LineStep)..];

    private sealed class TileRows(TileSampleModel model, DataBuffer data, Point origin) : Rows<byte>(1)
    {
        internal override void Read(int x, int y, Span<byte> values) =>
            model._coding.Decode(model.Line(data, origin.Y + y), origin.X + x, values);

        internal override void Write(int x, int y, ReadOnlySpan<byte> values) =>
            model._coding.Encode(values, model.Line(data, origin.Y + y), origin.X + x);
    }
}
