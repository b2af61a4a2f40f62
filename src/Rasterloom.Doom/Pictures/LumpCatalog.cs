using System.Diagnostics;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Tells what the lumps of a stack are, by their place and their content, and reads any picture.</summary>
/// <remarks>Any number of threads may use it.</remarks>
[DebuggerDisplay("LumpCatalog {_stack.Name,nq}")]
public sealed class LumpCatalog
{
    private readonly WadStack _stack;
    private readonly Lazy<HashSet<string>> _patchNames;

    /// <summary>Reads nothing until it is asked.</summary>
    public LumpCatalog(WadStack stack)
        : this(stack, isZDoom: false)
    {
    }

    internal LumpCatalog(WadStack stack, bool isZDoom)
    {
        ArgumentNullException.ThrowIfNull(stack);
        _stack = stack;
        _patchNames = new(ReadPatchNames);
        Reader = new PictureReader(stack, isZDoom);
    }

    internal PictureReader Reader { get; }

    /// <summary>A lump's kind, and its format and size if it is a picture. Damage is reported, not thrown.</summary>
    public LumpInfo Describe(Lump lump)
    {
        ArgumentNullException.ThrowIfNull(lump);
        LumpKind kind = KindOf(lump);
        return IsPicture(kind) ? Reader.Describe(lump, kind) : new LumpInfo(kind) { Error = lump.Defect };
    }

    /// <summary>Reads a patch, flat, raw screen, PNG or JPEG into a new image.</summary>
    /// <remarks>Indices are kept as in <see cref="Patch.ToImage"/>. A PNG with other colours keeps those.</remarks>
    /// <exception cref="ImageFormatException">It is damaged or no picture, or its palette is missing.</exception>
    public RasterImage GetImage(Lump lump)
    {
        ArgumentNullException.ThrowIfNull(lump);
        return Reader.Read(lump, KindOf(lump), Engine.Modern).ToImage();
    }

    internal static bool IsPicture(LumpKind kind) =>
        kind is LumpKind.Texture or LumpKind.Flat or LumpKind.Sprite or LumpKind.Patch or LumpKind.Graphic;

    internal bool IsNamedAsPatch(string name) => _patchNames.Value.Contains(name);

    /// <summary>The kind alone, which for most lumps needs no reading.</summary>
    internal LumpKind KindOf(Lump lump)
    {
        if (KindByName(lump) is { } kind)
            return kind;
        if (lump.Size == 0 && lump.Path is null)
            return LumpKind.Marker;
        if (KindByPlace(lump.Namespace) is { } placed)
            return MayBePicture(lump) ? placed : LumpKind.Other;

        try
        {
            return KindByContent(lump);
        }
        catch (ImageFormatException)
        {
            // A member that cannot be inflated may be a picture, and must then not go missing in silence.
            return lump is { Namespace: LumpNamespace.Global, Path: not null } && MayBePicture(lump)
                ? KindOfLoosePicture(lump)
                : LumpKind.Other;
        }
    }

    private static LumpKind? KindByName(Lump lump) => lump switch
    {
        { IsNamespaceMarker: true } => LumpKind.Marker,
        { Namespace: LumpNamespace.Map } => lump.IsMapMarker || lump.Path is not null ? LumpKind.Map : LumpKind.MapData,
        _ when MemberPaths.IsInnerArchive(lump) => LumpKind.Archive,
        { Path: not null, Namespace: not LumpNamespace.Global } or { IsFoundByName: false } => null,
        { Name: Playpal.Name } => LumpKind.Palette,
        { Name: "COLORMAP" } => LumpKind.Colormap,
        { Name: PatchNames.Name } => LumpKind.PatchNames,
        { Name: "TEXTURE1" or "TEXTURE2" } => LumpKind.TextureTable,
        _ when IsTextureScript(lump) => LumpKind.TextureScript,
        _ => null,
    };

    internal static LumpKind? KindByPlace(LumpNamespace space) => space switch
    {
        LumpNamespace.Sprites => LumpKind.Sprite,
        LumpNamespace.Flats => LumpKind.Flat,
        LumpNamespace.Patches => LumpKind.Patch,
        LumpNamespace.Textures => LumpKind.Texture,
        LumpNamespace.Graphics => LumpKind.Graphic,
        _ => null,
    };

    /// <summary>Authors leave notes and working files beside their pictures.</summary>
    internal static bool MayBePicture(Lump lump) =>
        Path.GetExtension(lump.Path)?.ToUpperInvariant()
            is null or "" or ".PNG" or ".JPG" or ".JPEG" or ".LMP" or ".RAW" or ".DAT" or ".GFX" or ".FLAT";

    /// <summary>The picture files that ZDoom reads and we do not.</summary>
    internal static bool HasForeignExtension(Lump lump) =>
        Path.GetExtension(lump.Path)?.ToUpperInvariant() is ".TGA" or ".PCX" or ".DDS" or ".WEBP" or ".QOI" or ".IMGZ";

    private LumpKind KindByContent(Lump lump)
    {
        byte[] start = lump.ReadStart(Signatures.Length);
        bool isAudio = Signatures.IsAudio(start);
        if (Signatures.IsMusic(start) || (isAudio && IsPlacedAsMusic(lump)))
            return LumpKind.Music;
        if (isAudio || (Signatures.IsSound(start, lump.Size) && !Signatures.IsPatch(start)))
            return LumpKind.Sound;
        if (lump.Namespace != LumpNamespace.Global)
            return LumpKind.Other;
        if (lump.Size == Flat.Length && _stack.Find(lump.Name, LumpNamespace.Flats) is not null)
            return LumpKind.Flat;

        return HasPictureContent(lump, start) ? KindOfLoosePicture(lump) : LumpKind.Other;
    }

    private static bool IsPlacedAsMusic(Lump lump) =>
        lump.Name.StartsWith("D_", StringComparison.Ordinal)
        || lump.Path?.StartsWith("music/", StringComparison.OrdinalIgnoreCase) == true;

    private static bool HasPictureContent(Lump lump, byte[] start)
    {
        if (PictureReader.IsImageFile(start) || Signatures.IsPatch(start))
            return true;
        if (!MayBePicture(lump) || !(PatchValidator.HasSoundSize(start) || PictureReader.IsScreen(lump)))
            return false;

        byte[] bytes = lump.Read();
        return PatchValidator.FindFault(bytes) is null
            || PatchValidator.LooksDamaged(bytes)
            || (PictureReader.IsScreen(lump) && !IsText(bytes));
    }

    private static bool IsText(ReadOnlySpan<byte> bytes) =>
        bytes.Contains((byte)'\n') && bytes.Contains((byte)' ')
            && !bytes.ContainsAnyExceptInRange((byte)'\t', (byte)'~');

    /// <summary>A picture outside all markers is what it replaces, or what PNAMES makes of it.</summary>
    private LumpKind KindOfLoosePicture(Lump lump) =>
        _stack.Find(lump.Name, LumpNamespace.Sprites) is not null ? LumpKind.Sprite
        : _stack.Find(lump.Name, LumpNamespace.Patches) is not null || IsNamedAsPatch(lump.Name)
            ? LumpKind.Patch
        : LumpKind.Graphic;

    internal static bool IsTextureScript(Lump lump) =>
        lump.Namespace == LumpNamespace.Global && LumpName.Shorten(lump.Name) is "TEXTURES" or "HIRESTEX"
        && !MemberPaths.IsInnerArchive(lump);

    private HashSet<string> ReadPatchNames()
    {
        var names = new HashSet<string>();
        foreach (Archive archive in _stack.Archives)
        {
            try
            {
                if (_stack.Find(PatchNames.Name, archive) is { } lump)
                    names.UnionWith(PatchNames.Read(lump));
            }
            catch (ImageFormatException)
            {
                // It is reported where textures are read. Here it only makes some patches count as graphics.
            }
        }

        return names;
    }
}
