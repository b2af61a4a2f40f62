namespace Rasterloom.Codecs;

/// <summary>Looks at the colours that an image's pixels really have, whatever its model could hold.</summary>
internal static class ArgbScan
{
    internal static Transparency TransparencyInUse(RasterImage image)
    {
        var found = Transparency.Opaque;
        if (!image.ColorModel.HasAlpha)
            return found;

        foreach (uint[] row in Rows(image))
        {
            if (row.AsSpan().ContainsAnyInRange(0x01000000u, Indices.OpaqueBlack - 1))
                return Transparency.Translucent;
            if (row.AsSpan().ContainsAnyInRange(0u, 0x00FFFFFFu))
                found = Transparency.Bitmask;
        }

        return found;
    }

    /// <summary>
    /// The colours in ascending order, all fully transparent ones as 0; null if there are more than the limit.
    /// </summary>
    internal static uint[]? DistinctColors(RasterImage image, int limit)
    {
        HashSet<uint> colors = [];
        foreach (uint[] row in Rows(image))
        {
            for (int x = 0; x < row.Length; x++)
            {
                if (x == 0 || row[x] != row[x - 1])
                    colors.Add(row[x] >> 24 == 0 ? 0 : row[x]);
                if (colors.Count > limit)
                    return null;
            }
        }

        return [.. colors.Order()];
    }

    /// <summary>
    /// A copy in which pixels that are at least half opaque are opaque, and the rest are transparent.
    /// </summary>
    internal static RasterImage WithBinaryAlpha(RasterImage image)
    {
        RasterImage copy = image.ConvertTo(ColorModel.Argb32);
        foreach (ref int argb in ((DataBuffer<int>)copy.Raster.DataBuffer).GetData().Span)
            argb = argb < 0 ? argb | unchecked((int)Indices.OpaqueBlack) : 0;
        return copy;
    }

    private static IEnumerable<uint[]> Rows(RasterImage image)
    {
        uint[] row = new uint[image.Width];
        for (int y = 0; y < image.Height; y++)
        {
            image.GetArgb(0, y, image.Width, 1, row);
            yield return row;
        }
    }
}
