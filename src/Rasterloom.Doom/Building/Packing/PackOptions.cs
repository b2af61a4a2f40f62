namespace Rasterloom.Doom;

/// <summary>How <see cref="WadTree.Pack"/> reads a folder.</summary>
public sealed class PackOptions
{
    /// <summary>The base game, for its palette and the texture tables to extend. The caller disposes it.</summary>
    public Archive? Iwad { get; init; }

    /// <summary>
    /// A colour that stands for a hole, as 0xRRGGBB; the top byte is ignored. By default only alpha makes holes, and in
    /// a tree of DeuTex's also its 0x002F2F.
    /// </summary>
    public uint? KeyColor { get; init; }

    /// <summary>
    /// Whether wall patches that no manifest lists keep their posts whole, as Heretic's skies need. See
    /// <see cref="PatchOptions.WholePosts"/>.
    /// </summary>
    public bool WholePosts { get; init; }

    /// <summary>Called with the lumps done and their total after each one, from several threads at once.</summary>
    public Action<int, int>? Progress { get; init; }
}
