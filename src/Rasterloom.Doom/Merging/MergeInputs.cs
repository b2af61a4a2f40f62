namespace Rasterloom.Doom;

/// <summary>What is merged: the inputs as WADs in load order, over the base game.</summary>
internal sealed class MergeInputs
{
    private readonly Problems _problems;
    private readonly Dictionary<Archive, int> _places;

    /// <exception cref="AggregateException">The inputs are too large, or lumps of them cannot be read.</exception>
    internal MergeInputs(WadStack stack, Game? game, Problems problems)
    {
        _problems = problems;
        Lump[] own = [.. stack.Lumps.Where(stack.IsOwn)];
        foreach (Lump lump in own.Where(lump => lump.Defect is not null))
            problems.Add(lump.Defect!);
        if (own.Length > WadStore.MaxLumps || own.Sum(lump => (long)lump.Size + WadStore.EntrySize) > int.MaxValue)
            problems.Add(new Place(stack.Name).Error($"the inputs pass a WAD's 2 GiB or {WadStore.MaxLumps} lumps"));
        problems.ThrowIfAny();

        Paths = new Pk3Paths(stack, problems);
        Wads =
        [
            .. own.Select(lump => lump.Archive).Distinct().Select(archive =>
                archive.Kind is ArchiveKind.Iwad or ArchiveKind.Pwad
                    ? archive
                    : Pk3Input.ToWad(stack, archive, Paths, problems)),
        ];
        _places = Wads.Index().ToDictionary(wad => wad.Item, wad => wad.Index);
        Stack = Wads.Count > 0 ? new WadStack(Wads, stack.Iwad) : stack;
        Catalog = new LumpCatalog(Stack);
        Rules = GameRules.Of(Stack, game);
    }

    internal IReadOnlyList<Archive> Wads { get; }

    internal Pk3Paths Paths { get; }

    internal WadStack Stack { get; }

    internal Archive? Game => Stack.Iwad;

    internal LumpCatalog Catalog { get; }

    internal GameRules Rules { get; }

    internal IEnumerable<Lump> Lumps => Wads.SelectMany(wad => wad.Lumps);

    /// <summary>An input's place in the load order, or -1 for the base game.</summary>
    internal int PlaceOf(Archive archive) => _places.GetValueOrDefault(archive, -1);

    internal static bool AreAlike(Lump a, Lump b) =>
        a == b || (a.Size == b.Size && a.Read().AsSpan().SequenceEqual(b.Read()));

    /// <summary>Each clash gets a line of its own, however many there are.</summary>
    internal void ReportClash(string what, Archive earlier, Archive later, string outcome = "this one wins") =>
        _problems.Warn(new Place(later.FileName).Error($"{what} is also in {earlier.FileName}; {outcome}"));
}
