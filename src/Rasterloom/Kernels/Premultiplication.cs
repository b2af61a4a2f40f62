using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rasterloom;

/// <summary>Multiplies 8-bit colours by their alpha, or divides them, rounding half up.</summary>
internal static class Premultiplication
{
    internal static uint Multiplied(uint argb)
    {
        int alpha = Argb.Alpha(argb);
        int Scaled(int level) => (level * alpha + 127) / 255;
        return Argb.Of(alpha, Scaled(Argb.Red(argb)), Scaled(Argb.Green(argb)), Scaled(Argb.Blue(argb)));
    }

    internal static uint Divided(uint argb)
    {
        int alpha = Argb.Alpha(argb);
        int Scaled(int level) => alpha == 0 ? 0 : Math.Min((510 * level + alpha) / (2 * alpha), 255);
        return Argb.Of(alpha, Scaled(Argb.Red(argb)), Scaled(Argb.Green(argb)), Scaled(Argb.Blue(argb)));
    }

    /// <summary>Converts a row into another of equal length, or in place.</summary>
    [MethodImpl(Kernel.Hot)]
    internal static void Row(ReadOnlySpan<uint> colors, Span<uint> scaled, bool multiply)
    {
        int x = 0;
        for (; Vector.IsHardwareAccelerated && x <= colors.Length - Vector<uint>.Count; x += Vector<uint>.Count)
        {
            var argb = new Vector<uint>(colors[x..]);
            Vector<float> alpha = Level(argb, 24), full = new(255);
            Vector<float> gain = multiply ? alpha : Vector.Min(alpha, Vector<float>.One) * full;
            Vector<float> divisor = multiply ? full : Vector.Max(alpha, Vector<float>.One);
            Vector<uint> rgb = Scaled(argb, 16, gain, divisor) | Scaled(argb, 8, gain, divisor)
                | Scaled(argb, 0, gain, divisor);
            (argb & new Vector<uint>(Argb.OpaqueAlpha) | rgb).CopyTo(scaled[x..]);
        }

        for (; x < colors.Length; x++)
            scaled[x] = multiply ? Multiplied(colors[x]) : Divided(colors[x]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Level(Vector<uint> argb, int shift) =>
        Vector.ConvertToSingle(Vector.AsVectorInt32(argb >> shift & new Vector<uint>(255)));

    /// <summary>The product is exact in a float, and no quotient is near enough to a half to round wrongly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Scaled(Vector<uint> argb, int shift, Vector<float> gain, Vector<float> divisor)
    {
        Vector<int> level = Vector.ConvertToInt32Native(Level(argb, shift) * gain / divisor + new Vector<float>(0.5f));
        return Vector.AsVectorUInt32(Vector.Min(level, new Vector<int>(255))) << shift;
    }
}
