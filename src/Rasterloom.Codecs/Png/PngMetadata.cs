using System.IO.Compression;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

/// <summary>The chunks that describe a PNG's pixels. One that is damaged is left out, with a warning.</summary>
internal static class PngMetadata
{
    private const double Metre = 0.0254;
    private const double GammaUnit = 100_000;
    private const int LongestKeyword = 79;

    // Shorter text is not worth hiding from tools that search a file's bytes.
    private const int ShortestCompressedText = 1024;

    internal static ImageMetadata Read(Input input, PngChunks chunks, ColorModel model)
    {
        ImageMetadata metadata = ImageMetadata.Empty;
        List<KeyValuePair<string, string>> text = [];
        List<MetadataBlock> blocks = [];
        foreach (PngChunk chunk in chunks.Others)
        {
            if (!input.TakeMetadata(chunk.Offset, chunk.Length, $"chunk {chunk.Type}"))
                continue;

            if (!chunk.IsIntact)
                input.Warn(chunk.Offset, $"chunk {chunk.Type} is left out: its checksum is wrong");
            else if (chunk.Type is "pHYs" or "gAMA" or "cHRM" or "sRGB" or "iCCP" or "eXIf")
                metadata = With(metadata, chunk);
            else if (chunk.Type is not ("tEXt" or "zTXt" or "iTXt"))
                blocks.Add(PngBlocks.ToBlock(chunk, chunks, model));
            else if (ReadText(chunk) is { } entry)
                text.Add(entry);
        }

        return (text.Count == 0 ? metadata : With(metadata, text)).With([.. blocks, .. chunks.Appended]);
    }

    internal static int Orientation(List<PngChunk> chunks)
    {
        if (chunks.Find(chunk => chunk.Type == "eXIf") is { Length: > 0, IsIntact: true } own)
            return Exif.Orientation(ExifOf(own.Data.Span));

        // It bears on the pixels, so it is read whether metadata is wanted or not.
        PngChunk raw = chunks.Find(chunk => chunk.Type is "tEXt" or "zTXt" or "iTXt"
            && PngRawProfile.IsExif(MetadataBlock.Label(chunk.Data.Span)));
        var limits = new LoadOptions { MaxMetadataBytes = 1 << 20 };
        return raw is { Length: > 0, IsIntact: true }
            && ReadText(raw with { Input = new(raw.Input.Memory, "", limits) }) is { Value: var text }
            ? Exif.Orientation(ExifOf(PngRawProfile.Decode(text)))
            : 1;
    }

    internal static ImageMetadata Hold(ImageMetadata metadata)
    {
        const MetadataKinds Held =
            MetadataKinds.Resolution | MetadataKinds.IccProfile | MetadataKinds.Gamma | MetadataKinds.Exif;
        return metadata.Only(Held) with
        {
            Text = [.. metadata.Text.Where(IsStorable)],
            Blocks = [.. metadata.Blocks.Where(PngBlocks.Holds)],
        };
    }

    internal static void Write(PngChunkWriter chunks, ImageMetadata metadata)
    {
        if (!metadata.IccProfile.IsEmpty)
            chunks.WriteChunk("iCCP"u8, [.. "ICC profile\0\0"u8, .. Deflate(metadata.IccProfile.Span)]);
        else if (metadata.SrgbIntent is { } intent)
            chunks.WriteChunk("sRGB"u8, [intent]);
        if (metadata.Gamma is { } gamma)
            chunks.WriteChunk("gAMA"u8, Number(gamma * GammaUnit));
        if (!metadata.Chromaticities.IsEmpty)
            chunks.WriteChunk("cHRM"u8, metadata.Chromaticities.Span);
        if (metadata.Resolution is { } dots)
        {
            double scale = !dots.IsAspectOnly ? 1 / Metre
                : double.IsInteger(dots.X) && double.IsInteger(dots.Y) ? 1 : 10_000 / Math.Min(dots.X, dots.Y);
            byte unit = (byte)(dots.IsAspectOnly ? 0 : 1);
            chunks.WriteChunk("pHYs"u8, [.. Number(dots.X * scale), .. Number(dots.Y * scale), unit]);
        }

        if (!metadata.Exif.IsEmpty)
            chunks.WriteChunk("eXIf"u8, metadata.Exif.Span);
        foreach ((string keyword, string text) in metadata.Text)
            WriteText(chunks, keyword, text);
        PngBlocks.Write(chunks, metadata, PngPlace.BeforePalette);
    }

    private static ImageMetadata With(ImageMetadata metadata, PngChunk chunk)
    {
        ReadOnlySpan<byte> data = chunk.Data.Span;
        switch (chunk.Type, data.Length)
        {
            case ("pHYs", 9):
                (uint x, uint y) = (ReadUInt32BigEndian(data), ReadUInt32BigEndian(data[4..]));
                return metadata with { Resolution = Resolution.From(x, y, data[8] == 1 ? Metre : 0) };
            case ("gAMA", 4) when ReadUInt32BigEndian(data) is > 0 and var gamma:
                return metadata with { Gamma = gamma / GammaUnit };
            case ("cHRM", 32):
                return metadata with { Chromaticities = data.ToArray() };
            case ("sRGB", 1):
                return metadata with { SrgbIntent = data[0] };
            case ("eXIf", _):
                return metadata with { Exif = ExifOf(data).ToArray() };
            case ("iCCP", _) when data.IndexOf((byte)0) is >= 0 and var end && data[end..] is [_, 0, ..]:
                byte[]? profile =
                    chunk.Input.InflateMetadata(chunk.Offset, chunk.Data[(end + 2)..], "the colour profile");
                return metadata with { IccProfile = profile };
            default:
                WarnOfForm(chunk);
                return metadata;
        }
    }

    // EXIF in an older form gives way to the chunk, so that it cannot go stale beside it.
    private static ImageMetadata With(ImageMetadata metadata, List<KeyValuePair<string, string>> entries)
    {
        List<KeyValuePair<string, string>> text = [];
        bool hasXmp = entries.Exists(entry => entry.Key == ImageMetadata.XmpKey);
        foreach ((string key, string value) in entries)
        {
            byte[]? bytes = PngRawProfile.IsExif(key) || PngRawProfile.IsXmp(key) ? PngRawProfile.Decode(value) : null;
            if (PngRawProfile.IsExif(key) && ExifOf(bytes) is [(byte)'I' or (byte)'M', ..] exif)
                metadata = metadata.Exif.IsEmpty ? metadata with { Exif = exif.ToArray() } : metadata;
            else if (PngRawProfile.IsXmp(key) && bytes is not null && !hasXmp)
                text.Add(new(ImageMetadata.XmpKey, Encoding.UTF8.GetString(bytes).TrimEnd('\0')));
            else
                text.Add(new(key, value));
        }

        return metadata with { Text = text };
    }

    // Some writers keep the prefix that the block has in a JPEG.
    private static ReadOnlySpan<byte> ExifOf(ReadOnlySpan<byte> data) =>
        data.StartsWith("Exif\0\0"u8) ? data[6..] : data;

    private static KeyValuePair<string, string>? ReadText(PngChunk chunk)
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
            WarnOfForm(chunk);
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

    private static void WarnOfForm(PngChunk chunk) =>
        chunk.Input.Warn(chunk.Offset, $"chunk {chunk.Type} is left out: it is malformed");

    private static bool IsStorable(KeyValuePair<string, string> entry) =>
        entry.Key.Length is > 0 and <= LongestKeyword && !entry.Value.Contains('\0')
        && entry.Key.All(c => c is (>= ' ' and <= '~') or (>= '\xA1' and <= '\xFF'));

    private static void WriteText(PngChunkWriter chunks, string keyword, string text)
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

    private static byte[] Number(double value)
    {
        byte[] bytes = new byte[4];
        WriteInt32BigEndian(bytes, (int)Math.Clamp(Math.Round(value), 1, int.MaxValue));
        return bytes;
    }

    private static byte[] Deflate(ReadOnlySpan<byte> bytes)
    {
        using var compressed = new MemoryStream();
        using (var zlib = new ZLibStream(compressed, CompressionLevel.Optimal, leaveOpen: true))
            zlib.Write(bytes);
        return compressed.ToArray();
    }
}
