using System.Globalization;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Splits ZDoom's script syntax into words, quoted strings, commas and braces.</summary>
internal sealed class ScriptTokens
{
    private readonly string _text;
    private readonly string _source;
    private int _position;
    private int _line = 1;

    internal ScriptTokens(string text, string source)
    {
        _text = text;
        _source = source;
        Next = Scan();
    }

    /// <summary>A token. Keywords are matched by <see cref="Word"/>, which no quoted string has.</summary>
    internal sealed record Token(string Text, int Line, bool IsQuoted = false)
    {
        /// <summary>Why the text is no token at all.</summary>
        internal string? Fault { get; init; }

        internal string? Word => IsQuoted ? null : LumpName.Normalize(Text);

        internal bool IsPunctuation => Word is "," or "{" or "}";
    }

    /// <summary>The token that <see cref="Take"/> gives next; null at the end.</summary>
    internal Token? Next { get; private set; }

    internal Token? Previous { get; private set; }

    internal Token Take(string expected)
    {
        Token token = Next ?? throw Error(Previous?.Line ?? 1, $"the text ends where {expected} should come");
        Skip();
        return token.Fault is null ? token : throw Error(token.Line, token.Fault);
    }

    internal void Skip() => (Previous, Next) = (Next, Scan());

    internal bool TryTake(string word)
    {
        bool found = Next?.Word == word;
        if (found)
            Skip();
        return found;
    }

    /// <summary>A name or other value. The comma before it may be left out.</summary>
    internal Token TakeValue(string expected)
    {
        TryTake(",");
        return Next is { IsPunctuation: true } token ? throw Unexpected(token, expected) : Take(expected);
    }

    internal int TakeInteger(string expected)
    {
        Token token = TakeValue(expected);
        return int.TryParse(token.Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw Unexpected(token, $"{expected}, a whole number,");
    }

    internal double TakeNumber(string expected)
    {
        Token token = TakeValue(expected);
        return double.TryParse(token.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) ? value : throw Unexpected(token, $"{expected}, a number,");
    }

    internal ImageFormatException Unexpected(Token token, string expected) =>
        Error(token.Line, $"\"{token.Text[..Math.Min(token.Text.Length, 40)]}\" stands where {expected} should");

    internal ImageFormatException Error(int line, string cause) => ImageFormatException.AtLine(_source, line, cause);

    private Token? Scan()
    {
        while (_position < _text.Length)
        {
            ReadOnlySpan<char> rest = _text.AsSpan(_position);
            if (IsBlank(rest[0]))
                Advance(1);
            else if (rest.StartsWith("//") || rest.StartsWith("#region") || rest.StartsWith("#endregion"))
                Advance(LineLength(rest));
            else if (!rest.StartsWith("/*"))
                return rest[0] == '"' ? ScanString(rest) : ScanWord(rest);
            else if (rest[2..].IndexOf("*/") is >= 0 and int end)
                Advance(end + 4);
            else
                return Fault(rest.Length, "a comment starts here and is never closed");
        }

        return null;
    }

    private Token ScanString(ReadOnlySpan<char> rest)
    {
        int length = rest[1..].IndexOfAny('"', '\n');
        if (length < 0 || rest[length + 1] == '\n')
            return Fault(LineLength(rest), "a quotation mark is not closed on its line");

        _position += length + 2;
        return new Token(rest.Slice(1, length).ToString(), _line, IsQuoted: true);
    }

    private Token ScanWord(ReadOnlySpan<char> rest)
    {
        int length = 1;
        while (!IsPunctuation(rest[0]) && length < rest.Length && !EndsWord(rest[length..]))
            length++;

        _position += length;
        return new Token(rest[..length].ToString(), _line);
    }

    private Token Fault(int length, string cause)
    {
        var token = new Token("", _line) { Fault = cause };
        Advance(length);
        return token;
    }

    private void Advance(int length)
    {
        _line += _text.AsSpan(_position, length).Count('\n');
        _position += length;
    }

    private static int LineLength(ReadOnlySpan<char> rest) =>
        rest.IndexOf('\n') is >= 0 and int end ? end : rest.Length;

    // Tools pad text lumps with NULs, and joining two files leaves a byte-order mark in the middle.
    private static bool IsBlank(char c) => char.IsWhiteSpace(c) || c is ';' or '\0' or '\uFEFF';

    private static bool IsPunctuation(char c) => c is ',' or '{' or '}';

    private static bool EndsWord(ReadOnlySpan<char> rest) =>
        IsBlank(rest[0]) || IsPunctuation(rest[0]) || rest is ['"', ..] or ['/', '/' or '*', ..];
}
