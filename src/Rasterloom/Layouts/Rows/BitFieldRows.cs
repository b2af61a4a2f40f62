namespace Rasterloom;

/// <summary>Rows of the samples that lie in bit fields of whole-pixel elements.</summary>
internal sealed class BitFieldRows<T>(Rows<int> elements, BitField[] fields) : Rows<T>(fields.Length)
    where T : unmanaged
{
    internal override void Read(int x, int y, Span<T> values)
    {
        using var scratch = new Scratch<int>(values.Length / fields.Length);
        int next = 0;
        foreach (int pixel in elements.Peek(x, y, scratch.Span))
        {
            foreach (BitField field in fields)
                values[next++] = SampleConversion.Value<int, T>(field.Extract(pixel));
        }
    }

    internal override void Write(int x, int y, ReadOnlySpan<T> values)
    {
        using var scratch = new Scratch<int>(values.Length / fields.Length);
        Span<int> pixels = elements.BeginEdit(x, y, scratch.Span);
        int next = 0;
        foreach (ref int pixel in pixels)
        {
            foreach (BitField field in fields)
                pixel = field.Insert(pixel, SampleConversion.Value<T, int>(values[next++]));
        }

        elements.Commit(x, y, pixels);
    }
}
