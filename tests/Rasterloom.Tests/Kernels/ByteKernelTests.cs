namespace Rasterloom.Tests.Kernels;

public class ByteKernelTests : KernelTest
{
    [Theory]
    [InlineData(3, new[] { 2, 1, 0 })]
    [InlineData(3, new[] { 2, 1, 0, ByteShuffle.Full })]
    [InlineData(3, new[] { 1 })]
    [InlineData(4, new[] { 2, 1, 0 })]
    [InlineData(4, new[] { 2, 1, 0, 3 })]
    [InlineData(4, new[] { 0, 3 })]
    [InlineData(4, new[] { 0 })]
    [InlineData(2, new[] { 0, 0, 0, 1 })]
    [InlineData(1, new[] { 0, 0, 0, ByteShuffle.Full })]
    public void A_shuffle_follows_its_map(int stride, int[] map)
    {
        var shuffle = new ByteShuffle(stride, map);
        AtEveryLength(width =>
        {
            var source = Row<byte>((width - 1) * stride + map.Max() + 1);
            var destination = Row<byte>(width * map.Length);
            var bytes = source.ToArray();
            shuffle.Row(source, destination);
            AssertRow(
                Enumerable.Range(0, width)
                    .SelectMany(x => map.Select(pick => pick < 0 ? (byte)255 : bytes[x * stride + pick])),
                destination);
        });
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public void Planes_hold_every_nth_byte_and_interleave_back(int bands) => AtEveryLength(width =>
    {
        var pixels = Row<byte>(bands * width);
        var original = pixels.ToArray();
        Span<byte> a = Row<byte>(width), b = Row<byte>(width), c = Row<byte>(width), d = Row<byte>(width);
        if (bands == 3)
            ThreePlanes.Split(pixels, a, b, c);
        else
            FourPlanes.Split(pixels, a, b, c, d);

        byte[][] planes = [a.ToArray(), b.ToArray(), c.ToArray(), d.ToArray()];
        AssertRow<byte>(Enumerable.Range(0, original.Length).Select(i => planes[i % bands][i / bands]), original);

        pixels.Clear();
        if (bands == 3)
            ThreePlanes.Interleave(a, b, c, pixels);
        else
            FourPlanes.Interleave(a, b, c, d, pixels);
        AssertRow(original, pixels);
    });

    [Theory]
    [InlineData(2, false)]
    [InlineData(16, true)]
    [InlineData(256, false)]
    [InlineData(256, true)]
    public void A_remap_looks_up_every_index(int entries, bool inPlace) => AtEveryLength(width =>
    {
        var table = Row<byte>(entries);
        var indices = Row<byte>(width);
        var remapped = inPlace ? indices : Row<byte>(width);
        var expected = new byte[width];
        for (var x = 0; x < width; x++)
            expected[x] = table[indices[x] &= (byte)(entries - 1)];

        IndexRemap.Row<byte>(indices, table, remapped);
        AssertRow(expected, remapped);
    });

    [Fact]
    public void A_keyed_copy_skips_the_key() => AtEveryLength(width =>
    {
        Span<byte> over = Row<byte>(width), under = Row<byte>(width);
        foreach (ref var index in over)
            index |= 0xFC;
        byte[] expected = [.. over.ToArray().Zip(under.ToArray(), (top, bottom) => top == 0xFD ? bottom : top)];

        KeyedCopy.Row<byte>(over, under, 0xFD);
        AssertRow(expected, under);
    });

    [Fact]
    public void A_masked_copy_keeps_the_other_bits() => AtEveryLength(width =>
    {
        Span<ushort> source = Row<ushort>(width), destination = Row<ushort>(width);
        ushort[] expected =
            [.. source.ToArray().Zip(destination.ToArray(), (a, b) => (ushort)(a & 0x7C1F | b & 0x83E0))];

        MaskedCopy.Row<ushort>(source, destination, 0x7C1F);
        AssertRow(expected, destination);
    });

    [Fact]
    public void Gray_is_the_weighted_sum_with_alpha_kept() => AtEveryLength(width =>
    {
        Span<uint> colors = Row<uint>(width), grays = Row<uint>(width);
        Grayscale.Row(colors, grays);
        AssertRow(
            colors.ToArray().Select(c =>
                c & 0xFF000000 | (77 * (c >> 16 & 255) + 150 * (c >> 8 & 255) + 29 * (c & 255) + 128) / 256 * 0x010101),
            grays);
    });
}
