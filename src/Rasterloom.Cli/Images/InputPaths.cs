using Rasterloom.Codecs;

namespace Rasterloom.Cli;

/// <summary>Turns the folders and wildcards among the arguments into the files that they stand for.</summary>
internal static class InputPaths
{
    /// <summary>Refuses what was meant as an option, which the parser takes for one more path.</summary>
    internal static void RefuseTypos(string[] paths, string command)
    {
        if (Array.Find(paths, path => path is ['-', _, ..] && !Path.Exists(path)) is { } typo)
            throw new UsageException($"there is no option '{typo}'; see 'rasterloom {command} --help'");
    }

    /// <param name="paths">The arguments.</param>
    /// <param name="isWanted">Which of a folder's files count besides images.</param>
    internal static string[] Expand(IEnumerable<string> paths, Func<string, bool> isWanted) =>
    [
        .. paths.SelectMany(path =>
            path == ImageSource.StandardStream || File.Exists(path) ? [path]
            : Directory.Exists(path) ? ImagesIn(path, isWanted)
            : Wildcards.Expand(path)),
    ];

    private static string[] ImagesIn(string folder, Func<string, bool> isWanted)
    {
        ILookup<bool, string> files = Wildcards.Files(folder, "*")
            .ToLookup(file => ImageFile.FormatFromExtension(file) is not null || isWanted(file));
        if (files[false].Where(HasSignature).ToList() is [var first, .. var others])
        {
            string more = others.Count > 0 ? $" and {others.Count} more" : "";
            Terminal.Warning($"{first}{more}: left out, for want of an image's extension; name such files one by one");
        }

        string[] images = [.. files[true]];
        if (images.Length == 0)
            throw new UsageException($"{folder}: the folder has no images; those in its subfolders do not count");
        return images;
    }

    // Only the long signatures count, since any file may start with a short one. A pipe has no length.
    private static bool HasSignature(string file)
    {
        try
        {
            if (new FileInfo(file).Length < 8)
                return false;
            using FileStream stream = File.OpenRead(file);
            return ImageFile.DetectFormat(ImageSource.Peek(stream))
                is ImageFormat.Png or ImageFormat.Gif or ImageFormat.Tiff or ImageFormat.Jpeg;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
