namespace Rasterloom.Doom;

/// <summary>Warns where ZDoom's scripts, which pass through unchanged, mean something else in one WAD.</summary>
internal static class ScriptClashes
{
    /// <summary>Of each WAD, ZDoom reads only the first of these that it has.</summary>
    internal static void Report(MergeInputs inputs, MergedTextures textures, Problems problems)
    {
        Lump[] read = [.. inputs.Wads.SelectMany(wad => MapInfoScript.Names.Select(wad.Find).OfType<Lump>().Take(1))];
        Lump? best = read.MinBy(lump => Array.IndexOf(MapInfoScript.Names, lump.Name));
        foreach (Lump hidden in read.Where(lump => lump.Name != best!.Name))
            problems.Warn(hidden.Error($"ZDoom will not read it, since {best} is then in the same WAD"));

        foreach (Archive wad in inputs.Wads.Where(wad => wad.Lumps.Any(LumpCatalog.IsTextureScript)))
            ReportTextures(wad, inputs, textures, problems);
    }

    private static void ReportTextures(Archive wad, MergeInputs inputs, MergedTextures textures, Problems problems)
    {
        ILookup<string, Archive> owners = textures.Defined.ToLookup(texture => texture.Name, texture => texture.Owner);
        var alone = new TextureSet(new WadStack([wad], inputs.Game), Engine.Modern);
        foreach (Texture texture in alone.Textures.Where(texture => LumpCatalog.IsTextureScript(texture.Lump)))
        {
            if (owners[texture.Name].LastOrDefault() is { } owner && owner != wad)
                Warn(texture, $"{texture.Name} is also in {owner.FileName}; ZDoom takes this one");

            foreach (PatchPlacement patch in texture.Definition.Patches)
            {
                if (wad.Find(patch.Name) is { } own && inputs.Stack.Find(patch.Name, own.Namespace) is { } last
                    && MergedLumps.Clash(own, last))
                {
                    Warn(texture, $"no script is rewritten, so it gets the {patch.Name} of {last.Archive.FileName}");
                }
            }
        }

        void Warn(Texture texture, string text) => problems.Warn(texture.Lump.Error(text));
    }
}
