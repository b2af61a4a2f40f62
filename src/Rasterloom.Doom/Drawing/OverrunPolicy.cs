namespace Rasterloom.Doom;

/// <summary>What is drawn where the engine would read something other than a column's own pixels.</summary>
public enum OverrunPolicy
{
    /// <summary>
    /// The very bytes that the engine reads. Where they would come from outside the patch lump or from an unwritten
    /// part of the composite block, index 0 is drawn and the pixel is reported as undefined.
    /// </summary>
    Vanilla,

    /// <summary>Indices that depend only on a seed and the place in the texture.</summary>
    Noise,

    /// <summary>The palette's nearest entry to black.</summary>
    Black,

    /// <summary>Diagonal red and white stripes, which move as their phase grows.</summary>
    BarberPole,

    /// <summary>Nothing: the screen keeps what it held.</summary>
    Skip,

    /// <summary>
    /// The unpacked texture. A solid column repeats at the texture's height instead of at 128 rows, with black in its
    /// holes; a masked column is drawn once, with its holes open.
    /// </summary>
    Tile,
}
