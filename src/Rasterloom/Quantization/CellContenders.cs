namespace Rasterloom;

/// <summary>Speeds up opaque searches in a palette of over 256 entries: each cell of 8x8x8 colours lists its contenders.</summary>
internal sealed class CellContenders(PaletteSearch search)
{
    // Bounds the memory at 16 MiB of lists. A cell with more contenders keeps an empty list and searches them all.
    private const int MaxListed = 256;

    private readonly ushort[]?[] _cells = new ushort[1 << 15][];

    /// <summary>The same position as <see cref="PaletteSearch.Nearest"/> gives.</summary>
    internal int Nearest(uint opaque)
    {
        int cell = Argb.Red(opaque) >> 3 << 10 | Argb.Green(opaque) >> 3 << 5 | Argb.Blue(opaque) >> 3;
        ushort[] contenders = _cells[cell] ??= List(opaque & 0xFFF8F8F8);
        if (contenders.Length == 0)
            return search.Nearest(opaque);

        long best = long.MaxValue;
        foreach (ushort position in contenders)
            best = Math.Min(best, (long)PaletteSearch.Distance(opaque, search[position]) << 16 | position);
        return (ushort)best;
    }

    private ushort[] List(uint corner)
    {
        using var positions = new Scratch<int>(search.Count);
        int count = search.Contenders(corner, side: 8, positions.Span);
        ushort[] listed = new ushort[count <= MaxListed ? count : 0];
        SampleConversion.Row<int, ushort>(positions.Span[..listed.Length], listed);
        return listed;
    }
}
