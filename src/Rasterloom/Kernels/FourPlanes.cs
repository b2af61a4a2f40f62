using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rasterloom;

/// <summary>
/// Goes between pixels of four bytes and four planes, by two rounds of halving. No two spans may overlap.
/// </summary>
internal static class FourPlanes
{
    [MethodImpl(Kernel.Hot)]
    internal static void Split(
        ReadOnlySpan<byte> pixels, Span<byte> first, Span<byte> second, Span<byte> third, Span<byte> fourth)
    {
        int x = 0;
        for (int step = Vector<byte>.Count; Vector.IsHardwareAccelerated && x <= first.Length - step; x += step)
        {
            ReadOnlySpan<byte> block = pixels.Slice(4 * x, 4 * step);
            (Vector<byte> evenLow, Vector<byte> oddLow) = Unzip(new(block), new(block[step..]));
            (Vector<byte> evenHigh, Vector<byte> oddHigh) = Unzip(new(block[(2 * step)..]), new(block[(3 * step)..]));
            (Vector<byte> band0, Vector<byte> band2) = Unzip(evenLow, evenHigh);
            (Vector<byte> band1, Vector<byte> band3) = Unzip(oddLow, oddHigh);
            band0.CopyTo(first[x..]);
            band1.CopyTo(second[x..]);
            band2.CopyTo(third[x..]);
            band3.CopyTo(fourth[x..]);
        }

        for (; x < first.Length; x++)
            (first[x], second[x], third[x], fourth[x]) =
                (pixels[4 * x], pixels[4 * x + 1], pixels[4 * x + 2], pixels[4 * x + 3]);
    }

    [MethodImpl(Kernel.Hot)]
    internal static void Interleave(
        ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, ReadOnlySpan<byte> third, ReadOnlySpan<byte> fourth,
        Span<byte> pixels)
    {
        int x = 0;
        for (int step = Vector<byte>.Count; Vector.IsHardwareAccelerated && x <= first.Length - step; x += step)
        {
            (Vector<byte> evenLow, Vector<byte> evenHigh) = Zip(new(first[x..]), new(third[x..]));
            (Vector<byte> oddLow, Vector<byte> oddHigh) = Zip(new(second[x..]), new(fourth[x..]));
            (Vector<byte> a, Vector<byte> b) = Zip(evenLow, oddLow);
            (Vector<byte> c, Vector<byte> d) = Zip(evenHigh, oddHigh);
            Span<byte> block = pixels.Slice(4 * x, 4 * step);
            a.CopyTo(block);
            b.CopyTo(block[step..]);
            c.CopyTo(block[(2 * step)..]);
            d.CopyTo(block[(3 * step)..]);
        }

        for (; x < first.Length; x++)
            (pixels[4 * x], pixels[4 * x + 1], pixels[4 * x + 2], pixels[4 * x + 3]) =
                (first[x], second[x], third[x], fourth[x]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<byte> Even, Vector<byte> Odd) Unzip(Vector<byte> low, Vector<byte> high) => (
        Vector.Narrow(Vector.AsVectorUInt16(low), Vector.AsVectorUInt16(high)),
        Vector.Narrow(Vector.AsVectorUInt16(low) >> 8, Vector.AsVectorUInt16(high) >> 8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<byte> Low, Vector<byte> High) Zip(Vector<byte> even, Vector<byte> odd) => (
        Vector.AsVectorByte(Vector.WidenLower(even) | Vector.WidenLower(odd) << 8),
        Vector.AsVectorByte(Vector.WidenUpper(even) | Vector.WidenUpper(odd) << 8));
}
