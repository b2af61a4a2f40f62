using System.Globalization;
using System.Runtime.InteropServices;

namespace Rasterloom.Codecs;

/// <summary>A file being decoded: its bytes with checked access, its name, and what is left of the limits.</summary>
internal sealed class Input(ReadOnlyMemory<byte> bytes, string name, LoadOptions limits)
{
    internal Budget Budget { get; } = new(name, limits);

    internal ReadOnlyMemory<byte> Memory => bytes;

    internal ReadOnlySpan<byte> Bytes => bytes.Span;

    internal int Length => bytes.Length;

    internal string Name => name;

    /// <summary>Whether frames after the first need not be decoded. They must still be all there.</summary>
    internal bool FirstFrameOnly { get; init; }

    /// <summary>The bytes as a stream, for the libraries that take one.</summary>
    internal MemoryStream OpenStream() => MemoryMarshal.TryGetArray(bytes, out ArraySegment<byte> segment)
        ? new(segment.Array!, segment.Offset, segment.Count, writable: false)
        : new(bytes.ToArray(), writable: false);

    internal ImageFormatException Error(long? offset, FormattableString cause, Exception? inner = null) =>
        new(name, offset, cause.ToString(CultureInfo.InvariantCulture), inner);

    /// <summary>The bytes of a part of the file, or an error that says that the file is cut within it.</summary>
    internal ReadOnlySpan<byte> Slice(long offset, long length, string part) =>
        offset >= 0 && length >= 0 && length <= Length - offset
            ? Bytes.Slice((int)offset, (int)length)
            : throw Cut(offset, length, part);

    internal ImageFormatException Cut(long offset, long length, string part) => Error(
        Math.Clamp(offset, 0, Length),
        $"the file is cut: it has {Length} bytes, but {part} would end at byte {offset + length}");

    /// <summary>Refuses a header that claims more than its data could hold, however well it is compressed.</summary>
    /// <remarks>This is what keeps a tiny file from costing memory when its header is just within the limits.</remarks>
    internal void CheckExpansion(long offset, long storedBytes, long decodedBytes, long bestRatio)
    {
        if (decodedBytes / bestRatio > storedBytes)
            throw Error(offset, $"the pixel data is cut: {storedBytes} bytes cannot hold {decodedBytes} decoded bytes");
    }

    internal static long RowBytes(long width, long bitsPerPixel) => (width * bitsPerPixel + 7) / 8;
}
