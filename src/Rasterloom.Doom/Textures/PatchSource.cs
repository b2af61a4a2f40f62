using System.Collections.Concurrent;

namespace Rasterloom.Doom;

/// <summary>Finds the lumps that textures name, and decodes each once.</summary>
internal sealed class PatchSource(WadStack stack, LumpCatalog catalog, Engine engine)
{
    /// <summary>Several times all of Doom's patches. A pack of large PNGs empties the cache when it is full.</summary>
    private const long MaxCachedPixels = 1 << 26;

    private readonly ConcurrentDictionary<Lump, Patch> _patches = [];
    private readonly ConcurrentDictionary<Lump, Picture> _pictures = [];
    private long _cachedPixels;

    /// <summary>The lump for a patch, wherever it lives.</summary>
    internal Lump? FindLump(PatchPlacement patch) =>
        engine == Engine.Vanilla ? stack.Find(patch.Name) : FindPreferredLump(patch) ?? stack.Find(patch.Name);

    /// <summary>A lump of the kind asked for. In ports, a flat or texture of the name does not hide it.</summary>
    internal Lump? FindPreferredLump(PatchPlacement patch)
    {
        if (patch.Kind == LumpKind.Sprite)
            return stack.Find(patch.Name, LumpNamespace.Sprites);
        if (patch.Kind == LumpKind.Graphic)
            return stack.Find(patch.Name, LumpNamespace.Graphics) ?? stack.Find(patch.Name, LumpNamespace.Global);

        return stack.Find(patch.Name) is { Namespace: LumpNamespace.Global or LumpNamespace.Patches } last
            ? last
            : stack.Find(patch.Name, LumpNamespace.Patches) ?? stack.Find(patch.Name, LumpNamespace.Global);
    }

    internal Patch GetPatch(Lump lump) => _patches.GetOrAdd(lump, Patch.Read);

    internal Picture GetPicture(Lump lump)
    {
        if (_pictures.TryGetValue(lump, out Picture? picture))
            return picture;

        picture = catalog.Reader.Read(lump, catalog.KindOf(lump), Engine.Modern);
        if (Interlocked.Add(ref _cachedPixels, picture.Width * picture.Height) > MaxCachedPixels)
        {
            _pictures.Clear();
            Interlocked.Exchange(ref _cachedPixels, 0);
        }

        return _pictures.GetOrAdd(lump, picture);
    }
}
