using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

/// <summary>
/// Tables of triples: bare, with Adobe's count and transparent index, or in Microsoft's RIFF wrapping.
/// </summary>
internal static class BinaryPalette
{
    internal const int TableLength = 3 * 256;
    internal const int ActLength = TableLength + 4;

    internal static uint[] Parse(Input input)
    {
        ReadOnlySpan<byte> bytes = input.Bytes;
        if (bytes.IsEmpty)
            throw input.Error(0, $"the file is empty");
        if (bytes.Length >= 12 && bytes.StartsWith("RIFF"u8) && bytes[8..].StartsWith("PAL "u8))
            return ParseRiff(input);
        if (bytes.Length == ActLength)
            return ParseAct(input);

        // Of several whole tables, as in Doom's PLAYPAL, the first is the normal one.
        if (bytes.Length % (bytes.Length <= TableLength ? 3 : TableLength) != 0)
            throw input.Error(0, $"not a palette: {bytes.Length} bytes that are no text, image or table of triples");

        return Indices.FromTriples(bytes[..Math.Min(bytes.Length, TableLength)]);
    }

    internal static byte[] ToAct(ReadOnlySpan<uint> colors, int transparentIndex)
    {
        byte[] bytes = [.. Indices.ToTriples(colors, 256), 0, 0, 0, 0];
        WriteUInt16BigEndian(bytes.AsSpan(TableLength), (ushort)colors.Length);
        WriteInt16BigEndian(bytes.AsSpan(TableLength + 2), (short)transparentIndex);
        return bytes;
    }

    private static uint[] ParseAct(Input input)
    {
        int count = ReadUInt16BigEndian(input.Bytes[TableLength..]);
        int transparent = ReadUInt16BigEndian(input.Bytes[(TableLength + 2)..]);
        if (count > 256)
            throw input.Error(TableLength, $"the table is said to have {count} colours, but has room for 256");

        uint[] colors = Indices.FromTriples(input.Bytes[..(count == 0 ? TableLength : 3 * count)]);
        if (transparent < colors.Length)
            colors[transparent] &= 0xFFFFFF;
        return colors;
    }

    private static uint[] ParseRiff(Input input)
    {
        const int Entries = 24;
        ReadOnlySpan<byte> header = input.Slice(0, Entries, "the header");
        uint[] colors = new uint[ReadUInt16LittleEndian(header[22..])];
        if (!header[12..].StartsWith("data"u8) || colors.Length == 0)
            throw input.Error(12, $"the RIFF palette does not start with its colours");

        ReadOnlySpan<byte> entries = input.Slice(Entries, 4 * colors.Length, "the colours");
        for (int i = 0; i < colors.Length; i++)
            colors[i] = Indices.Opaque(entries[4 * i], entries[4 * i + 1], entries[4 * i + 2]);
        return colors;
    }
}
