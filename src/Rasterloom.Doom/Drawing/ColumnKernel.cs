using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rasterloom.Doom;

/// <summary>The wall drawer's inner loop, for runs in which no read needs a decision.</summary>
internal static class ColumnKernel
{
    // With the 16.16 position shifted this far left, the row is the top seven bits and wraps at 128 by itself.
    private const int WrapShift = 9, RowShift = 16 + WrapShift;

    /// <summary>Sets each pixel to <c>light[texels[(position &gt;&gt; 16) &amp; 127]]</c>.</summary>
    /// <remarks>
    /// Unchecked: the caller has made sure that every row that is read lies inside <paramref name="texels"/>, that
    /// <paramref name="light"/> has 256 entries, and that <paramref name="screen"/> spans all of the pixels.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static unsafe void Draw(
        Span<byte> screen, nint stride, int count, ReadOnlySpan<byte> texels, ReadOnlySpan<byte> light,
        uint position, uint step, bool upwards)
    {
        position <<= WrapShift;
        step <<= WrapShift;
        fixed (byte* first = &MemoryMarshal.GetReference(screen))
        fixed (byte* source = &MemoryMarshal.GetReference(texels))
        fixed (byte* shade = &MemoryMarshal.GetReference(light))
        {
            byte* pixel = first;
            if (upwards)
            {
                pixel += (count - 1) * stride;
                position += (uint)(count - 1) * step;
                (stride, step) = (-stride, 0 - step);
            }

            for (; count >= 4; count -= 4)
            {
                pixel[0] = shade[source[position >> RowShift]];
                pixel[stride] = shade[source[(position += step) >> RowShift]];
                pixel += 2 * stride;
                pixel[0] = shade[source[(position += step) >> RowShift]];
                pixel[stride] = shade[source[(position += step) >> RowShift]];
                pixel += 2 * stride;
                position += step;
            }

            for (; count > 0; count--, pixel += stride, position += step)
                *pixel = shade[source[position >> RowShift]];
        }
    }
}
