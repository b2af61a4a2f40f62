namespace Rasterloom.Tests.Kernels;

public class LevelKernelTests : KernelTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_level_under_every_alpha_is_scaled_to_the_nearest(bool multiply)
    {
        uint[] colors = [.. Enumerable.Range(0, 65536).Select(i => (uint)(i << 16 | (i & 255) * 0x0101 ^ 0x5A))];
        var scaled = new uint[colors.Length];
        Premultiplication.Row(colors, scaled, multiply);
        AssertRow<uint>(colors.Select(color => Scaled(color, multiply)), scaled);

        AtEveryLength(width =>
        {
            Span<uint> source = Row<uint>(width), destination = Row<uint>(width);
            Premultiplication.Row(source, destination, multiply);
            AssertRow(source.ToArray().Select(color => Scaled(color, multiply)), destination);
        }, longest: 70);
    }

    [Fact]
    public void Sixteen_bits_round_to_the_nearest_of_eight_and_widen_by_repeating()
    {
        static byte Nearest(ushort level) => (byte)Math.Round(level * 255.0 / 65535);
        ushort[] all = [.. Enumerable.Range(0, 65536).Select(level => (ushort)level)];
        var narrowed = new byte[all.Length];
        DepthScaling.Narrow(all, narrowed);
        AssertRow<byte>(all.Select(Nearest), narrowed);

        AtEveryLength(length =>
        {
            Span<ushort> wide = Row<ushort>(length);
            Span<byte> narrow = Row<byte>(length);
            DepthScaling.Narrow(wide, narrow);
            AssertRow(wide.ToArray().Select(Nearest), narrow);
            DepthScaling.Widen(narrow, wide);
            AssertRow(narrow.ToArray().Select(level => (ushort)(level << 8 | level)), wide);
        }, longest: 140);
    }

    private static uint Scaled(uint color, bool multiply)
    {
        var (alpha, result) = (color >> 24, color & 0xFF000000);
        for (var shift = 0; shift < 24 && alpha > 0; shift += 8)
        {
            var exact = multiply ? (color >> shift & 255) * alpha / 255.0 : (color >> shift & 255) * 255.0 / alpha;
            result |= (uint)Math.Min(255, Math.Round(exact, MidpointRounding.AwayFromZero)) << shift;
        }

        return result;
    }
}
