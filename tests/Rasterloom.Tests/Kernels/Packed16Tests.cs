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
            format.Encode(colors, pixels);
            AssertRow(colors.ToArray().Select(color => Encoded(color, masks)), pixels);
            format.Decode(pixels, colors);
            AssertRow(pixels.ToArray().Select(pixel => Decoded(pixel, masks)), colors);
        }, longest: 140);
    }

    private static readonly int[] Shifts = [16, 8, 0, 24];

    private static Packed16 Format(uint[] masks) => new([.. masks.Select(mask => new BitField(mask, nameof(masks)))]);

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
