using System.Runtime.InteropServices;

namespace Rasterloom;

/// <summary>Colours of pixels whose components are the bytes of an <c>int</c> in any order: XRGB, ABGR, RGBA.</summary>
internal sealed class PackedByteFieldRows : Rows<uint>
{
    private readonly Rows<uint> _pixels;
    private readonly ByteShuffle _toColors;
    private readonly ByteShuffle _fromColors;

    internal PackedByteFieldRows(ReadOnlySpan<BitField> fields, Rows<uint> pixels)
        : base(1)
    {
        ReadOnlySpan<int> colorByteOfComponent = [2, 1, 0, 3];
        int[] toColors = [ByteShuffle.Full, ByteShuffle.Full, ByteShuffle.Full, ByteShuffle.Full];
        int[] fromColors = [.. toColors];
        for (int i = 0; i < fields.Length; i++)
        {
            toColors[colorByteOfComponent[i]] = fields[i].Shift / 8;
            fromColors[fields[i].Shift / 8] = colorByteOfComponent[i];
        }

        (_pixels, _toColors, _fromColors) = (pixels, new(4, toColors), new(4, fromColors));
    }

    internal override void Read(int x, int y, Span<uint> values)
    {
        using var scratch = new Scratch<uint>(values.Length);
        _toColors.Row(MemoryMarshal.AsBytes(_pixels.Peek(x, y, scratch.Span)), MemoryMarshal.AsBytes(values));
    }

    internal override void Write(int x, int y, ReadOnlySpan<uint> values)
    {
        using var scratch = new Scratch<uint>(values.Length);
        Span<uint> row = _pixels.BeginWrite(x, y, scratch.Span);
        _fromColors.Row(MemoryMarshal.AsBytes(values), MemoryMarshal.AsBytes(row));
        _pixels.Commit(x, y, row);
    }
}
