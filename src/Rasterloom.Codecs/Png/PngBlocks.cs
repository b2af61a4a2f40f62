using System.Text;

namespace Rasterloom.Codecs;

/// <summary>The sides of the palette and of the pixels on which a chunk may have to stand.</summary>
internal enum PngPlace
{
    BeforePalette,
    BeforePixels,
    AfterPixels,
}

/// <summary>The chunks that are not interpreted. The case of a name's last letter says if a copy is safe.</summary>
internal static class PngBlocks
{
    internal const string ColorSpaceName = "chunk cICP";

    /// <param name="chunk">An intact chunk.</param>
    /// <param name="chunks">The file that it is from.</param>
    /// <param name="model">The model that the pixels are given in.</param>
    internal static MetadataBlock ToBlock(PngChunk chunk, PngChunks chunks, ColorModel model)
    {
        string name = $"chunk {chunk.Type}";
        ReadOnlySpan<byte> data = chunk.Data.Span;
        int depth = chunks.Header.ColorType == PngColorType.Indexed ? 8 : chunks.Header.Bits;

        // iDOT is how Apple's encoder has divided its work.
        bool isHint = chunk.Type is "bKGD" or "hIST" or "sPLT" or "tIME" or "iDOT" or "vpAg"
            || (chunk.Type == "sBIT" && !data.ContainsAnyExcept((byte)depth))
            || (chunk.Type == "cICP" && data is [1, 13, ..]);
        (PngPlace? place, PixelChanges end) = chunk.Type switch
        {
            "sBIT" or "cICP" or "mDCV" or "cLLI" => (PngPlace.BeforePalette, PixelChanges.Values),
            "bKGD" or "pCAL" => (PngPlace.BeforePixels, PixelChanges.Values),
            "oFFs" or "sCAL" or "sTER" or "vpAg" or "caNv" => (PngPlace.BeforePixels, PixelChanges.Places),
            [.., >= 'a'] => (
                chunk.Offset < chunks.Still.DataOffset ? PngPlace.BeforePixels : PngPlace.AfterPixels,
                PixelChanges.None),
            _ => ((PngPlace?)null, PixelChanges.None),
        };

        // A colour key is saved as another colour type, for which these have another form.
        bool speaksInSamples = chunk.Type is "sBIT" or "bKGD" or "pCAL";
        bool isKeyed = !chunks.Transparency.IsEmpty && chunks.Header.ColorType != PngColorType.Indexed;
        return place is null || (speaksInSamples && isKeyed)
            ? new MetadataBlock(name) { IsHint = isHint }
            : new MetadataBlock<Copy>(name, new(chunk.Type, data.ToArray(), place.Value))
            {
                IsHint = isHint,
                EndsWith = end,
                Model = speaksInSamples ? model : null,
            };
    }

    internal static bool Holds(MetadataBlock block) => block is MetadataBlock<Copy>;

    internal static void Write(PngChunkWriter chunks, ImageMetadata metadata, PngPlace place)
    {
        foreach (Copy chunk in metadata.Contents<Copy>().Where(chunk => chunk.Place == place))
            chunks.WriteChunk(Encoding.ASCII.GetBytes(chunk.Type), chunk.Data);
    }

    private sealed record Copy(string Type, byte[] Data, PngPlace Place);
}
