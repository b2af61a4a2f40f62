using System.Diagnostics;
using System.Drawing;

namespace Rasterloom.Doom;

/// <summary>The recipe for a texture: a record of TEXTURE1 or TEXTURE2, or an entry of ZDoom's TEXTURES.</summary>
/// <remarks>Equality compares <see cref="Patches"/> by reference.</remarks>
[DebuggerDisplay("{Name,nq} {Width}x{Height}, {Patches.Count} patches")]
public sealed record TextureDefinition
{
    /// <summary>The name; up to 8 characters in a texture table.</summary>
    public required string Name { get; init; }

    /// <summary>The width in pixels, before any scale.</summary>
    public required int Width { get; init; }

    /// <summary>The height in pixels, before any scale.</summary>
    public required int Height { get; init; }

    /// <summary>The patches, in drawing order.</summary>
    public IReadOnlyList<PatchPlacement> Patches { get; init; } = [];

    /// <summary>
    /// A table's first spare field, which the original engine ignores. ZDoom keeps flags in its low half, and the x
    /// and y scale in eighths in its two high bytes.
    /// </summary>
    public uint Flags { get; init; }

    /// <summary>A table's second spare field, which Strife's layout lacks.</summary>
    public uint ColumnDirectory { get; init; }

    /// <summary>Pixels to a map unit across: at 2, a texture 128 wide covers 64 units. It moves no pixel.</summary>
    public double ScaleX { get; internal init; } = 1;

    /// <summary>Pixels to a map unit downward.</summary>
    public double ScaleY { get; internal init; } = 1;

    /// <summary>The left and top offset that TEXTURES gives the picture, as a sprite has them.</summary>
    public Point Offset { get; internal init; }

    /// <summary>What TEXTURES defines it as: a texture, flat, sprite or graphic.</summary>
    public LumpKind Kind => (TypeIfDrawn ?? Type) switch
    {
        PictureType.Flat => LumpKind.Flat,
        PictureType.Sprite => LumpKind.Sprite,
        PictureType.Graphic => LumpKind.Graphic,
        PictureType.Patch => LumpKind.Patch,
        _ => LumpKind.Texture,
    };

    internal PictureType Type { get; init; } = PictureType.Wall;

    /// <summary>The lump that is the whole picture; null if it is composed.</summary>
    internal Lump? Picture { get; init; }

    /// <summary>Whether TEXTURES says nothing of a patch that is missing.</summary>
    internal bool IsOptional { get; init; }

    /// <summary>Where the record is in its table, for messages.</summary>
    internal int? RecordOffset { get; init; }

    /// <summary>Where the entry is in its script, for messages.</summary>
    internal int? Line { get; init; }

    private PictureType? TypeIfDrawn { get; init; }

    /// <summary>The same name, drawing nothing. Even that is a picture of one pixel.</summary>
    internal TextureDefinition AsNull() => this with
    {
        Type = PictureType.Null,
        TypeIfDrawn = TypeIfDrawn ?? Type,
        Width = Math.Max(Width, 1),
        Height = Math.Max(Height, 1),
    };
}

/// <summary>One patch of a texture, and where it goes.</summary>
[DebuggerDisplay("{Name,nq} at ({X}, {Y})")]
public sealed record PatchPlacement
{
    /// <summary>The name of the lump. TEXTURES can also name another texture, or a path in a PK3.</summary>
    public required string Name { get; init; }

    /// <summary>The texture's column that the patch starts at. It may lie outside.</summary>
    public int X { get; init; }

    /// <summary>The texture's row that the patch starts at. It may lie outside.</summary>
    public int Y { get; init; }

    /// <summary>A table's first spare field, which no engine reads and Strife's layout lacks.</summary>
    public short StepDirection { get; init; }

    /// <summary>A table's second spare field, which no engine reads and Strife's layout lacks.</summary>
    public short Colormap { get; init; }

    /// <summary>Whether TEXTURES mirrors the patch left to right.</summary>
    public bool FlipX { get; internal init; }

    /// <summary>Whether TEXTURES mirrors the patch top to bottom.</summary>
    public bool FlipY { get; internal init; }

    /// <summary>How often TEXTURES turns the patch clockwise after flipping it, from 0 to 3.</summary>
    public int QuarterTurns { get; internal init; }

    /// <summary>Whether TEXTURES moves the patch by its own left and top offset.</summary>
    public bool UseOffsets { get; internal init; }

    /// <summary>From 0 to 1; under 1 where TEXTURES gives an alpha, and a style that reads it.</summary>
    public double Alpha { get; internal init; } = 1;

    /// <summary>The entry of PNAMES that was read, which matters where a name is there twice.</summary>
    internal int NameIndex { get; init; } = -1;

    /// <summary>The type of picture that is preferred where several have the name.</summary>
    internal PictureType Type { get; init; } = PictureType.Patch;

    internal LayerStyle Style { get; init; }

    internal Recolor? Recolor { get; init; }
}
