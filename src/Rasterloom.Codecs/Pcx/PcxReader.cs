namespace Rasterloom.Codecs;

internal sealed class PcxReader(Input input, PcxHeader header)
{
    private const int LongPaletteLength = 1 + 3 * 256;

    private readonly bool _isCompressed = input.Bytes[2] == 1;
    private int _position = PcxHeader.Length;
    private int _runLength;
    private byte _runValue;

    private static ReadOnlySpan<uint> EgaColors =>
    [
        0xFF000000, 0xFF0000AA, 0xFF00AA00, 0xFF00AAAA, 0xFFAA0000, 0xFFAA00AA, 0xFFAA5500, 0xFFAAAAAA,
        0xFF555555, 0xFF5555FF, 0xFF55FF55, 0xFF55FFFF, 0xFFFF5555, 0xFFFF55FF, 0xFFFFFF55, 0xFFFFFFFF,
    ];

    internal static ImageDocument Read(Input input) =>
        new(new PcxReader(input, PcxHeader.Parse(input)).ReadImage()) { Format = ImageFormat.Pcx };

    private RasterImage ReadImage()
    {
        byte[] line = new byte[header.Planes * header.PlaneStride];
        input.CheckExpansion(
            _position, input.Length - _position, (long)line.Length * header.Height, (PcxHeader.LongestRun + 1) / 2);

        RasterImage image = CreateImage();
        for (int y = 0; y < header.Height; y++)
        {
            ReadLine(line, y);
            if (header is { Bits: < 8, Planes: > 1 })
                MergeBitPlanes(line, image.StoredRow(y));
            else
                CopyPlanes(line, image, y);
        }

        return header.BitsPerPixel == 8 ? new RasterImage(ReadLongPalette(), image.Raster) : image;
    }

    private RasterImage CreateImage()
    {
        if (header.BitsPerPixel > 8)
        {
            ColorModel model = header.Planes == 4 ? ColorModel.Rgba32 : ColorModel.Rgb24;
            return StoredImage.Banded(model, header.Width, header.Height, header.Planes);
        }

        int bits = Indices.StoredBits(header.BitsPerPixel);
        ColorModel colors = bits == 8 ? ColorModel.Gray8 : new IndexColorModel(bits, ShortPalette());
        return StoredImage.OneBand(colors, header.Width, header.Height, bits);
    }

    // A run may continue into the next line, although the specification says otherwise.
    private void ReadLine(Span<byte> line, int y)
    {
        ReadOnlySpan<byte> bytes = input.Bytes;
        for (int i = 0; i < line.Length; i++, _runLength--)
        {
            while (_runLength == 0)
            {
                bool isRun = _isCompressed && _position < bytes.Length && bytes[_position] >= PcxHeader.RunMarker;
                if (_position + (isRun ? 1 : 0) >= bytes.Length)
                    throw input.Error(bytes.Length, $"the file is cut: it ends in row {y + 1} of {header.Height}");
                _runLength = isRun ? bytes[_position++] & PcxHeader.LongestRun : 1;
                _runValue = bytes[_position++];
            }

            line[i] = _runValue;
        }
    }

    private void CopyPlanes(ReadOnlySpan<byte> line, RasterImage image, int y)
    {
        for (int plane = 0; plane < header.Planes; plane++)
        {
            Span<byte> row = image.StoredRow(y, plane);
            line.Slice(plane * header.PlaneStride, row.Length).CopyTo(row);
        }
    }

    // Bit planes are the digits of one index, lowest first, and not bands.
    private void MergeBitPlanes(ReadOnlySpan<byte> line, Span<byte> row)
    {
        int bits = Indices.StoredBits(header.BitsPerPixel);
        for (int plane = 0; plane < header.Planes; plane++, line = line[header.PlaneStride..])
        {
            for (int x = 0; x < header.Width; x++)
                BitRow.Put(row, x, bits, BitRow.Get(line, x, header.Bits) << (plane * header.Bits));
        }
    }

    private uint[] ShortPalette()
    {
        int count = 1 << header.BitsPerPixel;
        uint[] colors = Indices.FromTriples(input.Bytes.Slice(PcxHeader.ShortPaletteOffset, 3 * count));
        bool versionHasNoPalette = input.Bytes[1] is 0 or 3;
        if (count == 2)
            return versionHasNoPalette || colors[0] == colors[1] ? Indices.GrayRamp(1) : colors;
        return versionHasNoPalette ? EgaColors[..count].ToArray() : colors;
    }

    // The palette ends the file, unless something was appended: then it is found straight after the pixels.
    private ColorModel ReadLongPalette()
    {
        foreach (int offset in (ReadOnlySpan<int>)[_position, input.Length - LongPaletteLength])
        {
            if (offset >= _position && offset <= input.Length - LongPaletteLength
                && input.Bytes[offset] == PcxHeader.LongPaletteMarker)
            {
                return new IndexColorModel(8, Indices.FromTriples(input.Bytes.Slice(offset + 1, 3 * 256)));
            }
        }

        bool isGray = input.Bytes[PcxHeader.PaletteKindOffset] == 2;
        if (isGray && _position == input.Length)
            return ColorModel.Gray8;
        throw input.Length - _position < LongPaletteLength
            ? input.Cut(_position, LongPaletteLength, "the palette")
            : input.Error(_position, $"the pixels are not followed by the byte 0C that marks the palette");
    }
}
