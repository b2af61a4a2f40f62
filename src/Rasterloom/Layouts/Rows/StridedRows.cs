namespace Rasterloom;

/// <summary>Rows of any component layout, gathered and scattered one band at a time.</summary>
internal sealed class StridedRows<TElement, T>(Memory<TElement>[] bands, int pixelStride, int scanlineStride)
    : Rows<T>(bands.Length)
    where TElement : unmanaged
    where T : unmanaged
{
    internal override void Read(int x, int y, Span<T> values)
    {
        int width = values.Length / bands.Length;
        for (int band = 0; band < bands.Length; band++)
            SampleConversion.Strided<TElement, T>(Stored(band, x, y), pixelStride, values[band..], bands.Length, width);
    }

    internal override void Write(int x, int y, ReadOnlySpan<T> values)
    {
        int width = values.Length / bands.Length;
        for (int band = 0; band < bands.Length; band++)
            SampleConversion.Strided(values[band..], bands.Length, Stored(band, x, y), pixelStride, width);
    }

    private Span<TElement> Stored(int band, int x, int y) => bands[band].Span[(y * scanlineStride + x * pixelStride)..];
}
