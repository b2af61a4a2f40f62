namespace Rasterloom;

/// <summary>Colours of a palette image: looked up when read, and mapped to the nearest entry when written.</summary>
internal sealed class IndexedRows(IndexColorModel palette, Raster raster, NearestColor? rule = null) : Rows<uint>(1)
{
    private readonly PackedPixels<byte>? _packed = raster.PackedBytes();
    private readonly Rows<byte>? _bytes = raster.TransferType == DataType.Byte ? raster.PixelRows<byte>() : null;

    private NearestColor Nearest => rule ?? palette.Nearest;

    internal override void Read(int x, int y, Span<uint> values)
    {
        if (_packed is { } packed)
        {
            Span<byte> run = packed.Run(x, y, values.Length, out int skippedBits);
            palette.Expansion.PackedRow(run, skippedBits, packed.Bits, values);
        }
        else if (_bytes is { IsDirect: true })
        {
            palette.Expansion.Row(_bytes.Direct(x, y, values.Length), values);
        }
        else
        {
            raster.PixelRows<uint>().Read(x, y, values);
            foreach (ref uint value in values)
                value = palette.GetArgb((int)value);
        }
    }

    internal override void Write(int x, int y, ReadOnlySpan<uint> values)
    {
        if (_bytes is not null)
        {
            using var scratch = new Scratch<byte>(values.Length);
            Span<byte> indices = _bytes.BeginWrite(x, y, scratch.Span);
            Nearest.Row(values, indices);
            _bytes.Commit(x, y, indices);
        }
        else
        {
            using var indices = new Scratch<uint>(values.Length);
            for (int i = 0; i < values.Length; i++)
                indices.Span[i] = (uint)Nearest.FindCached(values[i]);
            raster.PixelRows<uint>().Write(x, y, indices.Span);
        }
    }
}
