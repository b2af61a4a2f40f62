using System.Runtime.InteropServices;

namespace Rasterloom;

/// <summary>Rows whose samples are stored in band order with nothing between them.</summary>
internal sealed class DenseRows<TElement, T>(Memory<TElement> elements, int bands, int scanlineStride) : Rows<T>(bands)
    where TElement : unmanaged
    where T : unmanaged
{
    internal override bool IsDirect => DataTypes.Of<TElement>() == DataTypes.Of<T>();

    internal override Span<T> Direct(int x, int y, int width) =>
        MemoryMarshal.Cast<TElement, T>(Stored(x, y, width * ValuesPerPixel));

    internal override void Read(int x, int y, Span<T> values) =>
        SampleConversion.Row<TElement, T>(Stored(x, y, values.Length), values);

    internal override void Write(int x, int y, ReadOnlySpan<T> values) =>
        SampleConversion.Row(values, Stored(x, y, values.Length));

    private Span<TElement> Stored(int x, int y, int length) =>
        elements.Span.Slice(y * scanlineStride + x * ValuesPerPixel, length);
}
