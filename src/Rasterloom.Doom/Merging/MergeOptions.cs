namespace Rasterloom.Doom;

/// <summary>What <see cref="WadMerger.Merge"/> keeps.</summary>
public sealed class MergeOptions
{
    /// <summary>
    /// Whether to drop the textures, flats and patches that no map can show and no script names. It needs
    /// <see cref="WadStack.Iwad"/>, whose textures all stay.
    /// </summary>
    public bool Prune { get; init; }

    /// <summary>Names that pruning takes for shown, in any letter case, with <c>*</c> and <c>?</c>.</summary>
    public IReadOnlyList<string> Keep { get; init => field = ListGuard.WithoutNulls(value); } = [];

    /// <summary>Whose built-in animations, switches and skies apply. By default it is told from the lumps.</summary>
    public Game? Game { get; init; }
}
