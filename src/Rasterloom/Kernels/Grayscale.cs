using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rasterloom;

/// <summary>Replaces colours with their grey, and keeps alpha.</summary>
internal static class Grayscale
{
    internal static uint Pixel(uint argb) => (argb & Argb.OpaqueAlpha) | (uint)Argb.Gray(argb) * 0x010101;

    /// <summary>Converts a row into another of equal length, or in place.</summary>
    [MethodImpl(Kernel.Hot)]
    internal static void Row(ReadOnlySpan<uint> colors, Span<uint> grays)
    {
        int x = 0;
        if (Vector.IsHardwareAccelerated)
        {
            var low = new Vector<uint>(0xFF);
            for (; x <= colors.Length - Vector<uint>.Count; x += Vector<uint>.Count)
            {
                var argb = new Vector<uint>(colors[x..]);
                Vector<uint> sum = (argb >> 16 & low) * 77 + (argb >> 8 & low) * 150 + (argb & low) * 29;
                Vector<uint> gray = (sum + new Vector<uint>(128)) >> 8;
                (argb & new Vector<uint>(Argb.OpaqueAlpha) | gray * 0x010101).CopyTo(grays[x..]);
            }
        }

        for (; x < colors.Length; x++)
            grays[x] = Pixel(colors[x]);
    }
}
