namespace Rasterloom.Doom;

/// <summary>Gives each lump of a WAD a path of its own in the tree, without an extension.</summary>
internal sealed class LumpPaths
{
    private readonly HashSet<string> _taken = [];
    private readonly Dictionary<string, int> _repeats = [];

    /// <summary>Of lumps that share a name the last gets the plain one, since engines use that lump.</summary>
    internal static string[] Assign(IReadOnlyList<Lump> lumps, IReadOnlyList<LumpKind> kinds)
    {
        var names = new LumpPaths();
        string[] paths = new string[lumps.Count];
        foreach (Lump marker in lumps.Where(lump => lump.IsMapMarker).Reverse())
        {
            string folder = names.Claim(TreeLayout.Maps, marker.Name);
            foreach (Lump lump in marker.MapLumps.Prepend(marker).Reverse())
                paths[lump.Index] = names.Claim(folder, lump.Name);
        }

        for (int i = lumps.Count - 1; i >= 0; i--)
            paths[i] ??= lumps[i].Size == 0 ? "" : names.Claim(FolderOf(kinds[i]), lumps[i].Name);
        return paths;
    }

    private static string FolderOf(LumpKind kind) => kind switch
    {
        LumpKind.Sprite => TreeLayout.Sprites,
        LumpKind.Patch => TreeLayout.Patches,
        LumpKind.Flat => TreeLayout.Flats,
        LumpKind.Graphic => TreeLayout.Graphics,
        LumpKind.Texture => TreeLayout.PortTextures,
        LumpKind.TextureTable or LumpKind.PatchNames => TreeLayout.Textures,
        LumpKind.Sound => TreeLayout.Sounds,
        LumpKind.Music => TreeLayout.Music,
        _ => TreeLayout.Lumps,
    };

    private string Claim(string folder, string name)
    {
        string plain = $"{folder}/{LumpFileName.FromName(name)}", path = plain;
        while (!_taken.Add(path))
            path = $"{plain}~{_repeats[plain] = _repeats.GetValueOrDefault(plain, 1) + 1}";
        return path;
    }
}
