namespace Rasterloom;

/// <summary>Presents levels of 16 bits as levels of 8.</summary>
internal sealed class SixteenBitRows(Rows<ushort> stored) : Rows<byte>(stored.ValuesPerPixel)
{
    internal override void Read(int x, int y, Span<byte> values)
    {
        using var scratch = new Scratch<ushort>(values.Length);
        DepthScaling.Narrow(stored.Peek(x, y, scratch.Span), values);
    }

    internal override void Write(int x, int y, ReadOnlySpan<byte> values)
    {
        using var scratch = new Scratch<ushort>(values.Length);
        Span<ushort> row = stored.BeginWrite(x, y, scratch.Span);
        DepthScaling.Widen(values, row);
        stored.Commit(x, y, row);
    }
}
