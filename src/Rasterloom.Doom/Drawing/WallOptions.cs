using System.Drawing;

namespace Rasterloom.Doom;

/// <summary>Which of the engine's two wall drawers shows a texture.</summary>
public enum WallUse
{
    /// <summary>An upper, lower or one-sided wall. It repeats downwards and has no holes.</summary>
    Solid,

    /// <summary>The middle of a two-sided line. It is drawn once and can be seen through.</summary>
    Masked,
}

/// <summary>How <see cref="WallPicture.Draw"/> shows a texture.</summary>
public sealed record WallOptions
{
    /// <summary>The largest width or height of a wall.</summary>
    public const int MaxSide = 8192;

    /// <summary>The drawer; solid by default.</summary>
    public WallUse Use { get; init; }

    /// <summary>The size of the wall, each side from 1 to <see cref="MaxSide"/>; by default the texture's.</summary>
    public Size? Size { get; init; }

    /// <summary>The texture column and row at the wall's top left, each in the range of a 16-bit integer.</summary>
    public Point Offset { get; init; }

    /// <summary>What a read outside a column's own pixels gives; by default, what the engine reads.</summary>
    public OverrunPolicy Overrun { get; init; }

    /// <summary>The seed of <see cref="OverrunPolicy.Noise"/>.</summary>
    public int Seed { get; init; }

    /// <summary>A row of the <see cref="Colormap"/>; by default empty, for the indices before lighting.</summary>
    public ReadOnlyMemory<byte> Light { get; init; }
}
