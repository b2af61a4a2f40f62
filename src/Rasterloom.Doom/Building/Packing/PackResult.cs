using System.Diagnostics;

namespace Rasterloom.Doom;

/// <summary>What <see cref="WadTree.Pack"/> or <see cref="WadTree.Build"/> wrote.</summary>
[DebuggerDisplay("PackResult, {LumpCount} lumps, {Warnings.Count} warnings")]
public sealed class PackResult
{
    internal PackResult()
    {
    }

    /// <summary>The lumps of the WAD, markers included.</summary>
    public int LumpCount { get; internal init; }

    /// <summary>The pictures that did not have the game's palette, and so were mapped to it by colour.</summary>
    public int MappedPictureCount { get; internal init; }

    /// <summary>The pixels of those pictures whose colour the palette lacks. Each took the nearest one.</summary>
    public long OffPalettePixelCount { get; internal init; }

    /// <summary>One line for each thing that was changed, added unasked or left out, by file and line.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The same for a person to read: more than three of one kind are one line, with their count.</summary>
    public IReadOnlyList<string> SummedWarnings { get; internal init; } = [];
}
