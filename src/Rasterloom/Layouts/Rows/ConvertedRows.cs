namespace Rasterloom;

/// <summary>Presents rows of one sample type as rows of another.</summary>
internal sealed class ConvertedRows<TInner, T>(Rows<TInner> inner) : Rows<T>(inner.ValuesPerPixel)
    where TInner : unmanaged
    where T : unmanaged
{
    internal override void Read(int x, int y, Span<T> values)
    {
        using var scratch = new Scratch<TInner>(values.Length);
        SampleConversion.Row(inner.Peek(x, y, scratch.Span), values);
    }

    internal override void Write(int x, int y, ReadOnlySpan<T> values)
    {
        using var scratch = new Scratch<TInner>(values.Length);
        SampleConversion.Row(values, scratch.Span);
        inner.Write(x, y, scratch.Span);
    }
}
