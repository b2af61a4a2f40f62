using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>The textures that a stack gives under one engine's rules.</summary>
/// <remarks>
/// Making one reads the definitions; patches are read when a texture needs them. Any number of threads may use it.
/// </remarks>
public sealed class TextureSet
{
    private readonly List<Texture> _textures = [];
    private readonly List<Texture> _otherPictures = [];
    private readonly Dictionary<string, Texture> _walls = [];
    private readonly Dictionary<string, Texture> _others = [];
    private readonly Lazy<TextureSet> _baseGame;
    private readonly HashSet<string?> _lostNames;

    /// <summary>Reads the stack's definitions. Damaged ones are left out and listed in <see cref="Errors"/>.</summary>
    public TextureSet(WadStack stack, Engine engine)
    {
        ArgumentNullException.ThrowIfNull(stack);
        Stack = stack;
        Engine = engine;
        Catalog = new LumpCatalog(stack);
        Patches = new PatchSource(stack, Catalog, engine);
        _baseGame = new(() => new TextureSet(new WadStack([], stack.Iwad), engine));

        var definitions = new DefinitionCollector(stack, Catalog, (found, lump) => Add(new Texture(this, found, lump)));
        definitions.Collect(engine);
        Errors = definitions.Errors;
        Warnings = definitions.Warnings;
        _lostNames = definitions.LostNames;
    }

    /// <summary>Where definitions, patches and the palette come from.</summary>
    public WadStack Stack { get; }

    /// <summary>Whose rules apply.</summary>
    public Engine Engine { get; }

    /// <summary>The stack's normal palette.</summary>
    /// <exception cref="ImageFormatException">It has none.</exception>
    public IndexColorModel Palette => Catalog.Reader.Palette;

    /// <summary>
    /// The wall textures. Under <see cref="Engine.Vanilla"/> these are the records of TEXTURE1 and then TEXTURE2,
    /// repeated names included; otherwise a later archive's texture takes the place of an earlier one of its name.
    /// </summary>
    public IReadOnlyList<Texture> Textures => _textures;

    /// <summary>The flats, sprites and graphics that TEXTURES lumps compose.</summary>
    public IReadOnlyList<Texture> OtherPictures => _otherPictures;

    /// <summary>The tables, records and script entries that could not be read.</summary>
    public IReadOnlyList<ImageFormatException> Errors { get; }

    /// <summary>One line, with file and place, for each property of a TEXTURES lump that is not drawn.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal LumpCatalog Catalog { get; }

    internal PatchSource Patches { get; }

    /// <summary>The textures of <see cref="WadStack.Iwad"/> alone, which must be there.</summary>
    internal TextureSet BaseGame => _baseGame.Value;

    /// <summary>The wall texture that a name means, in any letter case, or null. In one WAD the first wins.</summary>
    public Texture? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Find(LumpName.Normalize(name), LumpKind.Texture);
    }

    /// <summary>Finds a wall texture and composes it, as <see cref="Texture.GetImage"/> does.</summary>
    /// <exception cref="KeyNotFoundException">No texture has the name.</exception>
    /// <exception cref="ImageFormatException">It cannot be composed.</exception>
    public RasterImage GetImage(string name) =>
        (Find(name) ?? throw new KeyNotFoundException($"{Stack.Name} has no texture {name}.")).GetImage();

    internal Texture? Find(string name, LumpKind kind) =>
        kind == LumpKind.Texture ? _walls.GetValueOrDefault(name) : _others.GetValueOrDefault($"{(int)kind} {name}");

    /// <summary>Whether one of <see cref="Errors"/> may be why no texture has a name.</summary>
    internal bool MayHaveLost(string name) => _lostNames.Contains(name) || _lostNames.Contains(null);

    internal bool IsOwn(Texture texture)
    {
        if (Stack.Iwad is null || texture.Definition.Patches.Any(IsOwn))
            return true;
        if (!Stack.IsOwn(texture.Lump))
            return false;

        return texture.Definition.RecordOffset is null
            || !BaseGame.Textures.Any(original => LooksAlike(original.Definition, texture.Definition));
    }

    private bool IsOwn(PatchPlacement patch) => Patches.FindLump(patch) is { } lump && Stack.IsOwn(lump);

    private static bool LooksAlike(TextureDefinition a, TextureDefinition b) =>
        a.Name == b.Name && a.Width == b.Width && a.Height == b.Height && a.Patches.Count == b.Patches.Count
        && a.Patches.Zip(b.Patches, (p, q) => p.Name == q.Name && p.X == q.X && p.Y == q.Y).All(same => same);

    private void Add(Texture texture)
    {
        LumpKind kind = texture.Definition.Kind;
        List<Texture> list = kind == LumpKind.Texture ? _textures : _otherPictures;
        Texture? earlier = Find(texture.Name, kind);
        if (earlier is not null && Engine == Engine.Modern)
        {
            texture.Replaced = earlier;
            list[texture.Number = earlier.Number] = texture;
        }
        else
        {
            texture.Number = list.Count;
            list.Add(texture);
        }

        if (kind != LumpKind.Texture)
            _others[$"{(int)kind} {texture.Name}"] = texture;
        else if (earlier is null || Engine == Engine.Modern)
            _walls[texture.Name] = texture;
    }
}
