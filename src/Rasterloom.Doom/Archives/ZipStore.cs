using System.IO.Compression;
using System.IO.Hashing;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Reads the members of a PK3.</summary>
internal sealed class ZipStore(ZipArchive zip) : ILumpStore
{
    private readonly Lock _zipLock = new();
    private List<ZipArchiveEntry> _entries = [];

    /// <summary>Takes over the stream, and adds what the members claim to inflate to onto a running total.</summary>
    internal static Archive Open(Stream stream, string fileName, ref long inflatedSize)
    {
        try
        {
            var zip = new ZipArchive(stream);
            foreach (ZipArchiveEntry entry in zip.Entries)
            {
                if (entry.Length < 0 || entry.Length > ArchiveLimits.InflatedSize - inflatedSize)
                {
                    throw new ImageFormatException(fileName, offset: null,
                        $"its members inflate to more than the limit of {ArchiveLimits.InflatedSize} bytes");
                }

                inflatedSize += entry.Length;
            }

            var store = new ZipStore(zip);
            var archive = new Archive(fileName, ArchiveKind.Zip, store);
            store._entries = MemberPaths.AddLumps(archive, zip.Entries, entry => entry.FullName, entry => entry.Length);
            return archive;
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException)
        {
            throw new ImageFormatException(
                fileName, offset: null, $"the zip directory is cut or damaged ({exception.Message})", exception);
        }
    }

    public void Read(Lump lump, Span<byte> start)
    {
        ZipArchiveEntry entry = _entries[lump.Index];
        if (entry.IsEncrypted)
            throw lump.Error("it is encrypted");

        int count = Inflate(lump, entry, start);
        if (count < start.Length)
            throw lump.Error($"it inflates to only {count} of the {lump.Size} bytes that the directory claims", count);
        if (count == lump.Size && Crc32.HashToUInt32(start) != entry.Crc32)
            throw lump.Error("its bytes do not match the checksum in the zip directory");
    }

    public void Dispose() => zip.Dispose();

    private int Inflate(Lump lump, ZipArchiveEntry entry, Span<byte> start)
    {
        try
        {
            lock (_zipLock)
            {
                using Stream stream = entry.Open();
                return stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            }
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException)
        {
            throw new ImageFormatException(
                lump.Source, offset: null, $"it cannot be inflated ({exception.Message})", exception);
        }
    }
}
