using System.Runtime.CompilerServices;

namespace Rasterloom.Codecs;

/// <summary>What readers, writers and reports need to know about palettes and the indices into them.</summary>
internal static class Indices
{
    internal const uint OpaqueBlack = 0xFF000000;

    internal static uint Opaque(int red, int green, int blue) =>
        OpaqueBlack | (uint)((red << 16) | (green << 8) | blue);

    internal static bool IsOpaque(uint argb) => argb >= OpaqueBlack;

    /// <summary>The least of 1, 2, 4, 8 and 16 bits that is not below the given number.</summary>
    internal static int StoredBits(int bits) => bits switch { <= 1 => 1, 2 => 2, <= 4 => 4, <= 8 => 8, _ => 16 };

    /// <summary>The least of 1, 2, 4, 8 and 16 bits that can index so many entries.</summary>
    internal static int BitsFor(int entries) => StoredBits(32 - int.LeadingZeroCount(entries - 1));

    internal static uint[] FromTriples(ReadOnlySpan<byte> triples)
    {
        uint[] colors = new uint[triples.Length / 3];
        for (int i = 0; i < colors.Length; i++)
            colors[i] = Opaque(triples[3 * i], triples[3 * i + 1], triples[3 * i + 2]);
        return colors;
    }

    /// <summary>Red, green and blue of each colour, followed by black up to the given number of entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static byte[] ToTriples(ReadOnlySpan<uint> colors, int entries)
    {
        byte[] triples = new byte[3 * entries];
        for (int i = 0; i < colors.Length; i++)
        {
            triples[3 * i] = (byte)(colors[i] >> 16);
            triples[3 * i + 1] = (byte)(colors[i] >> 8);
            triples[3 * i + 2] = (byte)colors[i];
        }

        return triples;
    }

    /// <summary>Whether the entries that both palettes have are the same colours, whatever their alpha.</summary>
    internal static bool StartAlike(IndexColorModel first, IndexColorModel second)
    {
        for (int i = 0; i < Math.Min(first.MapSize, second.MapSize); i++)
        {
            if ((first.Colors[i] ^ second.Colors[i]) << 8 != 0)
                return false;
        }

        return true;
    }

    /// <summary>The same indices under other colours; a copy if the depth changes. The indices must fit.</summary>
    internal static RasterImage Relabel(RasterImage image, IndexColorModel palette)
    {
        if (palette.PixelSize == image.ColorModel.PixelSize)
            return new RasterImage(palette, image.Raster);

        var repacked = new RasterImage(palette, image.Width, image.Height);
        repacked.Raster.SetRect(0, 0, image.Raster);
        return repacked;
    }

    /// <summary>Every grey of up to 8 bits, from black to white.</summary>
    internal static uint[] GrayRamp(int bits)
    {
        uint[] colors = new uint[1 << bits];
        int max = colors.Length - 1;
        for (int i = 0; i <= max; i++)
            colors[i] = OpaqueBlack | (uint)((i * 255 + max / 2) / max * 0x010101);
        return colors;
    }

    /// <summary>
    /// How many pixels have each index, up to the last entry or the highest index, whichever is further.
    /// </summary>
    internal static long[] Histogram(RasterImage image)
    {
        var palette = (IndexColorModel)image.ColorModel;
        long[] counts = new long[palette.TransferType == DataType.Byte ? 1 << 8 : 1 << 16];
        int mask = counts.Length - 1;
        ushort[] row = new ushort[image.Width];
        for (int y = 0; y < image.Height; y++)
        {
            image.Raster.GetPixels<ushort>(0, y, image.Width, 1, row);
            foreach (ushort index in row)
                counts[index & mask]++;
        }

        Array.Resize(ref counts, Math.Max(palette.MapSize, counts.AsSpan().LastIndexOfAnyExcept(0) + 1));
        return counts;
    }

    /// <summary>
    /// The image itself, or if it has indices past its palette, its pixels under a palette extended with black.
    /// </summary>
    /// <remarks>That is how browsers show such a file.</remarks>
    internal static RasterImage Covered(RasterImage image) => Covered(image, _ => OpaqueBlack);

    /// <summary>The same with chosen colours for the new entries.</summary>
    internal static RasterImage Covered(RasterImage image, Func<int, uint> colorOfStray)
    {
        if (image.ColorModel is not IndexColorModel palette || !HasIndexFrom(image.Raster, palette.MapSize))
            return image;

        int strays = Histogram(image).Length - palette.MapSize;
        uint[] colors = [.. palette.Colors, .. Enumerable.Range(palette.MapSize, strays).Select(colorOfStray)];
        int bits = Math.Max(palette.PixelSize, BitsFor(colors.Length));
        return new RasterImage(new IndexColorModel(bits, colors), image.Raster);
    }

    internal static bool HasIndexFrom(Raster raster, int first)
    {
        if (first >= 1L << raster.SampleModel.GetSampleSize(0))
            return false;

        ushort[] row = new ushort[raster.Width];
        for (int y = 0; y < raster.Height; y++)
        {
            raster.GetPixels<ushort>(0, y, raster.Width, 1, row);
            if (row.AsSpan().ContainsAnyInRange((ushort)first, ushort.MaxValue))
                return true;
        }

        return false;
    }
}
