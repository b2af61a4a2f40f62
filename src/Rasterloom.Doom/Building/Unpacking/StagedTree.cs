using System.Collections.Concurrent;
using System.Text;

namespace Rasterloom.Doom;

/// <summary>A tree that is written in a hidden folder inside its target, and moved into place when whole.</summary>
internal sealed class StagedTree : IDisposable
{
    private const string AttributesFile = ".gitattributes";

    /// <summary>Git on Windows would change the line ends of any lump that looks like text.</summary>
    private static readonly string[] Attributes = ["*.lmp -text", "*.kept -text", "*.png -text", "*.jpg -text"];

    private readonly string _folder;
    private readonly string _stage;
    private readonly bool _isNew;
    private readonly ConcurrentDictionary<string, DirectoryInfo> _folders = [];
    private readonly ConcurrentDictionary<string, bool> _files = [];

    internal StagedTree(string folder, bool overwrite)
    {
        _folder = folder;
        _isNew = !Directory.Exists(folder);
        if (!_isNew && !overwrite && HoldsFiles(new DirectoryInfo(folder)))
            throw new IOException($"{folder}: the folder holds files; give --force to overwrite them");

        AtomicFile.CreateFolder(folder);
        _stage = Directory.CreateDirectory(Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp")).FullName;
    }

    /// <summary>Writes a file from any thread, and returns its path in the tree.</summary>
    internal string Write(string path, byte[] content)
    {
        string staged = Path.Combine(_stage, path);
        _folders.GetOrAdd(Path.GetDirectoryName(staged)!, Directory.CreateDirectory);
        AtomicFile.ExplainRefusals(Path.Combine(_folder, path), () => File.WriteAllBytes(staged, content));
        _files[path] = true;
        return path;
    }

    /// <summary>Moves the tree into place.</summary>
    /// <param name="problems">Takes a warning for each file that stays from before.</param>
    /// <param name="clashes">Whether such a file, in one of the tree's folders, has a name that is now taken.</param>
    internal void Commit(Problems problems, Func<string, TreeFile, bool> clashes)
    {
        WriteAttributes();
        var moves = new List<Move>();
        PlanMoves(new DirectoryInfo(_stage), _folder, moves);

        // Deleted first, because on some systems an old name in other letters is the same file as a new one.
        List<string> outdated = _isNew ? [] : FindOutdated(problems, clashes);
        outdated.ForEach(File.Delete);

        // The manifest goes last, so that one that is new stands for a tree that is whole.
        foreach (Move move in moves.OrderBy(move => move.Source.Name == TreeLayout.Manifest))
        {
            if (move.Source is DirectoryInfo)
                Directory.Move(move.Source.FullName, move.Target);
            else
                File.Move(move.Source.FullName, move.Target, overwrite: true);
        }

        foreach (string? folder in outdated.Select(Path.GetDirectoryName).Distinct())
            DeleteIfEmpty(folder!);
    }

    public void Dispose()
    {
        Directory.Delete(_stage, recursive: true);
        if (_isNew)
            DeleteIfEmpty(_folder);
    }

    private static void DeleteIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            Directory.Delete(folder);
    }

    private static bool HoldsFiles(DirectoryInfo folder) =>
        folder.EnumerateFileSystemInfos()
            .Any(entry => entry is not DirectoryInfo { LinkTarget: null } inner || HoldsFiles(inner));

    /// <summary>Finds every obstacle before anything moves.</summary>
    private static void PlanMoves(DirectoryInfo staged, string folder, List<Move> moves)
    {
        foreach (FileSystemInfo source in staged.GetFileSystemInfos())
        {
            string target = Path.Combine(folder, source.Name);
            bool isFolder = Directory.Exists(target);
            if (source is DirectoryInfo && RealPath.LinkTarget(target) is not null)
                throw new IOException($"{target}: cannot be written into, because it is a symbolic link");
            if (source is DirectoryInfo ? File.Exists(target) : isFolder)
                throw new IOException($"{target}: cannot be written, because it is a {(isFolder ? "folder" : "file")}");

            if (isFolder)
                PlanMoves((DirectoryInfo)source, target, moves);
            else
                moves.Add(new Move(source, target));
        }
    }

    /// <summary>Adds the rules to those that the folder has.</summary>
    private void WriteAttributes()
    {
        string path = Path.Combine(_folder, AttributesFile);
        if (RealPath.LinkTarget(path) is not null)
            return;

        byte[] old = File.Exists(path) ? File.ReadAllBytes(path) : [];
        string missing = string.Concat(Attributes.Except(TextFile.Decode(old).Split('\n')).Select(rule => rule + "\n"));
        string gap = old is [] or [.., (byte)'\n'] ? "" : "\n";
        if (missing.Length > 0)
            Write(AttributesFile, [.. old, .. Encoding.ASCII.GetBytes(gap + missing)]);
    }

    /// <summary>The files of the tree that was here before, which packing would otherwise add to the new one.</summary>
    private List<string> FindOutdated(Problems problems, Func<string, TreeFile, bool> clashes)
    {
        var ignored = new Problems();
        var root = TreeFile.OpenRoot(_folder);
        ignored.Try(() =>
        {
            if (root.Find(TreeLayout.Manifest, root.Place) is { } file
                && ManifestParser.Parse(file.ReadText(), file.Place.File, ignored) is { } manifest)
            {
                Recipe.FromManifest(manifest, root, ignored);
            }
        });

        var files = new List<TreeFile>();
        foreach (TreeFile folder in root.Children.Where(child => child.IsFolder && TreeLayout.IsFolder(child.Name)))
            ignored.Try(() => files.AddRange(folder.Walk(ignored)));

        files.RemoveAll(file => _files.ContainsKey(PathOf(file)));
        foreach (TreeFile file in files.Where(file => !file.IsListed))
        {
            problems.Warn(file.Place, clashes(PathOf(file).Split('/')[0].ToLowerInvariant(), file)
                ? "delete this file: the tree now has its name too, and packing refuses two files for one name"
                : "this file was here before, and packing may add it to the WAD");
        }

        return [.. files.Where(file => file.IsListed).Select(file => file.Place.File)];
    }

    private string PathOf(TreeFile file) => Path.GetRelativePath(_folder, file.Place.File).Replace('\\', '/');

    private sealed record Move(FileSystemInfo Source, string Target);
}
