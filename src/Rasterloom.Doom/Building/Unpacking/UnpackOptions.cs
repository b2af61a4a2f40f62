namespace Rasterloom.Doom;

/// <summary>How <see cref="WadTree.Unpack"/> writes a tree.</summary>
public sealed class UnpackOptions
{
    /// <summary>The base game, for a WAD that has no palette or no PNAMES of its own. The caller disposes it.</summary>
    public Archive? Iwad { get; init; }

    /// <summary>
    /// Whether the folder may hold files. Those of the new tree replace them, those that an earlier manifest lists in
    /// the tree's own folders are deleted, and all others stay.
    /// </summary>
    public bool Overwrite { get; init; }

    /// <summary>Called with the lumps done and their total after each one, from several threads at once.</summary>
    public Action<int, int>? Progress { get; init; }
}
