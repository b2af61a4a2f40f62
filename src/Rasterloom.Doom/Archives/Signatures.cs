using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Doom;

/// <summary>Knows lumps by their first bytes.</summary>
internal static class Signatures
{
    /// <summary>The most bytes that any of the tests looks at.</summary>
    internal const int Length = 24;

    internal static bool IsPng(ReadOnlySpan<byte> start) => start is [0x89, 0x50, 0x4E, 0x47, 13, 10, 26, 10, ..];

    internal static bool IsJpeg(ReadOnlySpan<byte> start) =>
        start is [0xFF, 0xD8, 0xFF, 0xDB or >= 0xE0 and < 0xFF, ..];

    /// <summary>A patch has no signature, but most writers put the first column right after the table.</summary>
    internal static bool IsPatch(ReadOnlySpan<byte> start) =>
        start.Length >= 12
        && ReadInt16LittleEndian(start) > 0
        && ReadInt32LittleEndian(start[8..]) == 8 + 4 * ReadInt16LittleEndian(start);

    internal static bool IsMusic(ReadOnlySpan<byte> start) =>
        start.StartsWith("MUS\x1A"u8) || start.StartsWith("MThd"u8);

    /// <summary>Formats that ports take for both sound and music.</summary>
    internal static bool IsAudio(ReadOnlySpan<byte> start) =>
        start.StartsWith("OggS"u8) || start.StartsWith("fLaC"u8) || start.StartsWith("ID3"u8)
        || (start.StartsWith("RIFF"u8) && start.Length >= 12 && start[8..].StartsWith("WAVE"u8));

    /// <summary>Doom's own formats: sampled (3) and PC speaker (0). Each states its length.</summary>
    internal static bool IsSound(ReadOnlySpan<byte> start, int size) => start switch
    {
        [3, 0, _, _, _, _, _, _, ..] => ReadInt32LittleEndian(start[4..]) == size - 8,
        [0, 0, _, _, ..] => ReadUInt16LittleEndian(start[2..]) == size - 4,
        _ => false,
    };
}
