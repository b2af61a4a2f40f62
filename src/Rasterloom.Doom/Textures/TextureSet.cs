using System.Diagnostics;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>The textures that a stack gives under one engine's rules.</summary>
/// <remarks>
/// Making one reads the definitions; patches are read when a texture needs them. Any number of threads may use it.
/// </remarks>
[DebuggerDisplay("TextureSet {Game}, {Engine}, {Textures.Count} textures, {Errors.Count} errors")]
public sealed class TextureSet
{
    private readonly List<Texture> _textures = [];
    private readonly List<Texture> _otherPictures = [];
    private readonly Dictionary<string, Texture> _walls = [];
    private readonly Dictionary<string, Texture> _others = [];
    private readonly Lazy<TextureSet> _baseGame;
    private readonly DefinitionLog _log = new();
    private readonly Lazy<ILookup<string, Texture>> _originals;

    /// <summary>Reads the stack's definitions. Damaged ones are left out and listed in <see cref="Errors"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such engine.</exception>
    public TextureSet(WadStack stack, Engine engine)
        : this(stack, engine, game: null)
    {
    }

    /// <summary>Reads the stack's definitions for a game; null tells it from the lumps of the base game.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such engine or game.</exception>
    public TextureSet(WadStack stack, Engine engine, Game? game)
    {
        ArgumentNullException.ThrowIfNull(stack);
        Rules = EngineRules.Of(engine);
        GameRules = GameRules.Of(stack, game);
        Stack = Rules.ReadsZDoomAdditions ? stack.Filtered(GameRules.Filters) : stack;
        Catalog = new LumpCatalog(Stack, Rules.ReadsZDoomAdditions);
        Patches = new PatchSource(Stack, Catalog, Rules);
        Directory = Rules.ReadsZDoomAdditions ? new(Stack, Catalog) : null;
        _baseGame = new(() => new TextureSet(new WadStack([], stack.BaseGame), engine, Game));
        _originals = new(() => BaseGame.Textures.ToLookup(texture => texture.Name));

        new DefinitionCollector(this, _log).Collect();
        _log.Warnings.AddRange(
            from texture in _textures.Concat(_otherPictures)
            where texture.IsScripted
            from patch in MissingPatches(texture)
            select texture.Error($"is drawn without the patch {patch}, which is missing{Stack.IwadHint}").Message);
    }

    /// <summary>Where definitions, patches and the palette come from.</summary>
    public WadStack Stack { get; }

    /// <summary>Whose rules apply.</summary>
    public Engine Engine => Rules.Engine;

    /// <summary>The game, as it was given or told from the lumps.</summary>
    public Game Game => GameRules.Game;

    /// <summary>The stack's normal palette.</summary>
    /// <exception cref="ImageFormatException">It has none.</exception>
    public IndexColorModel Palette => Catalog.Reader.Palette;

    /// <summary>
    /// The wall textures. These are the records of TEXTURE1 and then TEXTURE2, repeated names included; but under
    /// <see cref="Engine.Modern"/> a later archive's texture takes the place of an earlier one of its name.
    /// </summary>
    public IReadOnlyList<Texture> Textures => _textures;

    /// <summary>The flats, sprites, graphics and patches that TEXTURES composes, or <c>hires/</c> replaces.</summary>
    public IReadOnlyList<Texture> OtherPictures => _otherPictures;

    /// <summary>The tables, records and script entries that could not be read.</summary>
    public IReadOnlyList<ImageFormatException> Errors => _log.Errors;

    /// <summary>One line, with file and place, for each property or patch of TEXTURES that is not drawn.</summary>
    public IReadOnlyList<string> Warnings => _log.Warnings;

    /// <inheritdoc cref="DefinitionLog.Slips"/>
    internal IReadOnlyList<(ScriptLine Line, string Cause)> Slips => _log.Slips;

    internal EngineRules Rules { get; }

    internal GameRules GameRules { get; }

    /// <summary>Null unless the engine keeps all pictures in one list.</summary>
    internal PictureDirectory? Directory { get; }

    internal LumpCatalog Catalog { get; }

    internal PatchSource Patches { get; }

    /// <summary>The textures of <see cref="WadStack.BaseGame"/> alone, which must be there.</summary>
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
    internal bool MayHaveLost(string name) => _log.LostNames.Contains(name) || _log.LostNames.Contains(null);

    /// <summary>What a patch of a texture stands for, or null.</summary>
    internal NamedPicture? FindLayer(Texture texture, PatchPlacement patch) =>
        Directory is not null ? Directory.FindLayer(texture, patch)
        : Patches.FindLump(patch.Name) is { } lump ? new(patch.Name, PictureType.Patch, lump)
        : null;

    /// <summary>The patches that a texture lacks, and that the engine does not pass over in silence.</summary>
    internal IEnumerable<string> MissingPatches(Texture texture) =>
        (texture.Definition is { IsOptional: true } or { Type: PictureType.Null } ? [] : texture.Definition.Patches)
            .Where(patch => FindLayer(texture, patch) is null).Select(patch => patch.Name).Distinct()
            .Where(name => !texture.IsScripted || !PictureDirectory.IsStock(name));

    internal bool IsOwn(Texture texture)
    {
        if (Stack.Iwad is null || texture.Definition.Patches.Any(patch => IsOwn(texture, patch)))
            return true;
        if (!Stack.IsOwn(texture.Lump))
            return false;

        return texture.Definition.RecordOffset is null
            || !_originals.Value[texture.Name].Any(original => LooksAlike(original.Definition, texture.Definition));
    }

    private bool IsOwn(Texture texture, PatchPlacement patch) =>
        FindLayer(texture, patch) is { } layer && Stack.IsOwn(layer.Lump);

    private static bool LooksAlike(TextureDefinition a, TextureDefinition b) =>
        a.Name == b.Name && a.Width == b.Width && a.Height == b.Height && a.Patches.Count == b.Patches.Count
        && a.Patches.Zip(b.Patches, (p, q) => p.Name == q.Name && p.X == q.X && p.Y == q.Y).All(same => same);

    /// <summary>For the constructor's helpers alone.</summary>
    internal void Add(Texture texture)
    {
        LumpKind kind = texture.Definition.Kind;
        List<Texture> list = kind == LumpKind.Texture ? _textures : _otherPictures;
        Texture? earlier = Find(texture.Name, kind);
        texture.Number = Directory is not null && earlier?.Name == texture.Name ? earlier.Number : list.Count;
        if (texture.Number < list.Count)
            list[texture.Number] = texture;
        else
            list.Add(texture);

        if (kind != LumpKind.Texture)
            _others[$"{(int)kind} {texture.Name}"] = texture;
        else if (earlier is null || Directory is not null)
            _walls[texture.Name] = _walls[new NamedPicture(texture).Name] = texture;
    }
}
