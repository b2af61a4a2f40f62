namespace Rasterloom.Doom;

/// <summary>The kinds of picture that an export sorts into folders.</summary>
[Flags]
public enum PictureKinds
{
    /// <summary>No pictures.</summary>
    None = 0,

    /// <summary>Wall textures, composed from their patches.</summary>
    Textures = 1,

    /// <summary>Floors and ceilings.</summary>
    Flats = 2,

    /// <summary>The frames of things.</summary>
    Sprites = 4,

    /// <summary>The pictures that textures are built from.</summary>
    Patches = 8,

    /// <summary>Menus, fonts, the status bar and whole screens.</summary>
    Graphics = 16,

    /// <summary>Every kind.</summary>
    All = Textures | Flats | Sprites | Patches | Graphics,
}

/// <summary>What <see cref="WadExporter"/> writes, and how.</summary>
public sealed class ExportOptions
{
    /// <summary>The kinds to write; all by default.</summary>
    public PictureKinds Kinds { get; init; } = PictureKinds.All;

    /// <summary>
    /// Patterns with <c>*</c> and <c>?</c>, in any letter case. If there are any, a name must match one of them.
    /// </summary>
    public IReadOnlyList<string> Names { get; init => field = ListGuard.WithoutNulls(value); } = [];

    /// <summary>Whose rules apply; <see cref="Engine.Modern"/> by default.</summary>
    public Engine Engine { get; init; } = Engine.Modern;

    /// <summary>The game, which picks a PK3's <c>filter/</c> folders; by default it is told from the lumps.</summary>
    public Game? Game { get; init; }

    /// <summary>Whether to write 8-bit RGBA instead of palette indices.</summary>
    public bool Rgba { get; init; }

    /// <summary>The most threads to use, or -1 (the default) for all cores. The files do not depend on it.</summary>
    public int MaxDegreeOfParallelism
    {
        get;
        init => field = value is -1 or > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "It is neither positive nor -1.");
    } = -1;

    internal int Threads => MaxDegreeOfParallelism < 0 ? Environment.ProcessorCount : MaxDegreeOfParallelism;

    /// <summary>Called with the pictures done and their total after each one, from several threads at once.</summary>
    public Action<int, int>? Progress { get; init; }
}
