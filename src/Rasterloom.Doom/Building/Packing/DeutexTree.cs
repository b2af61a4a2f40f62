namespace Rasterloom.Doom;

/// <summary>Reads the graphics of a tree that DeuTex extracted, as its <c>wadinfo.txt</c> lists them.</summary>
internal sealed class DeutexTree(TreeFile root, PackOptions options, Problems problems)
{
    /// <summary>The colour that DeuTex takes for a hole.</summary>
    internal const uint KeyColor = 0x002F2F;

    private static readonly string[] PictureSections =
        [TreeLayout.Graphics, TreeLayout.Sprites, TreeLayout.Patches, TreeLayout.PortTextures, TreeLayout.Flats];

    private readonly Dictionary<string, ILookup<string, TreeFile>> _folders = [];

    internal Recipe Read(TreeFile wadInfo)
    {
        TreeFile? playpal = root.Find("lumps/playpal.lmp", root.Place);
        var recipe = new Recipe(root.Place) { IsDeutex = true, LeftOutPlaypal = playpal };
        var lumps = PictureSections.ToDictionary(name => name, _ => new List<PlannedLump>());
        foreach (WadInfo.Section section in WadInfo.Parse(wadInfo.ReadText(), wadInfo.Place.File, problems).Sections)
        {
            string table = LumpName.Normalize(section.Name);
            if (lumps.TryGetValue(section.Name, out List<PlannedLump>? list))
                section.Items.ForEach(item => AddPicture(list, item, section.Name));
            else if (TreeLayout.Tables.Contains(table))
                section.Items.ForEach(item => problems.Try(() => recipe.Additions.Add(new(table, ReadTable(item)))));
            else if (section.Items.Count > 0)
                problems.Warn(section.Place, $"the section [{section.Name}] is left out: only graphics are packed");
        }

        AddUnlistedPatches(lumps[TreeLayout.Patches], recipe);
        foreach (string section in PictureSections)
            recipe.Insert(TreeLayout.NamespaceOf(section), lumps[section]);
        return recipe;
    }

    private TextureText ReadTable(WadInfo.Item item)
    {
        string path = $"{TreeLayout.Textures}/{item.File.ToLowerInvariant()}.txt";
        TreeFile file = root.Find(path, item.Place) ?? throw item.Place.Error($"the file {path} does not exist");
        return TextureText.Parse(file.ReadText(), file.Place.File, problems);
    }

    private void AddPicture(List<PlannedLump> lumps, WadInfo.Item item, string folder)
    {
        // A lump without its file still counts as there, so that the textures that use it are not blamed too.
        var lump = PlannedLump.Made(item.Name, item.Place, []);
        problems.Try(() => lump = item.RepeatsPrevious ? Repeat(lumps, item) : Plan(item, folder));
        lumps.Add(lump);
    }

    private static PlannedLump Repeat(List<PlannedLump> lumps, WadInfo.Item item) =>
        lumps is [.., PlannedLump previous]
            ? previous.CopyAs(item.Name)
            : throw item.Place.Error("* repeats the line before, but this is the first of its section");

    private PlannedLump Plan(WadInfo.Item item, string folder)
    {
        TreeFile file = FindPicture(item, folder) ?? throw item.Place.Error(
            $"{folder}/ has no PNG, GIF, BMP, PCX, TIFF or JPEG file for {TextLine.Quote(item.File)}");
        EntryKind kind = item.IsRaw ? EntryKind.Lump : PlannedLump.KindOf(file, folder)!.Value;
        var entry = new TreeEntry(kind, item.Name, item.Place)
        {
            Offset = item.Offset,
            WholePosts = options.WholePosts && folder == TreeLayout.Patches,
        };
        bool stands = folder is TreeLayout.Sprites or TreeLayout.Patches;
        return new PlannedLump(entry, file) { Folder = folder, Stands = stands };
    }

    /// <summary>DeuTex takes a patch that a texture uses from its folder, whether or not it is listed.</summary>
    private void AddUnlistedPatches(List<PlannedLump> patches, Recipe recipe)
    {
        HashSet<string> known = [.. patches.Select(patch => patch.Name)];
        foreach (TextureText.PatchUse use in recipe.Additions.SelectMany(addition => addition.Text.PatchUses))
        {
            var item = new WadInfo.Item(use.Name, use.Place) { File = use.Name };
            problems.Try(() =>
            {
                if (known.Add(use.Name) && FindPicture(item, TreeLayout.Patches) is not null)
                    patches.Add(Plan(item, TreeLayout.Patches));
            });
        }
    }

    private TreeFile? FindPicture(WadInfo.Item item, string section)
    {
        int slash = item.File == item.Name ? -1 : item.File.LastIndexOf('/');
        string folder = $"{section}/{item.File[..(slash + 1)]}";
        if (!_folders.TryGetValue(folder, out ILookup<string, TreeFile>? files))
        {
            _folders[folder] = files = (root.Find(folder, item.Place)?.Children ?? [])
                .Where(file => PlannedLump.KindOf(file, section) is not null)
                .ToLookup(file => LumpFileName.ToName(file.Stem));
        }

        return files[LumpFileName.ToName(item.File[(slash + 1)..])].ToArray() switch
        {
            [] => null,
            [TreeFile only] => only,
            [TreeFile a, TreeFile b, ..] =>
                throw item.Place.Error($"there are two files for one name: {a.Name} and {b.Name}"),
        };
    }
}
