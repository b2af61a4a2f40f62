namespace Rasterloom.Codecs;

/// <summary>The parts of <see cref="ImageMetadata"/> that are kept or dropped as one.</summary>
[Flags]
internal enum MetadataKinds
{
    None = 0,
    Resolution = 1,
    IccProfile = 2,

    /// <summary>With PNG's chromaticities and rendering intent.</summary>
    Gamma = 4,
    Text = 8,
    Exif = 16,
    GeoReference = 32,
    NoData = 64,
    Description = 128,
    Blocks = 256,
}

internal static class MetadataNames
{
    private static readonly string[] Names =
    [
        "the resolution", "the colour profile", "the gamma", "text", "EXIF", "the georeference", "the nodata value",
        "the description",
    ];

    /// <summary>The kinds as a list in a sentence.</summary>
    internal static string InWords(this MetadataKinds kinds) =>
        InWords([.. Names.Where((_, bit) => kinds.HasFlag((MetadataKinds)(1 << bit)))]);

    /// <summary>The first few blocks as a list in a sentence.</summary>
    internal static string InWords(this IEnumerable<MetadataBlock> blocks)
    {
        const int MostNamed = 6;
        string[] names = [.. blocks.Select(block => block.Name).Distinct()];
        return InWords(names.Length <= MostNamed ? names : [.. names[..MostNamed], $"{names.Length - MostNamed} more"]);
    }

    private static string InWords(string[] names) =>
        names.Length == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
}
