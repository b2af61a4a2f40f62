namespace Rasterloom.Codecs;

/// <summary>A directory of a TIFF. Only a value that is asked for has to lie within the file.</summary>
internal sealed class TiffDirectory
{
    private readonly Input _input;
    private readonly Dictionary<TiffTag, Entry> _entries = [];

    internal TiffDirectory(Input input, long offset)
    {
        (_input, Offset, IsBigEndian) = (input, offset, input.Bytes[0] == 'M');
        int word = WordSize(input);
        int countSize = word == 8 ? 8 : 2;
        int entrySize = 4 + 2 * word;
        long count = Number(input, offset, countSize, "a directory");
        Length = input.Slice(offset, countSize + count * entrySize, "a directory").Length;
        for (long i = 0; i < count; i++)
            AddEntry(offset + countSize + i * entrySize, word);
        Next = offset + Length + word <= input.Length ? Number(input, offset + Length, word, "a directory") : null;
    }

    internal long Offset { get; }

    internal bool IsBigEndian { get; }

    internal int Length { get; }

    /// <summary>Where the next directory is: 0 for nowhere, and null if the file ends before it says.</summary>
    internal long? Next { get; }

    /// <summary>How many bytes of the file its values claim.</summary>
    internal long ValueBytes { get; private set; }

    internal IEnumerable<TiffTag> Tags => _entries.Keys;

    internal static long FirstOffset(Input input) => Number(input, WordSize(input), WordSize(input), "the header");

    /// <summary>Where the next of its entries and values lies, or else the end of the file.</summary>
    internal long FirstByteAfter(long offset) =>
        _entries.Values.Select(entry => entry.Offset).Append(Offset).Where(at => at > offset).Append(
            _input.Length).Min();

    /// <summary>How many values a tag has; 0 if it is absent.</summary>
    internal long Count(TiffTag tag) => _entries.GetValueOrDefault(tag).Count;

    internal TiffType TypeOf(TiffTag tag) => _entries[tag].Type;

    /// <summary>One of a tag's values, as an unsigned integer, or null if there is none.</summary>
    /// <exception cref="ImageFormatException">The value lies outside the file.</exception>
    internal long? Value(TiffTag tag, long index = 0)
    {
        if (!_entries.TryGetValue(tag, out Entry entry) || index >= entry.Count)
            return null;
        long offset = entry.Offset + index * entry.Size;
        return offset + entry.Size <= _input.Length
            ? Number(_input, offset, entry.Size, "a value")
            : throw _input.Cut(entry.Offset, entry.Count * entry.Size, $"the value of tag {(int)tag}");
    }

    /// <summary>Where a tag's values are, or null if it is absent or they lie outside the file.</summary>
    internal Range? RangeOf(TiffTag tag) =>
        _entries.TryGetValue(tag, out Entry entry) && entry.Offset + entry.Count * entry.Size is var end
            && end <= _input.Length
            ? (int)entry.Offset..(int)end
            : null;

    /// <summary>A tag with all its values, or null if it is absent or they lie outside the file.</summary>
    /// <remarks>Photoshop declares the bytes of IPTC as longs, though they are in no byte order.</remarks>
    private TiffField? Field(TiffTag tag) => RangeOf(tag) is { } range
        ? TiffField.Stored(tag, TypeOf(tag), _input.Bytes[range], IsBigEndian && tag != TiffTag.Iptc)
        : null;

    /// <summary>A tag's values, of whatever type, if it has so many; else none.</summary>
    /// <exception cref="ImageFormatException">They lie outside the file.</exception>
    internal double[] Numbers(TiffTag tag, int count) =>
        Count(tag) == count && Value(tag, count - 1) is not null ? Field(tag)!.ToNumbers() : [];

    internal string? Text(TiffTag tag) => Field(tag)?.ToText();

    /// <summary>A tag as metadata: null also if none is wanted, or it would pass the limit.</summary>
    internal TiffField? Take(TiffTag tag)
    {
        if (RangeOf(tag) is not { } range)
        {
            if (Count(tag) > 0)
                _input.RequireWhole();
            return null;
        }

        // Numbers become doubles.
        long length = Count(tag) * (_entries[tag].Size == 1 ? 1 : sizeof(double));
        return _input.TakeMetadata(range.Start.Value, length, $"tag {(int)tag}") ? Field(tag) : null;
    }

    private static int WordSize(Input input) => Number(input, 2, 2, "the header") == 43 ? 8 : 4;

    private static long Number(Input input, long offset, int size, string part)
    {
        ReadOnlySpan<byte> bytes = input.Slice(offset, size, part);
        bool isBigEndian = input.Bytes[0] == 'M';
        ulong value = 0;
        for (int i = 0; i < size; i++)
            value = (value << 8) | bytes[isBigEndian ? i : size - 1 - i];

        // Far beyond any file or limit, and small enough for sums and sizes not to overflow.
        return (long)Math.Min(value, 1UL << 40);
    }

    private void AddEntry(long at, int word)
    {
        var tag = (TiffTag)Number(_input, at, 2, "a directory");
        var type = (TiffType)Number(_input, at + 2, 2, "a directory");
        long count = Number(_input, at + 4, word, "a directory");
        int size = TiffField.SizeOf(type);
        long offset = count * size <= word ? at + 4 + word : Number(_input, at + 4 + word, word, "a directory");

        // Of a tag that is repeated the first counts, as in libtiff.
        if (count * size > 0 && _entries.TryAdd(tag, new(type, count, offset)) && RangeOf(tag) is not null)
            ValueBytes += count * size;
    }

    private readonly record struct Entry(TiffType Type, long Count, long Offset)
    {
        internal int Size => TiffField.SizeOf(Type);
    }
}
