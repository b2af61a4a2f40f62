using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Archives loaded over each other as an engine loads them: the last lump of a name wins.</summary>
/// <remarks>Names match in any letter case. A stack never changes, and any number of threads may use it.</remarks>
[SuppressMessage("Naming", "CA1711", Justification = "A stack of WADs is what Doom's users call it.")]
[DebuggerDisplay("WadStack {Name,nq}, {Archives.Count} archives, {Lumps.Count} lumps")]
public sealed class WadStack : IDisposable
{
    private readonly Dictionary<string, Lump> _byName = [];
    private readonly Dictionary<string, Lump> _byPath = [];
    private readonly LumpGroup[] _namespaces = new LumpGroup[(int)LumpNamespace.Other + 1];
    private readonly HashSet<Archive> _base;
    private readonly List<Archive> _given;
    private readonly Dictionary<Archive, IReadOnlyList<Lump>> _lumpsOf;
    private bool _ownsArchives;

    /// <summary>Stacks archives that the caller keeps open and disposes.</summary>
    /// <param name="archives">What to work on, in load order.</param>
    /// <param name="iwad">The base game: loaded first for look-ups, but not itself exported or checked.</param>
    /// <exception cref="ArgumentException">An archive is null, or there is neither one nor a base game.</exception>
    public WadStack(IEnumerable<Archive> archives, Archive? iwad = null)
        : this(archives, iwad, archive => archive.Lumps)
    {
    }

    private WadStack(IEnumerable<Archive> archives, Archive? iwad, Func<Archive, IReadOnlyList<Lump>> lumpsOf)
    {
        ArgumentNullException.ThrowIfNull(archives);
        List<Archive> own = _given = ListGuard.WithoutNulls(archives.ToList(), nameof(archives));
        Iwad = iwad;
        Name = (own.Count > 0 ? own[^1] : iwad)?.FileName
            ?? throw new ArgumentException("A stack needs at least one archive.", nameof(archives));

        List<Archive> all = [.. iwad?.Flatten() ?? []];
        _base = [.. all];
        all.AddRange(own.SelectMany(archive => archive.Flatten()));
        Archives = all;
        _lumpsOf = all.Distinct().ToDictionary(archive => archive, lumpsOf);
        Lumps = [.. all.SelectMany(LumpsOf)];

        for (int i = 0; i < _namespaces.Length; i++)
            _namespaces[i] = new LumpGroup();
        foreach (Lump lump in Lumps)
            Index(lump);
    }

    /// <summary>The base game, if one was given apart from the rest.</summary>
    public Archive? Iwad { get; }

    /// <summary>In load order: <see cref="Iwad"/> first, and inner archives after their container.</summary>
    public IReadOnlyList<Archive> Archives { get; }

    /// <summary>The lumps of all archives in load order, replaced ones included.</summary>
    public IReadOnlyList<Lump> Lumps { get; }

    /// <summary>The last file given, which stands for the stack in messages.</summary>
    internal string Name { get; }

    /// <summary>The game: <see cref="Iwad"/>, or else the first archive that calls itself one.</summary>
    internal Archive? BaseGame => Iwad ?? Archives.FirstOrDefault(archive => archive.Kind == ArchiveKind.Iwad);

    /// <summary>What to add to a message about something that no archive has.</summary>
    internal string IwadHint => BaseGame is null ? "; name the base game with --iwad" : "";

    /// <summary>Opens WADs, PK3s and folders. Disposing the stack closes them.</summary>
    /// <param name="paths">What to work on, in load order.</param>
    /// <param name="iwad">The base game: loaded first for look-ups, but not itself exported or checked.</param>
    /// <exception cref="ImageFormatException">
    /// A file is no archive, its directory is damaged, or it is a tree for <see cref="WadTree.Pack"/>.
    /// </exception>
    /// <exception cref="FileNotFoundException">There is no such file or folder.</exception>
    /// <exception cref="ArgumentException">There is neither a path nor a base game.</exception>
    public static WadStack Open(IEnumerable<string> paths, string? iwad = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        Archive? game = iwad is null ? null : Archive.Open(iwad);
        var archives = new List<Archive>();
        try
        {
            foreach (string path in paths)
                archives.Add(Archive.Open(path));
            foreach (Archive archive in game is null ? archives : [game, .. archives])
                SourceTrees.Refuse(archive);
            return new WadStack(archives, game) { _ownsArchives = true };
        }
        catch
        {
            game?.Dispose();
            archives.ForEach(archive => archive.Dispose());
            throw;
        }
    }

    /// <summary>The engine's plain look-up, which ignores markers: the last lump of a name, or null.</summary>
    /// <remarks>A file of a PK3 is also found by its whole path, and by its name's first eight letters.</remarks>
    public Lump? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        name = LumpName.Normalize(name);
        return _byName.GetValueOrDefault(name) ?? _byPath.GetValueOrDefault(name);
    }

    /// <summary>The last lump of a name within one namespace, or null.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such namespace.</exception>
    public Lump? Find(string name, LumpNamespace space)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Group(space).Find(LumpName.Normalize(name));
    }

    /// <summary>
    /// One namespace merged over all archives, without its markers. A lump takes the place of an earlier one of its
    /// name, so animations keep their order.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such namespace.</exception>
    public IReadOnlyList<Lump> GetLumps(LumpNamespace space) => Group(space).Lumps;

    /// <summary>Whether a lump comes from the archives to work on, and not from <see cref="Iwad"/>.</summary>
    public bool IsOwn(Lump lump)
    {
        ArgumentNullException.ThrowIfNull(lump);
        return !_base.Contains(lump.Archive);
    }

    /// <summary>Refuses an output file that would replace one of the archives, or add game content to one.</summary>
    /// <remarks>Links are followed. Exports, reports and repairs call it themselves.</remarks>
    /// <exception cref="IOException">Writing at the path would change the stack.</exception>
    public void ThrowIfInput(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        foreach (Archive archive in Archives)
        {
            if (InputGuard.Objection(path, archive) is { } cause)
                throw new IOException($"{path}: cannot be written, because {cause}");
        }
    }

    /// <summary>Closes the files of a stack that <see cref="Open"/> made.</summary>
    public void Dispose()
    {
        if (!_ownsArchives)
            return;
        foreach (Archive archive in Archives)
            archive.Dispose();
    }

    /// <summary>How many archives are loaded before one.</summary>
    internal int PlaceOf(Archive archive) => Archives.TakeWhile(other => other != archive).Count();

    internal IReadOnlyList<Lump> LumpsOf(Archive archive) => _lumpsOf[archive];

    /// <summary>The last lump of a name or path in one of the archives, or null.</summary>
    internal Lump? Find(string name, Archive archive)
    {
        name = LumpName.Normalize(name);
        return Find(name) is not { } last ? null
            : last.Archive == archive && IsMeant(last) ? last
            : LumpsOf(archive).LastOrDefault(IsMeant);

        bool IsMeant(Lump lump) =>
            lump.Name == name && lump.IsFoundByName || name.Equals(lump.Route, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>
    /// The stack with each file of <c>filter/NAME/</c> moved up, after the other files of its archive, if the name is
    /// one of those given, and without it otherwise. A later name wins.
    /// </summary>
    internal WadStack Filtered(IReadOnlyList<string> names)
    {
        return Lumps.Any(lump => MemberPaths.FilterOf(lump) is not null) ? new(_given, Iwad, Apply) : this;

        IReadOnlyList<Lump> Apply(Archive archive)
        {
            ILookup<string?, Lump> byFilter = archive.Lumps.ToLookup(lump => MemberPaths.FilterOf(lump)?.Name);
            return
            [
                .. byFilter[null],
                .. from lump in names.SelectMany(name => byFilter[name])
                   let route = MemberPaths.FilterOf(lump)!.Value.Route
                   select lump.At(route, MemberPaths.NamespaceOf(route)),
            ];
        }
    }

    internal Lump Require(string name) =>
        Find(name) ?? throw new ImageFormatException(Name, offset: null, $"there is no {name} lump{IwadHint}");

    private LumpGroup Group(LumpNamespace space) =>
        (uint)space < _namespaces.Length
            ? _namespaces[(int)space]
            : throw new ArgumentOutOfRangeException(nameof(space));

    private void Index(Lump lump)
    {
        if (lump.IsFoundByName)
            _byName[lump.Name] = _byName[LumpName.Shorten(lump.Name)] = lump;
        if (lump.Route is not null)
            _byPath[LumpName.Normalize(lump.Route)] = lump;
        if (!lump.IsNamespaceMarker)
            Group(lump.Namespace).Add(lump);
    }

    private sealed class LumpGroup
    {
        private readonly Dictionary<string, int> _places = [];
        private readonly Dictionary<string, Lump> _byName = [];

        internal List<Lump> Lumps { get; } = [];

        internal Lump? Find(string name) => _byName.GetValueOrDefault(name);

        internal void Add(Lump lump)
        {
            _byName[lump.Name] = _byName[LumpName.Shorten(lump.Name)] = lump;
            if (_places.TryAdd(lump.Name, Lumps.Count))
                Lumps.Add(lump);
            else
                Lumps[_places[lump.Name]] = lump;
        }
    }
}
