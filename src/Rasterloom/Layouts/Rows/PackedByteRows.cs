using System.Runtime.InteropServices;

namespace Rasterloom;

/// <summary>Rows of 1, 2 or 4 bit pixels in bytes.</summary>
internal sealed class PackedByteRows<T>(PackedPixels<byte> pixels) : Rows<T>(1) where T : unmanaged
{
    internal override void Read(int x, int y, Span<T> values)
    {
        Span<byte> packed = pixels.Run(x, y, values.Length, out int skippedBits);
        if (typeof(T) == typeof(byte))
        {
            BitPacking.Unpack(packed, skippedBits, pixels.Bits, MemoryMarshal.AsBytes(values));
            return;
        }

        using var scratch = new Scratch<byte>(values.Length);
        BitPacking.Unpack(packed, skippedBits, pixels.Bits, scratch.Span);
        SampleConversion.Row<byte, T>(scratch.Span, values);
    }

    internal override void Write(int x, int y, ReadOnlySpan<T> values)
    {
        Span<byte> packed = pixels.Run(x, y, values.Length, out int skippedBits);
        if (typeof(T) == typeof(byte))
        {
            BitPacking.Pack(MemoryMarshal.AsBytes(values), packed, skippedBits, pixels.Bits);
            return;
        }

        using var scratch = new Scratch<byte>(values.Length);
        SampleConversion.Row(values, scratch.Span);
        BitPacking.Pack(scratch.Span, packed, skippedBits, pixels.Bits);
    }
}
