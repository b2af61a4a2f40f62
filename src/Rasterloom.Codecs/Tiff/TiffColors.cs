using BitMiracle.LibTiff.Classic;

namespace Rasterloom.Codecs;

/// <summary>Says what a page's samples mean.</summary>
internal static class TiffColors
{
    /// <summary>
    /// How a signed 32-bit sample differs from an unsigned one: white is the highest value of 31 bits.
    /// </summary>
    internal const int SignedIntBits = 31;

    internal static ColorModel ModelOf(TiffPage page)
    {
        if (page.HasSeparateAlpha)
            return new ComponentColorModel(ColorSpace.Gray, DataType.Byte, extraBands: page.Bands - 1);
        if (page.Photometric == Photometric.PALETTE)
            return new IndexColorModel(page.Bits, ReadColorMap(page));
        if (page is { Photometric: Photometric.MINISWHITE, Bands: 1, DataType: DataType.Byte })
            return new IndexColorModel(page.Bits, [.. Enumerable.Reverse(Indices.GrayRamp(page.Bits))]);

        bool isRgb = page.Photometric is Photometric.RGB or Photometric.YCBCR;
        int extra = page.Bands - (isRgb ? 3 : 1);
        if (extra < 0)
            throw page.Error($"the image is RGB, but has only {page.Bands} samples a pixel");

        // Old writers give RGBA no tag for its fourth sample.
        var firstExtra = (ExtraSample)(page.Value(TiffTag.EXTRASAMPLES) ?? (isRgb && extra == 1 ? 2 : 0));
        bool hasAlpha = extra > 0 && firstExtra is ExtraSample.ASSOCALPHA or ExtraSample.UNASSALPHA;
        return new ComponentColorModel(
            isRgb ? ColorSpace.Rgb : ColorSpace.Gray,
            page.DataType,
            hasAlpha,
            isAlphaPremultiplied: hasAlpha && firstExtra == ExtraSample.ASSOCALPHA,
            bitsPerComponent: page switch
            {
                { SampleFormat: SampleFormat.UINT } => page.Bits,
                { DataType: DataType.Int } => SignedIntBits,
                _ => 0,
            },
            extraBands: extra - (hasAlpha ? 1 : 0));
    }

    /// <summary>Turns greys in which zero is white into the usual kind, where no palette has said so.</summary>
    internal static void InvertIfNeeded(TiffPage page, RasterImage image)
    {
        if (page.Photometric != Photometric.MINISWHITE || image.ColorModel is IndexColorModel)
            return;

        // In two's complement, subtracting from -1 flips every bit, and so does the highest unsigned value.
        double white = page.SampleFormat == SampleFormat.IEEEFP ? 1
            : page.DataType is DataType.Int or DataType.Short ? -1
            : (1 << page.Bits) - 1;
        double[] row = new double[image.Width];
        for (int y = 0; y < image.Height; y++)
        {
            image.Raster.GetSamples<double>(0, y, image.Width, 1, 0, row);
            foreach (ref double sample in row.AsSpan())
                sample = white - sample;
            image.Raster.SetSamples<double>(0, y, image.Width, 1, 0, row);
        }
    }

    /// <summary>Looks up indices, or takes inks from white, and adds the alpha that follows them.</summary>
    internal static RasterImage ToRgba(TiffPage page, Raster samples)
    {
        uint[]? palette = page.Photometric == Photometric.PALETTE ? ReadColorMap(page) : null;
        var image = new RasterImage(ColorModel.Rgba32, page.Width, page.Height);
        byte[] row = new byte[page.Width * page.Bands];
        uint[] colors = new uint[page.Width];
        for (int y = 0; y < page.Height; y++)
        {
            samples.GetPixels<byte>(0, y, page.Width, 1, row);
            for (int x = 0; x < colors.Length; x++)
            {
                int at = x * page.Bands;
                int Light(int ink) => (255 - row[at + ink]) * (255 - row[at + 3]) / 255;
                uint color = palette?[row[at]] ?? Indices.Opaque(Light(0), Light(1), Light(2));
                colors[x] = (uint)row[at + page.Bands - 1] << 24 | color & 0xFFFFFF;
            }

            image.SetArgb(0, y, page.Width, 1, colors);
        }

        return image;
    }

    private static uint[] ReadColorMap(TiffPage page)
    {
        if (page is not ({ Bands: 1, DataType: DataType.Byte or DataType.UShort } or { HasSeparateAlpha: true }))
            throw page.Error($"a palette cannot be read with {page.Bands} samples of {page.Bits} bits a pixel");
        int count = 1 << page.Bits;
        if (page.Count(TiffTag.COLORMAP) != 3 * count)
            throw page.Error($"the colour map has {page.Count(TiffTag.COLORMAP)} values, not {3 * count}");

        // Levels should span 16 bits, but some writers put 8 bits in the low byte or in the high one.
        int[] levels =
            [.. Enumerable.Range(0, 3 * count).Select(i => (int)page.Value(TiffTag.COLORMAP, i)!.Value & 0xFFFF)];
        int usedBits = levels.Aggregate((all, level) => all | level);
        int unit = usedBits <= 0xFF ? 1 : (usedBits & 0xFF) == 0 ? 256 : 257;
        int Level(int i) => (levels[i] + unit / 2) / unit;
        uint Entry(int i) => Indices.Opaque(Level(i), Level(count + i), Level(2 * count + i));
        return [.. Enumerable.Range(0, count).Select(Entry)];
    }
}
