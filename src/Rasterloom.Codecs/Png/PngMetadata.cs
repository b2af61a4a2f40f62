using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

/// <summary>The chunks that describe a PNG's pixels. One that is damaged is left out, with a warning.</summary>
internal static class PngMetadata
{
    private const double Metre = 0.0254;
    private const double GammaUnit = 100_000;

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
            else if (!chunk.IsText)
                blocks.Add(PngBlocks.ToBlock(chunk, chunks, model));
            else if (PngText.Read(chunk) is { } entry)
                text.Add(entry);
        }

        metadata = text.Count == 0 ? metadata : PngRawProfile.Absorb(metadata, text);
        return metadata.With([.. blocks, .. chunks.Appended]);
    }

    internal static int Orientation(List<PngChunk> chunks) => Exif.Orientation(
        chunks.Find(chunk => chunk.Type == "eXIf") is { Length: > 0, IsIntact: true } own
            ? Exif.Unprefixed(own.Data.Span)
            : PngRawProfile.FindExif(chunks));

    internal static ImageMetadata Hold(ImageMetadata metadata)
    {
        const MetadataKinds Held =
            MetadataKinds.Resolution | MetadataKinds.IccProfile | MetadataKinds.Gamma | MetadataKinds.Exif;
        return metadata.Only(Held) with
        {
            Text = [.. metadata.Text.Where(PngText.IsStorable)],
            Blocks = [.. metadata.Blocks.Where(PngBlocks.Holds)],
        };
    }

    internal static void Write(PngChunkWriter chunks, ImageMetadata metadata)
    {
        if (!metadata.IccProfile.IsEmpty)
            chunks.WriteChunk("iCCP"u8, [.. "ICC profile\0\0"u8, .. PngText.Deflate(metadata.IccProfile.Span)]);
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
            PngText.Write(chunks, keyword, text);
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
                return metadata with { Exif = Exif.Unprefixed(data).ToArray() };
            case ("iCCP", _) when data.IndexOf((byte)0) is >= 0 and var end && data[end..] is [_, 0, ..]:
                byte[]? profile =
                    chunk.Input.InflateMetadata(chunk.Offset, chunk.Data[(end + 2)..], "the colour profile");
                return metadata with { IccProfile = profile };
            default:
                chunk.WarnOfForm();
                return metadata;
        }
    }

    private static byte[] Number(double value)
    {
        byte[] bytes = new byte[4];
        WriteInt32BigEndian(bytes, (int)Math.Clamp(Math.Round(value), 1, int.MaxValue));
        return bytes;
    }
}
