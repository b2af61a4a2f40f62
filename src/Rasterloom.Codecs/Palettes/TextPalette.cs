using System.Globalization;
using static System.FormattableString;

namespace Rasterloom.Codecs;

/// <summary>The palettes that are text: GIMP's, JASC's and lists of hexadecimal colours.</summary>
internal sealed class TextPalette(string name)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private static readonly char[] Separators = [' ', '\t', ',', '"'];

    private readonly List<uint> _colors = [];

    internal static bool HasHeader(string text)
    {
        string[]? first = Lines(text).Select(line => line.Words).FirstOrDefault(words => !IsRemark(words));
        return first is not null && (IsGimpHeader(first) || IsJascHeader(first));
    }

    /// <summary>
    /// Whether the text is mostly ASCII without control characters, and has lines or starts with a colour.
    /// </summary>
    internal static bool LooksLikeList(string text) =>
        !text.Any(c => char.IsControl(c) && c is not ('\t' or '\n'))
        && text.Count(char.IsAscii) > text.Length / 2
        && (text.Contains('\n') || Lines(text).Any(line => ParseHex(line.Words[0]) is not null));

    internal static uint[] Parse(string text, string name)
    {
        var parser = new TextPalette(name);
        List<Line> lines = [.. Lines(text)];
        List<Line> content = lines.FindAll(line => !IsRemark(line.Words));
        if (content is [var gimp, ..] && IsGimpHeader(gimp.Words))
            parser.ReadGimp(content[1..]);
        else if (content is [var jasc, ..] && IsJascHeader(jasc.Words))
            parser.ReadJasc(content);
        else
            lines.ForEach(parser.ReadHexLine);

        return parser._colors.Count > 0
            ? [.. parser._colors]
            : throw ImageFormatException.AtLine(
                name, lines.Count > 0 ? lines[^1].Number : 1, "the palette has no colours");
    }

    internal static string ToGimp(uint[] colors) =>
        "GIMP Palette\nName: Rasterloom\nColumns: 16\n#\n"
        + string.Concat(colors.Select((c, i) => Invariant($"{Red(c),3} {Green(c),3} {Blue(c),3}\tIndex {i}\n")));

    internal static string ToJasc(uint[] colors) =>
        Invariant($"JASC-PAL\r\n0100\r\n{colors.Length}\r\n")
        + string.Concat(colors.Select(c => Invariant($"{Red(c)} {Green(c)} {Blue(c)}\r\n")));

    internal static string ToHex(uint[] colors) => string.Concat(
        colors.Select(c => Indices.IsOpaque(c) ? $"{c & 0xFFFFFF:x6}\n" : $"#{uint.RotateLeft(c, 8):x8}\n"));

    private static byte Red(uint argb) => (byte)(argb >> 16);

    private static byte Green(uint argb) => (byte)(argb >> 8);

    private static byte Blue(uint argb) => (byte)argb;

    private static IEnumerable<Line> Lines(string text) => text.Split('\n')
        .Select((line, index) => new Line(index + 1, line.Split(Separators, StringSplitOptions.RemoveEmptyEntries)))
        .Where(line => line.Words.Length > 0);

    private static bool IsGimpHeader(string[] words) =>
        words is [var first, var second, ..] && first.Equals("GIMP", AnyCase) && second.Equals("Palette", AnyCase);

    private static bool IsJascHeader(string[] words) => words[0].Equals("JASC-PAL", AnyCase);

    private static bool IsRemark(string[] words) => IsRemark(words[0]);

    private static bool IsRemark(string word) => word[0] is '#' or ';' || word.StartsWith("//", AnyCase);

    // Alpha comes last after "#", as in CSS, and first otherwise, as in Paint.NET and in code.
    private static uint? ParseHex(string word)
    {
        bool isCss = word[0] == '#';
        ReadOnlySpan<char> digits = word.AsSpan(isCss ? 1 : word.StartsWith("0x", AnyCase) ? 2 : 0).TrimEnd(';');
        if (!uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint value))
            return null;
        return digits.Length switch
        {
            3 when isCss =>
                Indices.Opaque(17 * (int)(value >> 8), 17 * (int)((value >> 4) & 15), 17 * (int)(value & 15)),
            6 => Indices.OpaqueBlack | value,
            8 => isCss ? uint.RotateRight(value, 8) : value,
            _ => null,
        };
    }

    private void ReadGimp(List<Line> lines)
    {
        bool hasAlpha = false;
        foreach (Line line in lines)
        {
            string setting = string.Concat(line.Words);
            if (setting.StartsWith("Channels:", AnyCase))
                hasAlpha = setting.EndsWith("RGBA", AnyCase); // Aseprite's extension.
            else if (!setting.StartsWith("Name:", AnyCase) && !setting.StartsWith("Columns:", AnyCase))
                AddChannels(line, hasAlpha);
        }
    }

    private void ReadJasc(List<Line> lines)
    {
        Line count = lines[Math.Min(2, lines.Count - 1)];
        if (lines.Count < 3 || !IsNumber(lines[1], out _) || !IsNumber(count, out int declared))
            throw Error(count, "JASC-PAL must be followed by 0100 and the number of colours");

        foreach (Line line in lines[3..])
            AddChannels(line, hasAlpha: line.Words is [_, _, _, var fourth, ..] && char.IsAsciiDigit(fourth[0]));
        if (_colors.Count != declared)
        {
            throw Error(
                count, Invariant($"the palette is said to have {declared} colours, but {_colors.Count} follow"));
        }
    }

    private static bool IsNumber(Line line, out int number) =>
        int.TryParse(line.Words[0], NumberStyles.None, CultureInfo.InvariantCulture, out number)
        && (line.Words.Length == 1 || IsRemark(line.Words[1]));

    private void ReadHexLine(Line line)
    {
        for (int i = 0; i < line.Words.Length; i++)
        {
            string word = line.Words[i];
            if (ParseHex(word) is { } color && !StartsSentence(line.Words, i))
                Add(line, color);
            else if (IsRemark(word) && !IsMistypedColor(word))
                return;
            else
                throw Error(line, $"{Quote(word)} is not a colour such as ff8000, and there is no GIMP or JASC header");
        }
    }

    // As "#add" does in "#add more reds".
    private static bool StartsSentence(string[] words, int i) =>
        words[i][0] == '#' && words[i].Skip(1).All(char.IsLetter)
        && i + 1 < words.Length && !IsRemark(words[i + 1]) && ParseHex(words[i + 1]) is null;

    // Such as "#12345" and "#ff80o0", which must not pass as remarks.
    private static bool IsMistypedColor(string word) =>
        word[0] == '#' && word.Length > 4 && ParseHex(word) is null
        && word.Skip(1).Count(c => !char.IsAsciiHexDigit(c)) <= (word.Any(char.IsAsciiDigit) ? 1 : 0);

    private void AddChannels(Line line, bool hasAlpha)
    {
        if (line.Words.Length < (hasAlpha ? 4 : 3))
        {
            throw Error(
                line, $"{Quote(string.Join(' ', line.Words))} is not red, green, blue{(hasAlpha ? " and alpha" : "")}");
        }

        uint rgb = (Channel(line, 0) << 16) | (Channel(line, 1) << 8) | Channel(line, 2);
        Add(line, hasAlpha ? (Channel(line, 3) << 24) | rgb : Indices.OpaqueBlack | rgb);
    }

    private uint Channel(Line line, int index)
    {
        string beforeRemark = line.Words[index].Split('#', ';')[0];
        return byte.TryParse(beforeRemark, NumberStyles.None, CultureInfo.InvariantCulture, out byte value)
            ? value
            : throw Error(line, $"{Quote(line.Words[index])} is not a whole number from 0 to 255");
    }

    private void Add(Line line, uint color)
    {
        if (_colors.Count == PaletteFile.MaxEntries)
            throw Error(line, Invariant($"a palette has at most {PaletteFile.MaxEntries} colours"));
        _colors.Add(color);
    }

    private static string Quote(string text)
    {
        string shown = string.Concat(text.Take(24).Select(c => char.IsControl(c) ? '?' : c));
        return text.Length > shown.Length ? $"\"{shown}...\"" : $"\"{shown}\"";
    }

    private ImageFormatException Error(Line line, string cause) =>
        ImageFormatException.AtLine(name, line.Number, cause);

    private readonly record struct Line(int Number, string[] Words);
}
