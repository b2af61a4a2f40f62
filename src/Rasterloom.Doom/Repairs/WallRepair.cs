using System.Diagnostics;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>A PWAD that, loaded after a stack, cures its tutti-frutti and Medusa in the original engine.</summary>
/// <remarks>
/// It holds new patches and the texture tables, and maps only under <see cref="RepairOptions.EditMaps"/>. No texture
/// changes its name, size or number, and every wall that was right looks the same, in the base game's maps too.
/// </remarks>
[DebuggerDisplay("WallRepair, {Repaired.Count} textures repaired, {Unrepaired.Count} findings left")]
public sealed class WallRepair
{
    private readonly WadStack _stack;
    private readonly RepairWad _lumps;
    private readonly MapEditor _maps = new();
    private readonly WadWriter _wad;
    private readonly List<RepairedTexture> _repaired = [];
    private readonly Dictionary<Finding, string?> _reasons = [];

    private WallRepair(WadStack stack, RepairOptions options)
    {
        _stack = stack;
        var survey = new Survey(stack, options.Engine, options.Game);
        var inspection = new Inspection(survey);

        // A wall that cannot be seen could be changed by a repair.
        if (inspection.Errors.Concat(inspection.Cures.Errors).FirstOrDefault() is { } error)
            throw error;

        _lumps = new(survey.Textures);
        ILookup<Texture?, Finding> findings = inspection.Findings.ToLookup(finding => finding.Subject);
        IEnumerable<Texture> faulty =
            inspection.Findings.Where(finding => finding.NeedsRepair).Select(finding => finding.Subject!).Distinct();
        foreach (IGrouping<Cure, Texture> group in faulty.GroupBy(one => inspection.Cures.Of(one, options.EditMaps)))
        {
            foreach (Texture texture in group)
                Repair(texture, [.. findings[texture]], group.Key, inspection.Cures);
            if (group.Key.MovedWalls.Any())
                AddCopies(group.Key, findings);
        }

        _wad = _lumps.ToWriter();
        EditedMaps = _maps.WriteTo(_wad, survey.Markers);
        Unrepaired =
        [
            .. from finding in inspection.Findings
               let reason = _reasons.GetValueOrDefault(finding, StandingReason(finding))
               where reason is not null
               select new UnrepairedFinding(finding, reason),
        ];
    }

    /// <summary>The textures that the PWAD replaces or adds, by name. If there are none, it has no lumps.</summary>
    public IReadOnlyList<RepairedTexture> Repaired => _repaired;

    /// <summary>Every finding that stays, in the order of <see cref="CheckReport.Findings"/>.</summary>
    public IReadOnlyList<UnrepairedFinding> Unrepaired { get; }

    /// <summary>The names of the maps that the PWAD holds. Nothing but names of textures differs in them.</summary>
    public IReadOnlyList<string> EditedMaps { get; }

    /// <summary>Checks a stack, and repairs what can be repaired without changing a wall that is right.</summary>
    /// <exception cref="ImageFormatException">A map or table is damaged, or a needed lump is missing.</exception>
    public static WallRepair Create(WadStack stack) => Create(stack, new RepairOptions());

    /// <inheritdoc cref="Create(WadStack)"/>
    /// <exception cref="ArgumentOutOfRangeException">The options name no such engine or game.</exception>
    public static WallRepair Create(WadStack stack, RepairOptions options)
    {
        ArgumentNullException.ThrowIfNull(stack);
        ArgumentNullException.ThrowIfNull(options);
        return new(stack, options);
    }

    /// <summary>Writes the PWAD. The same stack always gives the same bytes.</summary>
    public void Save(Stream stream) => _wad.Save(stream);

    /// <summary>Writes the PWAD to a file. A failure leaves what was there before.</summary>
    /// <exception cref="IOException">The file cannot be written, or would change an input.</exception>
    public void Save(string path)
    {
        _stack.ThrowIfInput(path);
        _wad.Save(path);
    }

    /// <summary>Whether a finding is about how a texture is made of patches, which a repair replaces whole.</summary>
    private static bool IsAboutPatches(FindingCode code) =>
        code == FindingCode.CompositeOver64K || code == FindingCode.ColumnWithoutPatch
        || code == FindingCode.ColumnPast64K || code == FindingCode.IgnoredYOffset
        || code == FindingCode.NegativeYOffset;

    private static string StandingReason(Finding finding) => finding.Severity == Severity.Error
        ? "what is missing or damaged cannot be made up"
        : "it causes neither tutti-frutti nor Medusa, and mending it could change walls that are right";

    private void Repair(Texture texture, Finding[] findings, Cure cure, Cures cures)
    {
        foreach (Finding finding in findings.Where(finding => finding.NeedsRepair))
        {
            string? reason = finding.ReasonLeft(cure);
            bool needsEdit = reason is not null && finding.ReasonLeft(cures.Of(texture, editsMaps: true)) is null;
            _reasons[finding] = needsEdit ? $"{reason}; --edit-maps repairs it with a copy" : reason;
        }

        if (!findings.Any(IsCuredInPlace))
            return;

        foreach (Finding finding in findings.Where(finding => IsAboutPatches(finding.Code)))
            _reasons[finding] = null;
        Redrawing original = cure.OriginalOf(texture);
        _lumps.Replace(texture, original.ToCanvas());
        _repaired.Add(new(texture.Name, original.Changes, [.. findings.Where(IsCuredInPlace)]));

        bool IsCuredInPlace(Finding finding) => IsCured(finding) && !IsMoved(finding, cure);
    }

    private void AddCopies(Cure cure, ILookup<Texture?, Finding> findings)
    {
        Dictionary<Texture, string> names = [];
        foreach (Texture frame in cure.Frames)
        {
            Redrawing? copy = cure.CopyOf(frame);
            string? given = frame == cure.Frames[0] ? cure.Spare?.First
                : frame == cure.Frames[^1] ? cure.Spare?.Last
                : null;
            names[frame] = _lumps.AddCopy(frame, copy?.ToCanvas(), given);
            Finding[] cured = [.. findings[frame].Where(finding => IsMoved(finding, cure))];
            _repaired.Add(new(names[frame], copy?.Changes ?? TextureChanges.None, cured) { CopyOf = frame.Name });
        }

        foreach (Wall wall in cure.MovedWalls)
            _maps.Rename(wall, names[wall.Named]);
    }

    private static bool IsMoved(Finding finding, Cure cure) => finding.Wall is { } wall && cure.Moves(wall);

    private bool IsCured(Finding finding) => _reasons.TryGetValue(finding, out string? reason) && reason is null;
}
