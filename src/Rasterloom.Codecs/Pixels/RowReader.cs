using System.Runtime.InteropServices;

namespace Rasterloom.Codecs;

/// <summary>Gives the rows of any raster as files store them: interleaved samples of 1, 2, 4, 8 or 16 bits.</summary>
/// <remarks>Packed rows start in the high bits and end in zero bits. 16-bit samples are big-endian.</remarks>
internal sealed class RowReader
{
    private readonly Raster _raster;
    private readonly int _bits;
    private readonly bool _isStoredSo;
    private readonly WritableRaster? _packed;
    private readonly byte[] _unpacked = [];

    internal RowReader(Raster raster, int bits)
    {
        _raster = raster;
        _bits = bits;
        RowBytes = checked((int)Input.RowBytes(raster.Width, raster.NumBands * bits));
        _isStoredSo = bits == 8 && raster.HasRowSpans
            && raster.SampleModel is ComponentSampleModel { DataType: DataType.Byte, NumBands: 1, PixelStride: 1 };
        if (bits < 8)
        {
            _packed = Raster.CreatePackedRaster(DataType.Byte, raster.Width, 1, 1, bits);
            _unpacked = new byte[raster.Width];
        }
    }

    internal int RowBytes { get; }

    internal void Read(int y, Span<byte> row)
    {
        row = row[..RowBytes];
        if (_isStoredSo)
        {
            _raster.GetRowSpan<byte>(y).CopyTo(row);
        }
        else if (_packed is not null)
        {
            _raster.GetPixels<byte>(0, y, _raster.Width, 1, _unpacked);
            _packed.SetPixels<byte>(0, 0, _raster.Width, 1, _unpacked);
            _packed.GetRowSpan<byte>(0).CopyTo(row);
        }
        else if (_bits == 8)
        {
            _raster.GetPixels(0, y, _raster.Width, 1, row);
        }
        else
        {
            _raster.GetPixels(0, y, _raster.Width, 1, MemoryMarshal.Cast<byte, ushort>(row));
            StoredImage.SwapWords(row);
        }
    }
}
