using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;

namespace Rasterloom.Codecs;

/// <summary>
/// Frames chunks in a pooled buffer, so that a small file is one write. As a stream, it takes IDAT's data.
/// </summary>
internal sealed class PngChunkWriter : ForwardStream
{
    // Every chunk but IDAT is small: together they fit the spare room many times over.
    private const int Capacity = 256 * 1024;
    private const int SpareRoom = 4 * 1024;

    private readonly Stream _output;
    private readonly byte[] _buffer = ArrayPool<byte>.Shared.Rent(Capacity);
    private int _length;
    private int _openChunk = -1;

    internal PngChunkWriter(Stream output)
    {
        _output = output;
        Append(PngHeader.Signature);
    }

    public override bool CanWrite => true;

    internal void WriteChunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        Open(type);
        Append(data);
        CloseChunk();
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            if (_length >= Capacity - SpareRoom)
                Drain();
            if (_openChunk < 0)
                Open("IDAT"u8);
            int count = Math.Min(buffer.Length, Capacity - SpareRoom + 8 - _length);
            Append(buffer[..count]);
            buffer = buffer[count..];
        }
    }

    /// <summary>Ends the file. A failed write never gets here, and leaves its buffer to the collector.</summary>
    internal void Finish()
    {
        WriteChunk("IEND"u8, []);
        Drain();
        ArrayPool<byte>.Shared.Return(_buffer);
    }

    private void Open(ReadOnlySpan<byte> type)
    {
        CloseChunk();
        _openChunk = _length;
        _length += 4;
        Append(type);
    }

    private void CloseChunk()
    {
        if (_openChunk < 0)
            return;
        Span<byte> typeAndData = _buffer.AsSpan((_openChunk + 4).._length);
        BinaryPrimitives.WriteInt32BigEndian(_buffer.AsSpan(_openChunk), typeAndData.Length - 4);
        BinaryPrimitives.WriteUInt32BigEndian(_buffer.AsSpan(_length), Crc32.HashToUInt32(typeAndData));
        _length += 4;
        _openChunk = -1;
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(_buffer.AsSpan(_length));
        _length += bytes.Length;
    }

    private void Drain()
    {
        CloseChunk();
        _output.Write(_buffer, 0, _length);
        _length = 0;
    }
}
