using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

/// <summary>Metadata in a JPEG's application segments and comments.</summary>
internal static class JpegMetadata
{
    private const int LongestProfilePart = JpegSegments.MostBytes - 14;

    private static ReadOnlySpan<byte> JfifName => "JFIF\0"u8;

    private static ReadOnlySpan<byte> ExifName => "Exif\0\0"u8;

    private static ReadOnlySpan<byte> XmpName => "http://ns.adobe.com/xap/1.0/\0"u8;

    private static ReadOnlySpan<byte> ProfileName => "ICC_PROFILE\0"u8;

    /// <summary>The EXIF block, or nothing.</summary>
    internal static ReadOnlyMemory<byte> ExifOf(JpegHeader header) =>
        header.Named(JpegMarker.Exif, ExifName).FirstOrDefault().Data;

    /// <summary>All of it, for the picture as it is stored.</summary>
    internal static ImageMetadata Read(Input input, JpegHeader header)
    {
        List<KeyValuePair<string, string>> text = [];
        foreach (JpegSegment comment in header.Named(JpegMarker.Comment, []))
            text.Read(input, comment.Offset, comment.Data.Span);
        foreach (JpegSegment xmp in header.Named(JpegMarker.Exif, XmpName))
        {
            if (input.TakeMetadata(xmp.Offset, xmp.Data.Length, "XMP"))
                text.Add(new(ImageMetadata.XmpKey, Encoding.UTF8.GetString(xmp.Data.Span.TrimEnd((byte)0))));
        }

        ReadOnlyMemory<byte> exif = ExifOf(header);
        Resolution? jfif = JfifResolution(header);
        return new()
        {
            Resolution = jfif is { IsAspectOnly: false }
                ? jfif
                : Exif.Resolution(exif.Span) ?? PhotoshopResources.Resolution(JpegBlocks.Resources(header)) ?? jfif,

            // A profile for inks says nothing of the RGB that they become.
            IccProfile = header.Frame.Components.Length == 4 ? null : ReadProfile(input, header),
            Exif = !exif.IsEmpty && input.TakeMetadata(offset: null, exif.Length, "EXIF") ? exif.ToArray() : null,
            Text = text,
            Blocks = JpegBlocks.Read(input, header, header.Notes.Where(segment => !IsRead(segment, exif))),
        };
    }

    internal static ImageMetadata Hold(ImageMetadata metadata)
    {
        ImageMetadata held = metadata.Only(
            (metadata.Resolution is { } resolution && DensityOf(resolution) is not null ? MetadataKinds.Resolution : 0)
            | (metadata.IccProfile.Length <= byte.MaxValue * LongestProfilePart ? MetadataKinds.IccProfile : 0)
            | (ExifName.Length + metadata.Exif.Length <= JpegSegments.MostBytes ? MetadataKinds.Exif : 0));
        (ReadOnlyMemory<byte> exif, List<KeyValuePair<string, string>> text) = (held.Exif, []);
        foreach (KeyValuePair<string, string> entry in metadata.Text)
        {
            if (HasSegment(entry) && SegmentOf(entry).Data.Length <= JpegSegments.MostBytes)
            {
                text.Add(entry);
            }
            else if (Exif.With(exif, entry) is { } longer && ExifName.Length + longer.Length <= JpegSegments.MostBytes)
            {
                exif = longer;
                text.Add(entry);
            }
        }

        return held with { Text = text, Blocks = [.. metadata.Blocks.Where(JpegBlocks.Holds)] };
    }

    /// <summary>Writes the segments that follow the start marker.</summary>
    internal static void Write(Stream stream, ImageMetadata metadata)
    {
        (byte unit, int x, int y) = (metadata.Resolution is { } resolution ? DensityOf(resolution) : null) ?? (0, 1, 1);
        JpegSegments.Write(
            stream, JpegMarker.Jfif, [.. JfifName, 1, 1, unit, .. JpegSegments.Word(x), .. JpegSegments.Word(y), 0, 0]);
        ReadOnlyMemory<byte> exif = metadata.Text.Aggregate(metadata.Exif, (all, text) => Exif.With(all, text) ?? all);
        if (!exif.IsEmpty)
            JpegSegments.Write(stream, JpegMarker.Exif, [.. ExifName, .. exif.Span]);
        foreach ((JpegMarker marker, byte[] data) in metadata.Text.Where(HasSegment).Select(SegmentOf))
            JpegSegments.Write(stream, marker, data);
        JpegBlocks.Write(stream, metadata);

        byte[][] parts = [.. metadata.IccProfile.ToArray().Chunk(LongestProfilePart)];
        for (int i = 0; i < parts.Length; i++)
        {
            byte[] data = [.. ProfileName, (byte)(i + 1), (byte)parts.Length, .. parts[i]];
            JpegSegments.Write(stream, JpegMarker.IccProfile, data);
        }
    }

    // Of several EXIF blocks only the first is read.
    private static bool IsRead(JpegSegment segment, ReadOnlyMemory<byte> exif) => segment.Marker switch
    {
        JpegMarker.Jfif => segment.Data.Span.StartsWith(JfifName),
        JpegMarker.Exif when segment.Data.Span.StartsWith(ExifName) =>
            segment.Data.Span[ExifName.Length..].SequenceEqual(exif.Span),
        JpegMarker.Exif => segment.Data.Span.StartsWith(XmpName),
        JpegMarker.IccProfile => segment.Data.Span.StartsWith(ProfileName),
        var marker => marker == JpegMarker.Comment,
    };

    private static bool HasSegment(KeyValuePair<string, string> entry) =>
        entry.Key is Comments.Key or "Description" or ImageMetadata.XmpKey;

    private static (JpegMarker Marker, byte[] Data) SegmentOf(KeyValuePair<string, string> entry) =>
        entry.Key == ImageMetadata.XmpKey
            ? (JpegMarker.Exif, [.. XmpName, .. entry.ToUtf8()])
            : (JpegMarker.Comment, entry.ToUtf8());

    // JFIF has whole numbers of dots to no unit, an inch or a centimetre.
    private static (byte Unit, int X, int Y)? DensityOf(Resolution resolution)
    {
        (double x, double y) = (resolution.X, resolution.Y);
        bool AreWhole(double divisor) =>
            Math.Abs(x / divisor - Math.Round(x / divisor)) + Math.Abs(y / divisor - Math.Round(y / divisor)) < 1e-6;
        (byte unit, double divisor) = resolution.IsAspectOnly ? ((byte)0, AreWhole(1) ? 1 : Math.Max(x, y) / 10_000)
            : !AreWhole(1) && AreWhole(2.54) ? ((byte)2, 2.54)
            : ((byte)1, 1);
        (int across, int down) = ((int)Math.Round(x / divisor), (int)Math.Round(y / divisor));
        return across is > 0 and <= ushort.MaxValue && down is > 0 and <= ushort.MaxValue ? (unit, across, down) : null;
    }

    private static Resolution? JfifResolution(JpegHeader header) =>
        header.Named(JpegMarker.Jfif, JfifName).FirstOrDefault().Data.Span is [_, _, var unit, _, _, _, _, ..] data
            ? Resolution.From(
                ReadUInt16BigEndian(data[3..]), ReadUInt16BigEndian(data[5..]),
                unit switch { 1 => 1, 2 => 2.54, _ => 0 })
            : null;

    // Each part starts with its number, from 1, and the count of parts.
    private static byte[]? ReadProfile(Input input, JpegHeader header)
    {
        JpegSegment[] parts =
        [
            .. header.Named(JpegMarker.IccProfile, ProfileName).Where(part => part.Data.Length > 2)
                .DistinctBy(part => part.Data.Span[0]).OrderBy(part => part.Data.Span[0]),
        ];
        int length = parts.Sum(part => part.Data.Length);
        if (length == 0 || !input.TakeMetadata(parts[0].Offset, length, "the colour profile"))
            return null;
        if (parts.Length >= parts[0].Data.Span[1])
            return [.. parts.SelectMany(part => part.Data[2..].ToArray())];

        input.Warn(parts[0].Offset, $"the colour profile is left out: some of its parts are missing");
        return null;
    }
}
