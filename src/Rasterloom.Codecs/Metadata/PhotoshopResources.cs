using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

/// <summary>The captions, credits and keywords of IPTC, as stored.</summary>
internal sealed record Iptc(byte[] Bytes)
{
    // Each dataset starts with 0x1C, its record, its number and its length. Photoshop writes the character set and
    // the version even where there is nothing else.
    internal static MetadataBlock ToBlock(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> rest = bytes;
        while (rest is [0x1C, 1, _, 0, _, ..] or [0x1C, 2, 0, 0, _, ..] && 5 + rest[4] <= rest.Length)
            rest = rest[(5 + rest[4])..];
        return new MetadataBlock<Iptc>("IPTC", new(bytes.ToArray())) { IsHint = !rest.ContainsAnyExcept((byte)0) };
    }
}

/// <summary>The list in which Photoshop keeps IPTC, paths and its own settings, in a JPEG or a TIFF.</summary>
internal static class PhotoshopResources
{
    private const int ResolutionId = 1005, IptcId = 1028, FirstPathId = 2000, LastPathId = 2999;

    // Dots per inch in 65536ths, each followed by the units that Photoshop shows.
    internal static Resolution? Resolution(ReadOnlyMemory<byte> resources) =>
        Parse(resources).FirstOrDefault(resource => resource.Id == ResolutionId).Data.Span is { Length: >= 16 } data
            ? Codecs.Resolution.From(
                ReadUInt32BigEndian(data) / 65536.0, ReadUInt32BigEndian(data[8..]) / 65536.0, unitsPerInch: 1)
            : null;

    /// <summary>Those that are about the picture, and not about the program's windows and printer.</summary>
    internal static IEnumerable<MetadataBlock> ToBlocks(ReadOnlyMemory<byte> resources)
    {
        if (Parse(resources).FirstOrDefault(resource => resource.Id == IptcId).Data is { IsEmpty: false } iptc)
            yield return Iptc.ToBlock(iptc.Span);
        if (Parse(resources).Any(resource => resource.Id is >= FirstPathId and <= LastPathId))
            yield return new("Photoshop's paths");
    }

    internal static byte[] Of(Iptc iptc)
    {
        byte[] list = [.. "8BIM"u8, .. new byte[8], .. iptc.Bytes, .. new byte[iptc.Bytes.Length % 2]];
        WriteUInt16BigEndian(list.AsSpan(4), IptcId);
        WriteInt32BigEndian(list.AsSpan(8), iptc.Bytes.Length);
        return list;
    }

    // A signature, a number, a name with its length, and data with its length. Name and data end at even bytes.
    private static IEnumerable<(int Id, ReadOnlyMemory<byte> Data)> Parse(ReadOnlyMemory<byte> rest)
    {
        while (rest.Length > 6 && 6 + ((rest.Span[6] + 2) & ~1) + 4 is var start && start <= rest.Length)
        {
            long length = ReadUInt32BigEndian(rest.Span[(start - 4)..]);
            if (length > rest.Length - start)
                yield break;
            yield return (ReadUInt16BigEndian(rest.Span[4..]), rest.Slice(start, (int)length));
            rest = rest[(int)Math.Min(start + length + length % 2, rest.Length)..];
        }
    }
}
