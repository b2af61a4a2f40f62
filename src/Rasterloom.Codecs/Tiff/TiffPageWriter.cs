using System.IO.Compression;

namespace Rasterloom.Codecs;

/// <summary>
/// Describes a page and compresses its rows: one bit a pixel with Group 4, anything else with deflate.
/// </summary>
internal sealed class TiffPageWriter
{
    private const int StripBytes = 256 * 1024;

    private readonly RasterImage _image;
    private readonly TiffField[] _metadata;
    private readonly bool _isZeroWhite;
    private readonly int _level;
    private readonly int _bits;
    private readonly Raster[] _planes;
    private readonly TiffCompression _compression;
    private readonly int _stride;
    private readonly int _rowsPerStrip;
    private readonly (long Offset, long Length)[] _strips;

    internal TiffPageWriter(ImageFrame frame, int level)
    {
        _metadata = [.. TiffMetadata.ToFields(frame.Metadata)];
        _isZeroWhite = frame is { Metadata.ZeroIsWhite: true, Image.ColorModel.ColorSpace: ColorSpace.Gray };
        RasterImage image = _isZeroWhite ? frame.Image.Clone() : frame.Image;
        if (_isZeroWhite)
            TiffConversion.Invert(image, frame.Metadata.StoredSamples);

        (_image, _level, _bits) = (image, level, BitsOf(image.ColorModel));
        Raster raster = image.Raster;
        _planes = raster is { NumBands: > 1, SampleModel: ComponentSampleModel { PixelStride: 1 } }
            ? [.. Enumerable.Range(0, raster.NumBands).Select(Plane)]
            : [raster];
        _compression = level == 0 ? TiffCompression.None
            : _bits * raster.NumBands == 1 ? TiffCompression.Group4
            : TiffCompression.Deflate;
        _stride = checked((int)Input.RowBytes(image.Width, _planes[0].NumBands * _bits));

        // Fax software expects a page in one strip.
        _rowsPerStrip =
            _compression == TiffCompression.Group4 ? image.Height : Math.Clamp(StripBytes / _stride, 1, image.Height);
        _strips = new (long, long)[_planes.Length * ((image.Height - 1) / _rowsPerStrip + 1)];

        Raster Plane(int band) => raster.CreateChild(0, 0, raster.Width, raster.Height, 0, 0, [band]);
    }

    // Many readers know differences between neighbours only for bytes.
    private bool StoresDifferences =>
        _compression == TiffCompression.Deflate && _bits == 8 && _image.ColorModel is not IndexColorModel;

    /// <summary>The directory. Its length is the same before the strips are written and after.</summary>
    internal List<TiffField> Fields() =>
    [
        TiffField.Longs(TiffTag.ImageWidth, _image.Width),
        TiffField.Longs(TiffTag.ImageLength, _image.Height),
        TiffField.Shorts(TiffTag.SamplesPerPixel, _image.Raster.NumBands),
        ForEachBand(TiffTag.BitsPerSample, _bits),
        TiffField.Shorts(TiffTag.PlanarConfiguration, _planes.Length > 1 ? 2 : 1),
        TiffField.Shorts(TiffTag.Compression, (int)_compression),
        .. StoresDifferences ? [TiffField.Shorts(TiffTag.Predictor, TiffPredictor.Horizontal)] : (TiffField[])[],
        TiffField.Longs(TiffTag.RowsPerStrip, _rowsPerStrip),
        TiffField.Longs(TiffTag.StripOffsets, _strips.Select(strip => strip.Offset)),
        TiffField.Longs(TiffTag.StripByteCounts, _strips.Select(strip => strip.Length)),
        .. (_image.ColorModel is IndexColorModel palette ? Describe(palette) : Describe(_image.ColorModel))
            .ExceptBy(_metadata.Select(field => field.Tag), field => field.Tag),
        .. _metadata,
    ];

    internal void WriteStrips(Stream file)
    {
        byte[] rows = new byte[_stride * _rowsPerStrip];
        int number = 0;
        foreach (Raster plane in _planes)
        {
            for (int top = 0; top < plane.Height; top += _rowsPerStrip)
            {
                long offset = file.Position;
                int length = Math.Min(_rowsPerStrip, plane.Height - top) * _stride;
                ReadRows(plane, top, rows.AsSpan(0, length));
                Compress(rows, length, file);
                if (file.Position > uint.MaxValue)
                    throw new IOException("the TIFF could not be written: it would be larger than 4 GiB");
                _strips[number++] = (offset, file.Position - offset);
            }
        }
    }

    private static int BitsOf(ColorModel model) => model switch
    {
        IndexColorModel { PixelSize: > 8 } => 16,
        { TransferType: DataType.Int, ComponentSize: [TiffColors.SignedIntBits, ..] } => 32,
        _ => ModelFitter.StoredBits(model),
    };

    private TiffField ForEachBand(TiffTag tag, int value) =>
        TiffField.Shorts(tag, Enumerable.Repeat(value, _image.Raster.NumBands));

    private IEnumerable<TiffField> Describe(IndexColorModel palette)
    {
        if (_bits <= 8 && palette.Colors.SequenceEqual([.. Enumerable.Reverse(Indices.GrayRamp(_bits))]))
            return [TiffField.Shorts(TiffTag.Photometric, (int)TiffPhotometric.WhiteIsZero)];

        int count = 1 << _bits;
        byte[] triples = Indices.ToTriples(palette.Colors, count);
        return
        [
            TiffField.Shorts(TiffTag.Photometric, (int)TiffPhotometric.Palette),
            TiffField.Shorts(
                TiffTag.ColorMap, Enumerable.Range(0, 3 * count).Select(i => triples[i % count * 3 + i / count] * 257)),
        ];
    }

    private IEnumerable<TiffField> Describe(ColorModel model)
    {
        TiffPhotometric photometric = model.ColorSpace == ColorSpace.Rgb ? TiffPhotometric.Rgb
            : _isZeroWhite ? TiffPhotometric.WhiteIsZero
            : TiffPhotometric.BlackIsZero;
        yield return TiffField.Shorts(TiffTag.Photometric, (int)photometric);
        yield return ForEachBand(TiffTag.SampleFormat, (int)(model.TransferType switch
        {
            DataType.Float or DataType.Double => TiffSampleFormat.Float,
            DataType.Short => TiffSampleFormat.Signed,
            DataType.Int when model.ComponentSize[0] == TiffColors.SignedIntBits => TiffSampleFormat.Signed,
            _ => TiffSampleFormat.Unsigned,
        }));

        int[] extras = new int[_image.Raster.NumBands - model.NumColorComponents];
        if (model.HasAlpha)
            extras[0] = (int)(model.IsAlphaPremultiplied ? TiffAlpha.Premultiplied : TiffAlpha.Straight);
        if (extras.Length > 0)
            yield return TiffField.Shorts(TiffTag.ExtraSamples, extras);
    }

    private void ReadRows(Raster plane, int y, Span<byte> rows)
    {
        byte[]? row = StoresDifferences ? new byte[_stride] : null;
        for (; !rows.IsEmpty; y++, rows = rows[_stride..])
        {
            TiffSamples.ReadRow(plane, y, _bits, row ?? rows[.._stride]);
            if (row is not null)
                TiffPredictor.Apply(row, plane.NumBands, rows);
        }
    }

    private void Compress(byte[] rows, int length, Stream file)
    {
        if (_compression == TiffCompression.None)
        {
            file.Write(rows, 0, length);
        }
        else if (_compression == TiffCompression.Group4)
        {
            FaxCodec.Encode(rows, _image.Width, _image.Height, file);
        }
        else
        {
            using var zlib = new ZLibStream(
                file, new ZLibCompressionOptions { CompressionLevel = _level }, leaveOpen: true);
            zlib.Write(rows, 0, length);
        }
    }
}
