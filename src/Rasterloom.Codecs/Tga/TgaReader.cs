using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

internal sealed class TgaReader(Input input, TgaHeader header)
{
    private readonly TgaExtension _extension = new(input);

    internal static ImageInfo Identify(Input input)
    {
        input.RequireWhole();
        TgaHeader header = TgaHeader.Parse(input);
        var reader = new TgaReader(input, header);
        return new(ImageFormat.Tga, new(header.Width, header.Height), reader.Model(), 1, reader.Metadata());
    }

    internal static ImageDocument Read(Input input)
    {
        var reader = new TgaReader(input, TgaHeader.Parse(input));
        return new(reader.ReadImage()) { Format = ImageFormat.Tga, Metadata = reader.Metadata() };
    }

    private ImageMetadata Metadata() => _extension.ToMetadata(header);

    private RasterImage ReadImage()
    {
        input.Budget.Reserve(TgaHeader.SizeOffset, header.Width, header.Height, 8 * header.PixelBytes);
        long pixels = (long)header.RowUnits * header.Height;
        long leastBytes = header.IsCompressed
            ? (pixels + TgaHeader.LongestPacket - 1) / TgaHeader.LongestPacket * (1 + header.PixelBytes)
            : pixels * header.PixelBytes;
        input.Slice(header.DataOffset, leastBytes, header.IsCompressed ? "even the shortest runs" : "the pixels");

        ColorModel model = Model();
        RasterImage image = header.IsRightToLeft
            ? CreateImage(model, header.Width, header.Height)
            : input.CreateImage(header.Width, header.Height, (width, height) => CreateImage(model, width, height));
        var packets = new TgaPackets(input, header);
        for (int line = 0; line < header.Height; line++)
            packets.ReadRow(image.StoredRow(header.IsTopDown ? line : header.Height - 1 - line));
        return Indices.Covered(header.IsRightToLeft ? image.FlipHorizontal() : image);
    }

    private RasterImage CreateImage(ColorModel model, int width, int height) => (header.Kind, header.Bits) switch
    {
        (TgaKind.Rgb, 24) => StoredImage.Interleaved(model, width, height, 3, [2, 1, 0]),
        (TgaKind.Gray, 1) => StoredImage.OneBand(model, width, height, bits: 1),
        (TgaKind.Gray, _) => StoredImage.Interleaved(model, width, height, header.PixelBytes),
        _ => new RasterImage(model, width, height),
    };

    private ColorModel Model() => header.Kind switch
    {
        TgaKind.Indexed => ReadPalette(),
        TgaKind.Gray => StoredImage.Model(ColorSpace.Gray, Math.Min(header.Bits, 8), hasAlpha: header.Bits == 16),
        _ => header.Bits == 24 ? ColorModel.Rgb24 : BitFields(header.Bits, Rows()),
    };

    private IEnumerable<byte[]> Rows()
    {
        var packets = new TgaPackets(input, header);
        byte[] row = new byte[header.Width * header.PixelBytes];
        for (int line = 0; line < header.Height; line++)
        {
            packets.ReadRow(row);
            yield return row;
        }
    }

    private IndexColorModel ReadPalette()
    {
        byte[] entries = input.Slice(header.PaletteOffset, header.Entries * header.EntryBytes, "the palette").ToArray();
        DirectColorModel fields = BitFields(header.EntryBits, [entries]);
        uint[] colors = new uint[Math.Min(header.FirstEntry + header.Entries, 1 << header.Bits)];
        Array.Fill(colors, Indices.OpaqueBlack);
        Span<byte> word = stackalloc byte[4];
        for (int i = header.FirstEntry; i < colors.Length; i++)
        {
            entries.AsSpan((i - header.FirstEntry) * header.EntryBytes, header.EntryBytes).CopyTo(word);
            colors[i] = fields.GetArgb(ReadInt32LittleEndian(word));
        }

        return new IndexColorModel(header.Bits, colors);
    }

    private DirectColorModel BitFields(int bits, IEnumerable<byte[]> pixels)
    {
        bool hasAlpha = HasAlpha(bits, pixels);
        return bits <= 16
            ? new(16, 0x7C00, 0x03E0, 0x001F, hasAlpha ? 0x8000u : 0)
            : new(
                32, 0xFF0000, 0x00FF00, 0x0000FF, hasAlpha ? 0xFF000000 : 0,
                hasAlpha && _extension.IsPremultiplied, DataType.Int);
    }

    // Writers disagree. Some fill a fourth byte with alpha and do not declare it, others declare a sixteenth bit and
    // leave it clear. Neither means a picture that is wholly transparent.
    private bool HasAlpha(int bits, IEnumerable<byte[]> pixels)
    {
        if (bits is 15 or 24 || _extension.DeniesAlpha)
            return false;
        if (_extension.AffirmsAlpha || (bits == 32 && header.AlphaBits > 0))
            return true;
        return (bits == 32 || header.AlphaBits > 0) && pixels.Any(row =>
        {
            for (int last = bits / 8 - 1; last < row.Length; last += bits / 8)
            {
                if (row[last] >= (bits == 16 ? 0x80 : 1))
                    return true;
            }

            return false;
        });
    }
}
