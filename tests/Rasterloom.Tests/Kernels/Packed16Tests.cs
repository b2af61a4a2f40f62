using System.Runtime.InteropServices;

namespace Rasterloom.Tests.Kernels;

public class Packed16Tests : KernelTest
{
    // Red, green, blue and alpha. Between them they have fields of every size from 1 to 8.
    public static TheoryData<uint[]> Formats =>
    [
        new uint[] { 0xF800, 0x07E0, 0x001F },
        new uint[] { 0x001F, 0x07E0, 0xF800 },
        new uint[] { 0x7C00, 0x03E0, 0x001F },
        new uint[] { 0x7C00, 0x03E0, 0x001F, 0x8000 },
        new uint[] { 0xF000, 0x0F00, 0x00F0, 0x000F },
        new uint[] { 0x00E0, 0x001C, 0x0003, 0xFF00 },
        new uint[] { 0x0F00, 0x00F0, 0x000F },
        new uint[] { 0x8000, 0x0380, 0x0003 },
        new uint[] { 0xFE00, 0x01FC, 0x0003 },
    ];

    [Theory, MemberData(nameof(Formats))]
    public void Every_pixel_decodes_to_the_nearest_levels(uint[] masks)
    {
        ushort[] pixels = [.. Enumerable.Range(0, 65536).Select(pixel => (ushort)pixel)];
        var colors = new uint[pixels.Length];
        Format(masks).Decode(pixels, colors);
        AssertRow<uint>(pixels.Select(pixel => Decoded(pixel, masks)), colors);
    }

    [Theory, MemberData(nameof(Formats))]
    public void Rows_convert_both_ways_at_every_length(uint[] masks)
    {
        var format = Format(masks);
        AtEveryLength(width =>
        {
            Span<uint> colors = Row<uint>(width);
            Span<ushort> pixels = Row<ushort>(width);
            format.Encode(MemoryMarshal.AsBytes(colors), pixels);
            AssertRow(colors.ToArray().Select(color => Encoded(color, masks)), pixels);
            format.Decode(pixels, colors);
            AssertRow(pixels.ToArray().Select(pixel => Decoded(pixel, masks)), colors);
        }, longest: 140);
    }

    [Theory, MemberData(nameof(Formats))]
    public void Every_level_encodes_to_the_nearest_from_pixels_of_any_size(uint[] masks)
    {
        (int, int[])[] sources = [(1, [0, 0, 0, -1]), (3, [2, 1, 0, -1]), (4, [1, 2, 3, 0])];
        foreach (var (stride, places) in sources)
        {
            var encoder = new Packed16.Encoder(Format(masks), stride, places);
            void Check(Span<byte> source, Span<ushort> pixels)
            {
                uint ColorOf(byte[] bytes) =>
                    BitConverter.ToUInt32([.. places.Select(at => at < 0 ? (byte)255 : bytes[at])]);
                encoder.Row(source, pixels);
                AssertRow(source.ToArray().Chunk(stride).Select(bytes => Encoded(ColorOf(bytes), masks)), pixels);
            }

            Check(Enumerable.Range(0, 300 * stride).Select(i => (byte)(i / stride)).ToArray(), new ushort[300]);
            AtEveryLength(width => Check(Row<byte>(width * stride), Row<ushort>(width)), longest: 50);
        }
    }

    [Theory, MemberData(nameof(Formats))]
    public void Every_grey_encodes_to_the_nearest_levels(uint[] masks)
    {
        void Check(Span<byte> grays, Span<ushort> pixels)
        {
            Format(masks).EncodeGrays(grays, pixels);
            AssertRow(grays.ToArray().Select(gray => Encoded(0xFF000000 | gray * 0x010101u, masks)), pixels);
        }

        Check(Enumerable.Range(0, 256).Select(level => (byte)level).ToArray(), new ushort[256]);
        AtEveryLength(width => Check(Row<byte>(width), Row<ushort>(width)), longest: 70);
    }

    [Theory]
    [InlineData(
        new uint[] { 0xFF0000, 0xFF00, 0xFF, 0xFF000000 }, new uint[] { 0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000 })]
    [InlineData(new uint[] { 0xFFF80000, 0x7FFC0, 0x3F }, new uint[] { 0xFF0000, 0xFF00, 0xFF, 0xFF000000 })]
    [InlineData(new uint[] { 0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000 }, new uint[] { 0xFFE00000, 0x1FFC00, 0x3FF })]
    public void Repacking_gives_each_field_its_nearest_level(uint[] from, uint[] to)
    {
        static uint Unit(uint mask) => mask & (0 - mask);
        uint Repacked(uint pixel) => (uint)to.Select((mask, i) => i >= from.Length
            ? mask
            : (long)Math.Round((double)(pixel & from[i]) / from[i] * (mask / Unit(mask))) * Unit(mask)).Sum();
        var repacking = new Repacking(Fields(from), Fields(to));
        uint[] all =
            [.. Enumerable.Range(0, 8192).Select(level => (uint)from.Sum(mask => (uint)level * Unit(mask) & mask))];
        var repacked = new uint[all.Length];

        repacking.Row(all, repacked);

        Assert.True(Repacking.Takes(Fields(from), Fields(to)));
        AssertRow<uint>(all.Select(Repacked), repacked);
        AtEveryLength(width =>
        {
            Span<uint> source = Row<uint>(width), destination = Row<uint>(width);
            repacking.Row(source, destination);
            AssertRow(source.ToArray().Select(Repacked), destination);
        }, longest: 40);
    }

    private static readonly int[] Shifts = [16, 8, 0, 24];

    private static Packed16 Format(uint[] masks) => new(Fields(masks));

    private static BitField[] Fields(uint[] masks) => [.. masks.Select(mask => new BitField(mask, nameof(masks)))];

    private static uint Decoded(ushort pixel, uint[] masks)
    {
        var color = masks.Length == 3 ? 0xFF000000 : 0;
        for (var i = 0; i < masks.Length; i++)
            color |= (uint)Math.Round(255.0 * (pixel & masks[i]) / masks[i]) << Shifts[i];
        return color;
    }

    private static ushort Encoded(uint color, uint[] masks)
    {
        var pixel = 0u;
        for (var i = 0; i < masks.Length; i++)
        {
            var unit = masks[i] & (0 - masks[i]);
            pixel |= (uint)Math.Round((color >> Shifts[i] & 255) / 255.0 * (masks[i] / unit)) * unit;
        }

        return (ushort)pixel;
    }
}
