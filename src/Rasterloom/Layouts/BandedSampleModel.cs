namespace Rasterloom;

/// <summary>A planar layout: each band is an image of its own, with a pixel stride of 1.</summary>
public sealed class BandedSampleModel : ComponentSampleModel
{
    /// <summary>Lays band <c>b</c> at the start of bank <c>b</c>, without row padding.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The width, the height or the number of bands is under 1.
    /// </exception>
    /// <exception cref="ArgumentException">There would be over 2^31 - 1 pixels, or elements in a bank.</exception>
    public BandedSampleModel(DataType type, int w, int h, int numBands)
        : this(type, w, h, w, OneBankEach(numBands), new int[numBands])
    {
    }

    /// <summary>Lays each band at an offset in a bank of its choice. The stride and offsets count elements.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A side is under 1, there is no band, or a bank index or an offset is negative.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// The two lists differ in length, or there would be over 2^31 - 1 pixels, or elements in a bank.
    /// </exception>
    public BandedSampleModel(
        DataType type,
        int w,
        int h,
        int scanlineStride,
        ReadOnlySpan<int> bankIndices,
        ReadOnlySpan<int> bandOffsets)
        : base(type, w, h, pixelStride: 1, scanlineStride, bankIndices, bandOffsets)
    {
    }

    /// <inheritdoc/>
    public override SampleModel CreateCompatibleSampleModel(int w, int h)
    {
        bool banksAreShared = BankIndices.ToArray().Distinct().Count() < NumBands;
        int[] offsets = banksAreShared ? OffsetsInOrder((long)w * h) : new int[NumBands];
        return new BandedSampleModel(DataType, w, h, w, BankIndices, offsets);
    }

    /// <inheritdoc/>
    public override SampleModel CreateSubsetSampleModel(ReadOnlySpan<int> bands) => new BandedSampleModel(
        DataType, Width, Height, ScanlineStride, SelectBands(BankIndices, bands), SelectBands(BandOffsets, bands));

    /// <summary>Allocates a buffer of zeros that this model fits, with the last row's padding.</summary>
    public override DataBuffer CreateDataBuffer() => CreateDataBuffer((long)RowPitch * Height + LastOffset);

    private static int[] OneBankEach(int numBands)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(numBands);
        return [.. Enumerable.Range(0, numBands)];
    }
}
