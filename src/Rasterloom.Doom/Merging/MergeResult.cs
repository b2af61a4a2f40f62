using System.Diagnostics;

namespace Rasterloom.Doom;

/// <summary>What <see cref="WadMerger.Merge"/> wrote, and what it pruned.</summary>
[DebuggerDisplay("MergeResult, {LumpCount} lumps, {Warnings.Count} warnings")]
public sealed class MergeResult
{
    internal MergeResult()
    {
    }

    /// <summary>The lumps of the WAD, markers included.</summary>
    public int LumpCount { get; internal init; }

    /// <summary>The names of the wall textures that pruning dropped.</summary>
    public IReadOnlyList<string> DroppedTextures { get; internal init; } = [];

    /// <summary>The names of the flats that pruning dropped.</summary>
    public IReadOnlyList<string> DroppedFlats { get; internal init; } = [];

    /// <summary>The names of the patches that pruning dropped.</summary>
    public IReadOnlyList<string> DroppedPatches { get; internal init; } = [];

    /// <summary>By how many bytes pruning made the lumps, as a WAD, smaller.</summary>
    public long SavedBytes { get; internal init; }

    /// <summary>A line for each clash of names, and for each thing that was changed, kept or left out.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <inheritdoc cref="PackResult.SummedWarnings"/>
    public IReadOnlyList<string> SummedWarnings { get; internal init; } = [];
}
