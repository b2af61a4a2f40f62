namespace Rasterloom.Doom;

/// <summary>Finds the repeated names and impossible sizes that edits have brought into a tree's tables.</summary>
/// <remarks>A table that was unpacked with any has kept bytes, which tell its old faults from new ones.</remarks>
internal static class TableEdits
{
    /// <summary>The tables whose bytes must be kept for this.</summary>
    internal static HashSet<Lump> FindFaulty(TextureSet textures) =>
    [
        .. textures.Textures.Where(texture => textures.Stack.IsOwn(texture.Lump))
            .GroupBy(texture => texture.Name)
            .SelectMany(same => same.Where(texture => same.Count() > 1 || !HasArea(texture.Definition)))
            .Select(texture => texture.Lump),
    ];

    internal static void Report(IEnumerable<PlannedTable> tables, Problems problems)
    {
        PlannedTable[] loaded =
        [
            .. tables.Where(table => TreeLayout.Tables.Contains(table.Lump.Name))
                .OrderBy(table => table.Lump.Name, StringComparer.Ordinal),
        ];
        ILookup<string, TextureDefinition> old =
            loaded.SelectMany(table => table.Kept?.Textures ?? []).ToLookup(texture => texture.Name);
        var definitions =
            from table in loaded
            from texture in table.Lump.Text!.Textures
            group (Texture: texture, Place: table.Lump.Text!.PlaceOf(texture)) by texture.Name;
        foreach (var same in definitions)
        {
            foreach ((_, Place place) in same.Skip(Math.Max(old[same.Key].Count(), 1)))
                problems.Warn(place, $"{same.Key} is also defined in {same.First().Place}; the engine uses that one");
            foreach ((TextureDefinition texture, Place place) in same.Where(found => !HasArea(found.Texture)))
            {
                if (!old[same.Key].Any(was => (was.Width, was.Height) == (texture.Width, texture.Height)))
                    CheckSize(texture, place, problems);
            }
        }
    }

    internal static void CheckSize(TextureDefinition texture, Place place, Problems problems)
    {
        if (!HasArea(texture))
            problems.Add(place.Error($"the texture {texture.Name} has a size of {texture.Width}x{texture.Height}"));
    }

    private static bool HasArea(TextureDefinition texture) => texture is { Width: > 0, Height: > 0 };
}
