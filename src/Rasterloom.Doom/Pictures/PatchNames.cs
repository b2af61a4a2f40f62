using Rasterloom.Codecs;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Doom;

/// <summary>Reads and writes PNAMES, the list through which texture tables name their patches.</summary>
public static class PatchNames
{
    internal const string Name = "PNAMES";
    private const int HeaderSize = 4;

    /// <summary>The names of a PNAMES lump, in upper case.</summary>
    /// <exception cref="ImageFormatException">The lump is shorter than its count says.</exception>
    public static IReadOnlyList<string> Read(Lump lump)
    {
        ArgumentNullException.ThrowIfNull(lump);
        return Parse(lump.Read(), lump.Source);
    }

    /// <summary>The names in a PNAMES lump's bytes. Errors call them <paramref name="fileName"/>.</summary>
    /// <exception cref="ImageFormatException">The bytes are fewer than their count says.</exception>
    public static IReadOnlyList<string> Parse(ReadOnlySpan<byte> bytes, string fileName)
    {
        string[] names = new string[ReadCount(bytes, fileName, LumpName.Length, "name")];
        for (int i = 0; i < names.Length; i++)
            names[i] = LumpName.Decode(bytes[(HeaderSize + i * LumpName.Length)..]);
        return names;
    }

    /// <summary>The bytes of a PNAMES lump, with the names in this order and in upper case.</summary>
    /// <exception cref="ArgumentException">
    /// A name is null, or has over 8 characters, a NUL, or a character outside Latin-1.
    /// </exception>
    public static byte[] Encode(IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        string[] all = ListGuard.WithoutNulls(names.ToArray(), nameof(names));
        byte[] bytes = new byte[HeaderSize + all.Length * LumpName.Length];
        WriteInt32LittleEndian(bytes, all.Length);
        for (int i = 0; i < all.Length; i++)
            LumpName.Encode(all[i], bytes.AsSpan(HeaderSize + i * LumpName.Length));
        return bytes;
    }

    /// <summary>The count that PNAMES and the texture tables start with, checked against the lump's length.</summary>
    internal static int ReadCount(ReadOnlySpan<byte> bytes, string fileName, int itemSize, string item)
    {
        if (bytes.Length < HeaderSize)
            throw new ImageFormatException(fileName, bytes.Length, $"the lump ends inside its count of {item}s");

        int count = ReadInt32LittleEndian(bytes);
        int room = (bytes.Length - HeaderSize) / itemSize;
        return count >= 0 && count <= room
            ? count
            : throw new ImageFormatException(
                fileName, 0,
                $"it claims {Phrases.Count(count, item)}, but its {bytes.Length} bytes have room for {room}");
    }
}
