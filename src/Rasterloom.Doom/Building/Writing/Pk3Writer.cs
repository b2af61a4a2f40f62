using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Rasterloom.Doom;

/// <summary>Writes the lumps of a WAD as a zip file, in the folders that stand for ZDoom's namespaces.</summary>
internal sealed partial class Pk3Writer(
    WadStack stack, Func<int, string?> folderOf, Dictionary<int, string> paths, Problems problems)
{
    /// <summary>The earliest that a zip file can hold, so that the same lumps always give the same bytes.</summary>
    private static readonly DateTimeOffset Timestamp = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly LumpCatalog _catalog = new(stack);
    private readonly List<(string Stem, Lump Lump)> _members = [];

    // Only a map's description tells an Ogg song from an Ogg sound.
    private readonly HashSet<string> _songs =
    [
        .. from lump in stack.Lumps
           where stack.IsOwn(lump) && lump.Defect is null && MapInfoScript.Names.Contains(lump.Name)
           from song in Song().Matches(TextFile.Decode(lump.Read()))
           select LumpName.Normalize(song.Groups[1].Value),
    ];

    internal void Add(Archive wad)
    {
        string lastMarker = "";
        foreach (Lump lump in wad.Lumps)
        {
            if (lump.IsNamespaceMarker)
                lastMarker = lump.Name;
            else if (lump.IsMapMarker || lump.Namespace != LumpNamespace.Map)
                problems.Try(() => _members.Add((StemOf(lump, FolderOf(lump, lastMarker)), lump)));
        }

        KeepPaths();
        KeepFramesInOrder();
    }

    /// <summary>Writes the file, and returns its members' paths.</summary>
    internal List<string> Save(Stream stream)
    {
        List<string> written = [];
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var same in _members.GroupBy(member => member.Stem, member => member.Lump))
        {
            Lump[] lumps = [.. same];
            for (int i = 0; i < lumps.Length; i++)
            {
                // Engines read every script of a name, and load by path. Digits sort first, so the last still wins.
                string extension = i < lumps.Length - 1 ? $".{i + 1:D7}" : ExtensionOf(lumps[i]);
                ZipArchiveEntry entry = zip.CreateEntry(same.Key + extension);
                written.Add(entry.FullName);
                entry.LastWriteTime = Timestamp;
                using Stream content = entry.Open();
                content.Write(lumps[i].IsMapMarker ? MapFile(lumps[i]) : lumps[i].Read());
            }
        }

        return written;
    }

    // Of several lumps of a name the paths decide which wins, so those get ours.
    private void KeepPaths()
    {
        Dictionary<string, int> uses = _members.CountBy(member => member.Stem).ToDictionary();
        for (int i = 0; i < _members.Count; i++)
        {
            (string stem, Lump lump) = _members[i];
            if (uses[stem] == 1 && paths.GetValueOrDefault(lump.Index) is { } path && !LeadsOut(path))
                _members[i] = (Path.ChangeExtension(path, null).ToLowerInvariant(), lump);
        }

        static bool LeadsOut(string path) => path.Split('/', '\\').Any(part => part is "" or ".." or [_, ':']);
    }

    /// <summary>A PK3 is loaded by path, so frames that their names would shuffle get numbered folders.</summary>
    private void KeepFramesInOrder()
    {
        Dictionary<Lump, int> places = _members.OrderBy(member => member.Stem, StringComparer.Ordinal).Index()
            .ToDictionary(member => member.Item.Lump, member => member.Index);
        var cycles = new TextureCycles(new TextureSet(stack, Engine.Modern), errors: []);
        Lump[][] animations =
        [
            .. _members.Select(member => member.Lump)
                .Where(lump => lump.Namespace is LumpNamespace.Flats or LumpNamespace.Textures)
                .Select(lump => cycles.OrderOf(lump.Namespace == LumpNamespace.Textures).Find(lump.Name))
                .OfType<NamedPicture>().Select(cycles.FramesOf).Distinct().Where(frames => frames.Count > 1)
                .Select(frames => frames.Select(frame => frame.Lump).Where(places.ContainsKey).ToArray()),
        ];
        if (animations.All(frames => frames.Zip(frames.Skip(1)).All(p => places[p.Second] == places[p.First] + 1)))
            return;

        HashSet<Lump> moved = [.. animations.SelectMany(frames => frames)];
        for (int i = 0; i < _members.Count; i++)
        {
            if (_members[i] is (string stem, Lump lump) && moved.Contains(lump) && stem.Split('/') is [_, .., _] parts)
                _members[i] = ($"{parts[0]}/animated/{lump.Index:D7}/{parts[^1]}", lump);
        }
    }

    private string FolderOf(Lump lump, string lastMarker) => lump.Namespace switch
    {
        LumpNamespace.Map => "maps/",
        LumpNamespace.Sprites => "sprites/",
        LumpNamespace.Flats => "flats/",
        LumpNamespace.Patches => "patches/",
        LumpNamespace.Textures => "textures/",
        not LumpNamespace.Global => Pk3Folders.OfMarker(lastMarker) + "/",

        // ZDoom finds no picture, sound or song at the top of a PK3.
        _ when _songs.Contains(lump.Name) => "music/",
        _ => (folderOf(lump.Index), _catalog.KindOf(lump)) switch
        {
            (TreeLayout.Music or TreeLayout.Musics, _) or (_, LumpKind.Music) => "music/",
            (TreeLayout.Sounds, _) or (_, LumpKind.Sound) => "sounds/",
            (_, LumpKind.Flat) => "flats/",
            (_, LumpKind.Patch) => "patches/",
            (TreeLayout.Graphics, _) or (_, LumpKind.Graphic or LumpKind.Sprite) => "graphics/",
            _ => lump.Name.StartsWith("D_", StringComparison.Ordinal) && lump.Size > 0 ? "music/" : "",
        },
    };

    [GeneratedRegex(@"music(?:\s*=\s*|[ \t]+)""?([\w-]+)", RegexOptions.IgnoreCase)]
    private static partial Regex Song();

    private static string StemOf(Lump lump, string folder)
    {
        string name = folder is "sprites/" or "voxels/" or "hires/" ? lump.Name.Replace('\\', '^') : lump.Name;
        return name is [] or ['.', ..] || name.AsSpan().ContainsAny('/', '\\') || name.Any(c => c is < ' ' or > '~')
            ? throw new Place(lump.Archive.FileName).Error(
                $"no file of a PK3 can stand for the lump {TextLine.Quote(lump.Name)}; rename it, or write a WAD")
            : folder + name.ToLowerInvariant();
    }

    private string ExtensionOf(Lump lump) =>
        lump.IsMapMarker ? ".wad"
        : Path.GetExtension(paths.GetValueOrDefault(lump.Index)) is [_, ..] own ? own.ToLowerInvariant()
        : Signatures.IsPng(lump.ReadStart(Signatures.Length)) ? ".png"
        : Signatures.IsJpeg(lump.ReadStart(Signatures.Length)) ? ".jpg"
        : TreeLayout.LumpExtension;

    private static byte[] MapFile(Lump marker)
    {
        var map = new WadWriter();
        foreach (Lump lump in marker.MapLumps.Prepend(marker))
            map.Add(lump.Name, lump.Read());
        return map.ToArray();
    }
}
