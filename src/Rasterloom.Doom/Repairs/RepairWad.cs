using System.Globalization;

namespace Rasterloom.Doom;

/// <summary>The lumps of a repair: new patches, and the texture tables with some definitions replaced.</summary>
/// <remarks>Old patches stay, because other textures use them. So does the order, because animations do.</remarks>
internal sealed class RepairWad(TextureSet textures)
{
    private readonly Dictionary<Texture, TextureDefinition> _replaced = [];
    private readonly List<(string Name, byte[] Bytes)> _patches = [];
    private readonly Lazy<IReadOnlyList<string>> _patchNames =
        new(() => PatchNames.Read(textures.Stack.Require("PNAMES")));
    private int _lastNumber;

    internal void Replace(Texture texture, IndexCanvas picture) =>
        _replaced[texture] = texture.Definition with { Patches = [.. AddPatches(picture, 0, picture.Width)] };

    internal WadWriter ToWriter()
    {
        var wad = new WadWriter();
        if (_replaced.Count == 0)
            return wad;

        // Both tables are written, since some engines read a table with the PNAMES of its own file.
        List<string> names = [.. _patchNames.Value];
        foreach (IGrouping<Lump, Texture> table in textures.Textures.GroupBy(texture => texture.Lump))
        {
            TextureLayout layout = TextureTable.Read(table.Key, _patchNames.Value).Layout;
            var definitions = table.Select(texture => _replaced.GetValueOrDefault(texture, texture.Definition));

            // In a PK3, a table's file may have a longer name than the one that it is found by.
            wad.Add(LumpName.Shorten(table.Key.Name), new TextureTable(definitions, layout).Encode(names));
        }

        wad.Add("PNAMES", PatchNames.Encode(names));
        wad.Add("PP_START");
        foreach ((string name, byte[] bytes) in _patches)
            wad.Add(name, bytes);
        wad.Add("PP_END");
        return wad;
    }

    /// <summary>One patch for some columns, or several side by side if its last would lie past 64 KB.</summary>
    private List<PatchPlacement> AddPatches(IndexCanvas picture, int left, int width)
    {
        var slice = new IndexCanvas(width, picture.Height);
        slice.Draw(picture, -left, 0);
        byte[] bytes = PatchWriter.Encode(slice);
        if (bytes.Length > ushort.MaxValue && width / 2 is > 0 and var half)
            return [.. AddPatches(picture, left, half), .. AddPatches(picture, left + half, width - half)];

        string name = FreeName();
        _patches.Add((name, bytes));
        return [new() { Name = name, X = left }];
    }

    private string FreeName()
    {
        string name;
        do
            name = string.Create(CultureInfo.InvariantCulture, $"FIX{++_lastNumber:D5}");
        while (textures.Stack.Find(name) is not null || _patchNames.Value.Contains(name));
        return name;
    }
}
