namespace Rasterloom.Doom;

/// <summary>Whose rules textures are found and composed by.</summary>
public enum Engine
{
    /// <summary>
    /// The original engine, quirks and all. The last TEXTURE1, TEXTURE2 and PNAMES each replace earlier ones whole; a
    /// column under one patch ignores that patch's y; a patch above the top loses its end instead of its start.
    /// </summary>
    Vanilla,

    /// <summary>
    /// Textures as they are defined, as today's ports draw them. The tables of all WADs are merged, and tall patches,
    /// PNGs, <c>TX_START</c> and TEXTURES are understood.
    /// </summary>
    Modern,
}
