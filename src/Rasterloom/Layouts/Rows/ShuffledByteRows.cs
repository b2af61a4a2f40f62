namespace Rasterloom;

/// <summary>Rows of small interleaved byte pixels whose bands are reordered or padded, as in BGR or BGRX.</summary>
internal sealed class ShuffledByteRows : Rows<byte>
{
    private readonly Memory<byte> _bytes;
    private readonly int[] _offsets;
    private readonly int _pixelStride;
    private readonly int _scanlineStride;
    private readonly ByteShuffle _toBands;
    private readonly ByteShuffle? _fromBands;

    internal ShuffledByteRows(Memory<byte> bytes, int[] offsets, int pixelStride, int scanlineStride)
        : base(offsets.Length)
    {
        (_bytes, _offsets, _pixelStride, _scanlineStride) = (bytes, offsets, pixelStride, scanlineStride);
        _toBands = new ByteShuffle(pixelStride, offsets);
        _fromBands = _toBands.Inverse();
    }

    internal override void Read(int x, int y, Span<byte> values) => _toBands.Row(Stored(x, y), values);

    internal override void Write(int x, int y, ReadOnlySpan<byte> values)
    {
        if (_fromBands is not null)
        {
            _fromBands.Row(values, Stored(x, y)[..values.Length]);
            return;
        }

        // The bytes between our bands may be another thread's, so they are not even rewritten with their own values.
        for (int band = 0; band < _offsets.Length; band++)
        {
            SampleConversion.Strided(
                values[band..], _offsets.Length, Stored(x, y)[_offsets[band]..], _pixelStride,
                values.Length / _offsets.Length);
        }
    }

    private Span<byte> Stored(int x, int y) => _bytes.Span[(y * _scanlineStride + x * _pixelStride)..];
}
