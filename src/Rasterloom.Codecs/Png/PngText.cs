using System.IO.Compression;
using System.Text;

namespace Rasterloom.Codecs;

/// <summary>The three kinds of text chunk.</summary>
internal static class PngText
{
    private const int LongestKeyword = 79;

    // Shorter text is not worth hiding from tools that search a file's bytes.
    private const int ShortestCompressedText = 1024;

    internal static KeyValuePair<string, string>? Read(PngChunk chunk)
    {
        ReadOnlySpan<byte> data = chunk.Data.Span;
        int end = data.IndexOf((byte)0);
        (int start, bool isCompressed) = data[Math.Max(0, end)..] switch
        {
            [0, ..] when chunk.Type == "tEXt" => (end + 1, false),
            [0, 0, ..] when chunk.Type == "zTXt" => (end + 2, true),

            // A language and the keyword in that language come before the text.
            [0, (0 or 1) and var flag, _, ..] when chunk.Type == "iTXt" =>
                (AfterZero(data, AfterZero(data, end + 3)), flag == 1),
            _ => (-1, false),
        };
        if (start < 0)
        {
            chunk.WarnOfForm();
            return null;
        }

        Encoding encoding = chunk.Type == "iTXt" ? Encoding.UTF8 : Encoding.Latin1;
        byte[]? text = isCompressed
            ? chunk.Input.InflateMetadata(chunk.Offset, chunk.Data[start..], $"chunk {chunk.Type}")
            : data[start..].ToArray();
        return text is null ? null : new(Encoding.Latin1.GetString(data[..end]), encoding.GetString(text));
    }

    private static int AfterZero(ReadOnlySpan<byte> data, int start) =>
        start >= 0 && data[start..].IndexOf((byte)0) is >= 0 and var length ? start + length + 1 : -1;

    internal static bool IsStorable(KeyValuePair<string, string> entry) =>
        entry.Key.Length is > 0 and <= LongestKeyword && !entry.Value.Contains('\0')
        && entry.Key.All(c => c is (>= ' ' and <= '~') or (>= '\xA1' and <= '\xFF'));

    internal static void Write(PngChunkWriter chunks, string keyword, string text)
    {
        bool isXmp = keyword == ImageMetadata.XmpKey;
        bool isLatin1 = !isXmp && !text.AsSpan().ContainsAnyExceptInRange('\0', '\xFF');
        bool isCompressed = !isXmp && text.Length >= ShortestCompressedText;
        byte[] key = Encoding.Latin1.GetBytes(keyword);
        byte[] bytes = (isLatin1 ? Encoding.Latin1 : Encoding.UTF8).GetBytes(text);
        bytes = isCompressed ? Deflate(bytes) : bytes;
        if (!isLatin1)
            chunks.WriteChunk("iTXt"u8, [.. key, 0, (byte)(isCompressed ? 1 : 0), 0, 0, 0, .. bytes]);
        else if (isCompressed)
            chunks.WriteChunk("zTXt"u8, [.. key, 0, 0, .. bytes]);
        else
            chunks.WriteChunk("tEXt"u8, [.. key, 0, .. bytes]);
    }

    internal static byte[] Deflate(ReadOnlySpan<byte> bytes)
    {
        using var compressed = new MemoryStream();
        using (var zlib = new ZLibStream(compressed, CompressionLevel.Optimal, leaveOpen: true))
            zlib.Write(bytes);
        return compressed.ToArray();
    }
}
