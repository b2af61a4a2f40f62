namespace Rasterloom.Tests.Kernels;

public class BitKernelTests : KernelTest
{
    public static TheoryData<int> Depths => [1, 2, 4];

    [Theory, MemberData(nameof(Depths))]
    public void Unpacking_reads_fields_from_the_highest_bit_down(int bits) => AtEveryLength(width =>
    {
        var skipped = Random.Next(8 / bits) * bits;
        var packed = Row<byte>(Bytes(skipped + width * bits));
        var pixels = Row<byte>(width);
        BitPacking.Unpack(packed, skipped, bits, pixels);
        AssertRow(Fields(packed, skipped, bits, width), pixels);
    }, longest: 1100 / bits);

    [Theory, MemberData(nameof(Depths))]
    public void Packing_stores_low_bits_and_keeps_the_bits_around(int bits) => AtEveryLength(width =>
    {
        var skipped = Random.Next(8 / bits) * bits;
        var packed = Row<byte>(Bytes(skipped + width * bits));
        var pixels = Row<byte>(width);
        var expected = Bits(packed);
        for (var i = 0; i < width * bits; i++)
            expected[skipped + i] = pixels[i / bits] >> (bits - 1 - i % bits) & 1;

        BitPacking.Pack(pixels, packed, skipped, bits);
        AssertRow<int>(expected, Bits(packed));
    }, longest: 1100 / bits);

    [Fact]
    public void A_bit_copy_moves_just_its_run() => AtEveryLength(count =>
    {
        var (from, to) = (Random.Next(8), Random.Next(8));
        var source = Row<byte>(Bytes(from + count));
        var destination = Row<byte>(Bytes(to + count));
        var expected = Bits(destination);
        Array.Copy(Bits(source), from, expected, to, count);

        BitCopy.Row(source, from, destination, to, count);
        AssertRow<int>(expected, Bits(destination));
    }, longest: 1100);

    [Theory, MemberData(nameof(Depths))]
    public void Packed_indices_expand_to_their_entries(int bits)
    {
        var (palette, expansion) = RandomPalette();
        AtEveryLength(width =>
        {
            var skipped = Random.Next(8 / bits) * bits;
            var packed = Row<byte>(Bytes(skipped + width * bits));
            var colors = Row<uint>(width);
            expansion.PackedRow(packed, skipped, bits, colors);
            AssertRow(Fields(packed, skipped, bits, width).Select(index => palette[index]), colors);
        }, longest: 300);
    }

    [Fact]
    public void Byte_indices_expand_to_their_entries()
    {
        var (palette, expansion) = RandomPalette();
        AtEveryLength(width =>
        {
            var indices = Row<byte>(width);
            var colors = Row<uint>(width);
            expansion.Row(indices, colors);
            AssertRow(indices.ToArray().Select(index => palette[index]), colors);
        }, longest: 300);
    }

    private (uint[] Palette, PaletteExpansion Expansion) RandomPalette()
    {
        uint[] palette = [.. Enumerable.Range(0, 256).Select(_ => (uint)Random.NextInt64())];
        return (palette, new(index => palette[index]));
    }

    private static int Bytes(int bits) => (bits + 7) / 8;

    private static int[] Bits(ReadOnlySpan<byte> bytes)
    {
        var bits = new int[8 * bytes.Length];
        for (var i = 0; i < bits.Length; i++)
            bits[i] = bytes[i / 8] >> (7 - i % 8) & 1;
        return bits;
    }

    private static byte[] Fields(ReadOnlySpan<byte> packed, int skipped, int bits, int count)
    {
        var (all, fields) = (Bits(packed), new byte[count]);
        for (var i = 0; i < count * bits; i++)
            fields[i / bits] = (byte)(2 * fields[i / bits] + all[skipped + i]);
        return fields;
    }
}
