using Rasterloom.Codecs;
using Spectre.Console;

namespace Rasterloom.Cli;

/// <summary>What <c>info</c> prints for people.</summary>
internal static class InfoText
{
    private const int SwatchesPerRow = 16;
    private const int MostSwatches = 256;
    private const int MostItems = 24;
    private const int MostCharacters = 100;

    private static bool ShowsColor => !Console.IsOutputRedirected
        && Environment.GetEnvironmentVariable("TERM") != "dumb"
        && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    internal static void Write(IEnumerable<ImageFacts> files)
    {
        foreach ((int index, ImageFacts facts) in files.Index())
        {
            if (index > 0)
                Terminal.Line();
            Write(facts);
        }
    }

    private static void Write(ImageFacts facts)
    {
        Terminal.Line(facts.Name);
        Row("format", facts.Format.ToUpperInvariant());
        Row("size", $"{facts.Size.Width}x{facts.Size.Height}");
        Row("layout", $"{facts.Layout}, {Terminal.Count(facts.Bands, "band")} of {facts.DataType}");
        Row("colour model", DescribeModel(facts));
        Row("transparency", DescribeTransparency(facts.Model));
        if (facts.Document.Offset is { } offset)
            Row("offset", $"{offset.X},{offset.Y}");
        Row("frames", DescribeFrames(facts.Document));
        if (facts.Usage is null)
            Row("range", Listed(facts.Ranges.Select(range => range is null ? "none" : string.Join(" to ", range))));
        WriteMetadata(facts);
        if (facts.Usage is not { } usage)
            return;

        Row("palette", usage.Palette.MapSize == 1 ? "1 entry" : $"{usage.Palette.MapSize} entries");
        Row("used", Counted(usage.Used.Count, Ranges(usage.Used)));
        Row("unused", Counted(usage.Unused.Count, Ranges(usage.Unused)));
        IEnumerable<string> twins = usage.Repeated.Select(group => string.Join('=', group.Take(MostItems)));
        Row("repeated", Counted(usage.Repeated.Sum(group => group.Count - 1), twins));
        if (ShowsColor)
            WriteSwatches(usage);
    }

    private static void Row(string label, string value) => Terminal.Line($"  {label,-14}{value}");

    private static void WriteMetadata(ImageFacts facts)
    {
        ImageMetadata metadata = facts.Metadata;
        if (metadata.Resolution is { } dots)
            Row("resolution", $"{dots.X:0.###}x{dots.Y:0.###} {(dots.IsAspectOnly ? "without a unit" : "dpi")}");
        if (!metadata.IccProfile.IsEmpty)
            Row("ICC profile", $"{Shortened(facts.ProfileName ?? "no name")}, {metadata.IccProfile.Length} bytes");
        if (metadata.Gamma is { } gamma)
            Row("gamma", $"{gamma:0.#####}");
        if (!metadata.Exif.IsEmpty)
            Row("EXIF", $"{metadata.Exif.Length} bytes");
        if (metadata.GeoReference is { } geo)
            Row("georeference", DescribeGeoReference(geo));
        if (metadata.NoData is { } noData)
            Row("nodata", Shortened(noData));
        if (metadata.Description is { } description)
            Row("description", Shortened(description));
        foreach ((string key, string value) in metadata.Text.Take(MostItems))
            Row("text", $"{Shortened(key)}: {Shortened(value)}");
        if (metadata.Text.Count > MostItems)
            Row("text", $"and {metadata.Text.Count - MostItems} more");
        if (metadata.Blocks.Count > 0)
            Row("other blocks", Listed(metadata.Blocks.Select(block => block.Name).Distinct()));
    }

    private static string DescribeGeoReference(GeoReference geo) => geo switch
    {
        { PixelScale: [var width, var height, ..], TiePoints: [var column, var row, _, var x, var y, _] } =>
            $"pixel {column},{row} is at {x},{y}, and each is {width}x{height}",
        { Transformation: [_, _, _, var x, _, _, _, var y, ..] } => $"a matrix, with pixel 0,0 at {x},{y}",
        _ => Terminal.Count(geo.TiePoints.Count / 6, "tie point"),
    };

    private static string Shortened(string text) =>
        text.Length <= MostCharacters ? text : $"{string.Concat(text.EnumerateRunes().Take(MostCharacters))}...";

    private static string DescribeModel(ImageFacts facts)
    {
        int[] bits = facts.SampleBits;
        string depth = bits.Distinct().Count() == 1 ? Terminal.Count(bits[0], "bit") : $"{string.Join('-', bits)} bits";
        string alpha = facts.Model is IndexColorModel or { HasAlpha: false } ? ""
            : facts.Model.IsAlphaPremultiplied ? " with premultiplied alpha"
            : " with alpha";
        return $"{facts.ModelKind}{alpha}, {depth}";
    }

    private static string DescribeTransparency(ColorModel model) => Options.NameOf(model.Transparency)
        + (model is IndexColorModel { TransparentPixel: >= 0 and var index } ? $", index {index}" : "");

    private static string DescribeFrames(ImageDocument document)
    {
        double seconds = document.Frames.Sum(frame => frame.Delay.TotalSeconds);
        string loops = document.LoopCount switch
        {
            null => "",
            0 => ", repeats for ever",
            { } count => $", repeats {Terminal.Count(count, "time")}",
        };
        return $"{document.Frames.Count}{(seconds > 0 ? $", {seconds:0.##} s" : "")}{loops}";
    }

    private static string Counted(int count, IEnumerable<string> items) =>
        count == 0 ? "0" : $"{count}: {Listed(items)}";

    private static string Listed(IEnumerable<string> items)
    {
        string[] shown = [.. items.Take(MostItems + 1)];
        return $"{string.Join(", ", shown.Take(MostItems))}{(shown.Length > MostItems ? ", ..." : "")}";
    }

    // Consecutive indices lie equally far from their places in the list.
    private static IEnumerable<string> Ranges(IReadOnlyList<int> indices) => indices.Index()
        .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}");

    /// <summary>A cell for each entry, with a dot in the unused ones and a T in those that are not opaque.</summary>
    private static void WriteSwatches(PaletteUsage usage)
    {
        Terminal.Line();
        Terminal.Flush();
        foreach (int[] row in Enumerable.Range(0, Math.Min(usage.Palette.MapSize, MostSwatches)).Chunk(SwatchesPerRow))
        {
            var line = new Paragraph($"{row[0],5} ");
            foreach (int index in row)
            {
                uint argb = usage.Palette.Colors[index];
                var color = new Color((byte)(argb >> 16), (byte)(argb >> 8), (byte)argb);
                Color ink = color.R + 2 * color.G + color.B > 500 ? Color.Black : Color.White;
                string mark = argb >> 24 < 255 ? " T " : usage.PixelCounts[index] == 0 ? " . " : "   ";
                line.Append(mark, new Style(ink, color));
            }

            AnsiConsole.Write(line);
            AnsiConsole.WriteLine();
        }
    }
}
