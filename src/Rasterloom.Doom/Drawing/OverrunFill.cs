namespace Rasterloom.Doom;

/// <summary>Stands in for what is not a column's own pixel, as an <see cref="OverrunPolicy"/> says.</summary>
internal sealed class OverrunFill(IndexColorModel palette)
{
    /// <summary>A red and a white stripe together are this many texels high.</summary>
    internal const int StripePeriod = 8;

    private readonly int _black = palette.FindNearest(0xFF000000);
    private readonly int _red = palette.FindNearest(0xFFFF0000);
    private readonly int _white = palette.FindNearest(0xFFFFFFFF);

    internal OverrunPolicy Policy { get; set; }

    internal int Seed { get; set; }

    internal int Phase { get; set; }

    /// <summary>The index for a place in a texture, or <see cref="Texel.None"/>.</summary>
    internal int At(int x, int row) => Policy switch
    {
        OverrunPolicy.Noise => Noise(x, row),
        OverrunPolicy.BarberPole => ((x + row - Phase) & (StripePeriod / 2)) == 0 ? _red : _white,
        OverrunPolicy.Skip => Texel.None,
        _ => _black,
    };

    // Multiplying by an odd constant carries each bit upwards, and the shifts bring the high bits back down.
    private int Noise(int x, int row)
    {
        const ulong Golden = 0x9E3779B97F4A7C15;
        ulong mixed = ((ulong)(uint)Seed << 32 | (uint)(x << 16 | row & 0xFFFF)) + Golden;
        for (int round = 0; round < 3; round++)
            mixed = (mixed ^ mixed >> 32) * Golden;
        return (int)(mixed >> 56);
    }
}
