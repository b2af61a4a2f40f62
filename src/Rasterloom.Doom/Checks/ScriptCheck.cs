namespace Rasterloom.Doom;

/// <summary>The faults of text lumps that can be read: TEXTURES, ANIMDEFS, and those that name skies.</summary>
internal sealed class ScriptCheck(Survey survey)
{
    private const int MostAnimationsOfHexen = 20, MostFramesOfHexen = 96;

    private readonly bool _isZDoom = survey.Rules.ReadsZDoomAdditions;

    internal IEnumerable<Finding> Find() =>
    [
        .. Slips(),
        .. survey.Cycles.Scripted.Where(animation => IsOwn(animation.Line)).Select(Check).OfType<Finding>(),
        .. _isZDoom ? [] : HexensLimits(),
        .. NamedSkies(),
        .. survey.Rules.IsBoomPort ? Encodings() : [],
    ];

    private bool IsOwn(ScriptLine line) => survey.Stack.IsOwn(line.Lump);

    private IEnumerable<Finding> Slips() =>
        from slip in survey.Textures.Slips.Distinct()
        where IsOwn(slip.Line)
        select new Finding(
            FindingCode.BadTexture, Severity.Error, LumpName.Shorten(slip.Line.Lump.Name),
            $"{slip.Line.Error(slip.Cause).Message}", "correct it: ZDoom stops at any slip in this lump");

    // The verdict on a lump does not depend on how it was saved, so this is a warning.
    private IEnumerable<Finding> Encodings() =>
        from lump in survey.Skies.WithByteOrderMark
        where ScriptReader.IsNamed(lump, "UMAPINFO") && survey.Stack.IsOwn(lump)
        select new Finding(
            FindingCode.BadEncoding, Severity.Warning, "UMAPINFO",
            $"{lump.Source} starts with a byte-order mark, at which both ports stop", "save it as UTF-8 without one");

    private Finding? Check(ScriptedAnimation animation)
    {
        // The engine drops a switch or a door that is not whole, and says nothing.
        bool exists = Exists(animation, animation.Name);
        if (animation.Form is AnimationForm.Switch or AnimationForm.Door || animation.IsOptional && !exists)
            return null;

        bool isListed = survey.Cycles.OrderOf(animation.IsTexture).Find(animation.Name) is not null;
        string? unknown = animation.Frames.FirstOrDefault(frame => animation.NumberOf(frame) is null
            ? !Exists(animation, frame)
            : isListed && survey.Cycles.Find(animation, frame) is null);
        bool isShort = animation is { Form: AnimationForm.Frames, Frames.Count: 1 }
            || !_isZDoom && animation.Frames.Count == 0;
        return unknown is not null ? Broken(Severity.Error, $"its frame {unknown} does not exist")
            : !exists ? Broken(Severity.Warning, "it is animated, but does not exist")
            : isShort ? Broken(Severity.Error, "an animation needs two frames")
            : null;

        Finding Broken(Severity severity, string cause) => new(
            FindingCode.BrokenAnimation, severity, animation.Name, $"{animation.Line.Error(cause).Message}",
            "correct the statement, or add the pictures that it needs");
    }

    private bool Exists(ScriptedAnimation animation, string name) =>
        survey.Textures.MayHaveLost(name)
        || (animation.IsTexture ? survey.Names.HasTexture(name) : survey.Names.HasFlat(name));

    private IEnumerable<Finding> HexensLimits()
    {
        ScriptedAnimation[] loaded = [.. survey.Cycles.Scripted.Where(animation => Exists(animation, animation.Name))];
        int frames = loaded.Sum(animation => animation.Frames.Count);
        if ((loaded.Length > MostAnimationsOfHexen || frames > MostFramesOfHexen) && IsOwn(loaded[0].Line))
        {
            yield return new(
                FindingCode.BrokenAnimation, Severity.Error, AnimationScript.Name,
                $"it has {Phrases.Count(loaded.Length, "animation")} of {frames} frames, more than Hexen holds",
                $"keep to {MostAnimationsOfHexen} animations and {MostFramesOfHexen} frames");
        }
    }

    private IEnumerable<Finding> NamedSkies()
    {
        // Hexen looks up all its skies as it starts, and a port only those of the map that it loads.
        IEnumerable<NamedSky> needed = survey.Textures.GameRules.HasOwnScripts && !_isZDoom
            ? survey.Skies.Named
            : survey.Markers.SelectMany(map => survey.Skies.NamedFor(map.Name)).Concat(survey.Skies.Faces);
        return [.. Missing(needed, Severity.Error), .. Missing(survey.Skies.Defined, Severity.Warning)];
    }

    private IEnumerable<Finding> Missing(IEnumerable<NamedSky> skies, Severity severity) =>
        from sky in skies.Distinct()
        where IsOwn(sky.Line) && !survey.Names.HasTexture(sky.Name) && !survey.Textures.MayHaveLost(sky.Name)
        select new Finding(
            FindingCode.MissingTexture, severity, sky.Name,
            $"{sky.Line.Error("it is named as a sky, but no texture has this name").Message}", NameCheck.AddIt);
}
