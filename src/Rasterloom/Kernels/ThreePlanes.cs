using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Rasterloom;

/// <summary>Goes between pixels of three bytes and three planes. No two spans may overlap.</summary>
/// <remarks>
/// Since 16 is 1 modulo 3, a band takes different lanes in each of three consecutive vectors. Two selects thus gather
/// it in one vector, and one shuffle sorts it.
/// </remarks>
internal static class ThreePlanes
{
    private const int Step = 16;

    [MethodImpl(Kernel.Hot)]
    internal static void Split(ReadOnlySpan<byte> pixels, Span<byte> first, Span<byte> second, Span<byte> third)
    {
        int width = first.Length;
        int x = 0;
        if (Vector128.IsHardwareAccelerated)
        {
            ref byte input = ref MemoryMarshal.GetReference(pixels[..(3 * width)]);
            ref byte plane0 = ref MemoryMarshal.GetReference(first);
            ref byte plane1 = ref MemoryMarshal.GetReference(second[..width]);
            ref byte plane2 = ref MemoryMarshal.GetReference(third[..width]);
            for (; x <= width - Step; x += Step)
            {
                var a = Vector128.LoadUnsafe(ref input, (nuint)(3 * x));
                var b = Vector128.LoadUnsafe(ref input, (nuint)(3 * x + Step));
                var c = Vector128.LoadUnsafe(ref input, (nuint)(3 * x + 2 * Step));
                Vector128.Shuffle(InTurn(a, c, b), Sorting(0)).StoreUnsafe(ref plane0, (nuint)x);
                Vector128.Shuffle(InTurn(b, a, c), Sorting(1)).StoreUnsafe(ref plane1, (nuint)x);
                Vector128.Shuffle(InTurn(c, b, a), Sorting(2)).StoreUnsafe(ref plane2, (nuint)x);
            }
        }

        for (; x < width; x++)
            (first[x], second[x], third[x]) = (pixels[3 * x], pixels[3 * x + 1], pixels[3 * x + 2]);
    }

    [MethodImpl(Kernel.Hot)]
    internal static void Interleave(
        ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, ReadOnlySpan<byte> third, Span<byte> pixels)
    {
        int width = first.Length;
        int x = 0;
        if (Vector128.IsHardwareAccelerated)
        {
            ref byte output = ref MemoryMarshal.GetReference(pixels[..(3 * width)]);
            ref byte plane0 = ref MemoryMarshal.GetReference(first);
            ref byte plane1 = ref MemoryMarshal.GetReference(second[..width]);
            ref byte plane2 = ref MemoryMarshal.GetReference(third[..width]);
            for (; x <= width - Step; x += Step)
            {
                var a = Vector128.Shuffle(Vector128.LoadUnsafe(ref plane0, (nuint)x), Spreading(0));
                var b = Vector128.Shuffle(Vector128.LoadUnsafe(ref plane1, (nuint)x), Spreading(1));
                var c = Vector128.Shuffle(Vector128.LoadUnsafe(ref plane2, (nuint)x), Spreading(2));
                InTurn(a, b, c).StoreUnsafe(ref output, (nuint)(3 * x));
                InTurn(b, c, a).StoreUnsafe(ref output, (nuint)(3 * x + Step));
                InTurn(c, a, b).StoreUnsafe(ref output, (nuint)(3 * x + 2 * Step));
            }
        }

        for (; x < width; x++)
            (pixels[3 * x], pixels[3 * x + 1], pixels[3 * x + 2]) = (first[x], second[x], third[x]);
    }

    /// <summary>
    /// Takes lanes 0, 3, 6 .. from the first vector, 1, 4, 7 .. from the second and the rest from the third.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> InTurn(Vector128<byte> first, Vector128<byte> second, Vector128<byte> third) =>
        Vector128.ConditionalSelect(
            Vector128.Create(255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255),
            first,
            Vector128.ConditionalSelect(
                Vector128.Create(0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0), second, third));

    /// <summary>Pixel i of a band sits in lane (3i + band) mod 16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Sorting(byte band) =>
        Vector128.Create((byte)15)
        & (Vector128.Create((byte)0, 3, 6, 9, 12, 15, 2, 5, 8, 11, 14, 1, 4, 7, 10, 13) + Vector128.Create(band));

    /// <summary>
    /// The inverse of <see cref="Sorting"/>: lane j holds pixel 11 (j - band) mod 16, since 3 * 11 is 1 modulo 16.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Spreading(byte band) =>
        Vector128.Create((byte)15)
        & (Vector128.Create((byte)0, 11, 6, 1, 12, 7, 2, 13, 8, 3, 14, 9, 4, 15, 10, 5)
            - Vector128.Create((byte)(11 * band)));
}
