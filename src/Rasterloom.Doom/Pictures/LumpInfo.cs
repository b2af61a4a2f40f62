using System.Diagnostics;

namespace Rasterloom.Doom;

/// <summary>What a lump is for.</summary>
public enum LumpKind
{
    /// <summary>None of the other kinds: demos, scripts, text screens.</summary>
    Other,

    /// <summary>The start or end of a namespace, or any other empty lump of a WAD.</summary>
    Marker,

    /// <summary>A map's marker, or a file in <c>maps/</c>.</summary>
    Map,

    /// <summary>A lump that belongs to a map.</summary>
    MapData,

    /// <summary>PLAYPAL.</summary>
    Palette,

    /// <summary>COLORMAP.</summary>
    Colormap,

    /// <summary>PNAMES.</summary>
    PatchNames,

    /// <summary>TEXTURE1 or TEXTURE2.</summary>
    TextureTable,

    /// <summary>ZDoom's TEXTURES.</summary>
    TextureScript,

    /// <summary>A picture that is a wall texture by itself.</summary>
    Texture,

    /// <summary>A floor or ceiling.</summary>
    Flat,

    /// <summary>One frame of a thing, from one or two sides.</summary>
    Sprite,

    /// <summary>A picture that textures are built from.</summary>
    Patch,

    /// <summary>Any other picture: menus, fonts, the status bar, whole screens.</summary>
    Graphic,

    /// <summary>A sound effect.</summary>
    Sound,

    /// <summary>A song.</summary>
    Music,

    /// <summary>A WAD or PK3 that is loaded from inside another archive.</summary>
    Archive,
}

/// <summary>How a lump stores a picture.</summary>
public enum PictureFormat
{
    /// <summary>It is no picture, or a damaged one.</summary>
    None,

    /// <summary>Columns of posts: see <see cref="Doom.Patch"/>.</summary>
    Patch,

    /// <summary>Rows of indices without a header: see <see cref="Flat"/>.</summary>
    Raw,

    /// <summary>A PNG file.</summary>
    Png,

    /// <summary>A JPEG file.</summary>
    Jpeg,
}

/// <summary>What <see cref="LumpCatalog"/> found out about a lump.</summary>
[DebuggerDisplay("{Kind}, {Format} {Width}x{Height}")]
public sealed class LumpInfo
{
    internal LumpInfo(LumpKind kind) => Kind = kind;

    /// <summary>What the lump is for. A damaged sprite is still a sprite.</summary>
    public LumpKind Kind { get; }

    /// <summary>How it stores its picture, if it has a sound one.</summary>
    public PictureFormat Format { get; internal init; }

    /// <summary>The picture's width, or 0.</summary>
    public int Width { get; internal init; }

    /// <summary>The picture's height, or 0.</summary>
    public int Height { get; internal init; }

    /// <summary>Why the lump cannot be read as its kind, or null. Of a PNG only the header is checked.</summary>
    public Codecs.ImageFormatException? Error { get; internal init; }
}
