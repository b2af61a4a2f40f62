using System.Diagnostics;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>What an <see cref="Archive"/> is stored as.</summary>
public enum ArchiveKind
{
    /// <summary>A WAD that holds a whole game.</summary>
    Iwad,

    /// <summary>A WAD that is loaded over a game.</summary>
    Pwad,

    /// <summary>A PK3, which is a zip file whatever its extension.</summary>
    Zip,

    /// <summary>A folder that is laid out like a PK3.</summary>
    Folder,
}

/// <summary>A WAD, a PK3 or a folder, seen as a list of lumps.</summary>
/// <remarks>
/// Opening reads the directory alone, and the file stays open until the archive is disposed. Any number of threads
/// may read lumps at once.
/// </remarks>
[DebuggerDisplay("{Kind} {FileName,nq}, {Lumps.Count} lumps")]
public sealed class Archive : IDisposable
{
    private readonly ILumpStore _store;
    private readonly List<Lump> _lumps = [];
    private readonly List<Archive> _inner = [];

    internal Archive(string fileName, ArchiveKind kind, ILumpStore store)
    {
        FileName = fileName;
        Kind = kind;
        _store = store;
    }

    /// <summary>The path as it was given; for an archive inside another, <c>outer.pk3:inner.wad</c>.</summary>
    public string FileName { get; }

    /// <summary>What the archive is stored as, told by its content.</summary>
    public ArchiveKind Kind { get; }

    /// <summary>Every lump, markers and repeated names included: a WAD's in stored order, others by path.</summary>
    public IReadOnlyList<Lump> Lumps => _lumps;

    /// <summary>The WADs and PK3s at the top of a PK3 or folder. A stack loads them right after it.</summary>
    public IReadOnlyList<Archive> InnerArchives => _inner;

    /// <summary>Opens a WAD, a PK3 or a folder.</summary>
    /// <exception cref="ImageFormatException">
    /// The file is none of these, or its directory is damaged. A damaged lump fails only when it is read.
    /// </exception>
    /// <exception cref="FileNotFoundException">There is no such file or folder.</exception>
    /// <exception cref="IOException">The file cannot be read, or is a pipe or a device.</exception>
    public static Archive Open(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new ArchiveOpener().Open(path);
    }

    /// <summary>Opens a WAD or PK3 in memory, without copying it. Errors call it <paramref name="fileName"/>.</summary>
    /// <exception cref="ImageFormatException">The bytes are neither, or their directory is damaged.</exception>
    public static Archive Open(ReadOnlyMemory<byte> bytes, string fileName)
    {
        ArgumentNullException.ThrowIfNull(fileName);
        return new ArchiveOpener().Open(bytes, fileName);
    }

    /// <summary>What a file is, from its first four bytes; null if it is no WAD or zip file.</summary>
    public static ArchiveKind? DetectKind(ReadOnlySpan<byte> start) =>
        start.StartsWith("IWAD"u8) ? ArchiveKind.Iwad
        : start.StartsWith("PWAD"u8) ? ArchiveKind.Pwad
        : start is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] ? ArchiveKind.Zip
        : null;

    /// <summary>The last lump of a name, in any letter case, or null.</summary>
    public Lump? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        string wanted = LumpName.Normalize(name);
        return _lumps.FindLast(lump => lump.Name == wanted && lump.IsFoundByName);
    }

    /// <summary>Closes the file. Lumps cannot be read afterwards.</summary>
    public void Dispose()
    {
        _store.Dispose();
        _inner.ForEach(archive => archive.Dispose());
    }

    internal void Add(Lump lump) => _lumps.Add(lump);

    internal void Add(Archive inner) => _inner.Add(inner);

    internal void Read(Lump lump, Span<byte> start) => _store.Read(lump, start);

    /// <summary>This archive and all inside it, in load order.</summary>
    internal IEnumerable<Archive> Flatten() => _inner.SelectMany(archive => archive.Flatten()).Prepend(this);
}
