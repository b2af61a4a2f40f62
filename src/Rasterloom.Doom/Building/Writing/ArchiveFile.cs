namespace Rasterloom.Doom;

/// <summary>Writes lumps as what the file's name says: a PK3, or else a WAD.</summary>
internal static class ArchiveFile
{
    /// <summary>Leaves the old file if <paramref name="problems"/> has errors at the end.</summary>
    /// <param name="writeWad">Writes the lumps as a WAD, to an empty stream that can seek.</param>
    /// <param name="path">The file to write or replace.</param>
    /// <param name="game">The base game, which tells what some lumps outside markers are.</param>
    /// <param name="problems">Gets what the format cannot hold.</param>
    /// <param name="folderOf">The folder of a tree that the lump of an index came from, if any.</param>
    /// <param name="paths">The paths in a PK3 that some came from, by their indices.</param>
    /// <returns>The paths that were written, of which a WAD has none.</returns>
    /// <exception cref="AggregateException">There are errors.</exception>
    internal static List<string> Save(
        Action<Stream> writeWad, string path, Archive? game, Problems problems, Func<int, string?>? folderOf = null,
        Dictionary<int, string>? paths = null)
    {
        List<string> written = [];
        string extension = Path.GetExtension(path).ToUpperInvariant();
        if (extension is ".PK7" or ".IPK7" or ".7Z")
            problems.Warn(new Place(path), "this is a WAD, since 7-Zip archives are not written; name it .wad or .pk3");
        AtomicFile.Write(path, extension is ".PK3" or ".IPK3" or ".PKE" or ".ZIP" ? WritePk3 : WriteWad);
        return written;

        void WriteWad(Stream stream)
        {
            writeWad(stream);
            problems.ThrowIfAny();
        }

        void WritePk3(Stream stream)
        {
            var wad = new MemoryStream();
            WriteWad(wad);
            using var lumps = Archive.Open(wad.GetBuffer().AsMemory(0, (int)wad.Length), path);
            var pk3 = new Pk3Writer(new WadStack([lumps], game), folderOf ?? (_ => null), paths ?? [], problems);
            pk3.Add(lumps);
            problems.ThrowIfAny();
            written = pk3.Save(stream);
        }
    }
}
