namespace Rasterloom.Doom;

/// <summary>What a repair did to a texture.</summary>
[Flags]
public enum TextureChanges
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>Its rows now repeat down to row 127. Its declared height is the same.</summary>
    Extended = 1,

    /// <summary>One patch now covers the columns that several did, or none.</summary>
    Baked = 2,

    /// <summary>Posts that followed each other without a gap are now one.</summary>
    Joined = 4,

    /// <summary>Its gaps, which only solid walls show, are now black, unless its definition covers them.</summary>
    Filled = 8,

    /// <summary>Columns that lay past 64 KB in a patch are now within the engine's reach.</summary>
    Readdressed = 16,
}

/// <summary>A texture that a <see cref="WallRepair"/> replaces.</summary>
public sealed class RepairedTexture
{
    internal RepairedTexture(string name, TextureChanges changes, IReadOnlyList<Finding> findings) =>
        (Name, Changes, Findings) = (name, changes, findings);

    /// <summary>The texture's name, which stays.</summary>
    public string Name { get; }

    /// <summary>What was done.</summary>
    public TextureChanges Changes { get; }

    /// <summary>The findings that are gone once the repair is loaded.</summary>
    public IReadOnlyList<Finding> Findings { get; }
}

/// <summary>A finding that is still there once a <see cref="WallRepair"/> is loaded.</summary>
public sealed class UnrepairedFinding
{
    internal UnrepairedFinding(Finding finding, string reason) => (Finding, Reason) = (finding, reason);

    /// <summary>The finding, as a check of the input reports it.</summary>
    public Finding Finding { get; }

    /// <summary>Why it was left, for people. The wording may change.</summary>
    public string Reason { get; }
}
