using System.Diagnostics;

namespace Rasterloom.Doom;

/// <summary>A fault in a texture or another lump, or at one place in a map.</summary>
[DebuggerDisplay("{Texture,nq}: {ToString(),nq}")]
public sealed class Finding
{
    internal Finding(FindingCode code, Severity severity, string texture, FormattableString message, string remedy)
    {
        Code = code;
        Severity = severity;
        Texture = texture;
        Message = FormattableString.Invariant(message);
        Remedy = remedy;
    }

    /// <summary>The kind of fault.</summary>
    public FindingCode Code { get; }

    /// <summary>Whether it is an error or a warning.</summary>
    public Severity Severity { get; }

    /// <summary>
    /// The texture, flat, sprite or other lump at fault. It differs from the name on the side if a switch or an
    /// animation leads to it. Like the message, it holds the WAD's characters unescaped.
    /// </summary>
    public string Texture { get; }

    /// <summary>What is wrong, for people. The wording may change.</summary>
    public string Message { get; }

    /// <summary>What to do about it, for people. The wording may change.</summary>
    public string Remedy { get; internal set; }

    /// <summary>The map's name; null for a fault of the texture itself.</summary>
    public string? Map { get => Place?.Map ?? field; internal init; }

    /// <summary>The linedef's number, from 0; null if the finding is on no line.</summary>
    public int? Line => Place?.Line;

    /// <summary>The side of the line; null if the finding is on no line.</summary>
    public LineSide? Side => Place?.Side;

    /// <summary>Which of the side's three textures; null if the finding is on no line.</summary>
    public WallPart? Part => Place?.Part;

    /// <summary>The place in words, such as <c>MAP01 line 12 front upper</c>; empty if it has none.</summary>
    public string Location => Place?.ToString() ?? Map ?? "";

    internal WallPlace? Place { get; init; }

    /// <summary>The wall or sky that is drawn wrong; null for other codes.</summary>
    internal Wall? Wall { get; init; }

    /// <summary>The very texture, where several may have its name; null if a repair has no use for it.</summary>
    internal Texture? Subject { get; init; }

    /// <summary>A wall that shows the fault; null if there is nothing to see.</summary>
    internal Sight? Sight { get; init; }

    /// <summary>Whether it is a fault that redrawing its <see cref="Subject"/> might cure.</summary>
    internal bool NeedsRepair => Wall is not null || Code == FindingCode.CompositeOver64K;

    /// <summary>Why such a fault stays; null if it is cured.</summary>
    internal string? ReasonLeft(Cure cure) =>
        Wall is { } wall ? cure.ReasonLeft(wall) : cure.OriginalOf(Subject!).Objection;

    /// <summary>The same fault of a lump, where it matters only on a condition.</summary>
    internal Finding AsWarning(string condition) =>
        new(Code, Severity.Warning, Texture, $"{Message}{condition}", Remedy);

    /// <summary>The finding on one line: severity, code, place and message, without texture and remedy.</summary>
    public override string ToString() =>
        $"{Phrases.Of(Severity)} {Code}{(Map is null ? "" : $" at {Location}")}: {Message}";
}

/// <summary>A wall to draw, both as it is meant and as the engine shows it.</summary>
internal sealed record Sight(Texture Texture, WallUse Use, Extent Columns, Extent Rows);
