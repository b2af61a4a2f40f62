using System.Buffers;
using System.Runtime.InteropServices;

namespace Rasterloom;

/// <summary>Presents memory of one element type as memory of another.</summary>
internal sealed class ReinterpretedMemory<TFrom, T>(Memory<TFrom> source) : MemoryManager<T>
    where TFrom : unmanaged
    where T : unmanaged
{
    public override Span<T> GetSpan() => MemoryMarshal.Cast<TFrom, T>(source.Span);

    public override unsafe MemoryHandle Pin(int elementIndex = 0)
    {
        Guard.Index(elementIndex, GetSpan().Length + 1L);
        MemoryHandle pinned = source.Pin();
        return new((T*)pinned.Pointer + elementIndex, pinnable: new SourcePin(pinned));
    }

    public override void Unpin()
    {
    }

    protected override void Dispose(bool disposing)
    {
    }

    /// <summary>
    /// Gives each handle a pin of its own on the source, so that handles can be released in any order.
    /// </summary>
    private sealed class SourcePin(MemoryHandle pinned) : IPinnable
    {
        private MemoryHandle _pinned = pinned;

        public MemoryHandle Pin(int elementIndex) => throw new NotSupportedException();

        public void Unpin() => _pinned.Dispose();
    }
}
