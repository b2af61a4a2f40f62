namespace Rasterloom;

/// <summary>
/// Pixels as rows of <typeparamref name="T"/>, whatever their layout: the seam that all bulk work runs through.
/// </summary>
/// <remarks>
/// An instance picks its kernels when it is made and changes no state afterwards, so threads may share it. Coordinates
/// start at (0, 0) and are trusted, as is that a span does not overlap the pixels. A span's length gives the width.
/// </remarks>
internal abstract class Rows<T>(int valuesPerPixel)
{
    internal int ValuesPerPixel { get; } = valuesPerPixel;

    /// <summary>Whether the pixels are stored just as <see cref="Read"/> gives them.</summary>
    internal virtual bool IsDirect => false;

    /// <summary>The stored values themselves. Only where <see cref="IsDirect"/>.</summary>
    internal virtual Span<T> Direct(int x, int y, int width) => throw new InvalidOperationException();

    internal abstract void Read(int x, int y, Span<T> values);

    internal abstract void Write(int x, int y, ReadOnlySpan<T> values);

    /// <summary>Reads without copying if the layout allows, and else into <paramref name="scratch"/>.</summary>
    internal ReadOnlySpan<T> Peek(int x, int y, Span<T> scratch) => BeginEdit(x, y, scratch);

    /// <summary>Gives the present values to change. <see cref="Commit"/> follows.</summary>
    internal Span<T> BeginEdit(int x, int y, Span<T> scratch)
    {
        if (!IsDirect)
            Read(x, y, scratch);
        return BeginWrite(x, y, scratch);
    }

    /// <summary>Gives a place to produce values in. <see cref="Commit"/> follows.</summary>
    internal Span<T> BeginWrite(int x, int y, Span<T> scratch) =>
        IsDirect ? Direct(x, y, scratch.Length / ValuesPerPixel) : scratch;

    internal void Commit(int x, int y, ReadOnlySpan<T> values)
    {
        if (!IsDirect)
            Write(x, y, values);
    }
}

/// <summary>Rows that are computed from others, and only read.</summary>
internal abstract class DerivedRows<T>(int valuesPerPixel) : Rows<T>(valuesPerPixel)
{
    internal sealed override void Write(int x, int y, ReadOnlySpan<T> values) => throw new InvalidOperationException();
}
