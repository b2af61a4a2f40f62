using System.Runtime.CompilerServices;

namespace Rasterloom;

/// <summary>A result in which each pixel depends on the source's at the same place alone.</summary>
/// <param name="source">What is read.</param>
/// <param name="open">Opens the work between a source and a target. It reads each piece before it writes it.</param>
internal sealed class Pointwise(Surface source, Func<Surface, Surface, Action<CopyArea>> open) : Rendering(source)
{
    protected override bool IsPointwise => true;

    private CopyArea Whole => CopyArea.Whole(Source.Raster);

    /// <summary>Runs an operation whose result has the source's size and bands.</summary>
    internal static WritableRaster Filter(
        Raster source, WritableRaster? destination, Func<Surface, Pointwise> over, ConvertOptions options)
    {
        RequireSize(source, destination ?? source);
        return over(new(source)).Into(new Surface(WithBands(source.NumBands, source, destination)), options);
    }

    /// <summary>The same for an image, which must have no palette.</summary>
    internal static RasterImage Filter(
        RasterImage source, RasterImage? destination, Func<Surface, Pointwise> over, ConvertOptions options)
    {
        RequireSize(source.Raster, (destination ?? source).Raster);
        return over(WithoutPalette(source)).Into(destination ?? source.Blank(), options);
    }

    /// <summary>For each band, which of an operation's <paramref name="count"/> rules it takes, or -1.</summary>
    /// <remarks>One rule, or one for each colour, leaves an image's alpha and extra bands alone.</remarks>
    internal static int[] Assign(int count, string rules, Surface source)
    {
        int bands = source.Ranges.Length;
        (int colors, int components) = source.Model is { } model
            ? (model.NumColorComponents, model.NumComponents)
            : (bands, bands);
        int[] fitting = [.. new[] { 1, colors, components, bands }.Distinct()];
        if (!fitting.Contains(count))
        {
            throw new ArgumentException(
                Invariant($"There are {count} {rules}, but {bands} bands take {string.Join(" or ", fitting)}."),
                nameof(source));
        }

        return [.. Enumerable.Range(0, bands).Select(band => band >= Math.Max(count, colors) ? -1 : band % count)];
    }

    internal static Surface WithoutPalette(
        RasterImage image, [CallerArgumentExpression(nameof(image))] string? name = null) =>
        image.ColorModel is IndexColorModel
            ? throw new ArgumentException("A palette image's samples are indices: filter its Raster, or use RGB.", name)
            : new(image);

    internal static void RequireSize(Raster source, Raster destination, bool mayBeLarger = false)
    {
        bool fits = destination.Width >= source.Width && destination.Height >= source.Height;
        if (!(mayBeLarger ? fits : destination.Bounds.Size == source.Bounds.Size))
        {
            throw new ArgumentException(
                Invariant($"The source is {source.Width}x{source.Height}, ")
                    + Invariant($"but the destination {destination.Width}x{destination.Height}."),
                nameof(destination));
        }
    }

    /// <summary>Copies from a view that changes each row as it is read.</summary>
    internal static Action<CopyArea> Copying<T>(Rows<T> changed, Rows<T> target) where T : unmanaged =>
        area => RowCopy.Run(changed, target, area, threads: 1);

    /// <summary>Runs a kernel that treats all bands alike, in the order that the target stores them in.</summary>
    internal static Action<CopyArea> ByValue(Rows<byte> source, Rows<byte> target, RowFunction<byte, byte> kernel)
    {
        (Rows<byte> from, Rows<byte> to) = target.Meet(source);
        return Copying(from.Map(from.ValuesPerPixel, kernel), to);
    }

    /// <summary>Maps samples of up to 8 bits through a table for each band; null if the rasters hold others.</summary>
    internal static Action<CopyArea>? ByTables(Raster source, Raster target, Func<int, int, int> entryOfBandAndLevel)
    {
        if (source.SampleModel.SampleType != DataType.Byte || target.SampleModel.SampleType != DataType.Byte)
            return null;

        byte[][] tables = new byte[source.NumBands][];
        for (int band = 0; band < tables.Length; band++)
        {
            tables[band] = new byte[256];
            for (int level = 0; level < 256; level++)
                tables[band][level] = (byte)entryOfBandAndLevel(band, level);
        }

        (Rows<byte> from, Rows<byte> to) = (source.PixelRows<byte>(), target.PixelRows<byte>());
        if (Array.TrueForAll(tables, table => table.AsSpan().SequenceEqual(tables[0])))
            return ByValue(from, to, (old, next) => IndexRemap.Row(old, tables[0], next));

        return ByPlanes(from, to, (old, next, pitch, width) =>
        {
            for (int band = 0; band < tables.Length; band++)
                IndexRemap.Row(old.Slice(band * pitch, width), tables[band], next.Slice(band * pitch, width));
        });
    }

    /// <summary>Runs a kernel on pieces of rows whose bands are taken apart.</summary>
    internal static Action<CopyArea> ByPlanes<T>(Rows<T> source, Rows<T> target, PlaneFunction<T> kernel)
        where T : unmanaged =>
        area => RunOnPlanes(source, target, kernel, area);

    /// <summary>Writes the result to a raster, reading from a copy unless it is in place or apart.</summary>
    internal WritableRaster Into(Surface target, ConvertOptions options)
    {
        DetachedFrom(target.Raster).Into(target, Whole, options.MaxDegreeOfParallelism);
        return (WritableRaster)target.Raster;
    }

    /// <summary>An image whose bands mean the same gets the numbers as they are, at whatever depth.</summary>
    internal RasterImage Into(RasterImage destination, ConvertOptions options)
    {
        if (Source.HasBandsOf(destination))
            Into(new Surface(destination), options);
        else
            DetachedFrom(destination.Raster).Through(Source.Model!, destination, Whole, options);
        return destination;
    }

    protected override Action<CopyArea> Prepare(Surface target) => open(Source, target);

    [MethodImpl(Kernel.Hot)]
    private static void RunOnPlanes<T>(Rows<T> source, Rows<T> target, PlaneFunction<T> kernel, CopyArea area)
        where T : unmanaged
    {
        int pitch = Math.Min(Math.Min(source.PieceWidth, target.PieceWidth), area.Width) + 63 & -64;
        using var read = new Scratch<T>(pitch * source.ValuesPerPixel);
        using var made = new Scratch<T>(pitch * target.ValuesPerPixel);
        foreach ((int x, int y, int width) in area.Pieces(pitch))
        {
            source.ReadPlanes(area.From.X + x, area.From.Y + y, width, read.Span);
            kernel(read.Span, made.Span, pitch, width);
            target.WritePlanes(area.To.X + x, area.To.Y + y, width, made.Span);
        }
    }

    private Pointwise DetachedFrom(Raster destination) =>
        Source.Raster == destination && destination.SampleModel.HasSeparateRows
            ? this
            : new(Source.DetachedFrom(destination), open);
}

/// <summary>Fills planes from others. They lie <paramref name="pitch"/> apart, a whole number of vectors.</summary>
internal delegate void PlaneFunction<T>(ReadOnlySpan<T> source, Span<T> destination, int pitch, int width);
