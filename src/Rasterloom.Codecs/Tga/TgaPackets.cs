namespace Rasterloom.Codecs;

/// <summary>Gives a TGA's rows as they are stored, run-length coded or not. A packet may span several rows.</summary>
internal sealed class TgaPackets(Input input, TgaHeader header)
{
    private long _pixelsLeft = header.IsCompressed ? 0 : (long)header.RowUnits * header.Height;
    private long _position = header.DataOffset;
    private bool _isRun;

    internal void ReadRow(Span<byte> row)
    {
        input.Cancellation.ThrowIfCancellationRequested();
        int size = header.PixelBytes;
        while (!row.IsEmpty)
        {
            if (_pixelsLeft == 0)
            {
                int first = input.Slice(_position++, 1, "the next run of pixels")[0];
                (_isRun, _pixelsLeft) = (first >= TgaHeader.RunFlag, first % TgaHeader.RunFlag + 1);
            }

            int count = (int)Math.Min(_pixelsLeft, row.Length / size), length = count * size;
            ReadOnlySpan<byte> stored = input.Slice(_position, _isRun ? size : length, "the next run of pixels");
            stored.CopyTo(row);
            for (int filled = stored.Length; filled < length; filled *= 2)
                row[..Math.Min(filled, length - filled)].CopyTo(row[filled..]);

            row = row[length..];
            _pixelsLeft -= count;
            if (!_isRun || _pixelsLeft == 0)
                _position += stored.Length;
        }
    }

    /// <summary>Codes one row, and returns the length. That is at most the row's, and a byte for each pixel.</summary>
    internal static int Compress(ReadOnlySpan<byte> row, int size, Span<byte> packets)
    {
        // Two equal bytes are not worth the end of a packet of literals.
        int length = 0, shortestRun = size == 1 ? 3 : 2;
        while (!row.IsEmpty)
        {
            int count = Repeats(row, size);
            bool isRun = count >= shortestRun;
            while (!isRun && count < TgaHeader.LongestPacket && count * size < row.Length
                && Repeats(row[(count * size)..], size) < shortestRun)
            {
                count++;
            }

            ReadOnlySpan<byte> stored = row[..(isRun ? size : count * size)];
            packets[length] = (byte)((isRun ? TgaHeader.RunFlag : 0) | (count - 1));
            stored.CopyTo(packets[(length + 1)..]);
            length += 1 + stored.Length;
            row = row[(count * size)..];
        }

        return length;
    }

    private static int Repeats(ReadOnlySpan<byte> row, int size) =>
        1 + row[size..Math.Min(row.Length, TgaHeader.LongestPacket * size)].CommonPrefixLength(row) / size;
}
