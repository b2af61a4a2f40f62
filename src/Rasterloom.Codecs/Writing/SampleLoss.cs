using static System.FormattableString;

namespace Rasterloom.Codecs;

/// <summary>The one check of what goes astray, beyond rounding, when a picture gets another model.</summary>
/// <remarks>Such a change was asked for by name, so its losses are warned of and not refused.</remarks>
internal static class SampleLoss
{
    /// <summary>Values in less than this share of the scale keep under 16 levels of 8 bits.</summary>
    private const double Sliver = 1.0 / 16;

    /// <summary>Greys that are all below this, or white, are likely to be class numbers.</summary>
    private const int MostClasses = 64;

    /// <summary>Warns of what <paramref name="result"/> lacks of the frame, and returns it.</summary>
    internal static RasterImage Checked(ImageFrame frame, RasterImage result, LossLedger losses)
    {
        (RasterImage source, ColorModel model) = (frame.Image, frame.Image.ColorModel);
        if (model is IndexColorModel || model.Equals(result.ColorModel))
            return result;

        if (source.Raster.NumBands > model.NumComponents)
        {
            int extra = source.Raster.NumBands - model.NumComponents;
            losses.Warn($"the result lacks {extra} of the {source.Raster.NumBands} bands", ImageLoss.Bands);
        }

        if (model.ComponentSize[0] > 8 || model.TransferType == DataType.Short)
            CheckRange(frame, result.ColorModel, losses);
        else if (!losses.Allows(ImageLoss.Colors))
            CheckClasses(source, result, losses);
        return result;
    }

    /// <summary>The greys of a picture whose values look like class numbers, and else null.</summary>
    internal static uint[]? ClassesOf(RasterImage image) =>
        image.ColorModel is { ColorSpace: ColorSpace.Gray, ComponentSize: [8] }
        && ArgbScan.DistinctColors(image, MostClasses + 1) is { } greys
        && !Array.Exists(greys, grey => (byte)grey is >= MostClasses and < byte.MaxValue) ? greys : null;

    private static void CheckRange(ImageFrame frame, ColorModel target, LossLedger losses)
    {
        ColorModel model = frame.Image.ColorModel;
        if (losses.Allows(ImageLoss.Depth) || target.TransferType is DataType.Float or DataType.Double
            || IsPlainlyInScale(frame.Image)
            || SampleRange.Union(SampleRange.Of(frame).Take(model.NumColorComponents)) is not var (low, high))
        {
            return;
        }

        double full = SampleRange.FullScale(model, 0);
        string values = model.TransferType == DataType.Float
            ? Invariant($"the samples run from {(float)low} to {(float)high}")
            : Invariant($"the samples run from {low} to {high}");
        if (low < 0 || high > full)
            losses.Warn(Invariant($"{values}, and those outside 0 to {full} turn black or white"), ImageLoss.Depth);
        else if (high > 0 && high < full * Sliver && target.ComponentSize[0] < model.ComponentSize[0])
            losses.Warn(Invariant($"{values} where white is {full}, so all turn black, or nearly"), ImageLoss.Depth);
    }

    // These samples cannot clip, so one bright row spares an ordinary picture the whole scan.
    private static bool IsPlainlyInScale(RasterImage image) =>
        image.ColorModel is { TransferType: DataType.UShort, ComponentSize: [16, ..] }
        && SampleRange.Of(new ImageFrame(image.GetSubimage(0, image.Height / 2, image.Width, 1)))[0]?.High
            >= SampleRange.FullScale(image.ColorModel, 0) * Sliver;

    private static void CheckClasses(RasterImage source, RasterImage result, LossLedger losses)
    {
        if (ClassesOf(source) is { } greys && ArgbScan.DistinctColors(result, greys.Length - 1) is { } left)
        {
            losses.Warn(
                $"the {greys.Length} grey values look like class numbers, and as colours they merge into {left.Length}",
                ImageLoss.Colors);
        }
    }
}
