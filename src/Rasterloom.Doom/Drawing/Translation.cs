namespace Rasterloom.Doom;

/// <summary>Doom's tables for <see cref="ColumnDrawer.DrawTranslated"/> to recolour a player.</summary>
public static class Translation
{
    private const int GreenRamp = 0x70, RampLength = 16;

    private static readonly byte[] ToGray = Moved(0x60), ToBrown = Moved(0x40), ToRed = Moved(0x20);

    /// <summary>The second player's: indices 0x70 to 0x7F become 0x60 onward, and the rest stay.</summary>
    public static ReadOnlySpan<byte> Gray => ToGray;

    /// <summary>The third player's: indices 0x70 to 0x7F become 0x40 onward, and the rest stay.</summary>
    public static ReadOnlySpan<byte> Brown => ToBrown;

    /// <summary>The fourth player's: indices 0x70 to 0x7F become 0x20 onward, and the rest stay.</summary>
    public static ReadOnlySpan<byte> Red => ToRed;

    private static byte[] Moved(int ramp) =>
    [
        .. Enumerable.Range(0, 256).Select(index =>
            (byte)(index is >= GreenRamp and < GreenRamp + RampLength ? index - GreenRamp + ramp : index)),
    ];
}
