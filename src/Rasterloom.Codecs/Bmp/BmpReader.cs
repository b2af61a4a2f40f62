namespace Rasterloom.Codecs;

internal static class BmpReader
{
    internal static ImageDocument Read(Input input)
    {
        var header = new BmpHeader(input);
        RasterImage image = header.Compression is BmpCompression.Rle4 or BmpCompression.Rle8
            ? BmpRunDecoder.Decode(input, header)
            : ReadRows(input, header);
        return new ImageDocument(Indices.Covered(image)) { Format = ImageFormat.Bmp };
    }

    private static RasterImage ReadRows(Input input, BmpHeader header)
    {
        long stride = BmpHeader.Stride(header.Width, header.Bits);
        ReadOnlySpan<byte> rows = input.Slice(header.DataOffset, stride * header.Height, "the pixels");
        RasterImage image = CreateImage(header);
        for (int line = 0; line < header.Height; line++)
        {
            Span<byte> row = image.StoredRow(header.IsTopDown ? line : header.Height - 1 - line);
            rows.Slice((int)(line * stride), row.Length).CopyTo(row);
        }

        return image;
    }

    private static RasterImage CreateImage(BmpHeader header)
    {
        if (header.Bits <= 8)
            return StoredImage.OneBand(header.ReadPalette(), header.Width, header.Height, header.Bits);
        if (header.Bits == 24)
            return StoredImage.Interleaved(ColorModel.Rgb24, header.Width, header.Height, 3, [2, 1, 0]);

        uint[] masks = header.ReadMasks();
        var model = new DirectColorModel(header.Bits, masks[0], masks[1], masks[2], masks[3]);
        return new RasterImage(model, header.Width, header.Height);
    }
}
