using System.Text;
using System.Text.Unicode;

namespace Rasterloom;

/// <summary>The one place that turns the bytes of a text file, however an editor saved it, into a string.</summary>
internal static class TextFile
{
    private const char DosEndOfFile = '\x1A';

    /// <summary>Decodes UTF-8, UTF-16 or UTF-32, or else Windows-1252. Every line ending becomes <c>\n</c>.</summary>
    internal static string Decode(ReadOnlySpan<byte> bytes) =>
        EncodingOf(bytes).GetString(bytes)
            .Replace("\uFEFF", "", StringComparison.Ordinal) // Joined files have marks in the middle too.
            .TrimEnd(DosEndOfFile)
            .Replace("\r\r\n", "\n", StringComparison.Ordinal) // CRLF, converted a second time.
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n')
            .Replace('\u00A0', ' ');

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ when IsUnmarkedUtf16(bytes, highByte: 1) => Encoding.Unicode,
        _ when IsUnmarkedUtf16(bytes, highByte: 0) => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1,
    };

    // Our formats are mostly ASCII, which UTF-16 pairs with a zero byte.
    private static bool IsUnmarkedUtf16(ReadOnlySpan<byte> bytes, int highByte)
    {
        int units = Math.Min(bytes.Length / 2, 512);
        int ascii = 0;
        for (int i = 0; i < units; i++)
        {
            if (bytes[2 * i + highByte] == 0 && bytes[2 * i + 1 - highByte] != 0)
                ascii++;
        }

        return ascii > units / 2;
    }
}
