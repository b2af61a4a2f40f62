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

    private static uint[] ReadColorMap(TiffPage page)
    {
        if (page is not { Bands: 1, DataType: DataType.Byte or DataType.UShort })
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
