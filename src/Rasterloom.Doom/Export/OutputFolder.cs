using Microsoft.Win32.SafeHandles;

namespace Rasterloom.Doom;

/// <summary>A folder that many small files are written into, none of which is ever seen half written.</summary>
/// <remarks>
/// In a folder that exists, each file is renamed into place. A new folder is filled under a hidden name and renamed
/// as a whole when this is disposed, which halves the file system's work.
/// </remarks>
internal sealed class OutputFolder : IDisposable
{
    private readonly string _path;
    private readonly string? _draft;

    internal OutputFolder(string parent, string name)
    {
        _path = Path.Combine(parent, name);
        if (Directory.Exists(_path))
            return;
        _draft = Path.GetFullPath(Path.Combine(parent, $".{name}.{Path.GetRandomFileName()}"));
        AtomicFile.CreateFolder(_path, _draft);
    }

    /// <summary>Writes a file from any thread, and returns the path that it will have.</summary>
    internal string Write(string name, ReadOnlyMemory<byte> bytes)
    {
        string path = Path.Combine(_path, name);
        if (_draft is null)
            AtomicFile.Write(path, stream => stream.Write(bytes.Span));
        else
            AtomicFile.ExplainRefusals(path, () => WriteDraft(Path.Combine(_draft, name), bytes.Span));
        return path;
    }

    /// <summary>Puts what was written into place, also after a failure: every file that is there is whole.</summary>
    public void Dispose()
    {
        if (_draft is null || !Directory.Exists(_draft))
            return;

        try
        {
            if (Directory.EnumerateFiles(_draft).Any())
                Directory.Move(_draft, _path);
            else
                Directory.Delete(_draft);
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException)
        {
            // Another export has made the folder since, or a virus scanner holds it.
            Directory.CreateDirectory(_path);
            foreach (string file in Directory.GetFiles(_draft))
                File.Move(file, Path.Combine(_path, Path.GetFileName(file)), overwrite: true);
            Directory.Delete(_draft);
        }
    }

    private static void WriteDraft(string path, ReadOnlySpan<byte> bytes)
    {
        try
        {
            using SafeFileHandle file =
                File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
            RandomAccess.Write(file, bytes, fileOffset: 0);
        }
        catch when (File.Exists(path))
        {
            File.Delete(path);
            throw;
        }
    }
}
