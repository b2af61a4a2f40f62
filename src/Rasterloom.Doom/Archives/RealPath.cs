namespace Rasterloom.Doom;

/// <summary>Follows the symbolic links in every part of a path, where the base library follows only the last.</summary>
internal static class RealPath
{
    private const int MaxLinks = 40;

    /// <summary>The full path without links, whether or not anything is there; null if links go in a circle.</summary>
    internal static string? Of(string path)
    {
        string real = "";
        var rest = new Stack<string>();
        Enter(Path.GetFullPath(path));
        for (int links = 0; rest.TryPop(out string? part);)
        {
            string next = Path.GetFullPath(Path.Combine(real, part));
            if (LinkTarget(next) is not { } target)
                real = next;
            else if (++links > MaxLinks)
                return null;
            else
                Enter(target);
        }

        return real;

        void Enter(string route)
        {
            string root = Path.GetPathRoot(route) ?? "";
            real = root.Length > 0 ? root : real;
            string[] parts = route[root.Length..].Split([Path.DirectorySeparatorChar, '/']);
            for (int i = parts.Length - 1; i >= 0; i--)
                rest.Push(parts[i]);
        }
    }

    internal static string? LinkTarget(string path) =>
        Directory.Exists(path) ? new DirectoryInfo(path).LinkTarget : new FileInfo(path).LinkTarget;

    /// <summary>Whether a path leads, by whatever links, to a file or folder, or to somewhere under it.</summary>
    internal static bool LeadsInto(string path, string place) =>
        Of(path) is { } real && Of(place) is { } realPlace && IsWithin(real, realPlace);

    /// <summary>Whether one real path is another, or lies under it.</summary>
    internal static bool IsWithin(string path, string folder) =>
        Path.GetRelativePath(folder, path) is var route
        && !Path.IsPathRooted(route)
        && route.Split(Path.DirectorySeparatorChar)[0] != "..";
}
