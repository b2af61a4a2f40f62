namespace Rasterloom.Doom;

/// <summary>Keeps an output from taking the place of an input, or from becoming game content in one.</summary>
internal static class InputGuard
{
    /// <summary>Why a file must not be written at a path, or null if it may.</summary>
    internal static string? Objection(string path, Archive archive)
    {
        if (archive.Kind != ArchiveKind.Folder)
        {
            bool isInput = File.Exists(archive.FileName) && RealPath.LeadsInto(path, archive.FileName);
            return isInput ? "it is one of the inputs" : null;
        }

        return RealPath.Of(path) is { } real && RealPath.Of(archive.FileName) is { } folder
            && RealPath.IsWithin(real, folder) && IsContent(Path.GetRelativePath(folder, real))
                ? $"it would change the input {archive.FileName}"
                : null;
    }

    // People work from inside their mod's folder, so a report beside it or a new subfolder must be allowed.
    private static bool IsContent(string route) =>
        MemberPaths.NamespaceOf(route.Replace(Path.DirectorySeparatorChar, '/')) switch
        {
            LumpNamespace.Global => !route.EndsWith(".html", StringComparison.OrdinalIgnoreCase),
            LumpNamespace.Other => false,
            _ => true,
        };
}
