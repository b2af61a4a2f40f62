namespace Rasterloom;

/// <summary>A component layout in one bank that keeps each pixel's samples together, as in <c>RGBRGB</c>.</summary>
public sealed class PixelInterleavedSampleModel : ComponentSampleModel
{
    /// <summary>Strides and offsets count elements. Pixels and rows may be padded.</summary>
    /// <exception cref="ArgumentException">
    /// The bands spread over more than a pixel, or a row is longer than its stride.
    /// </exception>
    /// <inheritdoc cref="ComponentSampleModel(DataType, int, int, int, int, ReadOnlySpan{int})" path="/exception"/>
    public PixelInterleavedSampleModel(
        DataType type, int w, int h, int pixelStride, int scanlineStride, ReadOnlySpan<int> bandOffsets)
        : base(type, w, h, pixelStride, scanlineStride, bandOffsets)
    {
        if (BandSpread > pixelStride)
        {
            throw new ArgumentException(
                Invariant($"The band offsets lie {BandSpread} apart, more than the pixel stride {pixelStride}."),
                nameof(bandOffsets));
        }

        if ((long)pixelStride * w > RowPitch)
        {
            throw new ArgumentException(
                Invariant($"{w} pixels of stride {pixelStride} do not fit the scanline stride {scanlineStride}."),
                nameof(scanlineStride));
        }
    }

    /// <inheritdoc/>
    public override SampleModel CreateCompatibleSampleModel(int w, int h)
    {
        int pixelStride = Math.Max(PixelStride, BandSpread + 1);
        return new PixelInterleavedSampleModel(
            DataType, w, h, pixelStride, Guard.ElementCount((long)pixelStride * w), OffsetsFromZero());
    }

    /// <inheritdoc/>
    /// <remarks>Bands may repeat any number of times: 0, 0, 0 shows grey as RGB.</remarks>
    public override SampleModel CreateSubsetSampleModel(ReadOnlySpan<int> bands) => new PixelInterleavedSampleModel(
        DataType, Width, Height, PixelStride, ScanlineStride, PickBands(BandOffsets, bands));

    /// <summary>The bands in their order, with no padding.</summary>
    internal static PixelInterleavedSampleModel Dense(DataType type, int w, int h, int bands)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bands);
        return new(type, w, h, bands, Guard.ElementCount((long)w * bands), [.. Enumerable.Range(0, bands)]);
    }
}
