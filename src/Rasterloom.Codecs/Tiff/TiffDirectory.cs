namespace Rasterloom.Codecs;

/// <summary>
/// A directory of a TIFF, or of the EXIF block of a JPEG, with all its values known to lie within the file.
/// </summary>
/// <remarks>
/// LibTiff allocates whatever a directory's counts ask for, and passes over values that a cut has removed.
/// So every directory goes through here before LibTiff sees the file.
/// </remarks>
internal sealed class TiffDirectory
{
    private const int LastLayoutTag = 339;

    // Pages may share a table, but without a bound a small file could take quadratic time.
    private const long MostSharing = 64;

    private readonly Input _input;
    private readonly Dictionary<int, (long Count, int Size, long Offset)> _entries = [];

    private TiffDirectory(Input input, long offset)
    {
        _input = input;
        Offset = offset;
        int word = WordSize(input);
        int countSize = word == 8 ? 8 : 2;
        int entrySize = 4 + 2 * word;
        long count = Math.Min(Number(input, offset, countSize, "a directory"), int.MaxValue);
        Length = input.Slice(offset, countSize + count * entrySize + word, "a directory").Length;
        for (long i = 0; i < count; i++)
            AddEntry(offset + countSize + i * entrySize, word);
        Next = Number(input, offset + Length - word, word, "a directory");
    }

    internal long Offset { get; }

    private int Length { get; }

    private long Next { get; }

    private long ValueBytes { get; set; }

    // The bytes of a value, by its type's number; 0 for types that do not exist.
    private static ReadOnlySpan<byte> TypeSizes => [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];

    /// <summary>The file's chain of directories, read as far as it is followed.</summary>
    internal static IEnumerable<TiffDirectory> All(Input input)
    {
        HashSet<long> seen = [];
        (long length, long valueBytes) = (0, 0);
        int word = WordSize(input);
        for (long offset = Number(input, word, word, "the header"); offset != 0;)
        {
            var directory = new TiffDirectory(input, offset);
            (length, valueBytes) = (length + directory.Length, valueBytes + directory.ValueBytes);
            if (!seen.Add(offset) || length > input.Length)
                throw input.Error(offset, $"the chain of directories runs into itself");
            if (valueBytes > MostSharing * input.Length)
                throw input.Error(offset, $"the directories list the same bytes as values over and over");
            yield return directory;
            offset = directory.Next;
        }
    }

    /// <summary>How many values a tag has; 0 if it is absent.</summary>
    internal long Count(int tag) => _entries.GetValueOrDefault(tag).Count;

    /// <summary>One of a tag's values, as an unsigned integer, or null if there is none.</summary>
    internal long? Value(int tag, long index = 0) => _entries.TryGetValue(tag, out var entry) && index < entry.Count
        ? Number(_input, entry.Offset + index * entry.Size, entry.Size, "a value")
        : null;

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

    private void AddEntry(long entry, int word)
    {
        int tag = (int)Number(_input, entry, 2, "a directory");
        int type = (int)Number(_input, entry + 2, 2, "a directory");
        long count = Number(_input, entry + 4, word, "a directory");
        int size = type < TypeSizes.Length ? TypeSizes[type] : 0;
        if (size == 0)
            return;

        long offset = count * size <= word ? entry + 4 + word : Number(_input, entry + 4 + word, word, "a directory");
        if (offset + count * size > _input.Length)
            throw _input.Cut(offset, count * size, $"the value of tag {tag}");
        ValueBytes += count * size;

        // LibTiff might take the other one, and then the size that was checked would not be the one that it uses.
        long? first = count > 0 ? Number(_input, offset, size, "a value") : null;
        if (!_entries.TryAdd(tag, (count, size, offset)) && tag <= LastLayoutTag && Value(tag) != first)
            throw _input.Error(entry, $"tag {tag} stands twice in one directory, with different values");
    }
}
