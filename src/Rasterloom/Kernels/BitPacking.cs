using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rasterloom;

/// <summary>Goes between one pixel in a byte and 8, 4 or 2, the leftmost in the highest bits.</summary>
/// <remarks>
/// The vector paths halve or double the fields of each byte, once for 4 bits and up to three times for 1.
/// </remarks>
internal static class BitPacking
{
    /// <summary>The pixel that begins <paramref name="bit"/> bits into a row.</summary>
    internal static byte Get(ReadOnlySpan<byte> packed, long bit, int bits) =>
        (byte)(packed[(int)(bit >> 3)] >> (8 - bits - (int)(bit & 7)) & ((1 << bits) - 1));

    internal static void Set(Span<byte> packed, long bit, int bits, byte pixel)
    {
        int shift = 8 - bits - (int)(bit & 7);
        int mask = ((1 << bits) - 1) << shift;
        ref byte target = ref packed[(int)(bit >> 3)];
        target = (byte)(target & ~mask | pixel << shift & mask);
    }

    /// <summary>The pixels before the first whole byte of a row, at most <paramref name="width"/>.</summary>
    internal static int LeadingPixels(int skippedBits, int bits, int width) =>
        Math.Min(width, (-skippedBits & 7) / bits);

    [MethodImpl(Kernel.Hot)]
    internal static void Unpack(ReadOnlySpan<byte> packed, int skippedBits, int bits, Span<byte> pixels)
    {
        int x = 0;
        for (int lead = LeadingPixels(skippedBits, bits, pixels.Length); x < lead; x++)
            pixels[x] = Get(packed, skippedBits + x * bits, bits);

        int step = Vector<byte>.Count * 8 / bits;
        int at = skippedBits == 0 ? 0 : 1;
        for (; Vector.IsHardwareAccelerated && x <= pixels.Length - step; x += step, at += Vector<byte>.Count)
            SpreadNibbles(new(packed[at..]), bits, pixels.Slice(x, step));

        for (; x < pixels.Length; x++)
            pixels[x] = Get(packed, skippedBits + (long)x * bits, bits);
    }

    /// <summary>Packs the low bits of each pixel, and keeps the bits before and after the row.</summary>
    [MethodImpl(Kernel.Hot)]
    internal static void Pack(ReadOnlySpan<byte> pixels, Span<byte> packed, int skippedBits, int bits)
    {
        int x = 0;
        for (int lead = LeadingPixels(skippedBits, bits, pixels.Length); x < lead; x++)
            Set(packed, skippedBits + x * bits, bits, pixels[x]);

        int step = Vector<byte>.Count * 8 / bits;
        int at = skippedBits == 0 ? 0 : 1;
        for (; Vector.IsHardwareAccelerated && x <= pixels.Length - step; x += step, at += Vector<byte>.Count)
        {
            ReadOnlySpan<byte> block = pixels.Slice(x, step);
            Join(Nibbles(block, bits), Nibbles(block[(step / 2)..], bits), 4).CopyTo(packed[at..]);
        }

        for (; x < pixels.Length; x++)
            Set(packed, skippedBits + (long)x * bits, bits, pixels[x]);
    }

    [MethodImpl(Kernel.Hot)]
    private static void SpreadNibbles(Vector<byte> bytes, int bits, Span<byte> pixels)
    {
        SpreadPairs(Split(Vector.WidenLower(bytes), 4), bits, pixels);
        SpreadPairs(Split(Vector.WidenUpper(bytes), 4), bits, pixels[(Vector<byte>.Count * 4 / bits)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SpreadPairs(Vector<byte> nibbles, int bits, Span<byte> pixels)
    {
        if (bits == 4)
        {
            nibbles.CopyTo(pixels);
            return;
        }

        SpreadBits(Split(Vector.WidenLower(nibbles), 2), bits, pixels);
        SpreadBits(Split(Vector.WidenUpper(nibbles), 2), bits, pixels[(Vector<byte>.Count * (3 - bits))..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SpreadBits(Vector<byte> pairs, int bits, Span<byte> pixels)
    {
        if (bits == 2)
        {
            pairs.CopyTo(pixels);
            return;
        }

        Split(Vector.WidenLower(pairs), 1).CopyTo(pixels);
        Split(Vector.WidenUpper(pairs), 1).CopyTo(pixels[Vector<byte>.Count..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> Nibbles(ReadOnlySpan<byte> pixels, int bits) =>
        bits == 4
            ? new(pixels)
            : Join(Pairs(pixels, bits), Pairs(pixels[(Vector<byte>.Count * (3 - bits))..], bits), 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> Pairs(ReadOnlySpan<byte> pixels, int bits) =>
        bits == 2 ? new(pixels) : Join(new(pixels), new(pixels[Vector<byte>.Count..]), 1);

    /// <summary>Turns each lane's two fields into two bytes, the high field first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> Split(Vector<ushort> lanes, int fieldBits) =>
        Vector.AsVectorByte(lanes >> fieldBits | (lanes & new Vector<ushort>((ushort)((1 << fieldBits) - 1))) << 8);

    /// <summary>Turns each two bytes into the two fields of one, the first byte on top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<byte> Join(Vector<byte> low, Vector<byte> high, int fieldBits)
    {
        var mask = new Vector<byte>((byte)((1 << fieldBits) - 1));
        (Vector<ushort> a, Vector<ushort> b) = (Vector.AsVectorUInt16(low & mask), Vector.AsVectorUInt16(high & mask));
        return Vector.Narrow(a << fieldBits | a >> 8, b << fieldBits | b >> 8);
    }
}
