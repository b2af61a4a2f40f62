using System.Text;

namespace Rasterloom.Doom;

/// <summary>Turns lump names into file names that are safe on every system, and back.</summary>
/// <remarks>
/// Letters become lower case and <c>\</c> becomes <c>^</c>, as in DeuTex and ZDoom. Whatever else a file system might
/// refuse, fold or read as a path is written as in a URL, so no two names share a file.
/// </remarks>
internal static class LumpFileName
{
    private const string Empty = "%00";

    /// <summary>The file name, without an extension.</summary>
    internal static string FromName(string name)
    {
        if (name.Length == 0)
            return Empty;

        var stem = new StringBuilder(name.Length);
        byte[] bytes = Encoding.UTF8.GetBytes(LumpName.Normalize(name));
        for (int i = 0; i < bytes.Length; i++)
        {
            char c = (char)bytes[i];
            bool isAtEdge = i == 0 || i == bytes.Length - 1;
            if (IsUnsafe(c) || (isAtEdge && c is '.' or ' ') || (i == 0 && IsWindowsDevice(name)))
                stem.Append('%').Append(Convert.ToHexStringLower(bytes, i, 1));
            else
                stem.Append(c == '\\' ? '^' : char.ToLowerInvariant(c));
        }

        return stem.ToString();
    }

    internal static string ToName(string stem) =>
        stem == Empty ? "" : LumpName.Normalize(Uri.UnescapeDataString(stem.Replace('^', '\\')));

    private static bool IsUnsafe(char c) =>
        c is < ' ' or > '~' or '%' or '^' or '/' or ':' or '*' or '?' or '"' or '<' or '>' or '|';

    // Windows ignores all from the first dot, and spaces before it.
    private static bool IsWindowsDevice(string name) =>
        LumpName.Normalize(name).Split('.')[0].TrimEnd(' ') is "CON" or "PRN" or "AUX" or "NUL" or "CONIN$" or "CONOUT$"
            or ['C', 'O', 'M', >= '0' and <= '9'] or ['L', 'P', 'T', >= '0' and <= '9'];
}
