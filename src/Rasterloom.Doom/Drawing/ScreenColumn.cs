using System.Diagnostics;

namespace Rasterloom.Doom;

/// <summary>Where a column lands on the screen, and how it is scaled, in the engine's 16.16 fixed point.</summary>
[DebuggerDisplay("Column {X}, rows {Top} to {Bottom}")]
public readonly struct ScreenColumn
{
    /// <summary>The number 1 in 16.16 fixed point.</summary>
    public const int One = 1 << 16;

    /// <summary>Places a column. Nothing is drawn if <paramref name="bottom"/> is less than the top.</summary>
    /// <param name="x">The screen column.</param>
    /// <param name="top">The first screen row that may be drawn.</param>
    /// <param name="bottom">The last screen row that may be drawn, inclusive.</param>
    /// <param name="textureMid">The texture row at <see cref="ColumnDrawer.CenterY"/>, in 16.16.</param>
    /// <param name="scale">Screen rows for each texture row, in 16.16; above 0.</param>
    /// <exception cref="ArgumentOutOfRangeException">The scale is not above 0.</exception>
    public ScreenColumn(int x, int top, int bottom, int textureMid, int scale)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(scale);

        X = x;
        Top = top;
        Bottom = bottom;
        TextureMid = textureMid;
        Scale = scale;
        Step = uint.MaxValue / (uint)scale;
    }

    /// <summary>The screen column.</summary>
    public int X { get; }

    /// <summary>The first screen row of a solid column; for posts, the row at which they are clipped.</summary>
    public int Top { get; }

    /// <summary>The last screen row of a solid column, inclusive; for posts, the last that is not clipped.</summary>
    public int Bottom { get; }

    /// <summary>The texture row at eye level, in 16.16.</summary>
    public int TextureMid { get; }

    /// <summary>Screen rows for each texture row, in 16.16. It places the ends of posts.</summary>
    public int Scale { get; }

    /// <summary>Texture rows for each screen row, in 16.16.</summary>
    /// <remarks>
    /// It starts as the engine's step for walls, <c>0xFFFFFFFF / Scale</c>, which is 65535 at scale 1. Set it for
    /// sprites, whose step is rounded otherwise, or to <see cref="One"/> for an exact copy.
    /// </remarks>
    public uint Step { get; init; }
}
