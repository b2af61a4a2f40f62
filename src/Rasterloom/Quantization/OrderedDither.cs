using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rasterloom;

/// <summary>
/// Colours with Bayer's 8x8 pattern added, as far as half the gap between the destination's levels each way.
/// </summary>
internal sealed class OrderedDither : DerivedRows<uint>
{
    private const int Side = 8;

    // A row of the pattern repeats until a vector can be loaded from any of its columns.
    private static readonly int RowLength = Side + Vector<uint>.Count;

    private readonly Rows<uint> _colors;
    private readonly uint[] _raise = new uint[Side * RowLength];
    private readonly uint[] _lower = new uint[Side * RowLength];

    internal OrderedDither(Rows<uint> colors, ColorModel target, double strength)
        : base(1)
    {
        _colors = colors;
        double[] gaps = Gaps(target);
        for (int i = 0; i < _raise.Length; i++)
        {
            double share = ((Threshold(i % RowLength % Side, i / RowLength) + 0.5) / (Side * Side) - 0.5) * strength;
            int Offset(int channel) => (int)Math.Abs(share * gaps[channel]);
            (share > 0 ? _raise : _lower)[i] = Argb.Of(0, Offset(0), Offset(1), Offset(2));
        }
    }

    [MethodImpl(Kernel.Hot)]
    internal override void Read(int x, int y, Span<uint> values)
    {
        _colors.Read(x, y, values);
        int i = 0;
        for (; Vector.IsHardwareAccelerated && i <= values.Length - Vector<uint>.Count; i += Vector<uint>.Count)
        {
            int at = y % Side * RowLength + (x + i) % Side;
            Vector<byte> raised = Vector.AddSaturate(Bytes(values[i..]), Bytes(_raise.AsSpan(at)));
            Vector.AsVectorUInt32(Vector.SubtractSaturate(raised, Bytes(_lower.AsSpan(at)))).CopyTo(values[i..]);
        }

        for (; i < values.Length; i++)
        {
            int at = y % Side * RowLength + (x + i) % Side;
            Span<byte> channels = MemoryMarshal.AsBytes(values.Slice(i, 1));
            for (int c = 0; c < 3; c++)
                channels[c] =
                    byte.CreateSaturating(channels[c] + (byte)(_raise[at] >> (8 * c)) - (byte)(_lower[at] >> (8 * c)));
        }
    }

    private static Vector<byte> Bytes(ReadOnlySpan<uint> colors) => Vector.AsVectorByte(new Vector<uint>(colors));

    /// <summary>The bits of x xor y and of y, interleaved and reversed.</summary>
    private static int Threshold(int x, int y)
    {
        int threshold = 0;
        for (int bit = 0; bit < 3; bit++)
            threshold = threshold << 2 | ((x ^ y) >> bit & 1) << 1 | y >> bit & 1;
        return threshold;
    }

    /// <summary>The distance between neighbouring levels of red, green and blue.</summary>
    private static double[] Gaps(ColorModel target)
    {
        if (target is IndexColorModel palette)
            return [.. Enumerable.Repeat(MeanGap(palette), 3)];

        int Bits(int channel) => Math.Clamp(target.ComponentSize[channel % target.NumColorComponents], 1, 8);
        double Gap(int channel) => 255.0 / DataTypes.LowBits(Bits(channel));
        return [Gap(0), Gap(1), Gap(2)];
    }

    /// <summary>How far a visible entry is from the next, on average, in the channel where they differ most.</summary>
    private static double MeanGap(IndexColorModel palette)
    {
        uint[] colors = [.. palette.Colors.ToArray().Where(color => Argb.Alpha(color) > 0)
            .Select(color => color | Argb.OpaqueAlpha).Distinct()];
        if (colors.Length < 2)
            return 0;

        static int Gap(uint a, uint b) => Math.Max(
            Math.Abs(Argb.Red(a) - Argb.Red(b)),
            Math.Max(Math.Abs(Argb.Green(a) - Argb.Green(b)), Math.Abs(Argb.Blue(a) - Argb.Blue(b))));

        // A sample of some 256 entries will do for a large palette.
        int step = Math.Max(1, colors.Length / 256);
        return colors.Where((_, i) => i % step == 0).Average(a => colors.Min(b => a == b ? 255 : Gap(a, b)));
    }
}
