using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

/// <summary>A marker, the place of its 0xFF in the file, and what follows its length.</summary>
internal readonly record struct JpegSegment(JpegMarker Marker, int Offset, ReadOnlyMemory<byte> Data);

/// <summary>Reads the segments of a JPEG, which is a whole file or a part of a TIFF.</summary>
internal sealed class JpegSegments(Input input, int start, int end)
{
    /// <summary>The most data that a segment can have.</summary>
    internal const int MostBytes = ushort.MaxValue - 2;

    internal int Position { get; set; } = start;

    internal ReadOnlySpan<byte> Rest => input.Bytes[Position..end];

    /// <summary>The next segment, past stray bytes and restart markers, or null where the data ends first.</summary>
    internal JpegSegment? Next()
    {
        ReadOnlySpan<byte> bytes = input.Bytes[..end];
        for (int distance; (distance = bytes[Position..].IndexOf((byte)0xFF)) >= 0 && Position + distance + 1 < end;)
        {
            int offset = Position + distance;
            var marker = (JpegMarker)bytes[offset + 1];
            Position = offset + 1;
            if (marker is < JpegMarker.BaselineFrame or (JpegMarker)0xFF
                or (>= JpegMarker.FirstRestart and <= JpegMarker.StartOfImage))
            {
                continue;
            }

            Position++;
            if (marker == JpegMarker.EndOfImage)
                return new(marker, offset, default);
            if (Rest.Length < 2 || ReadUInt16BigEndian(Rest) > Rest.Length)
                break;

            // The length counts its own two bytes, though some writers give an empty segment none.
            int length = Math.Max(2, (int)ReadUInt16BigEndian(Rest));
            Position += length;
            return new(marker, offset, input.Memory.Slice(offset + 4, length - 2));
        }

        Position = end;
        return null;
    }

    /// <summary>Passes a restart marker if one comes next, whatever its number.</summary>
    internal bool TryTakeRestart()
    {
        ReadOnlySpan<byte> marker = Rest.TrimStart((byte)0xFF);
        if (marker is not [>= (byte)JpegMarker.FirstRestart and <= (byte)JpegMarker.LastRestart, ..])
            return false;
        Position = end - marker.Length + 1;
        return true;
    }

    /// <summary>Copies a scan's data up to the next marker, without the zero that follows each 0xFF in it.</summary>
    internal int Unstuff(Span<byte> buffer)
    {
        ReadOnlySpan<byte> rest = Rest;
        int length = 0, read = 0;
        for (bool goesOn = true; goesOn;)
        {
            int run = rest[read..].IndexOf((byte)0xFF);
            goesOn = run >= 0 && rest[(read + run)..] is [_, 0, ..];
            run = run < 0 ? rest.Length - read : goesOn ? run + 1 : run;
            rest.Slice(read, run).CopyTo(buffer[length..]);
            (length, read) = (length + run, read + run + (goesOn ? 1 : 0));
        }

        Position += read;
        return length;
    }

    internal ImageFormatException Cut(string missing) =>
        input.Error(end, $"the {(end == input.Length ? "file" : "JPEG data")} is cut: it ends before {missing}");

    internal static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];

    internal static void Write(Stream stream, JpegMarker marker) => stream.Write([0xFF, (byte)marker]);

    internal static void Write(Stream stream, JpegMarker marker, ReadOnlySpan<byte> data)
    {
        stream.Write([0xFF, (byte)marker, .. Word(data.Length + 2)]);
        stream.Write(data);
    }
}
