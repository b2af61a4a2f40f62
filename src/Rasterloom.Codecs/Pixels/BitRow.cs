namespace Rasterloom.Codecs;

/// <summary>Single samples of 1, 2, 4 or 8 bits in a row of bytes, the first in the high bits.</summary>
internal static class BitRow
{
    internal static int Get(ReadOnlySpan<byte> row, int x, int bits) =>
        (row[(x * bits) >> 3] >> Shift(x, bits)) & ((1 << bits) - 1);

    /// <summary>Sets a sample that is still zero.</summary>
    internal static void Put(Span<byte> row, int x, int bits, int sample) =>
        row[(x * bits) >> 3] |= (byte)(sample << Shift(x, bits));

    private static int Shift(int x, int bits) => 8 - bits - ((x * bits) & 7);
}
