using System.Diagnostics;

namespace Rasterloom.Doom;

/// <summary>Collects lumps and writes them as a WAD. The same lumps always give the same bytes.</summary>
[DebuggerDisplay("WadWriter, {_lumps.Count} lumps")]
public sealed class WadWriter
{
    private readonly List<ReadOnlyMemory<byte>> _lumps = [];

    /// <summary>Whether the file calls itself a whole game. The default is a PWAD.</summary>
    public bool IsIwad { get; init; }

    internal WadDirectory Directory { get; } = new();

    /// <summary>Appends a lump, or a marker without data. The data is not copied, and names may repeat.</summary>
    /// <remarks>The letters a to z of the name are stored in upper case.</remarks>
    /// <exception cref="ArgumentException">
    /// The name has over 8 characters, a NUL, or a character outside Latin-1.
    /// </exception>
    /// <exception cref="IOException">The WAD would pass 2 GiB, which its offsets cannot address.</exception>
    public void Add(string name, ReadOnlyMemory<byte> data = default)
    {
        ArgumentNullException.ThrowIfNull(name);
        Span<byte> rawName = stackalloc byte[LumpName.Length];
        LumpName.Encode(name, rawName);
        Add(rawName, data);
    }

    /// <summary>Writes the WAD from the stream's position on. The stream need not seek.</summary>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        Directory.WriteHeader(stream, IsIwad);
        foreach (ReadOnlyMemory<byte> data in _lumps)
            stream.Write(data.Span);
        stream.Write(Directory.Entries);
    }

    /// <summary>Writes the WAD beside a path and renames it into place, so a failure leaves the old file.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void Save(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        AtomicFile.Write(path, Save);
    }

    /// <summary>The bytes of the whole WAD.</summary>
    public byte[] ToArray()
    {
        byte[] bytes = new byte[Directory.WadLength];
        Save(new MemoryStream(bytes));
        return bytes;
    }

    /// <summary>Appends a lump under up to eight name bytes, which are stored as they are.</summary>
    internal void Add(ReadOnlySpan<byte> rawName, ReadOnlyMemory<byte> data)
    {
        Directory.Add(rawName, data.Length);
        _lumps.Add(data);
    }
}
