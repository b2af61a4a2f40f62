using System.Drawing;

namespace Rasterloom.Doom;

/// <summary>How a lump is stored in a tree. In lower case, these are the manifest's keywords.</summary>
internal enum EntryKind
{
    Empty,
    Lump,
    Picture,
    Flat,
    Textures,
    Pnames,
}

/// <summary>One lump of a tree, as a line of the manifest describes it.</summary>
internal sealed record TreeEntry(EntryKind Kind, string Name, Place Place)
{
    /// <summary>The file that holds the lump, from the top of the tree.</summary>
    internal string? Path { get; init; }

    /// <summary>The file with the original bytes, which count while they say the same as <see cref="Path"/>.</summary>
    internal string? KeptPath { get; init; }

    /// <summary>A picture's offsets. They win over those in its file.</summary>
    internal Point? Offset { get; init; }

    internal bool WholePosts { get; init; }

    internal TextureLayout Layout { get; init; }

    /// <summary>The directory's eight bytes, where they have lower case or junk after the name.</summary>
    internal byte[]? NameBytes { get; init; }

    internal bool IsPicture => Kind is EntryKind.Picture or EntryKind.Flat;
}
