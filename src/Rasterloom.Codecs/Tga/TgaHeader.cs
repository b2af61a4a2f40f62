using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

internal enum TgaKind
{
    Indexed = 1,
    Rgb = 2,
    Gray = 3,
}

/// <summary>The first 18 bytes of a TGA. A comment, the palette and the pixels follow, in that order.</summary>
internal sealed record TgaHeader(TgaKind Kind, int Width, int Height, int Bits)
{
    internal const int Length = 18;
    internal const int SizeOffset = 12;

    /// <summary>In a packet's first byte: one pixel follows, to be repeated. The rest is the count less 1.</summary>
    internal const int RunFlag = 0x80;

    internal const int LongestPacket = 128;

    private const int CompressedFlag = 8;
    private const int RightToLeftFlag = 0x10;
    private const int TopDownFlag = 0x20;

    internal bool IsCompressed { get; init; }

    internal int CommentLength { get; init; }

    /// <summary>The index of the palette's first stored entry.</summary>
    internal int FirstEntry { get; init; }

    internal int Entries { get; init; }

    internal int EntryBits { get; init; }

    internal int AlphaBits { get; init; }

    internal bool IsRightToLeft { get; private init; }

    internal bool IsTopDown { get; private init; }

    internal int PixelBytes => (Bits + 7) / 8;

    /// <summary>The pixels of a row, or where they are single bits, its bytes. Packets count these.</summary>
    internal int RowUnits => Bits == 1 ? (Width + 7) / 8 : Width;

    internal int EntryBytes => (EntryBits + 7) / 8;

    internal int PaletteOffset => Length + CommentLength;

    internal int DataOffset => PaletteOffset + Entries * EntryBytes;

    /// <summary>TGA has no signature, so this asks whether the fields that are there make sense together.</summary>
    internal static bool IsPlausible(ReadOnlySpan<byte> start) =>
        start is [_, 0, 2 or 3 or 10 or 11, _, _, _, _, 0 or 8 or 15 or 16 or 24 or 32, ..]
            or [_, 1, 1 or 2 or 3 or 9 or 10 or 11, _, _, _, _, 15 or 16 or 24 or 32, ..]
        && (start.Length < Length || start[16] is 1 or 8 or 15 or 16 or 24 or 32);

    internal static TgaHeader Parse(Input input)
    {
        ReadOnlySpan<byte> bytes = input.Slice(0, Length, "the header");
        var header = new TgaHeader(
            (TgaKind)(bytes[2] & ~CompressedFlag),
            ReadUInt16LittleEndian(bytes[SizeOffset..]),
            ReadUInt16LittleEndian(bytes[(SizeOffset + 2)..]),
            bytes[16])
        {
            IsCompressed = (bytes[2] & CompressedFlag) != 0,
            CommentLength = bytes[0],
            FirstEntry = ReadUInt16LittleEndian(bytes[3..]),
            Entries = bytes[1] == 0 ? 0 : ReadUInt16LittleEndian(bytes[5..]),
            EntryBits = bytes[7],
            AlphaBits = bytes[17] & 0x0F,
            IsRightToLeft = (bytes[17] & RightToLeftFlag) != 0,
            IsTopDown = (bytes[17] & TopDownFlag) != 0,
        };
        if (header is not ({ Kind: TgaKind.Rgb, Bits: >= 15 } or { Kind: not TgaKind.Rgb, Bits: 8 or 16 }
            or { Kind: TgaKind.Gray, Bits: 1 }))
        {
            throw input.Error(16, $"{header.Bits} bits a pixel in a TGA of type {bytes[2]} cannot be read");
        }

        input.Budget.CheckSize(SizeOffset, header.Width, header.Height, 8 * header.PixelBytes);
        if (bytes[17] >> 6 != 0)
            throw input.Error(17, $"a TGA with interleaved rows cannot be read");
        if (header.Kind == TgaKind.Indexed && (header.Entries == 0 || header.FirstEntry >= 1 << header.Bits))
            throw input.Error(3, $"the image is indexed, but its palette has no entry that a pixel could name");
        return header;
    }

    /// <summary>The bytes for rows from the bottom up, the only order that all readers know.</summary>
    internal byte[] ToBytes()
    {
        byte[] bytes = new byte[Length];
        (bytes[0], bytes[1]) = ((byte)CommentLength, (byte)Math.Min(Entries, 1));
        bytes[2] = (byte)((int)Kind | (IsCompressed ? CompressedFlag : 0));
        WriteUInt16LittleEndian(bytes.AsSpan(5), (ushort)Entries);
        WriteUInt16LittleEndian(bytes.AsSpan(SizeOffset), (ushort)Width);
        WriteUInt16LittleEndian(bytes.AsSpan(SizeOffset + 2), (ushort)Height);
        (bytes[7], bytes[16], bytes[17]) = ((byte)EntryBits, (byte)Bits, (byte)AlphaBits);
        return bytes;
    }
}
