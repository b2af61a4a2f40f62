namespace Rasterloom;

/// <summary>Where the rows of a rectangle lie in a caller's span.</summary>
internal readonly record struct SpanLayout(int Offset, long Stride)
{
    internal int Start(int row) => (int)(Offset + row * Stride);

    /// <summary>Throws unless the span holds every row, and gives the length that they take of it.</summary>
    internal int RequireRoom<T>(ReadOnlySpan<T> span, long rowLength, int rows, string paramName)
    {
        long lastStart = Offset + (rows - 1) * Stride;
        if (Offset < 0 || lastStart < 0)
        {
            throw new ArgumentException(
                Invariant($"{rows} rows from offset {Offset}, {Stride} apart, begin before the span."), paramName);
        }

        long length = Math.Max(Offset, lastStart) + rowLength;
        Guard.Length(span, length, paramName);
        return (int)length;
    }
}
