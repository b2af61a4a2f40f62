namespace Rasterloom.Doom;

/// <summary>Keeps an output from taking the place of an input.</summary>
internal static class InputGuard
{
    /// <exception cref="IOException">The path leads to one of the stack's files, by whatever links.</exception>
    internal static void Refuse(string output, WadStack stack)
    {
        if (!File.Exists(output))
            return;

        // Windows and macOS ignore letter case in names, as a rule.
        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        IEnumerable<string> inputs = stack.Archives.Select(archive => archive.FileName).Where(File.Exists);
        if (inputs.Select(Resolve).Contains(Resolve(output), comparer))
            throw new IOException($"{output}: cannot be written, because it is one of the inputs");
    }

    private static string Resolve(string path)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } folder)
            return path;

        path = Path.Combine(Resolve(folder), Path.GetFileName(path));
        FileSystemInfo entry = Directory.Exists(path) ? new DirectoryInfo(path) : new FileInfo(path);
        return entry.ResolveLinkTarget(returnFinalTarget: false) is { } target ? Resolve(target.FullName) : path;
    }
}
