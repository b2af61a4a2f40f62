using System.Buffers.Binary;

namespace Rasterloom.Codecs;

internal static class PngReader
{
    /// <summary>The most that deflate expands a byte to.</summary>
    private const int BestDeflateRatio = 1032;

    private static readonly Pass[] Adam7 =
    [
        new(0, 0, 8, 8), new(4, 0, 8, 8), new(0, 4, 4, 8), new(2, 0, 4, 4),
        new(0, 2, 2, 4), new(1, 0, 2, 2), new(0, 1, 1, 2),
    ];

    internal static ImageDocument Read(Input input)
    {
        var chunks = new PngChunks(input);
        PngHeader header = chunks.Header;
        int[]? key = ColorKey(chunks);
        bool keyNeedsAlpha = key is not null && header.BitsPerPixel > 8;
        long filteredBytes = FilteredBytes(header);
        input.Budget.Reserve(
            PngHeader.Offset, header.Width, header.Height, header.BitsPerPixel + (keyNeedsAlpha ? header.Bits : 0));
        input.CheckExpansion(chunks.ImageDataOffset, chunks.ImageDataLength, filteredBytes, BestDeflateRatio);

        RasterImage image = header.Bands == 1
            ? StoredImage.OneBand(ModelOf(chunks, key), header.Width, header.Height, header.Bits)
            : StoredImage.Interleaved(ModelOf(chunks, key), header.Width, header.Height, header.Bands);
        using (var rows = new PngRowInflater(input, chunks, filteredBytes))
            ReadPixels(rows, header, image);

        return new ImageDocument(keyNeedsAlpha ? WithKeyAsAlpha(image, header, key!) : Indices.Covered(image))
        {
            Format = ImageFormat.Png,
            Offset = chunks.Grab,
            HasUnreadFrames = chunks.IsAnimated,
        };
    }

    private static long FilteredBytes(PngHeader header)
    {
        if (!header.IsInterlaced)
            return (1L + header.RowBytes(header.Width)) * header.Height;
        return Adam7.Where(pass => pass.Width(header) > 0)
            .Sum(pass => (1L + header.RowBytes(pass.Width(header))) * pass.Height(header));
    }

    /// <summary>The samples of the one grey or RGB colour that tRNS makes transparent.</summary>
    private static int[]? ColorKey(PngChunks chunks)
    {
        PngHeader header = chunks.Header;
        ReadOnlySpan<byte> words = chunks.Transparency.Span;
        if (header.ColorType is not (PngColorType.Gray or PngColorType.Rgb) || words.Length != 2 * header.Bands)
            return null;

        int[] key = new int[header.Bands];
        for (int band = 0; band < key.Length; band++)
            key[band] = BinaryPrimitives.ReadUInt16BigEndian(words[(2 * band)..]) & ((1 << header.Bits) - 1);
        return key;
    }

    private static ColorModel ModelOf(PngChunks chunks, int[]? key)
    {
        PngHeader header = chunks.Header;
        if (header.ColorType == PngColorType.Indexed)
        {
            uint[] colors =
                Indices.FromTriples(chunks.Palette.Span[..Math.Min(chunks.Palette.Length, 3 << header.Bits)]);
            ReadOnlySpan<byte> alphas = chunks.Transparency.Span;
            for (int i = 0; i < Math.Min(alphas.Length, colors.Length); i++)
                colors[i] = ((uint)alphas[i] << 24) | (colors[i] & 0xFFFFFF);
            return new IndexColorModel(header.Bits, colors);
        }

        // A palette of all greys has room for the key, so the samples stay as they are.
        return key is not null && header.BitsPerPixel <= 8
            ? new IndexColorModel(header.Bits, Indices.GrayRamp(header.Bits), transparentPixel: key[0])
            : StoredImage.Model(header.IsRgb ? ColorSpace.Rgb : ColorSpace.Gray, header.Bits, header.HasAlpha);
    }

    private static void ReadPixels(PngRowInflater rows, PngHeader header, RasterImage image)
    {
        if (header.IsInterlaced)
        {
            foreach (Pass pass in Adam7)
                ReadPass(rows, header, pass, image);
        }
        else
        {
            Span<byte> above = new byte[header.RowBytes(header.Width)];
            for (int y = 0; y < header.Height; y++)
            {
                Span<byte> row = image.StoredRow(y);
                rows.ReadRow(above, row);
                above = row;
            }
        }

        rows.Finish();
        for (int y = 0; header.Bits == 16 && y < header.Height; y++)
            StoredImage.SwapWords(image.StoredRow(y));
    }

    private static void ReadPass(PngRowInflater rows, PngHeader header, Pass pass, RasterImage image)
    {
        int width = pass.Width(header);
        int step = header.FilterStep;
        byte[] row = new byte[header.RowBytes(width)];
        byte[] above = new byte[row.Length];
        for (int line = 0; width > 0 && line < pass.Height(header); line++)
        {
            rows.ReadRow(above, row);
            Span<byte> target = image.StoredRow(pass.Top + line * pass.StepY);
            for (int i = 0, x = pass.Left; i < width; i++, x += pass.StepX)
            {
                if (header.BitsPerPixel <= 8)
                    BitRow.Put(target, x, header.Bits, BitRow.Get(row, i, header.Bits));
                else
                    row.AsSpan(i * step, step).CopyTo(target[(x * step)..]);
            }

            (row, above) = (above, row);
        }
    }

    private static RasterImage WithKeyAsAlpha(RasterImage image, PngHeader header, int[] key)
    {
        int bands = header.Bands;
        ColorModel model = StoredImage.Model(image.ColorModel.ColorSpace, header.Bits, hasAlpha: true);
        RasterImage keyed = StoredImage.Interleaved(model, image.Width, image.Height, bands + 1);
        int[] source = new int[image.Width * bands];
        int[] target = new int[image.Width * (bands + 1)];
        for (int y = 0; y < image.Height; y++)
        {
            image.Raster.GetPixels<int>(0, y, image.Width, 1, source);
            for (int x = 0; x < image.Width; x++)
            {
                Span<int> color = source.AsSpan(x * bands, bands);
                color.CopyTo(target.AsSpan(x * (bands + 1)));
                target[x * (bands + 1) + bands] = color.SequenceEqual(key) ? 0 : (1 << header.Bits) - 1;
            }

            keyed.Raster.SetPixels<int>(0, y, image.Width, 1, target);
        }

        return keyed;
    }

    private readonly record struct Pass(int Left, int Top, int StepX, int StepY)
    {
        internal int Width(PngHeader header) => (header.Width - Left + StepX - 1) / StepX;

        internal int Height(PngHeader header) => (header.Height - Top + StepY - 1) / StepY;
    }
}
