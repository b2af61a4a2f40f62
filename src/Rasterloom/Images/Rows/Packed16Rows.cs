namespace Rasterloom;

/// <summary>Colours of pixels packed in a <c>ushort</c>: 565, 555, 1555, 4444 and their kin.</summary>
internal sealed class Packed16Rows(Packed16 format, Rows<ushort> pixels) : Rows<uint>(1)
{
    internal override void Read(int x, int y, Span<uint> values)
    {
        if (pixels.IsDirect)
        {
            format.Decode(pixels.Direct(x, y, values.Length), values);
            return;
        }

        using var scratch = new Scratch<ushort>(values.Length);
        format.Decode(pixels.Peek(x, y, scratch.Span), values);
    }

    internal override void Write(int x, int y, ReadOnlySpan<uint> values)
    {
        using var scratch = new Scratch<ushort>(values.Length);
        Span<ushort> row = pixels.BeginWrite(x, y, scratch.Span);
        format.Encode(values, row);
        pixels.Commit(x, y, row);
    }
}
