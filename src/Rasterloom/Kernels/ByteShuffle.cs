using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Rasterloom;

/// <summary>Rearranges the bytes of small pixels: RGB to BGR, RGB to BGRA, grey to RGB, one band out of four.</summary>
internal sealed class ByteShuffle
{
    internal const int MaxStride = 4;

    /// <summary>In a map, a byte that becomes 255.</summary>
    internal const int Full = -1;

    private readonly int _sourceStride;
    private readonly int[] _map;
    private readonly Vector512<byte> _picks;
    private readonly Vector512<byte> _fills;

    /// <summary>Byte <c>i</c> of each new pixel is byte <c>map[i]</c> of the old one.</summary>
    internal ByteShuffle(int sourceStride, int[] map)
    {
        (_sourceStride, _map) = (sourceStride, map);
        Span<byte> picks = stackalloc byte[Vector512<byte>.Count];
        Span<byte> fills = stackalloc byte[Vector512<byte>.Count];
        for (int i = 0; i < picks.Length; i++)
        {
            int pick = map[i % map.Length];
            picks[i] = (byte)(i / map.Length * sourceStride + Math.Max(pick, 0));
            fills[i] = pick == Full ? byte.MaxValue : byte.MinValue;
        }

        (_picks, _fills) = (Vector512.Create<byte>(picks), Vector512.Create<byte>(fills));
    }

    /// <summary>The shuffle that undoes this one, or null if this one drops a byte.</summary>
    internal ByteShuffle? Inverse()
    {
        int[] inverse = [.. Enumerable.Range(0, _sourceStride).Select(source => Array.IndexOf(_map, source))];
        return inverse.Contains(-1) ? null : new(_map.Length, inverse);
    }

    /// <summary>
    /// Fills a row of whole pixels. The source may end at the last byte that is picked, and must not overlap.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    internal void Row(ReadOnlySpan<byte> source, Span<byte> destination)
    {
        ref byte input = ref MemoryMarshal.GetReference(source);
        ref byte output = ref MemoryMarshal.GetReference(destination);
        int widest = Math.Max(_sourceStride, _map.Length);
        int from = 0;
        int to = 0;

        // A store's bytes past its last whole pixel are junk, which the next step overwrites.
        if (Avx512Vbmi.IsSupported && destination.Length >= 64)
        {
            (Vector512<byte> picks, Vector512<byte> fills) = (_picks, _fills);
            (int read, int written) = (64 / widest * _sourceStride, 64 / widest * _map.Length);
            for (; from <= source.Length - 64 && to <= destination.Length - 64; from += read, to += written)
                (Avx512Vbmi.PermuteVar64x8(Vector512.LoadUnsafe(ref input, (nuint)from), picks) | fills)
                    .StoreUnsafe(ref output, (nuint)to);
        }

        if (Vector128.IsHardwareAccelerated && destination.Length - to >= 16)
        {
            Vector128<byte> picks = _picks.GetLower().GetLower() & Vector128.Create((byte)15);
            Vector128<byte> fills = _fills.GetLower().GetLower();
            (int read, int written) = (16 / widest * _sourceStride, 16 / widest * _map.Length);
            for (; from <= source.Length - 16 && to <= destination.Length - 16; from += read, to += written)
                (Vector128.ShuffleNative(Vector128.LoadUnsafe(ref input, (nuint)from), picks) | fills)
                    .StoreUnsafe(ref output, (nuint)to);
        }

        for (; to < destination.Length; from += _sourceStride)
        {
            foreach (int pick in _map)
                destination[to++] = pick == Full ? byte.MaxValue : source[from + pick];
        }
    }
}
