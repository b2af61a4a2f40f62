namespace Rasterloom;

/// <summary>Flips and quarter turns: an optional swap of rows and columns, then mirrors.</summary>
internal sealed class Reorientation(
    Raster source, WritableRaster destination, bool transpose, bool mirrorX, bool mirrorY)
    : ITypedWork<WritableRaster>
{
    // Source rows that are turned together, so that each write is a run and not one pixel.
    private const int StripHeight = 64;
    private const int StripWidth = 256;

    internal static RasterImage Apply(RasterImage image, bool transpose, bool mirrorX, bool mirrorY)
    {
        (int width, int height) = transpose ? (image.Height, image.Width) : (image.Width, image.Height);
        WritableRaster turned = image.Raster.CreateCompatibleWritableRaster(width, height);
        var work = new Reorientation(image.Raster, turned, transpose, mirrorX, mirrorY);
        return new(image.ColorModel, image.Raster.TransferType.Dispatch(work));
    }

    public WritableRaster Run<T>() where T : unmanaged
    {
        (Rows<T> from, Rows<T> to) = (source.ElementRows<T>(), destination.ElementRows<T>());
        int size = from.ValuesPerPixel;
        int tileHeight = transpose ? Math.Min(StripHeight, source.Height) : 1;
        int tileWidth = Math.Min(StripWidth, source.Width);
        using var tile = new Scratch<T>(tileWidth * tileHeight * size);
        using var line = new Scratch<T>(Math.Max(tileWidth, tileHeight) * size);
        for (int top = 0, height; top < source.Height; top += height)
        {
            height = Math.Min(tileHeight, source.Height - top);
            for (int left = 0, width; left < source.Width; left += width)
            {
                width = Math.Min(tileWidth, source.Width - left);
                for (int y = 0; y < height; y++)
                    from.Read(left, top + y, tile.Span.Slice(y * width * size, width * size));

                if (!transpose)
                    WriteLine(tile.Span, size, line.Span[..(width * size)], to, left, top);
                for (int x = 0; transpose && x < width; x++)
                    WriteLine(tile.Span[(x * size)..], width * size, line.Span[..(height * size)], to, top, left + x);
            }
        }

        return destination;
    }

    /// <summary>
    /// Gathers pixels that lie <paramref name="step"/> apart, and writes them where the mirrors put (x, y).
    /// </summary>
    private void WriteLine<T>(ReadOnlySpan<T> pixels, int step, Span<T> line, Rows<T> to, int x, int y)
    {
        int size = to.ValuesPerPixel;
        int count = line.Length / size;
        (int start, int advance) = mirrorX ? ((count - 1) * step, -step) : (0, step);
        for (int element = 0; element < size; element++)
        {
            for (int at = element, from = start + element; at < line.Length; at += size, from += advance)
                line[at] = pixels[from];
        }

        to.Write(mirrorX ? destination.Width - x - count : x, mirrorY ? destination.Height - 1 - y : y, line);
    }
}
