using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Rasterloom.Codecs;

/// <summary>The lines of <c>name=value</c> in which ImageJ describes a stack.</summary>
internal static class ImageJDescription
{
    private static readonly string[] AxisNames = ["images=", "channels=", "slices=", "frames=", "hyperstack="];

    internal static bool IsOne([NotNullWhen(true)] string? text) =>
        text is not null && text.StartsWith("ImageJ=", StringComparison.Ordinal);

    // It is asked for every page, so only as much is searched as ImageJ writes.
    internal static bool HasUnit(string? text) =>
        IsOne(text) && text.AsSpan(0, Math.Min(text.Length, 4096)).IndexOf("\nunit=") >= 0;

    /// <summary>How many planes it claims, or null if the text is no such description.</summary>
    internal static int? Images(string? text) => IsOne(text)
        && Array.Find(text.Split('\n'), line => line.StartsWith(AxisNames[0], StringComparison.Ordinal)) is { } found
        && int.TryParse(found.AsSpan(AxisNames[0].Length), CultureInfo.InvariantCulture, out int images)
            ? images
            : null;

    /// <summary>
    /// The text itself, unless it claims another number of planes: then its other lines, such as the unit.
    /// </summary>
    internal static string For(int pages, string text) => (Images(text) ?? pages) == pages
        ? text
        : string.Join('\n', text.Split('\n').Where(
            line => !Array.Exists(AxisNames, name => line.StartsWith(name, StringComparison.Ordinal))));
}
