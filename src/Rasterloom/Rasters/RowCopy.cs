namespace Rasterloom;

/// <summary>
/// The loop under every copy and conversion: from one set of rows to another, over several cores if asked.
/// </summary>
internal static class RowCopy
{
    // Long rows go in pieces, so that working memory is bounded and stays in the cache.
    private const int MaxPieceValues = 1 << 14;

    // Below this, starting another thread costs more than it saves.
    private const int MinStripPixels = 1 << 17;

    internal static void Run<T>(Rows<T> source, Rows<T> destination, CopyArea area, int threads) =>
        InStrips(area, threads, strip => CopyStrip(source, destination, strip));

    /// <summary>How many threads may copy between two rasters.</summary>
    internal static int Threads(Raster source, Raster destination, int maxDegreeOfParallelism)
    {
        long strips = (long)destination.Width * destination.Height / MinStripPixels;
        int wanted = maxDegreeOfParallelism < 0 ? Environment.ProcessorCount : maxDegreeOfParallelism;
        int threads = (int)Math.Min(Math.Min(wanted, strips), destination.Height);
        return threads > 1 && !source.SampleModel.IsCustom && destination.SampleModel.HasSeparateRows ? threads : 1;
    }

    internal static void InStrips(CopyArea area, int threads, Action<CopyArea> work)
    {
        if (threads == 1)
        {
            work(area);
            return;
        }

        Parallel.For(0, threads, strip =>
        {
            int top = (int)((long)area.Height * strip / threads);
            int bottom = (int)((long)area.Height * (strip + 1) / threads);
            work(area.Strip(top, bottom - top));
        });
    }

    private static void CopyStrip<T>(Rows<T> source, Rows<T> destination, CopyArea area)
    {
        int pieceWidth = Math.Clamp(MaxPieceValues / source.ValuesPerPixel, 1, area.Width);
        using var scratch = new Scratch<T>(pieceWidth * source.ValuesPerPixel);
        for (int y = 0; y < area.Height; y++)
        {
            for (int x = 0, width; x < area.Width; x += width)
            {
                width = Math.Min(pieceWidth, area.Width - x);
                if (destination.IsDirect)
                {
                    source.Read(
                        area.From.X + x, area.From.Y + y, destination.Direct(area.To.X + x, area.To.Y + y, width));
                }
                else
                {
                    Span<T> piece = scratch.Span[..(width * source.ValuesPerPixel)];
                    destination.Write(
                        area.To.X + x, area.To.Y + y, source.Peek(area.From.X + x, area.From.Y + y, piece));
                }
            }
        }
    }
}
