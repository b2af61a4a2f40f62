using Rasterloom;

namespace DemoWad;

/// <summary>The sixteen ramps of the palette, each of sixteen shades from dark to light.</summary>
internal enum Hue { Grey, Slate, Sand, Brick, Clay, Wood, Gold, Moss, Leaf, Teal, Sky, Blue, Violet, Rose, Red, Iron }

internal static class DemoPalette
{
    internal const int Shades = 16;

    // Shadow, body and highlight. Shadows lean to blue and highlights to yellow, as in daylight.
    private static readonly uint[][] Ramps =
    [
        [0x000000, 0x808080, 0xFFFFFF], [0x14162A, 0x69748C, 0xE4E6DF], [0x2A1F26, 0xA8916F, 0xFFF6DA],
        [0x220D1C, 0x9C4634, 0xF7BE8E], [0x27121A, 0xB2673C, 0xFFDCA0], [0x180C12, 0x7D4E2B, 0xEDBE76],
        [0x33160E, 0xD3941F, 0xFFFBC4], [0x121C1C, 0x5F7A3C, 0xD9E59A], [0x06181E, 0x2F8540, 0xCDF27A],
        [0x04182E, 0x16909C, 0xD4FFF0], [0x0B1C48, 0x3C93E0, 0xE6FAFF], [0x090A28, 0x27459E, 0x9FC4FA],
        [0x150A2C, 0x7A3FB0, 0xF0CBFF], [0x2A0828, 0xD0407E, 0xFFDDD8], [0x22061A, 0xC4242C, 0xFFC08A],
        [0x08080F, 0x434A5C, 0xC3CEDA],
    ];

    private static readonly uint[] Colors = [.. Ramps.SelectMany(ramp => Enumerable.Range(0, Shades).Select(shade =>
        shade < 8 ? Mix(ramp[0], ramp[1], shade, 8) : Mix(ramp[1], ramp[2], shade - 8, 7)))];

    /// <summary>The normal palette, then eight for pain, four for picking up and one for the radiation suit.</summary>
    internal static byte[] Playpal()
    {
        (uint Tint, int Eighteenths)[] flashes =
        [
            (0, 0), .. Enumerable.Range(1, 8).Select(n => (0xFF0000u, 2 * n)),
            .. Enumerable.Range(1, 4).Select(n => (0xE0C050u, 2 * n)), (0x00FF00, 2),
        ];
        return [.. flashes
            .SelectMany(flash => Colors.Select(color => Mix(color, flash.Tint, flash.Eighteenths, 18)))
            .SelectMany(color => new[] { (byte)(color >> 16), (byte)(color >> 8), (byte)color })];
    }

    /// <summary>32 light levels, the inverted greys of invulnerability, and a row of black.</summary>
    internal static byte[] Colormap()
    {
        var palette = new IndexColorModel(8, Colors);
        IEnumerable<uint> lit = Enumerable.Range(0, 32).SelectMany(level => Colors.Select(c => Mix(c, 0, level, 32)));
        IEnumerable<uint> inverted = Colors.Select(color => Mix(0xFFFFFF, 0, (int)(color >> 8 & 255), 255));
        return [.. lit.Concat(inverted).Select(color => (byte)palette.FindNearest(color)), .. new byte[Colors.Length]];
    }

    private static uint Mix(uint from, uint to, int step, int steps)
    {
        uint Channel(int shift) =>
            (uint)(((from >> shift & 255) * (steps - step) + (to >> shift & 255) * step + steps / 2) / steps) << shift;
        return 0xFF000000 | Channel(16) | Channel(8) | Channel(0);
    }
}
