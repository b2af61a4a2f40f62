using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Rasterloom;

/// <summary>A table of 256 bytes in four registers, for 64 look-ups at a time. It needs AVX-512 VBMI.</summary>
internal readonly struct ByteTable
{
    private readonly Vector512<byte> _first;
    private readonly Vector512<byte> _second;
    private readonly Vector512<byte> _third;
    private readonly Vector512<byte> _fourth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ByteTable(ReadOnlySpan<byte> table)
    {
        _first = Vector512.Create(table);
        _second = Vector512.Create(table[64..]);
        _third = Vector512.Create(table[128..]);
        _fourth = Vector512.Create(table[192..]);
    }

    /// <summary>A permute takes the low seven bits of each index, and the top bit picks the half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vector512<byte> Look(Vector512<byte> indices) => Avx512BW.BlendVariable(
        Avx512Vbmi.PermuteVar64x8x2(_first, indices, _second),
        Avx512Vbmi.PermuteVar64x8x2(_third, indices, _fourth),
        indices);
}
