using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Rasterloom.Cli;

/// <summary>All that the tool prints: results on standard output, everything else on standard error.</summary>
/// <remarks>Names come from files that anyone may have made, so no text reaches a terminal as a control code.</remarks>
internal static class Terminal
{
    private const string Red = "\e[1;31m";
    private const string Yellow = "\e[1;33m";
    private const string Plain = "\e[0m";

    // Console.Out writes each line with a system call, and sets up the terminal first.
    private static readonly StreamWriter Output = new(
        Console.OpenStandardOutput(),
        OperatingSystem.IsWindows() && !Console.IsOutputRedirected ? Console.OutputEncoding : null,
        bufferSize: 1 << 14);

    /// <summary>Whether a person is watching standard error.</summary>
    internal static bool IsInteractive =>
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    internal static bool HasColor =>
        IsInteractive && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    /// <summary>A line of the result.</summary>
    internal static void Line(string text = "") => Output.WriteLine(Escape(text));

    /// <summary>The result as one indented JSON value.</summary>
    internal static void Json(Action<Utf8JsonWriter> write)
    {
        Flush();
        using (var writer = new Utf8JsonWriter(Output.BaseStream, new JsonWriterOptions { Indented = true }))
            write(writer);
        Line();
    }

    /// <summary>A remark that is no part of the result.</summary>
    internal static void Note(string text) => Remark("", "", text);

    internal static void Warning(string text) => Remark("warning: ", Yellow, text);

    internal static void Error(string text) => Remark("error: ", Red, text);

    /// <summary>A number with its noun: <c>1 patch</c>, <c>2 patches</c>.</summary>
    internal static string Count(long count, string noun) =>
        $"{count} {noun}{(count == 1 ? "" : noun is [.., 'c', 'h'] or [.., 's' or 'x'] ? "es" : "s")}";

    internal static void Flush() => Output.Flush();

    /// <summary>Spells out control codes, line breaks and the marks that reorder text.</summary>
    internal static string Escape(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;

        var safe = new StringBuilder();
        foreach (char c in text)
        {
            if (char.IsControl(c))
                safe.Append(CultureInfo.InvariantCulture, $"\\x{(int)c:x2}");
            else if (c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069'))
                safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            else
                safe.Append(c);
        }

        return safe.ToString();
    }

    private static void Remark(string label, string color, string text)
    {
        // Results first, so that the two streams keep their order on one screen.
        try
        {
            Flush();
        }
        catch (IOException)
        {
            // That failure may be the very thing to report.
        }

        // The old Windows console prints colour codes as text.
        bool isColored = color.Length > 0 && HasColor && !OperatingSystem.IsWindows();
        Console.Error.WriteLine((isColored ? color + label + Plain : label) + Escape(text));
    }
}
