using System.Buffers;
using System.Text;

namespace Rasterloom.Codecs;

/// <summary>The text in which ImageMagick and Exiv2 keep EXIF and XMP: a name, a length and hex digits.</summary>
internal static class PngRawProfile
{
    private const string KeyStart = "Raw profile type ";

    // Several times the digits of the largest block that a JPEG can have. A longer text stays text.
    private const int Longest = 1 << 20;

    /// <summary>The orientation bears on the pixels, so this reads it whether metadata is wanted or not.</summary>
    internal static ReadOnlySpan<byte> FindExif(List<PngChunk> chunks)
    {
        PngChunk raw = chunks.Find(chunk => chunk.IsText && IsExif(MetadataBlock.Label(chunk.Data.Span)));
        if (raw is not { Length: > 0, IsIntact: true })
            return [];
        var unbudgeted = new Input(raw.Input.Memory, "", new LoadOptions { MaxMetadataBytes = Longest });
        return PngText.Read(raw with { Input = unbudgeted }) is { } text ? Exif.Unprefixed(Decode(text.Value)) : [];
    }

    /// <summary>The metadata with this text, but EXIF and XMP in their own places, where they stay true.</summary>
    internal static ImageMetadata Absorb(ImageMetadata metadata, List<KeyValuePair<string, string>> entries)
    {
        List<KeyValuePair<string, string>> text = [];
        bool hasXmp = entries.Exists(entry => entry.Key == ImageMetadata.XmpKey);
        foreach ((string key, string value) in entries)
        {
            byte[]? bytes = IsExif(key) || IsXmp(key) ? Decode(value) : null;
            if (IsExif(key) && Exif.Unprefixed(bytes) is [(byte)'I' or (byte)'M', ..] exif)
                metadata = metadata.Exif.IsEmpty ? metadata with { Exif = exif.ToArray() } : metadata;
            else if (IsXmp(key) && bytes is not null && !hasXmp)
                text.Add(new(ImageMetadata.XmpKey, Encoding.UTF8.GetString(bytes).TrimEnd('\0')));
            else
                text.Add(new(key, value));
        }

        return metadata with { Text = text };
    }

    private static bool IsExif(string key) => key is KeyStart + "exif" or KeyStart + "APP1";

    private static bool IsXmp(string key) => key == KeyStart + "xmp";

    /// <summary>Null if the text is not of that form.</summary>
    private static byte[]? Decode(string text)
    {
        string[] words =
            text.Length > Longest ? [] : text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length < 3)
            return null;
        string digits = string.Concat(words.AsSpan(2));
        byte[] bytes = new byte[digits.Length / 2];
        return Convert.FromHexString(digits, bytes, out _, out _) == OperationStatus.Done ? bytes : null;
    }
}
