using System.Text;

namespace Rasterloom.Doom;

/// <summary>The eight-byte names of lumps, patches and textures.</summary>
internal static class LumpName
{
    internal const int Length = 8;

    /// <summary>Reads a name as the engine compares it: up to the first NUL, whatever its case.</summary>
    internal static string Decode(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[..Math.Min(Length, bytes.Length)];
        int end = bytes.IndexOf((byte)0);
        return Normalize(Encoding.Latin1.GetString(end < 0 ? bytes : bytes[..end]));
    }

    internal static void Encode(string name, Span<byte> bytes)
    {
        if (!IsValid(name))
            throw new ArgumentException($"\"{name}\" is not a name of at most {Length} Latin-1 characters.");

        bytes[..Length].Clear();
        Encoding.Latin1.GetBytes(Normalize(name), bytes);
    }

    /// <summary>Whether a name can be stored. The empty name can, and real WADs have it.</summary>
    internal static bool IsValid(string name) =>
        name.Length <= Length && !name.AsSpan().ContainsAnyExceptInRange('\u0001', '\u00FF');

    /// <summary>Upper-cases ASCII letters alone, as the engine does.</summary>
    internal static string Normalize(string name) =>
        !name.AsSpan().ContainsAnyInRange('a', 'z') ? name : string.Create(name.Length, name, (upper, text) =>
        {
            for (int i = 0; i < text.Length; i++)
                upper[i] = char.IsAsciiLetterLower(text[i]) ? char.ToUpperInvariant(text[i]) : text[i];
        });

    /// <summary>The first eight characters, by which a file with a longer name is also known.</summary>
    internal static string Shorten(string name) => name.Length > Length ? name[..Length] : name;

    /// <summary>Four characters, then a frame and a rotation, once or twice: <c>TROOA2A8</c>.</summary>
    internal static bool IsSpriteName(string name) =>
        name.Length is 6 or 8 && IsFrame(name[4], name[5]) && IsFrame(name[^2], name[^1]);

    private static bool IsFrame(char frame, char rotation) =>
        frame is >= 'A' and <= ']' && rotation is (>= '0' and <= '9') or (>= 'A' and <= 'G');
}
