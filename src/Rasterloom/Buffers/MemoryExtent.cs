using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rasterloom;

/// <summary>The bytes that a span covers. Unlike a span of bytes, it may be longer than 2 GiB.</summary>
internal readonly ref struct MemoryExtent
{
    private readonly ref byte _start;
    private readonly long _length;

    private MemoryExtent(ref byte start, long length)
    {
        _start = ref start;
        _length = length;
    }

    internal static MemoryExtent Of<T>(ReadOnlySpan<T> span) where T : unmanaged =>
        new(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(span)), (long)span.Length * Unsafe.SizeOf<T>());

    internal bool Overlaps(MemoryExtent other)
    {
        long distance = Unsafe.ByteOffset(ref _start, ref other._start);
        return distance < _length && -distance < other._length;
    }
}
