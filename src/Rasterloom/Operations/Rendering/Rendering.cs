using System.Drawing;

namespace Rasterloom;

/// <summary>The result of an operation on one source, which can be made in any parts and on any threads.</summary>
/// <remarks>In an area, <c>From</c> is a place in the result, and <c>To</c> its place in the target.</remarks>
internal abstract class Rendering(Surface source)
{
    // The rows that wait in another model before they are converted.
    private const int StageHeight = 32;

    // Below this, starting another thread costs more than it saves.
    private const int MinStripPixels = 1 << 17;

    protected Surface Source => source;

    /// <summary>Whether a result pixel does not depend on where it is, so that rows can be run together.</summary>
    protected virtual bool IsPointwise => false;

    /// <summary>The destination if it has so many bands, or a new one like the source.</summary>
    internal static WritableRaster WithBands(int bands, Raster source, WritableRaster? destination) =>
        (destination ?? source).NumBands == bands
            ? destination ?? source.CreateCompatibleWritableRaster()
            : throw new ArgumentException(
                Invariant($"The result has {bands} bands, but the destination has {(destination ?? source).NumBands}")
                    + (destination is null ? ", as it is made like the source." : "."),
                nameof(destination));

    /// <summary>The part of an area that lies in a rectangle of the result, or null if none does.</summary>
    internal static CopyArea? Within(CopyArea area, Rectangle bounds) =>
        CopyArea.Clip(bounds, 0, 0, new(area.From, area.Size)) is { } part
            ? new(area.From + (Size)part.To, area.To + (Size)part.To, part.Size)
            : null;

    /// <summary>An area in parts of at most a size, from left to right and then down.</summary>
    internal static IEnumerable<CopyArea> Tiles(CopyArea area, int width, int height)
    {
        for (int y = 0, rows; y < area.Height; y += rows)
        {
            rows = Math.Min(height, area.Height - y);
            foreach ((int x, _, int columns) in new Pieces(area.Width, 1, width))
                yield return new(area.From + new Size(x, y), area.To + new Size(x, y), new(columns, rows));
        }
    }

    internal void Into(Surface target, CopyArea area, int maxThreads) => RowCopy.InStrips(
        IsPointwise ? area.Between(source.Raster, target.Raster) : area,
        Threads(target.Raster, area, maxThreads),
        Prepare(target));

    /// <summary>For a result whose pixels are the source's own.</summary>
    internal void MoveTo(RasterImage destination, CopyArea area, ConvertOptions options)
    {
        if (ImageCopy.CopiesSamples(new(source.Model!, (WritableRaster)source.Raster), destination))
            Into(new(destination), area, options.MaxDegreeOfParallelism);
        else
            Through(source.Model!, destination, area, options);
    }

    /// <summary>For a result whose pixels are mixed, and so can use all the levels that the destination has.</summary>
    internal void BlendTo(RasterImage destination, CopyArea area, ConvertOptions options)
    {
        (ColorModel from, ColorModel to) = (source.Model!, destination.ColorModel);
        if (source.HasBandsOf(destination) && !(options.Dither != Dither.None && Dithering.AppliesTo(to)))
        {
            Into(new(destination), area, options.MaxDegreeOfParallelism);
            return;
        }

        DataType type = to.ComponentSize[0] > 16 && to.TransferType != DataType.Float ? DataType.Double
            : to.Channels.IsDeep || from.IsAlphaPremultiplied ? DataType.Float
            : DataType.Byte;
        int extraBands = source.Ranges.Length - from.NumComponents;
        var stage = new ComponentColorModel(
            from.ColorSpace, type, from.HasAlpha, from.IsAlphaPremultiplied, extraBands: extraBands);
        Through(stage, destination, area, options);
    }

    /// <summary>Makes a few rows at a time in another model, and copies them to the destination.</summary>
    internal void Through(ColorModel model, RasterImage destination, CopyArea area, ConvertOptions options)
    {
        // A dither must see the whole image.
        bool isWhole = options.Dither != Dither.None;
        int threads = isWhole ? 1 : Threads(destination.Raster, area, options.MaxDegreeOfParallelism);
        RowCopy.InStrips(area, threads, strip =>
        {
            int height = isWhole ? strip.Height : Math.Min(strip.Height, StageHeight);
            var stage = new RasterImage(model, strip.Width, height);
            Action<CopyArea> render = Prepare(new(stage));
            foreach (CopyArea rows in Tiles(strip, strip.Width, height))
            {
                int stageThreads = isWhole ? Threads(stage.Raster, rows, options.MaxDegreeOfParallelism) : 1;
                RowCopy.InStrips(rows with { To = default }, stageThreads, render);
                foreach (CopyArea part in Covered(rows))
                {
                    ImageCopy.Run(
                        stage.Part(new(part.From.X - rows.From.X, part.From.Y - rows.From.Y), part.Size),
                        destination.Part(part.To, part.Size),
                        options);
                }
            }
        });
    }

    /// <summary>Opens the work of making parts of the result in a target, for any number of threads.</summary>
    protected abstract Action<CopyArea> Prepare(Surface target);

    /// <summary>The parts of an area that the result has pixels for.</summary>
    protected virtual IEnumerable<CopyArea> Covered(CopyArea area) => [area];

    private int Threads(Raster target, CopyArea area, int maxThreads)
    {
        long pixels = Math.Max((long)area.Width * area.Height, (long)source.Raster.Width * source.Raster.Height);
        int wanted = maxThreads < 0 ? Environment.ProcessorCount : maxThreads;
        int threads = (int)Math.Min(Math.Min(wanted, pixels / MinStripPixels), area.Height);
        return threads > 1 && !source.Raster.SampleModel.IsCustom && target.SampleModel.HasSeparateRows ? threads : 1;
    }
}
