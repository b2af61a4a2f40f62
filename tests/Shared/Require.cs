namespace Rasterloom.Testing;

/// <summary>Finds what a test needs from outside the repository, or skips the test with the reason.</summary>
internal static class Require
{
    public static string Freedoom(string wad = "freedoom2.wad")
    {
        string[] folders = [Environment.GetEnvironmentVariable("DOOMWADDIR"), "/usr/share/games/doom"];
        return FirstFile(folders, wad) ?? Skip($"{wad} is absent: install Freedoom, or set DOOMWADDIR");
    }

    /// <summary>A folder of public test files that is kept beside the repository.</summary>
    public static string Shared(string folder)
    {
        var root = Environment.GetEnvironmentVariable("RASTERLOOM_TEST_FILES") ?? Repository.Path("..", "shared");
        var path = Path.GetFullPath(Path.Combine(root, folder));
        return Directory.Exists(path) ? path : Skip($"{path} is absent: set RASTERLOOM_TEST_FILES");
    }

    public static string Tool(string name)
    {
        string[] folders =
            [.. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator), "/usr/games"];
        return FirstFile(folders, OperatingSystem.IsWindows() ? name + ".exe" : name)
            ?? Skip($"{name} is not installed");
    }

    /// <summary>A Python that can import Pillow.</summary>
    public static string Pillow() => PillowPython.Value ?? Skip("no Python with Pillow is installed");

    private static readonly Lazy<string> PillowPython = new(() =>
        new[] { "/usr/bin" }.Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
            .Select(folder => Path.Combine(folder, "python3"))
            .FirstOrDefault(python => File.Exists(python) && External.Run(python, "-c", "import PIL").ExitCode == 0));

    private static string FirstFile(string[] folders, string name) =>
        folders.Where(folder => !string.IsNullOrEmpty(folder))
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    private static string Skip(string reason)
    {
        Assert.Skip(reason);
        return null;
    }
}
