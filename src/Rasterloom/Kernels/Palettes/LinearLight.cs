using System.Runtime.CompilerServices;

namespace Rasterloom;

/// <summary>Goes between 8-bit sRGB levels and the amount of light that they show.</summary>
internal static class LinearLight
{
    /// <summary>The amount of white. The darkest levels are five apart, so each comes back as itself.</summary>
    internal const int Full = (1 << 14) - 1;

    /// <summary>For each level, its light from 0 to <see cref="Full"/>.</summary>
    internal static readonly int[] Amounts = new int[256];

    /// <summary>For each amount, the level nearest in light.</summary>
    internal static readonly byte[] Levels = new byte[Full + 1];

    private static readonly double[] Shares = new double[256];
    private static readonly double[] StoredShares = new double[256];

    static LinearLight()
    {
        for (int level = 0; level < 256; level++)
        {
            double stored = StoredShares[level] = level / 255.0;
            Shares[level] = SrgbCurve.ToLight(stored);
            Amounts[level] = (int)(Shares[level] * Full + 0.5);
            if (level > 0)
                Levels.AsSpan((Amounts[level - 1] + Amounts[level] + 1) / 2).Fill((byte)level);
        }
    }

    /// <summary>For each level, its share of white: in light, or as it is stored.</summary>
    [MethodImpl(Kernel.Inline)]
    internal static double[] Tones(bool isLinear) => isLinear ? Shares : StoredShares;

    /// <summary>
    /// Replaces colours with the grey that gives as much light, and keeps alpha. It may work in place.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    internal static void GrayRow(ReadOnlySpan<uint> colors, Span<uint> grays)
    {
        (int[] amounts, byte[] levels) = (Amounts, Levels);
        for (int x = 0; x < colors.Length; x++)
        {
            // The shares of sRGB's primaries, 0.2126, 0.7152 and 0.0722, times 65536.
            uint argb = colors[x];
            int sum = 13933 * amounts[Argb.Red(argb)] + 46871 * amounts[Argb.Green(argb)]
                + 4732 * amounts[Argb.Blue(argb)];
            grays[x] = argb & Argb.OpaqueAlpha | levels[sum + 32768 >> 16] * 0x010101u;
        }
    }

    /// <summary>The same for planes with 1 for white. The greys replace the reds.</summary>
    [MethodImpl(Kernel.Hot)]
    internal static void Weigh(Span<double> reds, ReadOnlySpan<double> greens, ReadOnlySpan<double> blues)
    {
        for (int x = 0; x < reds.Length; x++)
        {
            if (reds[x] != greens[x] || reds[x] != blues[x])
            {
                reds[x] = SrgbCurve.FromLight(0.2126 * SrgbCurve.ToLight(reds[x])
                    + 0.7152 * SrgbCurve.ToLight(greens[x]) + 0.0722 * SrgbCurve.ToLight(blues[x]));
            }
        }
    }
}
