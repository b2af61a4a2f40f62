using BitMiracle.LibTiff.Classic;

namespace Rasterloom.Codecs;

/// <summary>Has LibTiff decompress a page's strips or tiles, and lays them out as the page has them.</summary>
internal sealed class TiffReader(Input input, TiffSession session, TiffPage page)
{
    private long _place = page.Offset;

    internal static ImageDocument Read(Input input)
    {
        // LibTiff.NET fails on these without a word.
        if (input.Bytes.StartsWith("MM\0+"u8))
            throw input.Error(0, $"a big-endian BigTIFF cannot be read, only a little-endian one");

        List<TiffPage> pages = FindPages(input);
        using MemoryStream stream = input.OpenStream();

        // "h" leaves the directories unread, and "c" the strips as they are stored.
        using var session = new TiffSession(stream, "rhc");
        return new ImageDocument(pages.Select(page => new ImageFrame(new TiffReader(input, session, page).ReadPage())))
        {
            Format = ImageFormat.Tiff,
        };
    }

    private static List<TiffPage> FindPages(Input input)
    {
        const int ThumbnailOrMask = 1 | 4;
        List<TiffPage> pages = [];
        foreach (TiffDirectory directory in TiffDirectory.All(input))
        {
            bool isPage = ((directory.Value((int)TiffTag.SUBFILETYPE) ?? 0) & ThumbnailOrMask) == 0;
            if (pages.Count == 0 || isPage)
                pages.Add(new TiffPage(input, directory, isDecoded: pages.Count == 0 || !input.FirstFrameOnly));
        }

        if (pages.Count == 0)
            throw input.Error(4, $"the file has no directory");
        return input.FirstFrameOnly ? pages[..1] : pages;
    }

    private RasterImage ReadPage()
    {
        try
        {
            Open();
            RasterImage image = page.HasOwnLayout ? ReadSamples() : ReadAsRgb();
            return Orientation.Upright(image, page.Value(TiffTag.ORIENTATION) ?? 1);
        }
        catch (InvalidDataException exception)
        {
            throw input.Error(_place, $"cannot be decoded: {exception.Message}", exception);
        }
        catch (Exception exception) when (exception is not (ImageFormatException or OutOfMemoryException))
        {
            // LibTiff meets some damage with whatever exception its arithmetic happens to raise.
            throw input.Error(_place, $"cannot be decoded: the data is damaged", exception);
        }
    }

    private void Open()
    {
        // Errors about tags that we do not use are no reason to refuse the pixels.
        if (session.File.SetSubDirectory(page.Offset))
            session.Error = null;
        else
            session.Check(succeeded: false);

        if (!session.File.IsCodecConfigured(page.Compression))
            throw page.Error($"compression {(int)page.Compression} cannot be read");
        if (page.HasOwnLayout && page.Photometric == Photometric.YCBCR)
            session.Check(session.File.SetField(TiffTag.JPEGCOLORMODE, JpegColorMode.RGB));

        // LibTiff.NET divides by zero where the rows of a strip are "all", by default or as 2^32 - 1.
        if (!page.IsTiled)
            session.Check(session.File.SetField(TiffTag.ROWSPERSTRIP, page.BlockHeight));
    }

    private RasterImage ReadSamples()
    {
        ColorModel model = TiffColors.ModelOf(page);
        RasterImage image = page.Bands == 1 ? StoredImage.OneBand(model, page.Width, page.Height, page.Bits)
            : page.IsPlanar ? StoredImage.Banded(model, page.Width, page.Height, page.Bands)
            : StoredImage.Interleaved(model, page.Width, page.Height, page.Bands);

        byte[] buffer = new byte[page.BlockStride * page.BlockHeight];
        for (int block = 0; block < page.BlockCount; block++)
            ReadBlock(block, buffer, image);
        TiffColors.InvertIfNeeded(page, image);
        return page.HasSeparateAlpha ? TiffColors.ToRgba(page, image.Raster) : image;
    }

    private void ReadBlock(int block, byte[] buffer, RasterImage image)
    {
        (int line, int column) = Math.DivRem(block, page.BlocksAcross);
        (int plane, int blockRow) = Math.DivRem(line, page.BlocksDown);
        (int left, int top) = (column * page.BlockWidth, blockRow * page.BlockHeight);
        int rows = Math.Min(page.BlockHeight, page.Height - top);
        int length = page.IsTiled ? buffer.Length : rows * page.BlockStride;
        _place = page.BlockOffset(block) ?? page.Offset;
        session.Check(length == (page.IsTiled
            ? session.File.ReadEncodedTile(block, buffer, 0, length)
            : session.File.ReadEncodedStrip(block, buffer, 0, length)));

        int count = Math.Min(page.BlockWidth, page.Width - left) * page.BandsPerBlock;
        for (int row = 0; row < rows; row++)
        {
            Span<byte> stored = image.StoredRow(top + row, plane);
            TiffSamples.Widen(page, buffer.AsSpan(row * page.BlockStride), stored, left * page.BandsPerBlock, count);
        }
    }

    private RasterImage ReadAsRgb()
    {
        if (page.Bits != 8)
            throw page.Error($"colour space {page.Photometric} cannot be read with {page.Bits} bits a sample");
        if ((ExtraSample?)page.Value(TiffTag.EXTRASAMPLES) is ExtraSample.ASSOCALPHA or ExtraSample.UNASSALPHA)
            throw page.Error($"colour space {page.Photometric} cannot be read with alpha");
        if (!session.File.RGBAImageOK(out string reason))
            throw page.Error($"colour space {page.Photometric} cannot be read: {reason}");

        // LibTiff would flip the rows but never turn them, so it is told that they are upright.
        const BitMiracle.LibTiff.Classic.Orientation AsStored = BitMiracle.LibTiff.Classic.Orientation.TOPLEFT;
        session.File.SetField(TiffTag.ORIENTATION, AsStored);
        int[] pixels = new int[page.Width * page.Height];
        session.Check(session.File.ReadRGBAImageOriented(page.Width, page.Height, pixels, AsStored, stopOnError: true));
        var model = new DirectColorModel(32, 0x0000FF, 0x00FF00, 0xFF0000);
        SampleModel layout = model.CreateCompatibleSampleModel(page.Width, page.Height);
        return new RasterImage(model, Raster.CreateWritableRaster(layout, new DataBuffer<int>(pixels)));
    }
}
