using System.Diagnostics;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>A texture of a <see cref="TextureSet"/>: its definition, bound to the patches of the stack.</summary>
[DebuggerDisplay("{Name,nq} {Width}x{Height}, {Definition.Patches.Count} patches")]
public sealed class Texture
{
    private readonly TextureSet _set;
    private Picture? _picture;
    private ColumnLookup? _columns;

    internal Texture(TextureSet set, TextureDefinition definition, Lump lump)
    {
        _set = set;
        Definition = definition;
        Lump = lump;
    }

    /// <summary>The name, in upper case.</summary>
    public string Name => Definition.Name;

    /// <summary>The width in pixels.</summary>
    public int Width => Definition.Width;

    /// <summary>The height in pixels.</summary>
    public int Height => Definition.Height;

    /// <summary>Its place in the list that holds it. The original engine never draws texture 0.</summary>
    public int Number { get; internal set; }

    /// <summary>The recipe. A picture that is a texture by itself has no patches.</summary>
    public TextureDefinition Definition { get; }

    /// <summary>The table or script that defines it, or the picture that is the texture.</summary>
    public Lump Lump { get; }

    /// <summary>False if the stack's <see cref="WadStack.Iwad"/> alone gives the very same texture.</summary>
    /// <remarks>
    /// So a record that a mod's table merely repeats is not the mod's own, and one of the game's is if the mod
    /// replaces any of its patches.
    /// </remarks>
    public bool IsOwn => _set.IsOwn(this);

    internal IndexColorModel Palette => _set.Palette;

    internal bool IsScripted => Definition.Line is not null;

    internal bool IsSinglePicture => Definition.Picture is not null;

    /// <summary>Whether it is a picture from elsewhere, by <c>hires/</c>, <c>remap</c> or <c>define</c>.</summary>
    internal bool IsStandIn => IsSinglePicture && Lump.Namespace != LumpNamespace.Textures;

    /// <summary>How the original engine finds each column.</summary>
    internal ColumnLookup Columns => _columns ??= CreateColumns();

    /// <summary>The composed texture, as a new image that the caller may change.</summary>
    /// <remarks>
    /// It is composed on the first call and kept. The image has the game's palette and indices, with holes as in
    /// <see cref="Patch.ToImage"/>; it is RGBA if a patch is blended, or has or is given colours of its own.
    /// </remarks>
    /// <exception cref="ImageFormatException">
    /// A patch or the palette is missing or damaged, the size is past the limit, or the texture contains itself. A
    /// patch that only TEXTURES misses is left out instead, as <see cref="TextureSet.Warnings"/> says.
    /// </exception>
    public RasterImage GetImage() => (_picture ??= ToPicture(_set.Engine)).ToImage();

    /// <summary>Returns <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    internal Picture ToPicture(Engine engine) => EngineRules.Of(engine).Compositing switch
    {
        Compositing.Addresses => new(Columns.ToCanvas(), Palette),
        Compositing.Posts => new(PostPainter.Paint(this), Palette),
        _ => new Compositor(_set).Compose(this),
    };

    internal IndexCanvas Compose(Engine engine) =>
        ToPicture(engine).Canvas ?? throw Error("has colours from outside the game's palette");

    internal Patch GetPatch(int entry)
    {
        PatchPlacement placed = Definition.Patches[entry];
        Lump lump = _set.FindLayer(this, placed)?.Lump ?? throw MissingPatch(placed);
        return Needing(lump, _set.Patches.GetPatch);
    }

    /// <summary>Reads a patch, and says in any error of its own which texture is lost with it.</summary>
    internal T Needing<T>(Lump patch, Func<Lump, T> read)
    {
        try
        {
            return read(patch);
        }
        catch (ImageFormatException error) when (error.FileName == patch.Source)
        {
            throw Error($"needs a patch that cannot be used: {error.Message}");
        }
    }

    internal void CheckSize()
    {
        if (PictureLimits.Check(Width, Height) is { } excess)
            throw Error(excess);
    }

    /// <summary>Refuses a definition that stacks so many patches that composing it would seem to hang.</summary>
    internal void CheckWork(long pixels)
    {
        if (pixels > PictureLimits.DrawnPixels)
            throw Error($"draws more than the limit of {PictureLimits.DrawnPixels} pixels");
    }

    internal ImageFormatException MissingPatch(PatchPlacement patch) =>
        Error($"needs the patch {patch.Name}, which is missing{_set.Stack.IwadHint}");

    /// <summary>An error at the definition's place, from the end of a sentence about the texture.</summary>
    internal ImageFormatException Error(string predicate) =>
        Definition.Line is { } line
            ? ImageFormatException.AtLine(Lump.Source, line, $"texture {Name} {predicate}")
            : Lump.Error($"texture {Name} {predicate}", Definition.RecordOffset);

    private ColumnLookup CreateColumns()
    {
        CheckSize();
        var patches = new Patch[Definition.Patches.Count];
        long pixels = 0;
        for (int i = 0; i < patches.Length; i++)
        {
            patches[i] = GetPatch(i);
            CheckWork(pixels += Math.Min(Width, patches[i].Width) * Math.Max(patches[i].Height, 16));
        }

        return new ColumnLookup(Definition, patches);
    }
}
