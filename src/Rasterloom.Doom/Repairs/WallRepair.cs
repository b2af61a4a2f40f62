using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>A PWAD that, loaded after a stack, cures its tutti-frutti and Medusa in the original engine.</summary>
/// <remarks>
/// It holds new patches and the texture tables, and never a map. No texture changes its name, size or number, and
/// every wall that was right looks the same, in the base game's maps too.
/// </remarks>
public sealed class WallRepair
{
    private readonly Survey _survey;
    private readonly RepairWad _lumps;
    private readonly WadWriter _wad;
    private readonly List<RepairedTexture> _repaired = [];
    private readonly Dictionary<Finding, string?> _reasons = [];

    private WallRepair(WadStack stack)
    {
        _survey = new(stack, Engine.Vanilla);
        var report = CheckReport.Of(_survey, ignore: []);

        // A wall that cannot be seen could be changed by a repair.
        if (report.ReadErrors is [var error, ..])
            throw error;

        _lumps = new(_survey.Textures);
        IReadOnlyList<Finding> findings = report.Findings;
        ILookup<Texture?, Finding> bySubject = findings.ToLookup(finding => finding.Subject);
        Texture[] faulty = [.. findings.Where(NeedsRepair).Select(finding => finding.Subject!).Distinct()];
        ILookup<Texture, Wall> walls = WallsShowing([.. faulty]);
        foreach (Texture texture in faulty)
            Repair(texture, [.. walls[texture]], [.. bySubject[texture]]);

        _wad = _lumps.ToWriter();
        Unrepaired =
        [
            .. from finding in findings
               let reason = _reasons.GetValueOrDefault(finding, StandingReason(finding))
               where reason is not null
               select new UnrepairedFinding(finding, reason),
        ];
    }

    /// <summary>The textures that the PWAD replaces, by name. If there are none, it has no lumps.</summary>
    public IReadOnlyList<RepairedTexture> Repaired => _repaired;

    /// <summary>Every finding that stays, in the order of <see cref="CheckReport.Findings"/>.</summary>
    public IReadOnlyList<UnrepairedFinding> Unrepaired { get; }

    /// <summary>Checks a stack, and repairs what can be repaired without changing a wall that is right.</summary>
    /// <exception cref="ImageFormatException">A map or table is damaged, or a needed lump is missing.</exception>
    public static WallRepair Create(WadStack stack)
    {
        ArgumentNullException.ThrowIfNull(stack);
        return new(stack);
    }

    /// <summary>Writes the PWAD. The same stack always gives the same bytes.</summary>
    public void Save(Stream stream) => _wad.Save(stream);

    /// <summary>Writes the PWAD to a file. A failure leaves what was there before.</summary>
    /// <exception cref="IOException">The file cannot be written, or would change an input.</exception>
    public void Save(string path)
    {
        _survey.Textures.Stack.ThrowIfInput(path);
        _wad.Save(path);
    }

    private static bool NeedsRepair(Finding finding) =>
        finding.Wall is not null || finding.Code == FindingCode.CompositeOver64K;

    /// <summary>Whether a finding is about how a texture is made of patches, which a repair replaces whole.</summary>
    private static bool IsAboutPatches(FindingCode code) =>
        code == FindingCode.CompositeOver64K || code == FindingCode.ColumnWithoutPatch
        || code == FindingCode.ColumnPast64K || code == FindingCode.IgnoredYOffset
        || code == FindingCode.NegativeYOffset;

    private static string StandingReason(Finding finding) => finding.Severity == Severity.Error
        ? "what is missing or damaged cannot be made up"
        : "it causes neither tutti-frutti nor Medusa, and mending it could change walls that are right";

    private ILookup<Texture, Wall> WallsShowing(HashSet<Texture> textures) =>
        Map.Markers(_survey.Textures.Stack)
            .Where(_ => textures.Count > 0)
            .SelectMany(marker => _survey.WallsOf(Map.Read(marker)))
            .Where(wall => textures.Contains(wall.Texture))
            .ToLookup(wall => wall.Texture);

    private void Repair(Texture texture, Wall[] walls, Finding[] findings)
    {
        byte black = (byte)_survey.Textures.Palette.FindNearest(0xFF000000);
        var baker = new TextureBaker(texture, _survey.ProfileOf(texture)!, walls, black);
        foreach (Finding finding in findings.Where(NeedsRepair))
            _reasons[finding] = baker.Objection ?? (finding.Wall is { } wall ? baker.ReasonLeft(wall) : null);
        if (!findings.Any(IsCured))
            return;

        foreach (Finding finding in findings.Where(finding => IsAboutPatches(finding.Code)))
            _reasons[finding] = null;
        _lumps.Replace(texture, baker.ToCanvas());
        _repaired.Add(new(texture.Name, baker.Changes, [.. findings.Where(IsCured)]));
    }

    private bool IsCured(Finding finding) => _reasons.TryGetValue(finding, out string? reason) && reason is null;
}
