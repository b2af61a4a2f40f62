using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>A file or folder of a tree, and the only way to those under it, so that nothing outside is read.</summary>
/// <remarks>Names match in any letter case on every system. Only reading is safe across threads.</remarks>
internal sealed class TreeFile
{
    private readonly TreeFile? _parent;
    private readonly string _realRoot;
    private FileSystemInfo _info;
    private bool _isChecked;
    private Dictionary<string, List<TreeFile>>? _children;

    private TreeFile(TreeFile? parent, FileSystemInfo info, string source)
    {
        _parent = parent;
        _info = info;
        _realRoot = parent?._realRoot ?? info.FullName;
        Name = info.Name;
        Place = new Place(source);
    }

    internal string Name { get; }

    /// <summary>Its path, starting with the tree's as that was given.</summary>
    internal Place Place { get; }

    internal bool IsFolder => _info is DirectoryInfo;

    internal long Length => (_info as FileInfo)?.Length ?? 0;

    /// <summary>Whether a manifest names it.</summary>
    internal bool IsListed { get; set; }

    internal string Stem => Path.GetFileNameWithoutExtension(Name);

    /// <summary>What is directly in this folder, by name, without hidden files and editors' leavings.</summary>
    /// <remarks>Each must pass <see cref="Follow"/> before it is read.</remarks>
    internal IEnumerable<TreeFile> Children =>
        ChildrenByName.Values.SelectMany(files => files).Where(file => !IsClutter(file.Name))
            .OrderBy(file => file.Name, StringComparer.OrdinalIgnoreCase)
            .ThenBy(file => file.Name, StringComparer.Ordinal);

    private Dictionary<string, List<TreeFile>> ChildrenByName => _children ??= ListChildren();

    internal static TreeFile OpenRoot(string folder)
    {
        if (File.Exists(folder))
            throw new IOException($"{folder}: this is a file, where a folder should be");
        if (!Directory.Exists(folder))
            throw new DirectoryNotFoundException($"{folder}: there is no such folder");
        return new(null, new DirectoryInfo(RealPath.Of(folder) ?? folder), Path.TrimEndingDirectorySeparator(folder));
    }

    internal bool HasExtension(string extension) => Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>What a path from this folder leads to, or null. Faults of the path are blamed on a place.</summary>
    internal TreeFile? Find(string path, Place place)
    {
        if (path is ['/' or '\\', ..] or [_, ':', ..])
            throw place.Error($"the path {TextLine.Quote(path)} leaves the tree: it must start from the tree's folder");

        TreeFile? file = this;
        foreach (string part in path.Split('/', '\\'))
        {
            file = part switch
            {
                "" or "." => file,
                ".." => file._parent ?? throw place.Error($"the path {TextLine.Quote(path)} leaves the tree"),
                _ => file.Child(part),
            };
            if (file is null)
                break;
        }

        return file;
    }

    /// <summary>Every file under this folder. What cannot be followed is noted and left out.</summary>
    internal List<TreeFile> Walk(Problems problems)
    {
        var files = new List<TreeFile>();
        Walk(files, [], problems);
        return files;
    }

    /// <summary>Makes a symbolic link stand for its target, which must be in the tree.</summary>
    internal TreeFile Follow()
    {
        if (!_isChecked && _info.Attributes.HasFlag(FileAttributes.ReparsePoint))
        {
            string real = RealPath.Of(_info.FullName) ?? throw Place.Error("this symbolic link goes in a circle");
            if (!RealPath.IsWithin(real, _realRoot))
                throw Place.Error($"this symbolic link leaves the tree: it leads to {_info.LinkTarget}");
            _info = Directory.Exists(real) ? new DirectoryInfo(real)
                : File.Exists(real) ? new FileInfo(real)
                : throw Place.Error($"this symbolic link leads to {_info.LinkTarget}, which does not exist");
        }

        _isChecked = true;
        return this;
    }

    internal byte[] Read(long limit = ArchiveLimits.MemberSize)
    {
        if (Follow().IsFolder)
            throw Place.Error("this is a folder, where a file should be");
        if (Length > limit)
            throw Place.Error($"the file has {Length} bytes, over the limit of {limit}");

        // A pipe has no length either, and opening it would wait for ever.
        return Length == 0 ? [] : Access(() => File.ReadAllBytes(_info.FullName));
    }

    internal string ReadText() => TextFile.Decode(Read());

    private static bool IsClutter(string name) =>
        name is ['.', ..] or [.., '~']
        || name.ToUpperInvariant() is "THUMBS.DB" or "DESKTOP.INI" or "__MACOSX" or [.., '.', 'B', 'A', 'K'];

    private TreeFile? Child(string name) => ChildrenByName.GetValueOrDefault(name) switch
    {
        null => null,
        [TreeFile only] => only.Follow(),
        var twins => throw Place.Error("there are two files for one name: " +
            string.Join(" and ", twins.Select(twin => twin.Name).Order(StringComparer.Ordinal))),
    };

    private Dictionary<string, List<TreeFile>> ListChildren()
    {
        var children = new Dictionary<string, List<TreeFile>>(StringComparer.OrdinalIgnoreCase);
        foreach (FileSystemInfo info in Follow()._info is DirectoryInfo folder ? Access(folder.GetFileSystemInfos) : [])
        {
            if (!children.TryGetValue(info.Name, out List<TreeFile>? files))
                children[info.Name] = files = [];
            files.Add(new TreeFile(this, info, Path.Join(Place.File, info.Name)));
        }

        return children;
    }

    private void Walk(List<TreeFile> files, HashSet<string> visited, Problems problems)
    {
        if (!Follow().IsFolder)
        {
            files.Add(this);
            return;
        }

        if (!visited.Add(_info.FullName))
            throw Place.Error("a symbolic link leads to this folder a second time");
        foreach (TreeFile child in Children)
            problems.Try(() => child.Walk(files, visited, problems));
    }

    private T Access<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new ImageFormatException(Place.File, offset: null, $"it cannot be read ({failure.Message})", failure);
        }
    }
}
