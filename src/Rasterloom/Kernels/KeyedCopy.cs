using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rasterloom;

/// <summary>Copies every index but one.</summary>
internal static class KeyedCopy
{
    internal static T Pixel<T>(T over, T under, T key) where T : IEquatable<T> => over.Equals(key) ? under : over;

    /// <summary>Draws one row over another of equal length. They must not overlap.</summary>
    [MethodImpl(Kernel.Hot)]
    internal static void Row<T>(ReadOnlySpan<T> over, Span<T> under, T key) where T : unmanaged, IEquatable<T>
    {
        int x = 0;
        if (Vector.IsHardwareAccelerated)
        {
            var keys = new Vector<T>(key);
            for (; x <= over.Length - Vector<T>.Count; x += Vector<T>.Count)
            {
                var top = new Vector<T>(over[x..]);
                Vector.ConditionalSelect(Vector.Equals(top, keys), new(under[x..]), top).CopyTo(under[x..]);
            }
        }

        for (; x < over.Length; x++)
            under[x] = Pixel(over[x], under[x], key);
    }
}
