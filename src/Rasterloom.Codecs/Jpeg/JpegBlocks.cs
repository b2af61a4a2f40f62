namespace Rasterloom.Codecs;

/// <summary>The application segments that are not interpreted.</summary>
/// <remarks>Many hold offsets into the file or a signature of it, so only those that are known are copied.</remarks>
internal static class JpegBlocks
{
    private static ReadOnlySpan<byte> PhotoshopName => "Photoshop 3.0\0"u8;

    private static ReadOnlySpan<byte> ExtendedXmpName => "http://ns.adobe.com/xmp/extension/\0"u8;

    /// <summary>Photoshop's list, which may go on from one segment to the next.</summary>
    internal static byte[] Resources(JpegHeader header) =>
        [.. header.Named(JpegMarker.Photoshop, PhotoshopName).SelectMany(segment => segment.Data.ToArray())];

    /// <param name="input">The file.</param>
    /// <param name="header">Its segments.</param>
    /// <param name="others">Those that the rest of the metadata does not come from.</param>
    internal static List<MetadataBlock> Read(Input input, JpegHeader header, IEnumerable<JpegSegment> others)
    {
        List<MetadataBlock> blocks = [];
        List<byte[]> extendedXmp = [];
        foreach (JpegSegment segment in others)
        {
            ReadOnlySpan<byte> data = segment.Data.Span;
            bool isXmp = segment.Marker == JpegMarker.Exif && data.StartsWith(ExtendedXmpName);
            if (!data.ContainsAnyExcept((byte)0)
                || !input.TakeMetadata(segment.Offset, isXmp ? data.Length : 0, "a segment"))
            {
                continue;
            }

            if (isXmp)
                extendedXmp.Add(data.ToArray());
            else if (!data.StartsWith(PhotoshopName))
                blocks.Add(ToBlock(segment));
        }

        // It may hold a depth map, or the picture as it was before an edit.
        if (extendedXmp.Count > 0)
            blocks.Add(new MetadataBlock<XmpParts>("extended XMP", new(extendedXmp)) { EndsWith = PixelChanges.Any });
        if (header.Named(JpegMarker.Photoshop, PhotoshopName) is [var first, ..] parts
            && input.TakeMetadata(first.Offset, parts.Sum(part => part.Data.Length), "Photoshop's data"))
        {
            blocks.AddRange(PhotoshopResources.ToBlocks(Resources(header)));
        }

        return [.. blocks.DistinctBy(block => block.Name)];
    }

    internal static bool Holds(MetadataBlock block) => block is MetadataBlock<XmpParts> or MetadataBlock<Iptc>;

    internal static void Write(Stream stream, ImageMetadata metadata)
    {
        foreach (byte[] part in metadata.Contents<XmpParts>().SelectMany(xmp => xmp.Segments))
            JpegSegments.Write(stream, JpegMarker.Exif, part);
        foreach (Iptc iptc in metadata.Contents<Iptc>())
        {
            foreach (byte[] part in PhotoshopResources.Of(iptc).Chunk(JpegSegments.MostBytes - PhotoshopName.Length))
                JpegSegments.Write(stream, JpegMarker.Photoshop, [.. PhotoshopName, .. part]);
        }
    }

    // The hints tell how the picture was compressed, or are JFIF's tiny copy of it.
    private static MetadataBlock ToBlock(JpegSegment segment) => MetadataBlock.Label(segment.Data.Span) switch
    {
        "MPF" => new("the further pictures (MPF)"),
        "Exif" => new("a second EXIF block"),
        var label => new($"segment APP{segment.Marker - JpegMarker.Jfif} {label}".TrimEnd())
        {
            IsHint = label is "Ducky" or "JFXX" or "Adobe_CM" || label.StartsWith("AVI1", StringComparison.Ordinal),
        },
    };

    private sealed record XmpParts(List<byte[]> Segments);
}
