namespace Rasterloom;

/// <summary>Banks of <typeparamref name="T"/>. Memory that is passed in is shared, never copied.</summary>
/// <typeparam name="T">
/// <c>byte</c>, <c>ushort</c>, <c>short</c>, <c>int</c>, <c>float</c> or <c>double</c>. For any other type the
/// constructors throw a <see cref="NotSupportedException"/>: see <see cref="DataBuffer.Reinterpret"/>.
/// </typeparam>
public sealed class DataBuffer<T> : DataBuffer where T : unmanaged
{
    private readonly Memory<T>[] _banks;

    /// <summary>Allocates banks of <paramref name="size"/> zeros each.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The size is outside 0 to <see cref="Array.MaxLength"/>, or there is no bank.
    /// </exception>
    public DataBuffer(int size, int numBanks = 1)
        : this(Allocate(size, numBanks), size)
    {
    }

    /// <summary>Wraps all of <paramref name="data"/> as one bank.</summary>
    public DataBuffer(Memory<T> data)
        : this(data, data.Length)
    {
    }

    /// <summary>Wraps memory from <paramref name="offset"/> on as one bank.</summary>
    /// <param name="data">The memory.</param>
    /// <param name="size">
    /// In elements, from 0 to the memory's length. As in Java, the offset need not be taken off.
    /// </param>
    /// <param name="offset">Where element 0 lies: from 0 to the memory's length.</param>
    /// <exception cref="ArgumentException">The size or the offset is outside its range.</exception>
    public DataBuffer(Memory<T> data, int size, int offset = 0)
        : base(ElementType(), size, [offset])
    {
        _banks = [From(data, bank: 0, nameof(offset))];
    }

    /// <inheritdoc cref="DataBuffer{T}(ReadOnlySpan{Memory{T}}, int, ReadOnlySpan{int})"/>
    public DataBuffer(T[][] banks, int size, ReadOnlySpan<int> offsets = default)
        : this(AsMemories(banks), size, offsets)
    {
    }

    /// <summary>Wraps each bank from its offset on; no offsets means all 0. Size and offsets count elements.</summary>
    /// <exception cref="ArgumentException">
    /// There is no bank, the offsets are not one for each, or the size or an offset is outside 0 to a bank's length.
    /// </exception>
    public DataBuffer(ReadOnlySpan<Memory<T>> banks, int size, ReadOnlySpan<int> offsets = default)
        : base(ElementType(), size, offsets.IsEmpty ? new int[banks.Length] : offsets.ToArray())
    {
        if (banks.IsEmpty)
            throw new ArgumentException("A buffer needs at least one bank.", nameof(banks));
        if (NumBanks != banks.Length)
            throw new ArgumentException(Invariant($"{banks.Length} banks have {NumBanks} offsets."), nameof(offsets));

        _banks = new Memory<T>[banks.Length];
        for (int bank = 0; bank < banks.Length; bank++)
            _banks[bank] = From(banks[bank], bank, nameof(offsets));
    }

    /// <summary>
    /// The bank's own memory from its offset on: <see cref="DataBuffer.Size"/> elements, or as many as it has.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such bank.</exception>
    /// <exception cref="InvalidOperationException">The buffer <see cref="DataBuffer.IsReadOnly"/>.</exception>
    public Memory<T> GetData(int bank = 0)
    {
        RequireWritable();
        return Bank(bank)[..Math.Min(Size, Capacity(bank))];
    }

    /// <inheritdoc/>
    public override int GetElem(int bank, int i) => SampleConversion.Value<T, int>(Element(bank, i));

    /// <inheritdoc/>
    public override float GetElemFloat(int bank, int i) => SampleConversion.Value<T, float>(Element(bank, i));

    /// <inheritdoc/>
    public override double GetElemDouble(int bank, int i) => SampleConversion.Value<T, double>(Element(bank, i));

    /// <inheritdoc/>
    public override void SetElem(int bank, int i, int value) =>
        Writable(bank, i) = SampleConversion.Value<int, T>(value);

    /// <inheritdoc/>
    public override void SetElemFloat(int bank, int i, float value) =>
        Writable(bank, i) = SampleConversion.Value<float, T>(value);

    /// <inheritdoc/>
    public override void SetElemDouble(int bank, int i, double value) =>
        Writable(bank, i) = SampleConversion.Value<double, T>(value);

    /// <summary>All of a bank from its offset on. Whoever writes to it has asked whether that is allowed.</summary>
    internal Memory<T> Bank(int bank = 0)
    {
        Guard.Index(bank, _banks.Length);
        return _banks[bank];
    }

    internal override int Capacity(int bank) => _banks[bank].Length;

    private protected override MemoryExtent Extent(int bank) =>
        MemoryExtent.Of(_banks[bank].Span[..Math.Min(Used, Capacity(bank))]);

    private ref T Element(int bank, int i)
    {
        Span<T> elements = Bank(bank).Span;
        Guard.Index(i, elements.Length);
        return ref elements[i];
    }

    private ref T Writable(int bank, int i)
    {
        RequireWritable();
        return ref Element(bank, i);
    }

    private Memory<T> From(Memory<T> memory, int bank, string offsetName)
    {
        (int size, int offset, int length) = (Size, Offsets[bank], memory.Length);
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        return size <= length && (uint)offset <= length
            ? memory[offset..]
            : throw new ArgumentException(
                Invariant($"Bank {bank} has {length} elements, which do not hold {size} from offset {offset}."),
                size > length ? nameof(size) : offsetName);
    }

    private static DataType ElementType() =>
        typeof(T) != typeof(uint)
            ? DataTypes.Of<T>()
            : throw new NotSupportedException("A buffer holds int, not uint: use DataBuffer.Reinterpret<uint, int>.");

    private static Memory<T>[] Allocate(int size, int numBanks)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(size, Array.MaxLength);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(numBanks);
        var banks = new Memory<T>[numBanks];
        for (int bank = 0; bank < numBanks; bank++)
            banks[bank] = new T[size];
        return banks;
    }

    private static Memory<T>[] AsMemories(T[][] banks)
    {
        ArgumentNullException.ThrowIfNull(banks);
        return Array.ConvertAll(banks, bank => bank.AsMemory());
    }
}
