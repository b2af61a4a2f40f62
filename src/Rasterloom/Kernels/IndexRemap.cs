using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Rasterloom;

/// <summary>Replaces each index with its entry in a table.</summary>
internal static class IndexRemap
{
    /// <summary>
    /// Remaps a row into another of equal length, or in place. The table has an entry for every index in it.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    internal static void Row<T>(ReadOnlySpan<T> indices, ReadOnlySpan<T> table, Span<T> remapped) where T : unmanaged
    {
        int x = typeof(T) == typeof(byte)
            ? Vectors(MemoryMarshal.AsBytes(indices), MemoryMarshal.AsBytes(table), MemoryMarshal.AsBytes(remapped))
            : 0;
        for (; x < indices.Length; x++)
            remapped[x] = table[SampleConversion.Value<T, int>(indices[x])];
    }

    /// <summary>Does the whole vectors of a row, and returns how far it came.</summary>
    [MethodImpl(Kernel.Hot)]
    private static int Vectors(ReadOnlySpan<byte> indices, ReadOnlySpan<byte> table, Span<byte> remapped)
    {
        int x = 0;
        if (Avx512Vbmi.IsSupported && table.Length == 256)
        {
            var registers = new ByteTable(table);
            for (; x <= indices.Length - 64; x += 64)
                registers.Look(Vector512.Create(indices[x..])).CopyTo(remapped[x..]);
        }
        else if (Vector128.IsHardwareAccelerated && table.Length <= 16)
        {
            // A larger table would take a shuffle for every 16 entries, so it is left to the plain loop.
            Span<byte> padded = stackalloc byte[16];
            table.CopyTo(padded);
            var register = Vector128.Create<byte>(padded);
            for (; x <= indices.Length - 16; x += 16)
                Vector128.ShuffleNative(register, Vector128.Create(indices[x..])).CopyTo(remapped[x..]);
        }

        return x;
    }
}
