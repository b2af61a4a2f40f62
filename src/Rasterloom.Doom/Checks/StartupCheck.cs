namespace Rasterloom.Doom;

/// <summary>The faults of what an engine looks up by itself: animations, switches, doors and skies.</summary>
internal sealed class StartupCheck(Survey survey)
{
    private readonly TextureSet _textures = survey.Textures;
    private readonly EngineRules _rules = survey.Rules;
    private readonly GameRules _game = survey.Textures.GameRules;
    private readonly TextureCycles _cycles = survey.Cycles;

    internal IEnumerable<Finding> Find() =>
    [
        .. _cycles.Animations.Distinct().Select(Check).OfType<Finding>(),
        .. Unended(_cycles.AnimatedLump, _cycles.Animations.Count * BoomLists.AnimationSize),
        .. Unended(_cycles.SwitchesLump, _cycles.Switches.Count * BoomLists.SwitchSize),
        .. _rules.MissingSwitch is { } severity ? Switches(severity) : [],
        .. Lost(survey.SkiesInUse.Intersect(_game.Skies), "sky", "for its maps"),
        .. _rules.NeedsMerging ? Lost(_game.Doors.SelectMany(GameRules.FramesOfDoor), "door", "as it starts") : [],
        .. _rules.Compositing == Compositing.Addresses && _game.SkyRows is { } rows ? TallSkies(rows) : [],
    ];

    private bool IsOwn(Lump? lump) => lump is not null && survey.Stack.IsOwn(lump);

    private Finding? Check(Animation animation)
    {
        PictureOrder order = _cycles.OrderOf(animation.IsTexture);
        NamedPicture? first = order.Find(animation.First), last = order.Find(animation.Last);
        if (first is null || !(IsOwn(_cycles.AnimatedLump) || IsOwn(first.Lump) || IsOwn(last?.Lump)))
            return null;

        if (last is null)
        {
            return animation.IsTexture && _textures.MayHaveLost(animation.Last)
                ? null
                : Broken(_rules.MissingLastFrame, "which does not exist");
        }

        if (last.Number <= first.Number && _rules.BackwardAnimation is { } severity)
            return Broken(severity, "which does not come after it");

        if (animation.Tics == 0 && _rules.IsBoomPort)
        {
            return new(
                FindingCode.BrokenAnimation, Severity.Error, animation.First,
                $"its animation has a speed of 0, which the engine divides by", "give it a speed of 1 or more");
        }

        // Only a table of textures can lead on into the game's next one.
        bool isSplit = first.Lump.Archive != last.Lump.Archive && (!animation.IsTexture || _rules.ReadsZDoomAdditions);
        return isSplit && !animation.Swirls
            ? Broken(Severity.Warning, "of another WAD, and so shows every picture between")
            : null;

        Finding Broken(Severity severity, string fault) => new(
            FindingCode.BrokenAnimation, severity, animation.First,
            $"its animation ends with {animation.Last}, {fault}",
            animation.IsTexture
                ? "define the frames in order, from the first to the last"
                : "put all the flats of the animation into one WAD, from the first to the last");
    }

    /// <summary>The Boom family reads on past a list's lump until it meets an end. An empty one crashes Woof.</summary>
    private IEnumerable<Finding> Unended(Lump? list, int sizeOfRecords)
    {
        if (IsOwn(list) && list!.Size == sizeOfRecords && !_rules.ReadsZDoomAdditions)
        {
            yield return new(
                FindingCode.BrokenAnimation, list.Size == 0 ? Severity.Error : Severity.Warning, list.Name,
                $"it lacks the record that ends the list", "add that record, or remove the lump");
        }
    }

    private IEnumerable<Finding> Switches(Severity severity)
    {
        bool isOwnList = IsOwn(_cycles.SwitchesLump);
        return _cycles.Switches.Where(pair => pair.Set <= _game.SwitchSet)
            .SelectMany(pair => (string[])[pair.Off, pair.On]).Distinct()
            .Where(name => IsMissing(name) && (isOwnList || survey.IsExpectedOfGame(name)))
            .Select(name => new Finding(
                FindingCode.MissingTexture, severity, name,
                $"the engine loads this switch as it starts, used or not, but no texture has this name",
                isOwnList ? "define it, or remove it from SWITCHES" : "keep the base game's switches in your tables"));
    }

    private IEnumerable<Finding> Lost(IEnumerable<string> names, string kind, string when) =>
        from name in names
        where IsMissing(name) && survey.IsExpectedOfGame(name)
        select new Finding(
            FindingCode.MissingTexture, Severity.Error, name,
            $"the engine loads this {kind} {when}, but no texture has this name",
            $"keep the base game's {kind} textures in your tables");

    private bool IsMissing(string name) => !survey.Names.HasTexture(name) && !_textures.MayHaveLost(name);

    /// <summary>These engines read straight down from a column's first pixel, whatever the texture's height.</summary>
    private IEnumerable<Finding> TallSkies(int rows) =>
        from sky in survey.SkiesInUse.Select(_textures.Find).OfType<Texture>()
        where sky.IsOwn
        let drawn = survey.ProfileOf(sky)?.Drawn
        where drawn is not null
        let shortest = Enumerable.Range(0, drawn.Period).Min(x => drawn.GetColumn(x).UnbrokenLength)
        where shortest < rows
        select new Finding(
            FindingCode.TuttiFrutti, Severity.Error, sky.Name,
            $"the sky shows {rows} rows, but a column has only {shortest} in its first post",
            $"make it of patches {rows} high, side by side, with one post a column");
}
