namespace Rasterloom.Doom;

/// <summary>A part of a side with one texture that can appear on it, and what it shows of that texture.</summary>
/// <param name="Place">Where it is.</param>
/// <param name="Texture">The texture that is drawn.</param>
/// <param name="Named">The texture on the side, from which a switch or an animation may lead to the other.</param>
/// <param name="Use">The drawer.</param>
/// <param name="Columns">The columns that it shows.</param>
/// <param name="Rows">The rows that it shows when the map starts; empty if it is hidden then.</param>
/// <param name="MovingRows">The rows that it shows at any time, as doors and lifts move; never empty.</param>
internal sealed record Wall(
    WallPlace Place, Texture Texture, Texture Named, WallUse Use, Extent Columns, Extent Rows, Extent MovingRows);
