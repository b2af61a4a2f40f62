using System.Buffers;

namespace Rasterloom;

/// <summary>Presents memory that someone else owns, and that never moves, as <see cref="Memory{T}"/>.</summary>
internal sealed unsafe class NativeMemoryView<T>(nint address, int length) : MemoryManager<T> where T : unmanaged
{
    public override Span<T> GetSpan() => new((T*)address, length);

    public override MemoryHandle Pin(int elementIndex = 0)
    {
        Guard.Index(elementIndex, length + 1L);
        return new((T*)address + elementIndex);
    }

    public override void Unpin()
    {
    }

    protected override void Dispose(bool disposing)
    {
    }
}
