using BitMiracle.LibTiff.Classic;

namespace Rasterloom.Codecs;

internal sealed class TiffWriter() : ImageWriter("TIFF")
{
    private const int StripBytes = 256 * 1024;

    protected override ImageDocument FitFrames(ImageDocument document, LossLedger losses) => document.Flatten();

    protected override RasterImage Fit(RasterImage image, LossLedger losses)
    {
        switch (image.ColorModel)
        {
            case IndexColorModel:
                Fitting.NoteTransparency(image, losses);
                return image;
            case ComponentColorModel model when HasTiffDepth(model):
                return image;
            default:
                return Fitting.ToComponents(image, losses, maxBits: 16, keepAlpha: true);
        }
    }

    protected override void Write(ImageDocument document, Stream stream, SaveOptions options)
    {
        // LibTiff goes back over what it wrote, and counts its offsets from the start of the stream.
        using MemoryStream? draft = stream is { CanSeek: true, CanRead: true, Length: 0 } ? null : new MemoryStream();
        try
        {
            using var session = new TiffSession(draft ?? stream, "w");
            foreach (ImageFrame frame in document.Frames)
                WritePage(session, frame.Image, options.CompressionLevel);
        }
        catch (InvalidDataException exception)
        {
            throw new IOException($"the TIFF could not be written: {exception.Message}", exception);
        }

        if (draft is null)
            stream.Seek(0, SeekOrigin.End);
        else
            draft.WriteTo(stream);
    }

    // One depth for all bands; the signed types and Int at their full range.
    private static bool HasTiffDepth(ComponentColorModel model) =>
        !model.ComponentSize.ContainsAnyExcept(model.ComponentSize[0]) && model.TransferType switch
        {
            DataType.Short => model.ComponentSize[0] == 16,
            DataType.Int => model.ComponentSize[0] >= TiffColors.SignedIntBits,
            _ => true,
        };

    private static void WritePage(TiffSession session, RasterImage image, int level)
    {
        Tiff file = session.File;
        int bands = image.Raster.NumBands;
        int bits = BitsOf(image.ColorModel);
        bool isPlanar = bands > 1 && image.Raster.SampleModel is ComponentSampleModel { PixelStride: 1 };
        int stride = checked((int)Input.RowBytes(image.Width, isPlanar ? bits : bands * bits));

        // Fax software expects a page in one strip.
        bool isFax = bits * bands == 1 && level > 0;
        int rowsPerStrip = isFax ? image.Height : Math.Clamp(StripBytes / stride, 1, image.Height);
        file.SetField(TiffTag.IMAGEWIDTH, image.Width);
        file.SetField(TiffTag.IMAGELENGTH, image.Height);
        file.SetField(TiffTag.SAMPLESPERPIXEL, bands);
        file.SetField(TiffTag.BITSPERSAMPLE, bits);
        file.SetField(TiffTag.PLANARCONFIG, isPlanar ? PlanarConfig.SEPARATE : PlanarConfig.CONTIG);
        file.SetField(TiffTag.ROWSPERSTRIP, rowsPerStrip);
        SetCompression(file, isFax, level, differencesPay: bits == 8 && image.ColorModel is not IndexColorModel);
        if (image.ColorModel is IndexColorModel palette)
            DescribePalette(file, palette, bits);
        else
            DescribeComponents(file, image.ColorModel, bands);

        byte[] strip = new byte[stride * rowsPerStrip];
        int number = 0;
        for (int plane = 0; plane < (isPlanar ? bands : 1); plane++)
        {
            Raster raster = isPlanar ? image.Raster.CreateChild(0, 0, image.Width, image.Height, 0, 0, [plane]) : image.Raster;
            for (int top = 0; top < image.Height; top += rowsPerStrip)
            {
                int rows = Math.Min(rowsPerStrip, image.Height - top);
                for (int row = 0; row < rows; row++)
                    TiffSamples.ReadRow(raster, top + row, bits, strip.AsSpan(row * stride, stride));
                session.Check(file.WriteEncodedStrip(number++, strip, rows * stride) >= 0);
            }
        }

        session.Check(file.WriteDirectory());
    }

    private static int BitsOf(ColorModel model) => model switch
    {
        IndexColorModel palette => Indices.StoredBits(palette.PixelSize),
        { TransferType: DataType.Int } => 32,
        _ => model.ComponentSize[0],
    };

    private static void SetCompression(Tiff file, bool isFax, int level, bool differencesPay)
    {
        file.SetField(TiffTag.COMPRESSION, level == 0 ? Compression.NONE : isFax ? Compression.CCITTFAX4 : Compression.ADOBE_DEFLATE);
        if (level == 0 || isFax)
            return;
        file.SetField(TiffTag.ZIPQUALITY, level);
        if (differencesPay)
            file.SetField(TiffTag.PREDICTOR, Predictor.HORIZONTAL);
    }

    private static void DescribePalette(Tiff file, IndexColorModel palette, int bits)
    {
        if (bits <= 8 && palette.Colors.SequenceEqual([.. Enumerable.Reverse(Indices.GrayRamp(bits))]))
        {
            file.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISWHITE);
            return;
        }

        byte[] triples = Indices.ToTriples(palette.Colors, 1 << bits);
        short[] Channel(int channel) => [.. Enumerable.Range(0, 1 << bits).Select(i => (short)(triples[3 * i + channel] * 257))];
        file.SetField(TiffTag.PHOTOMETRIC, Photometric.PALETTE);
        file.SetField(TiffTag.COLORMAP, Channel(0), Channel(1), Channel(2));
    }

    private static void DescribeComponents(Tiff file, ColorModel model, int bands)
    {
        bool isRgb = model.ColorSpace == ColorSpace.Rgb;
        file.SetField(TiffTag.PHOTOMETRIC, isRgb ? Photometric.RGB : Photometric.MINISBLACK);
        file.SetField(TiffTag.SAMPLEFORMAT, model.TransferType switch
        {
            DataType.Float or DataType.Double => SampleFormat.IEEEFP,
            DataType.Short => SampleFormat.INT,
            DataType.Int when model.ComponentSize[0] == TiffColors.SignedIntBits => SampleFormat.INT,
            _ => SampleFormat.UINT,
        });

        short[] extras = new short[bands - (isRgb ? 3 : 1)];
        if (model.HasAlpha)
            extras[0] = (short)(model.IsAlphaPremultiplied ? ExtraSample.ASSOCALPHA : ExtraSample.UNASSALPHA);
        if (extras.Length > 0)
            file.SetField(TiffTag.EXTRASAMPLES, extras.Length, extras);
    }
}
