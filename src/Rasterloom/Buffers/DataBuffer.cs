using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rasterloom;

/// <summary>One or more banks of numbers of one type. It knows nothing of pixels.</summary>
/// <remarks>
/// An integer that is too wide for an element keeps its low bits. A floating-point value stored in, or read as, an
/// integer is cut toward zero and held to the range of <see cref="int"/> first; NaN gives 0.
/// Every buffer is a <see cref="DataBuffer{T}"/>.
/// </remarks>
[DebuggerDisplay("{ToString(),nq}")]
public abstract class DataBuffer
{
    private readonly int[] _offsets;
    private int _used;

    private protected DataBuffer(DataType type, int size, int[] offsets)
    {
        DataType = type;
        Size = _used = size;
        _offsets = offsets;
    }

    /// <summary>The type of every element.</summary>
    public DataType DataType { get; }

    /// <summary>The number of elements in each bank, counted from the bank's offset, as it was given.</summary>
    /// <remarks>As in Java it sets no limit: a bank's elements run from its offset to the end of its memory.</remarks>
    public int Size { get; }

    /// <summary>
    /// Whether it wraps read-only memory. Every way of writing to it, through any raster or image, then throws an
    /// <see cref="InvalidOperationException"/>.
    /// </summary>
    public bool IsReadOnly { get; internal init; }

    /// <summary>The number of separate runs of memory, at least 1.</summary>
    public int NumBanks => _offsets.Length;

    /// <summary>The first of <see cref="Offsets"/>.</summary>
    public int Offset => _offsets[0];

    /// <summary>For each bank, where its element 0 lies in the memory that was wrapped.</summary>
    public ReadOnlySpan<int> Offsets => _offsets;

    /// <summary>
    /// A cache for <see cref="SampleModel"/>, which is shared between buffers and so keeps none itself.
    /// </summary>
    internal object? LastView { get; set; }

    /// <summary>How much of its banks is in use: the size, or more once a layout reaches further.</summary>
    private protected int Used => _used;

    /// <summary>Allocates banks of <paramref name="size"/> zeros each.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// There is no such type, the size is outside 0 to <see cref="Array.MaxLength"/>, or there is no bank.
    /// </exception>
    public static DataBuffer Create(DataType type, int size, int numBanks = 1)
    {
        GetDataTypeSize(type);
        return type.Dispatch(new Allocation(size, numBanks));
    }

    /// <summary>Views native or pinned memory as <paramref name="size"/> elements, without copying.</summary>
    /// <remarks>The caller keeps the memory alive and in place for as long as the buffer is used.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The address is 0, or the size is negative.</exception>
    /// <inheritdoc cref="WrapReadOnly{T}(ReadOnlyMemory{T})" path="/exception"/>
    public static DataBuffer<T> Wrap<T>(nint address, int size) where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfZero(address);
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        return new(new NativeMemoryView<T>(address, size).Memory);
    }

    /// <summary>Views memory as elements of another type, in the machine's byte order, without copying.</summary>
    /// <remarks>
    /// Use it for 565 pixels in a byte array, or ARGB in a <c>uint</c> array. Odd bytes at the end are left out.
    /// </remarks>
    /// <exception cref="ArgumentException">There would be over 2^31 - 1 elements.</exception>
    /// <inheritdoc cref="WrapReadOnly{T}(ReadOnlyMemory{T})" path="/exception"/>
    public static DataBuffer<T> Reinterpret<TFrom, T>(Memory<TFrom> data)
        where TFrom : unmanaged
        where T : unmanaged =>
        new(Cast<TFrom, T>(data));

    /// <summary>Views memory that must not change as one bank, without copying. See <see cref="IsReadOnly"/>.</summary>
    /// <exception cref="NotSupportedException">
    /// <typeparamref name="T"/> is no element type of <see cref="DataBuffer{T}"/>.
    /// </exception>
    public static DataBuffer<T> WrapReadOnly<T>(ReadOnlyMemory<T> data) where T : unmanaged =>
        new(MemoryMarshal.AsMemory(data)) { IsReadOnly = true };

    /// <summary>The same, as elements of another type by the rules of <see cref="Reinterpret"/>.</summary>
    /// <inheritdoc cref="Reinterpret" path="/exception"/>
    public static DataBuffer<T> WrapReadOnly<TFrom, T>(ReadOnlyMemory<TFrom> data)
        where TFrom : unmanaged
        where T : unmanaged =>
        WrapReadOnly<T>(Cast<TFrom, T>(MemoryMarshal.AsMemory(data)));

    /// <summary>The size of one element, in bits.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such type.</exception>
    public static int GetDataTypeSize(DataType type) => type switch
    {
        DataType.Byte => 8,
        DataType.UShort or DataType.Short => 16,
        DataType.Int or DataType.Float => 32,
        DataType.Double => 64,
        _ => throw new ArgumentOutOfRangeException(nameof(type), type, "There is no such data type."),
    };

    /// <summary>Reads element <paramref name="i"/> of bank 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such element.</exception>
    public int GetElem(int i) => GetElem(0, i);

    /// <summary>Reads element <paramref name="i"/>, counted from the bank's offset.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The memory has no such bank or element.</exception>
    public abstract int GetElem(int bank, int i);

    /// <inheritdoc cref="GetElem(int)"/>
    public float GetElemFloat(int i) => GetElemFloat(0, i);

    /// <inheritdoc cref="GetElem(int, int)"/>
    public abstract float GetElemFloat(int bank, int i);

    /// <inheritdoc cref="GetElem(int)"/>
    public double GetElemDouble(int i) => GetElemDouble(0, i);

    /// <inheritdoc cref="GetElem(int, int)"/>
    public abstract double GetElemDouble(int bank, int i);

    /// <summary>Writes element <paramref name="i"/> of bank 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such element.</exception>
    public void SetElem(int i, int value) => SetElem(0, i, value);

    /// <summary>Writes element <paramref name="i"/>, counted from the bank's offset.</summary>
    /// <inheritdoc cref="GetElem(int, int)" path="/exception"/>
    public abstract void SetElem(int bank, int i, int value);

    /// <inheritdoc cref="SetElem(int, int)"/>
    public void SetElemFloat(int i, float value) => SetElemFloat(0, i, value);

    /// <inheritdoc cref="SetElem(int, int, int)"/>
    public abstract void SetElemFloat(int bank, int i, float value);

    /// <inheritdoc cref="SetElem(int, int)"/>
    public void SetElemDouble(int i, double value) => SetElemDouble(0, i, value);

    /// <inheritdoc cref="SetElem(int, int, int)"/>
    public abstract void SetElemDouble(int bank, int i, double value);

    /// <inheritdoc/>
    public override string ToString() => Invariant($"DataBuffer {DataType}, {NumBanks} x {Size} elements");

    /// <summary>The elements from a bank's offset to the end of its memory.</summary>
    internal abstract int Capacity(int bank);

    /// <summary>Notes that a layout reaches so far, so that sharing of memory past the size is noticed.</summary>
    internal void Use(int elements)
    {
        for (int used = _used; used < elements; used = _used)
            Interlocked.CompareExchange(ref _used, elements, used);
    }

    internal void RequireWritable()
    {
        if (IsReadOnly)
            throw new InvalidOperationException($"{this} is read-only memory. Work on a copy.");
    }

    /// <summary>Whether two buffers may share memory, even under different element types.</summary>
    internal bool Overlaps(DataBuffer other)
    {
        for (int bank = 0; bank < NumBanks; bank++)
        {
            for (int otherBank = 0; otherBank < other.NumBanks; otherBank++)
            {
                if (Extent(bank).Overlaps(other.Extent(otherBank)))
                    return true;
            }
        }

        return false;
    }

    /// <summary>Whether a caller's span lies in this buffer's own memory.</summary>
    internal bool Overlaps<T>(ReadOnlySpan<T> span) where T : unmanaged
    {
        for (int bank = 0; bank < NumBanks; bank++)
        {
            if (Extent(bank).Overlaps(MemoryExtent.Of(span)))
                return true;
        }

        return false;
    }

    private protected abstract MemoryExtent Extent(int bank);

    private static Memory<T> Cast<TFrom, T>(Memory<TFrom> data)
        where TFrom : unmanaged
        where T : unmanaged
    {
        long count = (long)data.Length * Unsafe.SizeOf<TFrom>() / Unsafe.SizeOf<T>();
        return count <= int.MaxValue
            ? new ReinterpretedMemory<TFrom, T>(data).Memory
            : throw new ArgumentException(
                Invariant($"The memory makes {count} elements, but a bank holds at most {int.MaxValue}."),
                nameof(data));
    }

    private sealed class Allocation(int size, int numBanks) : ITypedWork<DataBuffer>
    {
        public DataBuffer Run<T>() where T : unmanaged => new DataBuffer<T>(size, numBanks);
    }
}
