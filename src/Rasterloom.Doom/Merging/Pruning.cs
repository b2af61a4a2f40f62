using System.IO.Enumeration;

namespace Rasterloom.Doom;

/// <summary>Takes the textures, flats and patches that nothing can show out of a merged WAD.</summary>
internal sealed class Pruning(MergedWad merged, MergeInputs inputs, Problems problems)
{
    internal List<string> Textures { get; } = [];

    internal List<string> Flats { get; } = [];

    internal List<string> Patches { get; } = [];

    /// <summary>What a damaged map shows is not known, so that is an error.</summary>
    internal void CheckMaps()
    {
        List<Lump> maps = merged.Lumps.Others.FindAll(lump => lump.IsMapMarker);
        maps.ForEach(marker => problems.Try(() => Map.Read(marker)));
        if (maps.Count == 0)
            problems.Warn(new Place(inputs.Stack.Name), "no input has a map, so pruning leaves next to nothing");
    }

    /// <param name="whole">The merged WAD as it is before pruning.</param>
    /// <param name="patterns">What else is to be kept.</param>
    internal void Run(Archive whole, IReadOnlyList<string> patterns)
    {
        List<Lump> loose = LoosePatches();
        string[] own =
        [
            .. merged.Textures.All.Select(texture => texture.Name).Where(name => !merged.Textures.IsOfGame(name)),
            .. merged.Lumps.PortTextures.Concat(merged.Lumps.Flats).Concat(loose).Select(lump => lump.Name),
            .. merged.Patches.All.Select(patch => patch.Name),
        ];
        var scripts = new ScriptWords(merged.Lumps.Others);
        var stack = new WadStack([whole], inputs.Game);
        string[] kept = [.. Matching(own, patterns)], wanted = [.. kept, .. NeededByGame()];
        var shown = ShownNames.Of(stack, inputs.Rules.Game, wanted);
        string[] scripted = [.. own.Distinct().Where(name => scripts.Named.ContainsKey(name) && !IsShown(name, shown))];
        if (scripted.Length > 0)
            shown = ShownNames.Of(stack, inputs.Rules.Game, [.. wanted, .. scripted]);

        // A script that cannot be parsed still has its words kept. An error of the WAD as a whole is past a limit.
        shown.Errors.FindAll(error => error.FileName == whole.FileName).ForEach(problems.Add);
        Drop(shown, [.. scripts.Named.Keys, .. kept], loose);
        ReportScripts(scripts, scripted);
    }

    private static bool IsShown(string name, ShownNames shown) =>
        shown.Textures.Contains(name) || shown.Flats.Contains(name);

    /// <summary>The game's own maps, skies and backdrops can show its textures, and what replaces its flats.</summary>
    private IEnumerable<string> NeededByGame()
    {
        var game = new WadStack([], inputs.Game);
        return merged.Textures.All.Select(texture => texture.Name).Where(merged.Textures.IsOfGame)
            .Concat(merged.Lumps.Flats
                .Where(flat => game.Find(flat.Name, LumpNamespace.Flats) is { } old && !MergeInputs.AreAlike(old, flat))
                .Select(flat => flat.Name));
    }

    /// <summary>Old packs have no markers around their patches.</summary>
    private List<Lump> LoosePatches() => merged.Lumps.Others.FindAll(lump =>
        lump.Namespace == LumpNamespace.Global && inputs.Catalog.KindOf(lump) == LumpKind.Patch);

    private IEnumerable<string> Matching(string[] names, IReadOnlyList<string> patterns)
    {
        foreach (string pattern in patterns)
        {
            // A backslash can be part of a name, but is an escape in a pattern.
            string escaped = pattern.Replace("\\", "\\\\", StringComparison.Ordinal);
            string[] found = Array.FindAll(names, name => FileSystemName.MatchesSimpleExpression(escaped, name));
            if (found.Length == 0)
                problems.Warn(new Place(inputs.Stack.Name), $"{TextLine.Quote(pattern)} matches nothing new");
            foreach (string name in found)
                yield return name;
        }
    }

    private void Drop(ShownNames shown, HashSet<string> named, List<Lump> loose)
    {
        Textures.AddRange(Remove(merged.Textures.All, texture => texture.Name, shown.Textures.Contains));
        Textures.AddRange(Remove(merged.Lumps.PortTextures, lump => lump.Name, name => IsShown(name, shown)));
        Flats.AddRange(Remove(merged.Lumps.Flats, lump => lump.Name, shown.Flats.Contains));
        string[] walls = [.. merged.Textures.All.Select(texture => texture.Name)];
        merged.Lists.Remove([.. Textures.Except(walls)], [.. Flats.Where(IsNew)]);

        // ZDoom shows a patch on a wall or floor, where nothing else has the name.
        HashSet<string> used =
        [
            .. merged.Textures.All.SelectMany(texture => texture.Definition.Patches).Select(patch => patch.Name),
            .. shown.Textures.Except(walls),
            .. shown.Flats.Except(walls).Where(name => inputs.Stack.Find(name, LumpNamespace.Flats) is null),
        ];
        Patches.AddRange(Remove(merged.Patches.All, patch => patch.Name, IsNeeded));
        HashSet<Lump> unused = [.. loose.Where(lump => !IsNeeded(lump.Name))];
        merged.Lumps.Others.RemoveAll(unused.Contains);
        Patches.AddRange(loose.Where(unused.Contains).Select(lump => lump.Name).Distinct());

        bool IsNew(string flat) => inputs.Game!.Find(flat) is null;

        // Authors put title screens and other graphics between patch markers too.
        bool IsNeeded(string patch) => used.Contains(patch) || named.Contains(patch)
            || inputs.Game!.Find(patch) is { Namespace: not LumpNamespace.Patches }
            || inputs.Rules.Graphics.Concat(inputs.Rules.BoomGraphics).Any(place => place.Matches(patch));
    }

    private static List<string> Remove<T>(List<T> list, Func<T, string> nameOf, Func<string, bool> stays)
    {
        List<string> dropped = [.. list.Select(nameOf).Where(name => !stays(name))];
        list.RemoveAll(item => !stays(nameOf(item)));
        return dropped;
    }

    private void ReportScripts(ScriptWords scripts, string[] scripted)
    {
        foreach (IGrouping<Lump, string> names in scripted.GroupBy(name => scripts.Named[name]))
            Warn(names.Key, $"only this script may need {Some(names)}, so pruning kept that");

        HashSet<string> dropped = [.. Textures, .. Flats, .. Patches];
        foreach (Lump text in scripts.OtherTexts)
        {
            if (ScriptWords.WordsOf(text).Intersect(dropped).ToList() is { Count: > 0 } names)
                Warn(text, $"this text names {Some(names)}, which pruning dropped; if it is a script, add --keep");
        }

        if (scripts.Program is { } program && dropped.Count > 0)
            Warn(program, "a name that a script puts together as it runs is not seen, and needs --keep");

        void Warn(Lump lump, string text) => problems.Warn(lump.Error(text));

        static string Some(IEnumerable<string> names) =>
            string.Join(", ", names.Take(8)) + (names.Count() > 8 ? $" and {names.Count() - 8} more" : "");
    }
}
