using System.Diagnostics;
using System.Numerics;

namespace Rasterloom;

/// <summary>Makes each sample <c>s * scaleFactor + offset</c>: for brightness, contrast and range.</summary>
/// <remarks>
/// An integer result is cut toward zero, as in Java, and held to the range of the destination's band; NaN gives 0. Add
/// 0.5 to the offset to round. A floating-point result is kept. The arithmetic is <c>float</c>, or <c>double</c> for
/// doubles and for results of over 24 bits. Source and destination have the same size. An image keeps its alpha unless
/// there is a factor for it; a palette image is refused.
/// </remarks>
[DebuggerDisplay("RescaleOp, {_factors.Length} factors")]
public sealed class RescaleOp : RasterOp
{
    private readonly float[] _factors;
    private readonly float[] _offsets;

    /// <summary>Takes one pair for all bands, or one for each; for an image also one for each colour.</summary>
    /// <param name="scaleFactors">What the samples are multiplied by.</param>
    /// <param name="offsets">What is then added, in levels. As in Java, the shorter list counts.</param>
    /// <exception cref="ArgumentException">A list is empty.</exception>
    public RescaleOp(ReadOnlySpan<float> scaleFactors, ReadOnlySpan<float> offsets)
    {
        Guard.Length(scaleFactors, 1);
        Guard.Length(offsets, 1);
        int count = Math.Min(scaleFactors.Length, offsets.Length);
        (_factors, _offsets) = (scaleFactors[..count].ToArray(), offsets[..count].ToArray());
    }

    private protected override WritableRaster FilterRaster(Raster source, WritableRaster? destination) =>
        Pointwise.Filter(source, destination, Open, Options);

    private protected override RasterImage FilterImage(RasterImage source, RasterImage? destination) =>
        Pointwise.Filter(source, destination, Open, Options);

    private Pointwise Open(Surface surface)
    {
        int[] pairs = Pointwise.Assign(_factors.Length, "scale factors", surface);
        return new(surface, (source, target) =>
        {
            (float gain, float offset) = (_factors[0], _offsets[0]);
            bool areAlike = source.HoldsBytes && target.HoldsBytes && pairs.All(pair => pair == 0);
            if (areAlike && ByteLevels.Rescales(gain, offset))
            {
                return Pointwise.ByValue(
                    source.Bytes, target.Bytes, (old, next) => ByteLevels.Rescale(old, gain, offset, next));
            }

            Scale[] scales = [.. pairs.Select((pair, band) => ScaleOf(pair, RangeOf(target, band)))];
            bool needsDoubles = source.Raster.TransferType == DataType.Double
                || target.Raster.TransferType == DataType.Double
                || Array.Exists(scales, scale => scale.High is > 1 << 24 and < double.PositiveInfinity);
            return Pointwise.ByTables(source.Raster, target.Raster, (band, level) => (int)scales[band].Of<float>(level))
                ?? (needsDoubles ? Open<double>(source, target, scales) : Open<float>(source, target, scales));
        });
    }

    private static Action<CopyArea> Open<T>(Surface source, Surface target, Scale[] scales)
        where T : unmanaged, IFloatingPoint<T> =>
        Pointwise.Copying(
            source.Numbers<T>().Map<T, T>(scales.Length, new BandScaling<T>(scales, floors: false).Row),
            target.Numbers<T>());

    /// <summary>All that the band holds, as in Java, also where a component uses fewer of its bits.</summary>
    private static SampleRange RangeOf(Surface target, int band) =>
        target.Ranges[band].IsUnsignedInt ? target.Ranges[band] : SampleRange.Of(target.Raster.SampleModel, band);

    private Scale ScaleOf(int pair, SampleRange range) =>
        pair < 0 ? new(1, 0, range.Low, range.High) : new(_factors[pair], _offsets[pair], range.Low, range.High);
}
