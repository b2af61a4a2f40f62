using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

/// <summary>A walk over a JPEG's markers to its end, for what the decoder does not check: limits and cuts.</summary>
internal sealed class JpegMarkers
{
    private const byte ProgressiveFrame = 0xC2;
    private const byte HuffmanTables = 0xC4;
    private const byte EndOfImage = 0xD9;
    private const byte StartOfScan = 0xDA;
    private const byte QuantizationTables = 0xDB;
    private const byte RestartInterval = 0xDD;
    private const byte Exif = 0xE1;

    private readonly Input _input;
    private readonly JpegScans _scans;
    private long _pixels;
    private long _scanBytes;

    internal JpegMarkers(Input input)
    {
        _input = input;
        _scans = new JpegScans(input);
        (byte marker, int position, _) = NextMarker(2);
        while (marker != EndOfImage)
            (marker, position) = ReadSegment(marker, position);

        End = position;
        _scans.CheckComplete(End - 2);

        // Each block of 8x8 pixels takes at least a bit.
        input.CheckExpansion(FirstScanOffset, _scanBytes, _pixels, bestRatio: 8 * 64);
    }

    internal bool IsGray { get; private set; }

    internal int FirstScanOffset { get; private set; }

    /// <summary>The byte after the end-of-image marker.</summary>
    internal int End { get; }

    internal long? ExifOrientation { get; private set; }

    private (byte NextMarker, int Position) ReadSegment(byte marker, int position)
    {
        int length = ReadUInt16BigEndian(_input.Slice(position, 2, "a segment"));
        if (length < 2)
            throw _input.Error(position, $"segment {marker:X2} claims a length of {length} bytes");

        ReadOnlySpan<byte> data = _input.Slice(position, length, "a segment")[2..];
        Take(marker, data, position + 2);
        (byte next, int end, int restarts) = NextMarker(position + length);
        if (marker == StartOfScan)
        {
            _scans.TakeScan(data, restarts, position - 2);
            _scanBytes += end - position - length;
        }

        return (next, end);
    }

    /// <summary>
    /// Passes over scan data and fill bytes to the next segment, counting restarts that data follows.
    /// </summary>
    private (byte Marker, int Position, int Restarts) NextMarker(int position)
    {
        ReadOnlySpan<byte> bytes = _input.Bytes;
        for (int restarts = 0; ;)
        {
            int distance = bytes[position..].IndexOf((byte)0xFF);
            position += distance + 1;
            if (distance < 0 || position == bytes.Length)
                throw _input.Error(bytes.Length, $"the file is cut: it has no end-of-image marker");

            if (bytes[position] is >= 0xD0 and <= 0xD7)
                restarts += bytes[(position + 1)..] is [0xFF, not 0, ..] ? 0 : 1;
            else if (bytes[position] is not (0 or 1 or 0xFF))
                return (bytes[position], position + 1, restarts);
        }
    }

    private void Take(byte marker, ReadOnlySpan<byte> data, int offset)
    {
        switch (marker)
        {
            case 0xC0 or 0xC1 or ProgressiveFrame:
                TakeFrame(data, offset, marker == ProgressiveFrame);
                break;
            case HuffmanTables:
                _scans.TakeHuffmanTables(data, offset);
                break;
            case >= 0xC3 and <= 0xCF:
                throw _input.Error(offset - 4, $"lossless, hierarchical and arithmetic-coded JPEGs cannot be read");
            case QuantizationTables:
                _scans.TakeQuantizationTables(data, offset);
                break;
            case RestartInterval when data.Length == 2:
                _scans.RestartInterval = ReadUInt16BigEndian(data);
                break;
            case StartOfScan when FirstScanOffset == 0:
                FirstScanOffset = offset - 4;
                break;
            case Exif when data.StartsWith("Exif\0\0"u8):
                ExifOrientation ??= ReadOrientation(_input.Memory.Slice(offset + 6, data.Length - 6));
                break;
        }
    }

    private void TakeFrame(ReadOnlySpan<byte> data, int offset, bool isProgressive)
    {
        if (data.Length < 6 || data.Length != 6 + 3 * data[5] || _pixels > 0)
            throw _input.Error(offset - 4, $"the frame header does not fit its length, or is not the only one");
        if (data[0] != 8)
            throw _input.Error(offset, $"samples of {data[0]} bits cannot be read, only of 8");

        (int height, int width) = (ReadUInt16BigEndian(data[1..]), ReadUInt16BigEndian(data[3..]));
        IsGray = data[5] == 1;
        _input.Budget.Reserve(offset + 1, width, height, IsGray ? 8 : 24);
        _pixels = (long)width * height;
        _scans.TakeFrame(width, height, isProgressive, data[6..]);
    }

    private long? ReadOrientation(ReadOnlyMemory<byte> exif)
    {
        try
        {
            var block = new Input(exif, _input.Name, LoadOptions.Default);
            return TiffDirectory.All(block).FirstOrDefault()?.Value(Orientation.Tag);
        }
        catch (ImageFormatException)
        {
            // Damaged camera notes do not make the picture unreadable.
            return null;
        }
    }
}
