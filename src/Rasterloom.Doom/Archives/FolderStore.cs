using System.IO.Enumeration;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Reads the files of a folder as the members of a PK3.</summary>
internal sealed class FolderStore : ILumpStore
{
    private List<FileInfo> _files = [];

    internal static Archive Open(string path)
    {
        string root = Path.GetFullPath(path);
        var files = new FileSystemEnumerable<FileInfo>(
            root,
            (ref entry) => (FileInfo)entry.ToFileSystemInfo(),
            new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false })
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,

            // A link to a folder could lead in a circle.
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };

        var store = new FolderStore();
        var archive = new Archive(Path.TrimEndingDirectorySeparator(path), ArchiveKind.Folder, store);
        store._files = MemberPaths.AddLumps(archive, files, file => Path.GetRelativePath(root, file.FullName), SizeOf);
        return archive;
    }

    public void Read(Lump lump, Span<byte> start)
    {
        try
        {
            using FileStream stream = _files[lump.Index].OpenRead();
            stream.ReadExactly(start);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new ImageFormatException(
                lump.Source, offset: null, $"it cannot be read ({exception.Message})", exception);
        }
    }

    public void Dispose()
    {
        // Each read opens and closes its own file.
    }

    // A link that leads nowhere keeps its own size, so that reading it is tried and reported.
    private static long SizeOf(FileInfo file)
    {
        try
        {
            return file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo { Exists: true } target
                ? target.Length
                : file.Length;
        }
        catch (IOException)
        {
            return file.Length;
        }
    }
}
