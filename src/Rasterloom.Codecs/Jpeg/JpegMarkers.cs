using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

/// <summary>A walk over a JPEG's markers to its end, for what the decoder does not check: limits and cuts.</summary>
internal sealed class JpegMarkers
{
    private const byte EndOfImage = 0xD9;
    private const byte StartOfScan = 0xDA;
    private const byte Exif = 0xE1;

    private readonly Input _input;
    private long _pixels;

    internal JpegMarkers(Input input)
    {
        _input = input;
        int position = 2, scanBytes = 0;
        for (byte marker = NextMarker(ref position); marker != EndOfImage;)
        {
            int length = ReadUInt16BigEndian(input.Slice(position, 2, "a segment"));
            if (length < 2)
                throw input.Error(position, $"segment {marker:X2} claims a length of {length} bytes");
            input.Slice(position, length, "a segment");
            Take(marker, position + 2, length - 2);

            int end = position += length;
            bool wasScan = marker == StartOfScan;
            marker = NextMarker(ref position);
            scanBytes += wasScan ? position - end : 0;
        }

        if (_pixels == 0 || FirstScanOffset == 0)
            throw input.Error(position - 2, $"the file ends without an image");

        // Each block of 8x8 pixels takes at least a bit.
        input.CheckExpansion(FirstScanOffset, scanBytes, _pixels, bestRatio: 8 * 64);
    }

    internal bool IsGray { get; private set; }

    internal int FirstScanOffset { get; private set; }

    internal long? ExifOrientation { get; private set; }

    /// <summary>Passes over scan data, fill bytes and restart markers to the next marker that has a meaning.</summary>
    private byte NextMarker(ref int position)
    {
        ReadOnlySpan<byte> bytes = _input.Bytes;
        while (true)
        {
            int distance = bytes[position..].IndexOf((byte)0xFF);
            position += distance + 1;
            if (distance < 0 || position == bytes.Length)
                throw _input.Error(bytes.Length, $"the file is cut: it has no end-of-image marker");
            if (bytes[position] is not (0 or 1 or 0xFF or (>= 0xD0 and <= 0xD7)))
                return bytes[position++];
        }
    }

    private void Take(byte marker, int offset, int length)
    {
        ReadOnlySpan<byte> data = _input.Bytes.Slice(offset, length);
        switch (marker)
        {
            case 0xC0 or 0xC1 or 0xC2:
                TakeFrame(data, offset);
                break;
            case 0xC3 or (>= 0xC5 and <= 0xC7) or (>= 0xC9 and <= 0xCF):
                throw _input.Error(offset - 4, $"lossless, hierarchical and arithmetic-coded JPEGs cannot be read");
            case StartOfScan when FirstScanOffset == 0:
                FirstScanOffset = offset - 4;
                break;
            case Exif when data.StartsWith("Exif\0\0"u8):
                ExifOrientation ??= ReadOrientation(_input.Memory.Slice(offset + 6, length - 6));
                break;
        }
    }

    private void TakeFrame(ReadOnlySpan<byte> data, int offset)
    {
        if (data.Length < 6 || _pixels > 0)
            throw _input.Error(offset - 4, $"the frame header is too short, or not the only one");
        if (data[0] != 8)
            throw _input.Error(offset, $"samples of {data[0]} bits cannot be read, only of 8");

        (int height, int width) = (ReadUInt16BigEndian(data[1..]), ReadUInt16BigEndian(data[3..]));
        IsGray = data[5] == 1;
        _input.Budget.Reserve(offset + 1, width, height, IsGray ? 8 : 24);
        _pixels = (long)width * height;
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
