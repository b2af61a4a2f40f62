using System.Buffers;

namespace Rasterloom.Codecs;

/// <summary>The text in which ImageMagick and Exiv2 keep EXIF and XMP: a name, a length and hex digits.</summary>
internal static class PngRawProfile
{
    private const string KeyStart = "Raw profile type ";

    internal static bool IsExif(string key) => key is KeyStart + "exif" or KeyStart + "APP1";

    internal static bool IsXmp(string key) => key == KeyStart + "xmp";

    /// <summary>Null if the text is not of that form.</summary>
    internal static byte[]? Decode(string text)
    {
        if (text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is not [_, _, _, ..] words)
            return null;
        string digits = string.Concat(words.AsSpan(2));
        byte[] bytes = new byte[digits.Length / 2];
        return Convert.FromHexString(digits, bytes, out _, out _) == OperationStatus.Done ? bytes : null;
    }
}
