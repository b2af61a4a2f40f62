using System.Diagnostics;

namespace Rasterloom.Doom;

/// <summary>A texture that a <see cref="WallRepair"/> replaces, or adds as a copy of another.</summary>
[DebuggerDisplay("{Name,nq}: {Changes}")]
public sealed class RepairedTexture
{
    internal RepairedTexture(string name, TextureChanges changes, IReadOnlyList<Finding> findings) =>
        (Name, Changes, Findings) = (name, changes, findings);

    /// <summary>The texture's name, which stays; a copy has one that was free.</summary>
    public string Name { get; }

    /// <summary>For a copy, the texture that it takes the place of on some sides; else null.</summary>
    public string? CopyOf { get; internal init; }

    /// <summary>What was done.</summary>
    public TextureChanges Changes { get; }

    /// <summary>The findings that are gone once the repair is loaded.</summary>
    public IReadOnlyList<Finding> Findings { get; }
}

/// <summary>A finding that is still there once a <see cref="WallRepair"/> is loaded.</summary>
[DebuggerDisplay("{Finding.Texture,nq}, {Finding.Code.Name,nq}: {Reason,nq}")]
public sealed class UnrepairedFinding
{
    internal UnrepairedFinding(Finding finding, string reason) => (Finding, Reason) = (finding, reason);

    /// <summary>The finding, as a check of the input reports it.</summary>
    public Finding Finding { get; }

    /// <summary>Why it was left, for people. The wording may change.</summary>
    public string Reason { get; }
}
