namespace Rasterloom;

/// <summary>Banks of <typeparamref name="T"/>. Memory that is passed in is shared, never copied.</summary>
/// <typeparam name="T">
/// <c>byte</c>, <c>ushort</c>, <c>short</c>, <c>int</c>, <c>float</c> or <c>double</c>. For memory of any other type,
/// see <see cref="DataBuffer.Reinterpret"/>.
/// </typeparam>
public sealed class DataBuffer<T> : DataBuffer where T : unmanaged
{
    private readonly Memory<T>[] _banks;

    /// <summary>Allocates banks of <paramref name="size"/> zeros each.</summary>
    public DataBuffer(int size, int numBanks = 1)
        : this(Allocate(size, numBanks), size)
    {
    }

    /// <summary>Wraps all of <paramref name="data"/> as one bank.</summary>
    public DataBuffer(Memory<T> data)
        : this(data, data.Length)
    {
    }

    /// <summary>Wraps <paramref name="size"/> elements from <paramref name="offset"/> on as one bank.</summary>
    public DataBuffer(Memory<T> data, int size, int offset = 0)
        : this([data], size, [offset])
    {
    }

    /// <inheritdoc cref="DataBuffer{T}(ReadOnlySpan{Memory{T}}, int, ReadOnlySpan{int})"/>
    public DataBuffer(T[][] banks, int size, ReadOnlySpan<int> offsets = default)
        : this(AsMemories(banks), size, offsets)
    {
    }

    /// <summary>
    /// Wraps <paramref name="size"/> elements of each bank, from its offset on; no offsets means all 0.
    /// </summary>
    public DataBuffer(ReadOnlySpan<Memory<T>> banks, int size, ReadOnlySpan<int> offsets = default)
        : base(ElementType(), size, offsets.IsEmpty ? new int[banks.Length] : offsets.ToArray())
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        if (banks.IsEmpty)
            throw new ArgumentException("A buffer needs at least one bank.", nameof(banks));
        if (NumBanks != banks.Length)
            throw new ArgumentException(Invariant($"{banks.Length} banks have {NumBanks} offsets."), nameof(offsets));

        _banks = new Memory<T>[banks.Length];
        for (int bank = 0; bank < banks.Length; bank++)
        {
            (int offset, int length) = (Offsets[bank], banks[bank].Length);
            if (offset < 0 || (long)offset + size > length)
            {
                throw new ArgumentException(
                    Invariant($"Bank {bank} has {length} elements, which do not hold {size} from offset {offset}."),
                    nameof(banks));
            }

            _banks[bank] = banks[bank].Slice(offset, size);
        }
    }

    /// <summary>
    /// The bank's own memory: <see cref="DataBuffer.Size"/> elements, with its offset already applied.
    /// </summary>
    public Memory<T> GetData(int bank = 0)
    {
        Guard.Index(bank, _banks.Length);
        return _banks[bank];
    }

    /// <inheritdoc/>
    public override int GetElem(int bank, int i) => SampleConversion.Value<T, int>(Element(bank, i));

    /// <inheritdoc/>
    public override float GetElemFloat(int bank, int i) => SampleConversion.Value<T, float>(Element(bank, i));

    /// <inheritdoc/>
    public override double GetElemDouble(int bank, int i) => SampleConversion.Value<T, double>(Element(bank, i));

    /// <inheritdoc/>
    public override void SetElem(int bank, int i, int value) =>
        Element(bank, i) = SampleConversion.Value<int, T>(value);

    /// <inheritdoc/>
    public override void SetElemFloat(int bank, int i, float value) =>
        Element(bank, i) = SampleConversion.Value<float, T>(value);

    /// <inheritdoc/>
    public override void SetElemDouble(int bank, int i, double value) =>
        Element(bank, i) = SampleConversion.Value<double, T>(value);

    private protected override MemoryExtent Extent(int bank) => MemoryExtent.Of(_banks[bank].Span);

    private ref T Element(int bank, int i)
    {
        Guard.Index(i, Size);
        return ref GetData(bank).Span[i];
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
