using System.Drawing;
using System.Globalization;

namespace Rasterloom.Codecs;

/// <summary>The descriptions by which ImageJ, OME and tifffile lay a TIFF's pages out as a stack.</summary>
/// <remarks>Their readers believe them over the file's own tags, so a stale one garbles the pixels.</remarks>
internal static class StackDescription
{
    private const string ShapeStart = "{\"shape\": [";

    /// <summary>Whether the text speaks of all pages, though it stands with the first.</summary>
    internal static bool IsOne(string? text) => text is not null
        && (ImageJDescription.IsOne(text) || text.StartsWith(ShapeStart, StringComparison.Ordinal)
            || text.Contains("<OME", StringComparison.Ordinal));

    /// <summary>Whether the text says that the file has other pages than these.</summary>
    internal static bool Contradicts(string text, int pages, Size size, int bands)
    {
        if (text.StartsWith(ShapeStart, StringComparison.Ordinal) && text.IndexOf(']') is > 0 and int end)
        {
            long[] axes = [.. text[(text.IndexOf('[') + 1)..end].Split(',').Select(axis => NumberAfter(axis, "") ?? 0)];
            return axes.AsSpan().IndexOf([size.Height, size.Width]) < 0
                || axes.Aggregate((all, axis) => all * axis) > (long)pages * size.Width * size.Height * bands;
        }

        if (!text.Contains("<OME", StringComparison.Ordinal) || NumberAfter(text, " SizeX=\"") is not { } width)
            return false;
        long? planes = NumberAfter(text, " SizeZ=\"") * NumberAfter(text, " SizeT=\"") * NumberAfter(text, " SizeC=\"");
        bool spansFiles = text.Contains(" FileName=\"", StringComparison.Ordinal) && pages > 1;
        return width != size.Width || NumberAfter(text, " SizeY=\"") != size.Height
            || (planes > (long)pages * bands && !spansFiles);
    }

    private static long? NumberAfter(string text, string label)
    {
        if (text.IndexOf(label, StringComparison.Ordinal) is not (>= 0 and int start))
            return null;
        ReadOnlySpan<char> rest = text.AsSpan(start + label.Length).TrimStart(' ');
        ReadOnlySpan<char> digits = rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? rest[..end] : rest;
        return long.TryParse(digits, CultureInfo.InvariantCulture, out long number) ? number : null;
    }
}
