namespace Rasterloom;

/// <summary>Writes a file beside its target and renames it into place, so a failure leaves what was there.</summary>
internal static class AtomicFile
{
    internal static void Write(string path, Action<Stream> write)
    {
        string target = Path.GetFullPath(path);
        string folder = Path.GetDirectoryName(target) ?? target;
        if (Directory.Exists(target))
            throw new IOException($"{path}: cannot be written, because it is a folder");
        if (!Directory.Exists(folder))
            throw new DirectoryNotFoundException($"{path}: cannot be written, because its folder does not exist");

        string draft = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite))
                write(stream);
            File.Move(draft, target, overwrite: true);
        }
        catch when (File.Exists(draft))
        {
            File.Delete(draft);
            throw;
        }
    }
}
