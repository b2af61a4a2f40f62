using System.IO.Compression;
using BitMiracle.LibTiff.Classic;

namespace Rasterloom.Codecs;

/// <summary>Compresses a page's rows: one bit a pixel with Group 4, anything else with deflate.</summary>
internal sealed class TiffStripWriter(TiffSession session, int bits, int level, bool hasIndices)
{
    private const int StripBytes = 256 * 1024;

    private Compression _compression;

    // Many readers know differences between neighbours only for bytes.
    private bool StoresDifferences => _compression == Compression.ADOBE_DEFLATE && bits == 8 && !hasIndices;

    /// <summary>Writes one raster of interleaved bands, or a raster for each band.</summary>
    internal void Write(Raster[] planes)
    {
        (int height, int bands) = (planes[0].Height, planes[0].NumBands);
        int stride = checked((int)Input.RowBytes(planes[0].Width, bands * bits));
        _compression = level == 0 ? Compression.NONE
            : bits * bands * planes.Length == 1 ? Compression.CCITTFAX4
            : Compression.ADOBE_DEFLATE;

        // Fax software expects a page in one strip.
        int rowsPerStrip = _compression == Compression.CCITTFAX4 ? height : Math.Clamp(StripBytes / stride, 1, height);
        session.File.SetField(TiffTag.ROWSPERSTRIP, rowsPerStrip);
        session.File.SetField(TiffTag.COMPRESSION, _compression);
        if (StoresDifferences)
            session.File.SetField(TiffTag.PREDICTOR, Predictor.HORIZONTAL);

        byte[] strip = new byte[stride * rowsPerStrip];
        int number = 0;
        foreach (Raster plane in planes)
        {
            for (int top = 0; top < height; top += rowsPerStrip)
            {
                int length = Math.Min(rowsPerStrip, height - top) * stride;
                ReadRows(plane, top, strip.AsSpan(0, length), stride);
                session.Check(WriteStrip(number++, strip, length) >= 0);
            }
        }
    }

    private void ReadRows(Raster plane, int y, Span<byte> rows, int stride)
    {
        byte[] row = new byte[stride];
        PngFilter filter = StoresDifferences ? PngFilter.Sub : PngFilter.None; // Sub is TIFF's predictor 2.
        for (; !rows.IsEmpty; y++, rows = rows[stride..])
        {
            TiffSamples.ReadRow(plane, y, bits, row);
            PngFilters.Apply(filter, row, above: row, rows[..stride], step: plane.NumBands);
        }
    }

    private int WriteStrip(int number, byte[] strip, int length)
    {
        if (_compression != Compression.ADOBE_DEFLATE)
            return session.File.WriteEncodedStrip(number, strip, length);

        // The base library's deflate is several times as fast as LibTiff.NET's.
        using var packed = new MemoryStream();
        var options = new ZLibCompressionOptions { CompressionLevel = level };
        using (var zlib = new ZLibStream(packed, options, leaveOpen: true))
            zlib.Write(strip, 0, length);
        return session.File.WriteRawStrip(number, packed.GetBuffer(), (int)packed.Length);
    }
}
