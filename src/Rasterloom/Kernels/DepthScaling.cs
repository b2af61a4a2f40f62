using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rasterloom;

/// <summary>Goes between levels of 8 and of 16 bits, where 255 is 65535. Rows are of equal length, and apart.</summary>
internal static class DepthScaling
{
    internal static byte Narrowed(ushort level) => (byte)((level + 128) / 257);

    [MethodImpl(Kernel.Hot)]
    internal static void Narrow(ReadOnlySpan<ushort> wide, Span<byte> narrow)
    {
        int i = 0;
        for (; Vector.IsHardwareAccelerated && i <= wide.Length - Vector<byte>.Count; i += Vector<byte>.Count)
        {
            Vector<ushort> first = new(wide[i..]), second = new(wide[(i + Vector<ushort>.Count)..]);
            Vector.Narrow(Narrowed(first), Narrowed(second)).CopyTo(narrow[i..]);
        }

        for (; i < wide.Length; i++)
            narrow[i] = Narrowed(wide[i]);
    }

    [MethodImpl(Kernel.Hot)]
    internal static void Widen(ReadOnlySpan<byte> narrow, Span<ushort> wide)
    {
        int i = 0;
        for (; Vector.IsHardwareAccelerated && i <= narrow.Length - Vector<byte>.Count; i += Vector<byte>.Count)
        {
            var levels = new Vector<byte>(narrow[i..]);
            (Vector.WidenLower(levels) * 257).CopyTo(wide[i..]);
            (Vector.WidenUpper(levels) * 257).CopyTo(wide[(i + Vector<ushort>.Count)..]);
        }

        for (; i < narrow.Length; i++)
            wide[i] = (ushort)(narrow[i] * 257);
    }

    /// <summary>
    /// For t up to 65535, (t - t / 256) / 256 is t / 257. All that the sum cuts off gives 255 anyway.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ushort> Narrowed(Vector<ushort> levels)
    {
        Vector<ushort> raised = Vector.AddSaturate(levels, new Vector<ushort>(128));
        return (raised - (raised >> 8)) >> 8;
    }
}
