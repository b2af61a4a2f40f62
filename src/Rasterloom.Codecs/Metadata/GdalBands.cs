namespace Rasterloom.Codecs;

/// <summary>The XML in which GDAL describes a TIFF's bands. It writes an item a line.</summary>
internal static class GdalBands
{
    private static readonly (string Mark, PixelChanges EndsWith)[] Items =
    [
        ("<Item name=\"STATISTICS_", PixelChanges.Any),
        (" sample=\"", PixelChanges.Bands),
        (" role=\"scale\"", PixelChanges.Values),
        (" role=\"offset\"", PixelChanges.Values),
        (" role=\"unittype\"", PixelChanges.Values),
    ];

    /// <summary>Without the items that such a change makes untrue.</summary>
    internal static string After(PixelChanges changes, string xml)
    {
        bool IsStale(string line) => line.AsSpan().Trim().StartsWith("<Item ") && line.AsSpan().Count("<Item ") == 1
            && line.AsSpan().Trim().EndsWith("</Item>")
            && Array.Exists(Items, item => (item.EndsWith & changes) != 0 && line.AsSpan().IndexOf(item.Mark) >= 0);
        return string.Join('\n', xml.Split('\n').Where(line => !IsStale(line)));
    }
}
