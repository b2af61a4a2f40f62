using System.Globalization;

namespace Rasterloom.Codecs;

/// <summary>The descriptions by which ImageJ, OME and tifffile lay a TIFF's pages out as a stack.</summary>
/// <remarks>Their readers believe them over the file's own tags, so a stale one garbles the pixels.</remarks>
internal static class StackDescription
{
    private const string Shape = "\"shape\": [";

    // With it, the planes follow the first one without directories of their own.
    private const string Truncated = "\"truncated\": true";

    /// <summary>Whether the text speaks of later pages too, though it stands with the first.</summary>
    internal static bool IsOne(string? text) =>
        ImageJDescription.IsOne(text) || IsOme(text) || ShapeOf(text) is not null;

    // Only a declaration and a remark come before the root.
    internal static bool IsOme(string? text) => text.AsSpan(0, Math.Min(text?.Length ?? 0, 4096)).IndexOf("<OME") >= 0;

    /// <summary>How many planes of so many samples it says that one directory stands for, if it says so.</summary>
    internal static int? Planes(string? text, long samples) => ImageJDescription.Images(text)
        ?? (ShapeOf(text) is { } axes && text!.Contains(Truncated, StringComparison.Ordinal)
            ? (int)Math.Min(Product(axes) / samples, int.MaxValue)
            : null);

    /// <summary>The text for pages that each have a directory, or null if it says that they are others.</summary>
    /// <param name="text">The description.</param>
    /// <param name="first">The first page that has it.</param>
    /// <param name="pages">How many have it.</param>
    /// <param name="isWholeFile">Whether those are all that there are.</param>
    internal static string? For(string text, RasterImage first, int pages, bool isWholeFile)
    {
        double samples = (double)pages * first.Raster.NumBands;
        if (ShapeOf(text) is { } axes)
        {
            return axes.AsSpan().IndexOf([first.Height, first.Width]) >= 0
                && Product(axes) == samples * first.Width * first.Height
                ? text.Replace(Truncated, "\"truncated\": false", StringComparison.Ordinal)
                : null;
        }

        if (!IsOme(text) || text.IndexOf("Pixels ", StringComparison.Ordinal) is not (>= 0 and int start))
            return text;
        string pixels = text[(start + "Pixels".Length)..];
        if (NumberAfter(pixels, " SizeX=\"") is not { } width)
            return text;

        // Other files may hold some of the planes, and further series some of the pages.
        double? planes = (double?)NumberAfter(pixels, " SizeZ=\"") * NumberAfter(pixels, " SizeT=\"")
            * NumberAfter(pixels, " SizeC=\"");
        bool lacksPlanes =
            planes > samples && !(pages > 1 && pixels.Contains(" FileName=\"", StringComparison.Ordinal));
        bool hidesPlanes = !isWholeFile || (planes < samples && pixels.AsSpan().Count(" SizeX=\"") == 1);
        bool hasOtherType = pixels.Contains(" Type=\"", StringComparison.Ordinal)
            && !pixels.Contains($" Type=\"{OmeType(first.ColorModel)}\"", StringComparison.Ordinal);
        return width != first.Width || NumberAfter(pixels, " SizeY=\"") != first.Height
            || lacksPlanes || hidesPlanes || hasOtherType ? null : text;
    }

    private static string OmeType(ColorModel model) => (model.TransferType, model.ComponentSize[0]) switch
    {
        _ when model.PixelSize == 1 => "bit",
        (DataType.Byte, 1) => "bit",
        (DataType.Byte, _) => "uint8",
        (DataType.UShort, _) => "uint16",
        (DataType.Short, var bits) => bits <= 8 ? "int8" : "int16",
        (DataType.Int, var bits) => bits == 31 ? "int32" : "uint32",
        (var type, _) => type == DataType.Float ? "float" : "double",
    };

    private static long[]? ShapeOf(string? text) =>
        text is ['{', ..] && text.IndexOf(Shape, StringComparison.Ordinal) is >= 0 and int start
        && text.IndexOf(']', start) is >= 0 and int end
            ? [.. text[(start + Shape.Length)..end].Split(',').Select(axis => NumberAfter(axis, "") ?? 0)]
            : null;

    private static double Product(long[] axes) => axes.Aggregate(1.0, (all, axis) => all * axis);

    private static long? NumberAfter(string text, string label)
    {
        if (text.IndexOf(label, StringComparison.Ordinal) is not (>= 0 and int start))
            return null;
        ReadOnlySpan<char> rest = text.AsSpan(start + label.Length).TrimStart(' ');
        ReadOnlySpan<char> digits = rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? rest[..end] : rest;
        return long.TryParse(digits, CultureInfo.InvariantCulture, out long number) ? number : null;
    }
}
