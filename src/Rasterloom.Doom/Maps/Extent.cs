namespace Rasterloom.Doom;

/// <summary>Texture rows or columns from <c>Start</c> up to but not including <c>End</c>, before any wrapping.</summary>
internal readonly record struct Extent(int Start, int End)
{
    internal int Length => End - Start;

    internal bool IsEmpty => End <= Start;

    /// <summary>The least extent that holds both.</summary>
    internal Extent With(Extent other) =>
        IsEmpty ? other : other.IsEmpty ? this : new(Math.Min(Start, other.Start), Math.Max(End, other.End));

    /// <summary>A part of at most some size that holds the place at a distance from the start, and some after it.</summary>
    internal Extent Window(int distance, int size)
    {
        int skipped = distance < size * 3 / 4 ? 0 : Math.Min(distance - size / 2, Math.Max(Length - size, 0));
        return new(Start + skipped, Math.Min(Start + skipped + size, End));
    }
}
