using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Finds the sprites that the engine cannot draw, or cannot build its table of frames from.</summary>
/// <remarks>A fault is an error if the engine knows the sprite's name, or a lump of the mod has it.</remarks>
internal sealed class SpriteCheck(Survey survey)
{
    private const int NameLength = 4, Rotations = 8;
    private const char FirstFrame = 'A', LastFrame = ']';

    private readonly WadStack _stack = survey.Stack;
    private readonly EngineRules _rules = survey.Rules;
    private string[]? _actorTexts;

    /// <summary>One side of a frame that a lump shows, numbered from 1.</summary>
    private readonly record struct View(char Frame, int Rotation);

    private sealed record Sprite(string Name, Lump Lump, bool IsComposed = false);

    internal IEnumerable<Finding> Find()
    {
        foreach (IGrouping<string, Sprite> group in All().GroupBy(sprite => Prefix(sprite.Name)))
        {
            Sprite[] sprites = [.. group];
            Finding[] findings = sprites.Any(IsOwn) ? [.. Check(group.Key, sprites)] : [];
            bool isKnown = findings.Length == 0 || IsBuiltIn(group.Key)
                || sprites.Any(sprite => sprite.Lump.Archive == _stack.BaseGame) || IsTaught(group.Key);
            foreach (Finding finding in findings)
                yield return isKnown ? finding : finding.AsWarning(", should a game come to use this sprite");
        }
    }

    private bool IsBuiltIn(string prefix) => survey.Textures.GameRules.Sprites.Contains(prefix)
        || (_rules.IsBoomPort && survey.Textures.GameRules.BoomSprites.Contains(prefix));

    // DEHACKED has a hundred spare sprites, which it calls by number.
    private bool IsTaught(string prefix) => (_actorTexts ??= ReadActorTexts()).Any(text =>
        prefix is ['S', 'P', <= '9', <= '9'] || text.Contains(prefix, StringComparison.OrdinalIgnoreCase));

    /// <summary>The lumps that define things, and every text that one of them might include.</summary>
    private string[] ReadActorTexts()
    {
        Lump[] own = [.. _stack.Lumps.Where(lump => _stack.IsOwn(lump) && lump.Defect is null)];
        return own.Any(IsActorLump) ? [.. own.Where(lump => IsActorLump(lump) || IsIncludable(lump)).Select(Text)] : [];

        static bool IsActorLump(Lump lump) => LumpName.Shorten(lump.Name) is "DEHACKED" or "DECORATE" or "ZSCRIPT";

        static bool IsIncludable(Lump lump) =>
            Path.GetExtension(lump.Path)?.ToUpperInvariant() is ".TXT" or ".DEC" or ".ZS" or ".ZSC" or ".ZC";

        static string Text(Lump lump)
        {
            try
            {
                return ScriptReader.TextOf(lump);
            }
            catch (ImageFormatException)
            {
                return "";
            }
        }
    }

    private static string Prefix(string name) => name[..Math.Min(name.Length, NameLength)];

    private bool IsOwn(Sprite sprite) => _stack.IsOwn(sprite.Lump);

    private IEnumerable<Sprite> All() =>
    [
        .. from lump in _stack.Lumps
           where lump is { Namespace: LumpNamespace.Sprites, IsNamespaceMarker: false }
           where LumpCatalog.MayBePicture(lump) || LumpCatalog.HasForeignExtension(lump)
           where lump.Size > 0
               || _rules.NeedsMerging && (LumpName.IsSpriteName(lump.Name) || IsBuiltIn(Prefix(lump.Name)))
           select new Sprite(LumpName.Shorten(lump.Name), lump),
        .. from picture in survey.Textures.OtherPictures
           where picture.Definition.Kind == LumpKind.Sprite
           select new Sprite(picture.Name, picture.Lump, IsComposed: true),
    ];

    private IEnumerable<Finding> Check(string prefix, Sprite[] sprites)
    {
        Dictionary<View, Sprite> shown = [];
        foreach (Sprite sprite in sprites)
        {
            if (ViewsOf(sprite.Name) is { } views)
                Array.ForEach(views, view => shown[view] = sprite);
            else if (IsOwn(sprite))
                yield return BadName(sprite);
        }

        HashSet<Sprite> inUse = [.. shown.Values];
        foreach (Sprite sprite in inUse.Where(sprite => IsOwn(sprite) && !sprite.IsComposed))
        {
            if (PictureFault.Of(sprite.Lump, LumpKind.Sprite, survey) is { } fault)
            {
                yield return new(
                    FindingCode.BadSprite, Severity.Error, sprite.Name, $"{fault}", PictureFault.SaveAsPatch);
            }
        }

        // Without the base game, most frames are simply out of sight.
        foreach (Finding gap in _stack.BaseGame is null ? [] : Gaps(prefix, shown))
            yield return gap;

        // Merging drops a lump that is wholly replaced. A game by itself is not merged.
        foreach (Finding clash in !_rules.NeedsMerging ? []
            : Clashes(_stack.Archives.Count > 1 ? sprites.Where(inUse.Contains) : sprites))
        {
            yield return clash;
        }
    }

    private Finding BadName(Sprite sprite) => new(
        FindingCode.BrokenSprite, _rules.ReadsZDoomAdditions ? Severity.Warning : Severity.Error, sprite.Name,
        $"its name does not end in a frame and a rotation that {_rules.Name} knows",
        "name it like TROOA0 or TROOA2A8, or move it out of the sprites");

    private IEnumerable<Finding> Gaps(string prefix, Dictionary<View, Sprite> shown)
    {
        char last = shown.Keys.Select(view => view.Frame).DefaultIfEmpty().Max();
        List<char> absent = [];
        for (char frame = FirstFrame; frame <= last; frame++)
        {
            int[] missing = [.. Enumerable.Range(1, Rotations).Where(turn => !shown.ContainsKey(new(frame, turn)))];
            if (missing.Length == Rotations)
            {
                absent.Add(frame);
            }
            else if (missing.Length > 0)
            {
                yield return new(
                    FindingCode.BrokenSprite, Severity.Error, prefix + frame,
                    $"the frame has rotations, but lacks {string.Join(", ", missing)}",
                    $"add the other rotations, or make one lump {prefix}{frame}0 serve for all");
            }
        }

        if (absent.Count > 0 && _rules.MissingSpriteFrame is { } severity)
        {
            yield return new(
                FindingCode.BrokenSprite, severity, prefix,
                $"the sprite has the frame {last}, but lacks {string.Join(", ", absent)} before it",
                "add the frames, or letter them without a gap");
        }
    }

    private IEnumerable<Finding> Clashes(IEnumerable<Sprite> sprites)
    {
        Dictionary<View, Sprite> claimed = [];
        foreach (Sprite sprite in sprites)
        {
            View[] taken = [.. (ViewsOf(sprite.Name) ?? []).Where(view => !claimed.TryAdd(view, sprite))];
            if (taken is [var view, ..])
            {
                yield return new(
                    FindingCode.BrokenSprite, Severity.Error, sprite.Name,
                    $"{claimed[view].Lump.Source} shows rotation {view.Rotation} of frame {view.Frame} too",
                    "replace the whole frame, or use the very names that it has");
            }
        }
    }

    /// <summary>Null for a name that the engine cannot make sense of. Rotation 0 stands for all.</summary>
    private View[]? ViewsOf(string name)
    {
        if (name.Length is not (6 or 8))
            return null;

        List<View> views = [];
        for (int at = NameLength; at < name.Length; at += 2)
        {
            // ZDoom has eight more rotations between these, each of which can stand in for its neighbour.
            int rotation = (_rules.ReadsZDoomAdditions ? "0123456789ABCDEFG" : "012345678").IndexOf(name[at + 1]);
            char frame = name[at];
            if (rotation < 0 || frame is < FirstFrame or > LastFrame)
                return null;

            views.AddRange(rotation == 0
                ? Enumerable.Range(1, Rotations).Select(turn => new View(frame, turn))
                : [new View(frame, (rotation - 1) % Rotations + 1)]);
        }

        return [.. views];
    }
}
