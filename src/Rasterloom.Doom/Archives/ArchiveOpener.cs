using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Tells an archive's kind, and opens it and those inside it under one set of limits.</summary>
internal sealed class ArchiveOpener
{
    private long _inflatedSize;
    private long _innerSize;
    private int _depth;

    internal Archive Open(string path)
    {
        if (Directory.Exists(path))
            return WithInnerArchives(FolderStore.Open(path));
        if (!File.Exists(path))
            throw new FileNotFoundException($"{path}: there is no such file or folder", path);

        SafeFileHandle file = File.OpenHandle(path);
        try
        {
            Span<byte> signature = stackalloc byte[4];
            return IsZip(signature[..RandomAccess.Read(file, signature, 0)])
                ? OpenZip(new FileStream(file, FileAccess.Read), path)
                : WadStore.Open(file, path);
        }
        catch (Exception exception)
        {
            file.Dispose();
            if (exception is NotSupportedException)
                throw new IOException($"{path}: is a pipe or a device; save it as a file first", exception);
            throw;
        }
    }

    internal Archive Open(ReadOnlyMemory<byte> bytes, string fileName)
    {
        if (!IsZip(bytes.Span))
            return WadStore.Open(bytes, fileName);

        ArraySegment<byte> array = MemoryMarshal.TryGetArray(bytes, out var segment) ? segment : bytes.ToArray();
        return OpenZip(new MemoryStream(array.Array!, array.Offset, array.Count, writable: false), fileName);
    }

    private static bool IsZip(ReadOnlySpan<byte> start) => Archive.DetectKind(start) == ArchiveKind.Zip;

    private Archive OpenZip(Stream stream, string fileName) =>
        WithInnerArchives(ZipStore.Open(stream, fileName, ref _inflatedSize));

    private Archive WithInnerArchives(Archive archive)
    {
        _depth++;
        foreach (Lump lump in archive.Lumps.Where(MemberPaths.IsInnerArchive))
        {
            try
            {
                archive.Add(OpenInner(lump));
            }
            catch (ImageFormatException error)
            {
                lump.Defect = error;
            }
        }

        _depth--;
        return archive;
    }

    private Archive OpenInner(Lump lump)
    {
        if (_depth > ArchiveLimits.Nesting)
            throw lump.Error($"archives are nested more than {ArchiveLimits.Nesting} deep");
        if (lump.Defect is null && (_innerSize += lump.Size) > ArchiveLimits.InnerSize)
            throw lump.Error($"inner archives take {_innerSize} bytes, over the limit of {ArchiveLimits.InnerSize}");

        return Open(lump.Read(), lump.Source);
    }
}
