using System.Diagnostics;

namespace Rasterloom.Doom;

/// <summary>What <see cref="WadTree.Unpack"/> wrote.</summary>
[DebuggerDisplay("UnpackResult, {LumpCount} lumps, {PictureCount} pictures, {Warnings.Count} warnings")]
public sealed class UnpackResult
{
    internal UnpackResult()
    {
    }

    /// <summary>The lumps of the manifest, markers included.</summary>
    public int LumpCount { get; internal init; }

    /// <summary>The lumps that were turned into PNGs.</summary>
    public int PictureCount { get; internal init; }

    /// <summary>The pictures and tables whose original bytes are kept, as encoding would not return them.</summary>
    public int KeptCount { get; internal init; }

    /// <summary>One line for each thing that stays undecoded, and each older file that packing would add.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
