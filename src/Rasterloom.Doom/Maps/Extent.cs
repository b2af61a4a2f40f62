namespace Rasterloom.Doom;

/// <summary>Texture rows or columns, before any wrapping. <c>End</c> is the first that is left out.</summary>
internal readonly record struct Extent(int Start, int End)
{
    internal int Length => End - Start;

    internal bool IsEmpty => End <= Start;

    /// <summary>The least extent that holds both.</summary>
    internal Extent With(Extent other) =>
        IsEmpty ? other : other.IsEmpty ? this : new(Math.Min(Start, other.Start), Math.Max(End, other.End));

    /// <summary>A part of at most some size, around the place at a distance from the start.</summary>
    internal Extent Window(int distance, int size)
    {
        int skipped = distance < size * 3 / 4 ? 0 : Math.Min(distance - size / 2, Math.Max(Length - size, 0));
        return new(Start + skipped, Math.Min(Start + skipped + size, End));
    }
}
