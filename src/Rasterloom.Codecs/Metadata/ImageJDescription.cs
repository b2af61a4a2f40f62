using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Rasterloom.Codecs;

/// <summary>The lines of <c>name=value</c> in which ImageJ describes a stack.</summary>
internal static class ImageJDescription
{
    // Several times what ImageJ writes. Every page of a stack is asked, so a longer text would cost too much.
    private const int Longest = 4096;

    private static readonly string[] Axes = ["images", "channels", "slices", "frames", "hyperstack"];
    private static readonly string[] Lengths = ["unit", "yunit", "zunit", "spacing"];
    private static readonly string[] Calibration = ["min", "max", "cf", "c0", "c1", "c2", "c3", "c4", "vunit"];

    internal static bool IsOne([NotNullWhen(true)] string? text) =>
        text is { Length: <= Longest } && text.StartsWith("ImageJ=", StringComparison.Ordinal);

    internal static bool HasUnit(string? text) => Value(text, "unit") is not null;

    /// <summary>How many planes it claims, or null if the text is no such description.</summary>
    internal static int? Images(string? text) =>
        int.TryParse(Value(text, "images"), CultureInfo.InvariantCulture, out int images) ? images : null;

    /// <summary>The text itself, unless it claims another number of planes: then its other lines.</summary>
    internal static string For(int pages, string text) => (Images(text) ?? pages) == pages ? text : Without(text, Axes);

    /// <summary>Without a unit that ImageJ would take the inches of a resolution for.</summary>
    internal static string InInches(string text) =>
        Value(text, "unit") is null or "inch" ? text : Without(text, Lengths);

    /// <summary>Without what it says of the samples' values.</summary>
    internal static string Uncalibrated(string text) => Without(text, Calibration);

    private static string? Value(string? text, string name) => IsOne(text)
        ? Array.Find(text.Split('\n'), line => line.Split('=') is [var key, _] && key == name)?[(name.Length + 1)..]
        : null;

    private static string Without(string text, string[] names) =>
        string.Join('\n', text.Split('\n').Where(line => !names.Contains(line.Split('=')[0])));
}
