namespace Rasterloom;

/// <summary>Colours of 8-bit RGB that is stored multiplied by its alpha.</summary>
internal sealed class PremultipliedRows(Rows<uint> stored) : Rows<uint>(1)
{
    internal override void Read(int x, int y, Span<uint> values) =>
        Premultiplication.Row(stored.Peek(x, y, values), values, multiply: false);

    internal override void Write(int x, int y, ReadOnlySpan<uint> values)
    {
        using var scratch = new Scratch<uint>(values.Length);
        Span<uint> row = stored.BeginWrite(x, y, scratch.Span);
        Premultiplication.Row(values, row, multiply: true);
        stored.Commit(x, y, row);
    }
}
