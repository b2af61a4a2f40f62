namespace Rasterloom;

/// <summary>Narrows a search for opaque colours to the entries that matter in their part of the colour cube.</summary>
/// <remarks>There are 512 regions of 32x32x32 colours, each set up on first use. Threads may share it.</remarks>
internal sealed class RegionSearch(PaletteSearch all)
{
    private readonly PaletteSearch?[] _regions = new PaletteSearch?[8 * 8 * 8];

    /// <summary>The search for the region of a colour, whose alpha is taken as 255.</summary>
    internal PaletteSearch Around(uint argb)
    {
        ref PaletteSearch? region =
            ref _regions[Argb.Red(argb) >> 5 << 6 | Argb.Green(argb) >> 5 << 3 | Argb.Blue(argb) >> 5];
        if (region is null)
        {
            // Keeping only what is much smaller bounds the memory, whatever the palette.
            PaletteSearch narrowed = all.Within(argb & 0xE0E0E0 | Argb.OpaqueAlpha, side: 32);
            region = narrowed.Count <= 1024 ? narrowed : all;
        }

        return region;
    }
}
