using System.Drawing;

namespace Rasterloom.Codecs;

/// <summary>Puts a picture on a background, with its indices or its depth as they are.</summary>
internal static class Backdrop
{
    /// <summary>A model of at least 8 bits with the samples of another, and these components.</summary>
    internal static ColorModel Widened(ColorModel model, ColorSpace space, bool hasAlpha, int extraBands = 0)
    {
        int bits = model is IndexColorModel ? 8 : model.ComponentSize[0];
        if (model is ComponentColorModel { TransferType: DataType.Short })
            return ComponentColorModel.CreateSigned(bits, space, hasAlpha, extraBands: extraBands);
        return model is ComponentColorModel && bits >= 8
            ? new ComponentColorModel(space, model.TransferType, hasAlpha, false, bits, extraBands)
            : StoredImage.Model(space, bits > 8 ? 16 : 8, hasAlpha);
    }

    /// <summary>The picture drawn over an opaque colour.</summary>
    internal static RasterImage Flatten(ImageFrame frame, uint background, LossLedger losses)
    {
        RasterImage image = frame.Image;
        if (!image.ColorModel.HasAlpha)
            return image;
        if (image.ColorModel is not IndexColorModel palette)
            return SampleLoss.Checked(frame, Over(image, background), losses);

        uint[] colors = palette.Colors.ToArray();
        var entries = new RasterImage(ColorModel.Argb32, colors.Length, 1);
        entries.SetArgb(0, 0, colors.Length, 1, colors);
        Over(entries, background).GetArgb(0, 0, colors.Length, 1, colors);
        return new RasterImage(new IndexColorModel(palette.PixelSize, colors), image.Raster);
    }

    /// <summary>The picture at a corner within a larger one, whose rest is the background, nodata or clear.</summary>
    internal static RasterImage Pad(ImageFrame frame, Size size, Point corner, uint? background, LossLedger losses)
    {
        (RasterImage image, uint color) = (frame.Image, background | Indices.OpaqueBlack ?? 0);
        ColorModel model = image.ColorModel;
        if (model is IndexColorModel own && WithEntry(own, color) is var (palette, index))
            return OnValue(image, palette, index, size, corner);

        bool keepsSamples = model is ComponentColorModel { IsAlphaPremultiplied: false, ComponentSize: [>= 8, ..] }
            && SpaceFor(model, color) == model.ColorSpace;
        if (keepsSamples && background is null && StorableNoData(frame) is { } noData)
            return OnValue(image, model, noData, size, corner);

        int extraBands = keepsSamples ? image.Raster.NumBands - model.NumComponents : 0;
        ColorModel wide = Widened(model, SpaceFor(model, color), model.HasAlpha || background is null, extraBands);
        var padded = new RasterImage(wide, size.Width, size.Height);
        padded.Fill(padded.Raster.Bounds, color);
        RasterImage middle = padded.GetSubimage(corner.X, corner.Y, image.Width, image.Height);
        if (keepsSamples)
        {
            CopySamples(image, middle);
            return padded;
        }

        image.CopyTo(middle);
        SampleLoss.Checked(frame, middle, losses);
        return padded;
    }

    /// <summary>The picture's samples at a corner within a larger one, whose other samples all have a value.</summary>
    internal static RasterImage OnValue(RasterImage image, ColorModel model, double value, Size size, Point corner)
    {
        RasterImage padded = Filled(model, value, size);
        padded.Raster.SetRect(corner.X, corner.Y, image.Raster);
        return padded;
    }

    private static RasterImage Filled(ColorModel model, double value, Size size)
    {
        var image = new RasterImage(model, size.Width, size.Height);
        image.Raster.Fill<double>(image.Raster.Bounds, [.. Enumerable.Repeat(value, image.Raster.NumBands)]);
        return image;
    }

    // A measurement is no colour, and may be negative or past white. The target may have an alpha band more.
    private static void CopySamples(RasterImage source, RasterImage target)
    {
        (int own, int all) = (source.ColorModel.NumComponents, target.ColorModel.NumComponents);
        int[] bands = [.. Enumerable.Range(0, target.Raster.NumBands).Where(band => band < own || band >= all)];
        target.Fill(target.Raster.Bounds, Indices.OpaqueBlack);
        target.Raster.CreateWritableChild(0, 0, source.Width, source.Height, 0, 0, bands).SetRect(source.Raster);
    }

    /// <summary>Null if the picture has no nodata value that its samples can take.</summary>
    private static double? StorableNoData(ImageFrame frame)
    {
        if (frame.Metadata.NoData is null || frame.Image.ColorModel.HasAlpha)
            return null;
        double noData = SampleRange.NoDataOf(frame);
        RasterImage dot = Filled(frame.Image.ColorModel, noData, new Size(1, 1));
        return dot.Raster.GetSampleDouble(0, 0, 0).Equals(noData) ? noData : null;
    }

    private static RasterImage Over(RasterImage image, uint background)
    {
        ColorModel opaque = Widened(image.ColorModel, SpaceFor(image.ColorModel, background), hasAlpha: false);
        var result = new RasterImage(opaque, image.Width, image.Height);
        result.Fill(result.Raster.Bounds, background | Indices.OpaqueBlack);
        result.Draw(image, 0, 0);
        return result;
    }

    private static ColorSpace SpaceFor(ColorModel model, uint color) =>
        (ushort)color == (ushort)(color >> 8) ? model.ColorSpace : ColorSpace.Rgb;

    private static (IndexColorModel Palette, int Index)? WithEntry(IndexColorModel palette, uint color)
    {
        int index = color == 0 ? palette.Colors.IndexOfAnyInRange(0u, 0xFFFFFFu) : palette.Colors.IndexOf(color);
        if (index >= 0)
            return (palette, index);
        int bits = Math.Max(palette.PixelSize, Indices.BitsFor(palette.MapSize + 1));
        return palette.MapSize < 256 ? (new IndexColorModel(bits, [.. palette.Colors, color]), palette.MapSize) : null;
    }
}
