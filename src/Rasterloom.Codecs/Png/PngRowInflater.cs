using System.Buffers;
using System.IO.Compression;

namespace Rasterloom.Codecs;

/// <summary>Inflates a PNG's image data and hands out its rows, unfiltered.</summary>
internal sealed class PngRowInflater : IDisposable
{
    // Inflating many rows a call keeps zlib in its fast loop, and the batch still fits the processor's cache.
    private const int BatchBytes = 256 * 1024;

    private readonly Input _input;
    private readonly PngChunks _chunks;
    private readonly ZLibStream _zlib;
    private readonly byte[] _batch;
    private readonly long _expected;
    private long _inflated;
    private int _start;
    private int _end;

    /// <summary>Prepares to read <paramref name="expected"/> bytes: all rows, each with its filter byte.</summary>
    internal PngRowInflater(Input input, PngChunks chunks, long expected)
    {
        _input = input;
        _chunks = chunks;
        _expected = expected;
        int longestRow = 1 + chunks.Header.RowBytes(chunks.Header.Width);
        _batch = ArrayPool<byte>.Shared.Rent((int)Math.Min(expected, Math.Max(BatchBytes, longestRow)));
        _zlib = new ZLibStream(new JoinedStream(chunks.ImageData), CompressionMode.Decompress);
    }

    internal void ReadRow(ReadOnlySpan<byte> above, Span<byte> row)
    {
        if (_end - _start <= row.Length)
            Refill(1 + row.Length);

        var filter = (PngFilter)_batch[_start];
        if (filter > PngFilter.Paeth)
            throw _input.Error(_chunks.ImageDataOffset, $"a row has filter {(int)filter}, but there are only 0 to 4");
        PngFilters.Undo(filter, _batch.AsSpan(_start + 1, row.Length), above, row, _chunks.Header.FilterStep);
        _start += 1 + row.Length;
    }

    /// <summary>Reads past the last row, which makes zlib verify its checksum. Surplus data is harmless.</summary>
    internal void Finish() => Inflate(_batch.AsSpan(0, 1));

    public void Dispose()
    {
        _zlib.Dispose();
        ArrayPool<byte>.Shared.Return(_batch);
    }

    private void Refill(int needed)
    {
        _batch.AsSpan(_start.._end).CopyTo(_batch);
        (_start, _end) = (0, _end - _start);
        int read = Inflate(_batch.AsSpan(_end, (int)Math.Min(_batch.Length - _end, _expected - _inflated)));
        _end += read;
        _inflated += read;
        if (_end < needed)
            throw _input.Error(_chunks.ImageDataOffset, $"the pixel data ends after {_inflated} of {_expected} bytes");
    }

    private int Inflate(Span<byte> bytes)
    {
        try
        {
            return _zlib.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException)
        {
            throw _input.Error(_chunks.ImageDataOffset, $"the compressed pixel data is damaged", exception);
        }
    }

    private sealed class JoinedStream(List<ReadOnlyMemory<byte>> parts) : ForwardStream
    {
        private ReadOnlyMemory<byte> _rest;
        private int _next;

        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            while (_rest.IsEmpty && _next < parts.Count)
                _rest = parts[_next++];
            int count = Math.Min(buffer.Length, _rest.Length);
            _rest.Span[..count].CopyTo(buffer);
            _rest = _rest[count..];
            return count;
        }
    }
}
