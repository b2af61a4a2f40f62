using System.Runtime.CompilerServices;

namespace Rasterloom;

/// <summary>A number of pixels and the sums of their channels, from which their mean follows.</summary>
internal record struct ColorSum(long Count, long Alpha, long Red, long Green, long Blue)
{
    internal void Add(uint argb, long count)
    {
        Count += count;
        Alpha += Argb.Alpha(argb) * count;
        Red += Argb.Red(argb) * count;
        Green += Argb.Green(argb) * count;
        Blue += Argb.Blue(argb) * count;
    }

    internal void Add(in ColorSum other)
    {
        Count += other.Count;
        Alpha += other.Alpha;
        Red += other.Red;
        Green += other.Green;
        Blue += other.Blue;
    }
}

/// <summary>Counts visible colours in bounded memory.</summary>
/// <remarks>
/// Each colour has a bin of its own until there are too many; then the bins double in size. They keep exact sums, and
/// the outcome does not depend on the order in which pixels came.
/// </remarks>
internal sealed class ColorHistogram
{
    private const int MaxBins = 1 << 16;

    // Open addressing, at most half full. No key is 0, since no bin is for alpha 0.
    private Slot[] _slots = new Slot[1 << 10];
    private ColorSum[] _bins = new ColorSum[1 << 9];
    private int _count;
    private uint _droppedBits;

    internal bool HasTransparent { get; private set; }

    [MethodImpl(Kernel.Hot)]
    internal void Add(ReadOnlySpan<uint> colors)
    {
        for (int x = 0, end; x < colors.Length; x = end)
        {
            uint color = colors[x];
            for (end = x + 1; end < colors.Length && colors[end] == color;)
                end++;

            if (Argb.Alpha(color) == 0)
                HasTransparent = true;
            else
                Bin(color).Add(color, end - x);
        }
    }

    internal ColorSum[] Bins()
    {
        Slot[] used = Array.FindAll(_slots, slot => slot.Key != 0);
        ColorSum[] bins = Array.ConvertAll(used, slot => _bins[slot.Bin]);
        Array.Sort(Array.ConvertAll(used, slot => slot.Key), bins);
        return bins;
    }

    [MethodImpl(Kernel.Hot)]
    private ref ColorSum Bin(uint color)
    {
        // Opaque colours are the only ones whose key has alpha 255, so they never share a bin with others.
        uint key = color >= Argb.OpaqueAlpha
            ? color | _droppedBits
            : Math.Min((color | _droppedBits) >> 24, 254) << 24 | (color | _droppedBits) & ~Argb.OpaqueAlpha;
        Slot[] slots = _slots;
        for (int at = (int)((ulong)(key * 0x9E3779B1) * (uint)slots.Length >> 32); ; at = (at + 1) & (slots.Length - 1))
        {
            if (slots[at].Key == key)
                return ref _bins[slots[at].Bin];
            if (slots[at].Key != 0)
                continue;
            if (_count == _bins.Length)
            {
                MakeRoom();
                return ref Bin(color);
            }

            slots[at] = new(key, _count);
            return ref _bins[_count++];
        }
    }

    private void MakeRoom()
    {
        (Slot[] slots, ColorSum[] bins) = (_slots, _bins);
        if (bins.Length == MaxBins)
            _droppedBits = _droppedBits << 1 | 0x01010101;

        int capacity = Math.Min(2 * bins.Length, MaxBins);
        (_slots, _bins, _count) = (new Slot[2 * capacity], new ColorSum[capacity], 0);
        foreach (Slot slot in slots)
        {
            if (slot.Key != 0)
                Bin(slot.Key).Add(bins[slot.Bin]);
        }
    }

    private readonly record struct Slot(uint Key, int Bin);
}
