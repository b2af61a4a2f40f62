namespace Rasterloom.Doom;

/// <summary>A texture table's original bytes, with what its text cannot hold: spare fields, gaps and junk.</summary>
internal sealed class KeptTable
{
    private const string NoName = "\0";

    private readonly TextureTable _table;

    /// <summary>Reads the bytes with today's PNAMES, which may have lost names since they were kept.</summary>
    internal KeptTable(byte[] bytes, string source, IReadOnlyList<string> patchNames)
    {
        Bytes = bytes;
        _table = TextureTable.Parse(bytes, source, [.. patchNames, .. Enumerable.Repeat(NoName, ushort.MaxValue + 1)]);
    }

    internal byte[] Bytes { get; }

    internal IReadOnlyList<TextureDefinition> Textures => _table.Textures;

    internal bool SaysTheSameAs(IReadOnlyList<TextureDefinition> textures, TextureLayout layout) =>
        layout == _table.Layout && TextureText.Format(textures) == TextureText.Format(_table.Textures);

    /// <summary>Gives textures their old spare fields, so that an edit changes no more than it says.</summary>
    internal IEnumerable<TextureDefinition> Restore(IEnumerable<TextureDefinition> textures)
    {
        var originals = _table.Textures.GroupBy(texture => texture.Name)
            .ToDictionary(group => group.Key, group => new Queue<TextureDefinition>(group));
        return textures.Select(texture =>
            originals.TryGetValue(texture.Name, out Queue<TextureDefinition>? same) && same.Count > 0
                ? Restore(texture, same.Dequeue())
                : texture);
    }

    private static TextureDefinition Restore(TextureDefinition texture, TextureDefinition original) => texture with
    {
        ColumnDirectory = original.ColumnDirectory,
        Patches =
        [
            .. texture.Patches.Select((patch, i) => i < original.Patches.Count && original.Patches[i].Name == patch.Name
                ? original.Patches[i] with { X = patch.X, Y = patch.Y }
                : patch),
        ],
    };
}
