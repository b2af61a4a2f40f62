using System.Runtime.CompilerServices;

namespace Rasterloom;

/// <summary>Colours in which each partly transparent one is replaced by the entry that looks most like it.</summary>
internal sealed class WeighedRows : DerivedRows<uint>
{
    private readonly Rows<uint> _colors;
    private readonly IndexColorModel _palette;
    private readonly VisibleSearch _search;
    private readonly HashSet<uint> _entries = [];

    internal WeighedRows(Rows<uint> colors, IndexColorModel palette)
        : base(1)
    {
        var distinct = new List<PaletteEntry>();
        for (int index = 0; index < palette.MapSize; index++)
        {
            if (palette.IsValid(index) && _entries.Add(palette.Colors[index]))
                distinct.Add(new(palette.Colors[index], index));
        }

        (_colors, _palette, _search) = (colors, palette, new([.. distinct]));
    }

    [MethodImpl(Kernel.Hot)]
    internal override void Read(int x, int y, Span<uint> values)
    {
        _colors.Read(x, y, values);
        foreach (ref uint color in values)
        {
            // Faint colours can look alike, so one that the palette has must not be searched for.
            if (Argb.Alpha(color) is > 0 and < 255 && !_entries.Contains(color))
                color = _palette.Colors[_search.Nearest(color)];
        }
    }
}
