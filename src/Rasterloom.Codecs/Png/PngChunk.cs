using System.Buffers.Binary;
using System.IO.Hashing;

namespace Rasterloom.Codecs;

/// <summary>A chunk that lies wholly within the file.</summary>
internal readonly record struct PngChunk(Input Input, string Type, int Offset, int Length)
{
    /// <summary>The bytes of length, type and checksum around the data.</summary>
    internal const int Framing = 12;

    internal bool IsIntact => StoredChecksum == Checksum;

    internal bool IsText => Type is "tEXt" or "zTXt" or "iTXt";

    /// <summary>The data, unchecked.</summary>
    internal ReadOnlyMemory<byte> Data => Input.Memory.Slice(Offset + 8, Length);

    private uint StoredChecksum => BinaryPrimitives.ReadUInt32BigEndian(Input.Bytes[(Offset + 8 + Length)..]);

    private uint Checksum => Crc32.HashToUInt32(Input.Bytes.Slice(Offset + 4, 4 + Length));

    internal void WarnOfForm() => Input.Warn(Offset, $"chunk {Type} is left out: it is malformed");

    internal ReadOnlyMemory<byte> Verified() => IsIntact
        ? Data
        : throw Input.Error(Offset, $"chunk {Type} is damaged: its checksum is {Checksum:X8}, not {StoredChecksum:X8}");
}
