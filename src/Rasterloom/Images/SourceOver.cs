namespace Rasterloom;

/// <summary>Porter and Duff's "over", between images of the same size that share no memory.</summary>
internal static class SourceOver
{
    internal static void Draw(RasterImage source, RasterImage destination)
    {
        if (IsOpaque(source))
            source.CopyTo(destination, new() { MaxDegreeOfParallelism = 1 });
        else if (destination.ColorModel.Channels.IsDeep)
            DrawPrecisely(NormalizedRows.Open(source), NormalizedRows.Open(destination), source.Width, source.Height);
        else
            DrawColors(source, destination);
    }

    /// <summary>One colour over another, rounded to nearest.</summary>
    internal static uint Pixel(uint over, uint under)
    {
        int overWeight = 255 * Argb.Alpha(over);
        int underWeight = Argb.Alpha(under) * (255 - Argb.Alpha(over));
        int total = overWeight + underWeight;
        if (overWeight == 0 || underWeight == 0)
            return overWeight == 0 ? under : over;

        int Mix(int a, int b) => (a * overWeight + b * underWeight + total / 2) / total;
        return Argb.Of(
            (total + 127) / 255,
            Mix(Argb.Red(over), Argb.Red(under)),
            Mix(Argb.Green(over), Argb.Green(under)),
            Mix(Argb.Blue(over), Argb.Blue(under)));
    }

    private static bool IsOpaque(RasterImage image) =>
        !image.ColorModel.HasAlpha
        && !(image.ColorModel is IndexColorModel palette && palette.HasGaps(IndexCopy.IndexCount(image.Raster)));

    private static void DrawColors(RasterImage source, RasterImage destination)
    {
        int[]? keptIndices = KeptIndices(source, destination);
        using var overRow = new Scratch<uint>(source.Width);
        using var underRow = new Scratch<uint>(source.Width);
        for (int y = 0; y < source.Height; y++)
        {
            ReadOnlySpan<uint> over = source.ColorRows.Peek(0, y, overRow.Span);

            // Only runs that show are written, so the samples under the others never pass through a colour.
            for (int x = 0, end; x < over.Length; x = end)
            {
                int alpha = Argb.Alpha(over[x]);
                end = EndOfRun(over, x, splitOpaque: keptIndices is not null);
                if (alpha == 255 && keptIndices is not null)
                    CopyIndices(source.Raster, destination.Raster, x, y, underRow.Span[x..end], keptIndices);
                else if (alpha > 0)
                    Blend(over[x..end], destination.ColorRows, x, y, underRow.Span[x..end]);
            }
        }
    }

    /// <summary>The index map between two palettes of which one begins with the other, else null.</summary>
    private static int[]? KeptIndices(RasterImage source, RasterImage destination) =>
        (source.ColorModel, destination.ColorModel) is (IndexColorModel from, IndexColorModel to)
        && IndexCopy.Agree(from, to)
            ? IndexCopy.Translation(from, to, source.Raster, destination.Raster)
            : null;

    private static int EndOfRun(ReadOnlySpan<uint> colors, int start, bool splitOpaque)
    {
        const uint FirstVisible = 0x01000000;
        (uint low, uint high) = colors[start] < FirstVisible ? (0, FirstVisible - 1)
            : !splitOpaque ? (FirstVisible, uint.MaxValue)
            : colors[start] < Argb.OpaqueAlpha ? (FirstVisible, Argb.OpaqueAlpha - 1)
            : (Argb.OpaqueAlpha, uint.MaxValue);
        int length = colors[start..].IndexOfAnyExceptInRange(low, high);
        return length < 0 ? colors.Length : start + length;
    }

    private static void CopyIndices(Raster source, Raster destination, int x, int y, Span<uint> run, int[] map)
    {
        source.PixelRows<uint>().Read(x, y, run);
        foreach (ref uint index in run)
            index = (uint)map[index];
        destination.PixelRows<uint>().Write(x, y, run);
    }

    private static void Blend(ReadOnlySpan<uint> over, Rows<uint> destination, int x, int y, Span<uint> scratch)
    {
        if (!over.ContainsAnyInRange(0u, Argb.OpaqueAlpha - 1))
        {
            destination.Write(x, y, over);
            return;
        }

        Span<uint> under = destination.BeginEdit(x, y, scratch);
        for (int i = 0; i < over.Length; i++)
            under[i] = Pixel(over[i], under[i]);
        destination.Commit(x, y, under);
    }

    private static void DrawPrecisely(Rows<Rgba> source, Rows<Rgba> destination, int width, int height)
    {
        using var overRow = new Scratch<Rgba>(width);
        using var underRow = new Scratch<Rgba>(width);
        for (int y = 0; y < height; y++)
        {
            ReadOnlySpan<Rgba> over = source.Peek(0, y, overRow.Span);
            Span<Rgba> under = underRow.Span;
            destination.Read(0, y, under);
            for (int x = 0; x < width; x++)
            {
                int start = x;
                for (; x < width && over[x].Alpha > 0; x++)
                    under[x] = over[x].Over(under[x]);
                if (x > start)
                    destination.Write(start, y, under[start..x]);
            }
        }
    }
}
