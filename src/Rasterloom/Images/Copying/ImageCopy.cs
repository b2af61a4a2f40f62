namespace Rasterloom;

/// <summary>Picks the route from one image to another of the same size that shares no memory with it.</summary>
internal static class ImageCopy
{
    internal static ConvertOptions OneThread { get; } = new() { MaxDegreeOfParallelism = 1 };

    internal static void Run(RasterImage source, RasterImage destination, ConvertOptions options)
    {
        (ColorModel from, ColorModel to) = (source.ColorModel, destination.ColorModel);
        CopyArea area = CopyArea.Whole(source.Raster).Between(source.Raster, destination.Raster);
        int threads = RowCopy.Threads(source.Raster, destination.Raster, options.MaxDegreeOfParallelism);
        bool dithers = options is { Dither: not Dither.None, DitherStrength: > 0 } && Dithering.AppliesTo(to);

        if (CopiesSamples(source, destination) && (to is not IndexColorModel || options.TransparentIndex is null))
        {
            RasterCopy.Samples(source.Raster, destination.Raster, area, threads);
        }
        else if ((from, to) is (IndexColorModel old, IndexColorModel next) && (!dithers || IndexCopy.Agree(old, next)))
        {
            int[] map = IndexCopy.Translation(old, next, source.Raster, destination.Raster, options);
            IndexCopy.Remap(source.Raster, destination.Raster, map, threads);
        }
        else if (dithers)
        {
            Dithering.Run(source, destination, options, threads);
        }
        else if (TableCopy.Pays(source, destination))
        {
            TableCopy.Run(source, destination, options, area, threads);
        }
        else if (to is IndexColorModel)
        {
            PaletteCopy.Run(source, destination, options, area, threads);
        }
        else if (options.LinearLight && from.NumColorComponents > to.NumColorComponents)
        {
            ToGrayInLight(source, destination, area, threads);
        }
        else if (NeedsPrecision(from, to))
        {
            new DeepCopy(source, destination, area, threads).Run();
        }
        else if (ArgbRows.HoldsPremultipliedBytes(from) && ArgbRows.HoldsPremultipliedBytes(to))
        {
            RowCopy.Run(
                source.BlendingRows.MapColors(Premultiplication.HoldToAlpha), destination.BlendingRows, area, threads);
        }
        else
        {
            // Opaque colours are their own products with alpha.
            Rows<byte> colors = source.IsOpaque ? destination.BlendingRows : destination.ColorRows.AsBytes();
            RowCopy.Run(source.ColorRows.AsBytes(), colors, area, threads);
        }
    }

    /// <summary>Whether the source's samples mean the same in the destination, and fit it.</summary>
    internal static bool CopiesSamples(RasterImage source, RasterImage destination) =>
        source.ColorModel.Equals(destination.ColorModel)
        && (source.ColorModel is not IndexColorModel || IndexCopy.Fits(source.Raster, destination.Raster));

    private static void ToGrayInLight(RasterImage source, RasterImage destination, CopyArea area, int threads)
    {
        if (destination.ColorModel.Channels.IsDeep)
            new DeepCopy(source, destination, area, threads).Precisely(weighsLight: true);
        else
            RowCopy.Run(source.ColorRows.Map<uint, uint>(1, LinearLight.GrayRow), destination.ColorRows, area, threads);
    }

    /// <summary>Whether the way through 8-bit colours would lose something that the destination can hold.</summary>
    private static bool NeedsPrecision(ColorModel from, ColorModel to) =>
        to.Channels.IsDeep && !from.Channels.IsPlainBytes;
}
