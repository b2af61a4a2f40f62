namespace Rasterloom.Tests;

/// <summary>A user's own layout, from public members alone: interleaved rows stored from the bottom up.</summary>
internal sealed class BottomUpModel(DataType type, int w, int h, int pixelStride, int[] offsets)
    : SampleModel(type, w, h, offsets.Length)
{
    public BottomUpModel(DataType type, int w, int h, int bands)
        : this(type, w, h, bands, [.. Enumerable.Range(0, bands)])
    {
    }

    public override int GetSampleSize(int band) => DataBuffer.GetDataTypeSize(DataType);

    public override int GetSample(int x, int y, int b, DataBuffer data) => data.GetElem(At(x, y, b));

    public override double GetSampleDouble(int x, int y, int b, DataBuffer data) => data.GetElemDouble(At(x, y, b));

    public override void SetSample(int x, int y, int b, int s, DataBuffer data) => data.SetElem(At(x, y, b), s);

    public override void SetSample(int x, int y, int b, double s, DataBuffer data) =>
        data.SetElemDouble(At(x, y, b), s);

    public override SampleModel CreateCompatibleSampleModel(int w, int h) =>
        new BottomUpModel(DataType, w, h, NumBands);

    public override SampleModel CreateSubsetSampleModel(ReadOnlySpan<int> bands) =>
        new BottomUpModel(DataType, Width, Height, pixelStride, [.. bands.ToArray().Select(band => offsets[band])]);

    public override DataBuffer CreateDataBuffer() => DataBuffer.Create(DataType, Width * Height * pixelStride);

    private int At(int x, int y, int b) => ((Height - 1 - y) * Width + x) * pixelStride + offsets[b];
}

/// <summary>A user's own layout whose data elements are not its samples: bit fields of one element.</summary>
internal sealed class OwnPackedModel(DataType type, int w, int h, int stride, uint[] masks)
    : SampleModel(type, w, h, masks.Length)
{
    public override int NumDataElements => 1;

    public override int GetSampleSize(int band) => (int)uint.PopCount(masks[band]);

    public override int GetSample(int x, int y, int b, DataBuffer data) =>
        (data.GetElem(y * stride + x) & (int)masks[b]) >>> Shift(b);

    public override void SetSample(int x, int y, int b, int s, DataBuffer data) =>
        data.SetElem(y * stride + x, data.GetElem(y * stride + x) & ~(int)masks[b] | s << Shift(b) & (int)masks[b]);

    public override SampleModel CreateCompatibleSampleModel(int w, int h) =>
        new OwnPackedModel(DataType, w, h, w, masks);

    public override SampleModel CreateSubsetSampleModel(ReadOnlySpan<int> bands) =>
        new OwnPackedModel(DataType, Width, Height, stride, [.. bands.ToArray().Select(band => masks[band])]);

    public override DataBuffer CreateDataBuffer() => DataBuffer.Create(DataType, stride * Height);

    protected internal override double GetDataElement(int x, int y, int element, DataBuffer data) =>
        data.GetElem(y * stride + x);

    protected internal override void SetDataElement(int x, int y, int element, double value, DataBuffer data) =>
        data.SetElem(y * stride + x, (int)value);

    private int Shift(int band) => (int)uint.TrailingZeroCount(masks[band]);
}
