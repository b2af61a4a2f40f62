using System.Diagnostics;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Where a lump stands: between which markers of a WAD, or in which folder of a PK3.</summary>
public enum LumpNamespace
{
    /// <summary>Outside all markers, or at the top of a PK3.</summary>
    Global,

    /// <summary><c>S_START</c> or <c>SS_START</c> to their end; <c>sprites/</c>.</summary>
    Sprites,

    /// <summary><c>F_START</c> or <c>FF_START</c> to their end; <c>flats/</c>.</summary>
    Flats,

    /// <summary><c>P_START</c> or <c>PP_START</c> to their end; <c>patches/</c>.</summary>
    Patches,

    /// <summary><c>TX_START</c> to <c>TX_END</c>; <c>textures/</c>.</summary>
    Textures,

    /// <summary><c>graphics/</c>.</summary>
    Graphics,

    /// <summary>A map's marker and its data; <c>maps/</c>.</summary>
    Map,

    /// <summary>Any other pair of markers or folder, such as <c>HI_START</c> or <c>sounds/</c>.</summary>
    Other,
}

/// <summary>A named piece of an archive. Its bytes stay in the file until they are read.</summary>
[DebuggerDisplay("{Source,nq}, {Size} bytes, {Namespace}")]
public sealed class Lump
{
    private readonly ReadOnlyMemory<byte> _rawName;

    internal Lump(Archive archive, string name, int size, ReadOnlyMemory<byte> rawName = default)
    {
        Archive = archive;
        Index = archive.Lumps.Count;
        Name = name;
        Size = size;
        _rawName = rawName;
    }

    /// <summary>The archive that holds the lump.</summary>
    public Archive Archive { get; }

    /// <summary>The lump's place in <see cref="Archive.Lumps"/>.</summary>
    public int Index { get; }

    /// <summary>
    /// The name in upper case. In a PK3 or folder it is the file's name without the extension, of any length.
    /// </summary>
    public string Name { get; }

    /// <summary>The length in bytes that the directory claims, after inflating.</summary>
    public int Size { get; }

    /// <summary>Where the bytes start in a WAD; null in other archives.</summary>
    public long? Offset { get; internal init; }

    /// <summary>The path inside a PK3 or folder, with forward slashes; null in a WAD.</summary>
    public string? Path { get; internal init; }

    /// <summary>The markers or the folder around the lump.</summary>
    public LumpNamespace Namespace { get; internal set; }

    /// <summary>The path that an engine knows the file by: without any <c>filter/NAME/</c> that applies.</summary>
    internal string? Route { get => field ?? Path; private set; }

    /// <summary>Whether it stands between <c>HI_START</c> and <c>HI_END</c>, or in <c>hires/</c>.</summary>
    internal bool IsHighResolution
    {
        get => field || Route?.StartsWith("hires/", StringComparison.OrdinalIgnoreCase) == true;
        set;
    }

    /// <inheritdoc cref="ToString"/>
    internal string Source => $"{Archive.FileName}:{Path ?? Name}";

    /// <summary>The eight bytes of a WAD's directory entry, with their case and any junk after the NUL.</summary>
    internal ReadOnlySpan<byte> RawName => _rawName.Span;

    /// <summary>Why the lump cannot be used, where the directory alone shows it.</summary>
    internal ImageFormatException? Defect { get; set; }

    internal bool IsNamespaceMarker { get; set; }

    internal bool IsMapMarker => MapLumps.Count > 0;

    /// <summary>For a map's marker, the lumps of that map.</summary>
    internal IReadOnlyList<Lump> MapLumps { get; set; } = [];

    internal bool IsText => Path?.EndsWith(".txt", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>
    /// False for a file such as <c>sounds/door.ogg</c>, which must not hide the picture DOOR, and for a text where a
    /// picture or a binary table is looked for.
    /// </summary>
    internal bool IsFoundByName => Path is null || Namespace switch
    {
        LumpNamespace.Other or LumpNamespace.Map => false,
        LumpNamespace.Global => !IsText || Name is not
            ("PNAMES" or "TEXTURE1" or "TEXTURE2" or "PLAYPAL" or "COLORMAP" or "ANIMATED" or "SWITCHES"),
        _ => !IsText,
    };

    /// <summary>Reads the lump into a new array.</summary>
    /// <exception cref="ImageFormatException">It is outside its file, cannot be inflated, or is too large.</exception>
    public byte[] Read() => ReadStart(Size);

    /// <summary>What errors call the lump: <c>mod.wad:WALL03</c>, or <c>mod.pk3:patches/wall03.png</c>.</summary>
    public override string ToString() => Source;

    /// <summary>Reads the first bytes, or all of a lump that is shorter.</summary>
    internal byte[] ReadStart(int count)
    {
        if (Defect is not null)
            throw new ImageFormatException(Defect.FileName, Defect.Offset, Defect.Cause);

        byte[] bytes = GC.AllocateUninitializedArray<byte>(Math.Min(count, Size));
        if (bytes.Length > 0)
            Archive.Read(this, bytes);
        return bytes;
    }

    /// <summary>The same file, as if it had another path.</summary>
    internal Lump At(string route, LumpNamespace space)
    {
        var moved = (Lump)MemberwiseClone();
        (moved.Route, moved.Namespace) = (route, space);
        return moved;
    }

    internal ImageFormatException Error(string cause, long? offset = null) => new(Source, offset, cause);
}
