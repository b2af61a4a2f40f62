using System.Diagnostics;
using System.Text.Json;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>What <see cref="CheckReport.Create"/> looks for.</summary>
public sealed class CheckOptions
{
    /// <summary>
    /// The engine to check for; by default the original. The Boom family has few of its drawing faults, and the ZDoom
    /// family none.
    /// </summary>
    public Engine Engine { get; init; } = Engine.Vanilla;

    /// <summary>Whose built-in lists and specials apply; by default the game is told from its lumps.</summary>
    public Game? Game { get; init; }

    /// <summary>The codes to leave out of the report.</summary>
    public IReadOnlyCollection<FindingCode> Ignore
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = [];
}

/// <summary>The faults in the graphics and maps of a stack of WADs.</summary>
[DebuggerDisplay("CheckReport, {Findings.Count} findings, {ReadErrors.Count} read errors")]
public sealed class CheckReport
{
    private readonly TextureSet _textures;

    private CheckReport(Survey survey, IReadOnlyCollection<FindingCode> ignore)
    {
        var inspection = new Inspection(survey);
        _textures = survey.Textures;
        Plans = inspection.Plans;
        MapCount = inspection.MapCount;
        ReadErrors = inspection.Errors;
        Advice = inspection.Advice;
        TextureCount = _textures.Textures.Count(texture => texture.IsOwn);
        Findings = [.. inspection.Findings.Where(finding => !ignore.Contains(finding.Code))];
    }

    /// <summary>By texture name; for each texture, errors first, and then in the order of maps and lines.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>How many of the findings are errors; the rest are warnings.</summary>
    public int ErrorCount => Findings.Count(finding => finding.Severity == Severity.Error);

    /// <summary>
    /// Each map, table, record, statement or inner archive that could not be read, and so was not checked. Unless
    /// this is empty, having no findings does not mean that all is well.
    /// </summary>
    public IReadOnlyList<ImageFormatException> ReadErrors { get; }

    /// <summary>How many maps were checked.</summary>
    public int MapCount { get; }

    /// <summary>How many texture definitions were checked.</summary>
    public int TextureCount { get; }

    /// <summary>
    /// What to tell people before any finding, or null: that most names in the maps are missing, so that the base game
    /// or the engine is probably the wrong one. The wording may change.
    /// </summary>
    public string? Advice { get; }

    /// <inheritdoc cref="Inspection.Plans"/>
    internal IReadOnlyDictionary<string, IReadOnlyList<Line>> Plans { get; }

    /// <summary>Checks every texture, flat, sprite and graphic, and what every wall shows of its texture.</summary>
    /// <remarks>
    /// The maps and textures of <see cref="WadStack.Iwad"/> are not checked, but the other maps' walls that show its
    /// textures are.
    /// </remarks>
    /// <exception cref="ImageFormatException">There are maps or tables, but no texture can be read.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The options name no such engine or game.</exception>
    public static CheckReport Create(WadStack stack, CheckOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stack);
        options ??= new();
        return new(new Survey(stack, options.Engine, options.Game), options.Ignore);
    }

    /// <summary>
    /// Writes <c>{"findings": [...]}</c>. Each has <c>code</c>, <c>severity</c>, <c>message</c>, <c>texture</c>,
    /// <c>map</c>, <c>line</c>, <c>side</c>, <c>part</c> and <c>remedy</c>, with null for a place that it lacks.
    /// </summary>
    public void WriteJson(Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);

        writer.WriteStartObject();
        writer.WriteStartArray("findings");
        foreach (Finding finding in Findings)
            Write(writer, finding);
        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    /// <summary>
    /// Writes one self-contained page that can be filtered, and shows each faulty wall as meant, as drawn and on a
    /// plan of its map. The stack must still be open.
    /// </summary>
    /// <exception cref="ImageFormatException">There is a wall to show, but no palette.</exception>
    public void SaveHtml(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        new HtmlReport(this, _textures).Write(stream);
    }

    /// <summary>Writes the page to a file. A failure leaves what was there before.</summary>
    /// <exception cref="ImageFormatException">There is a wall to show, but no palette.</exception>
    /// <exception cref="IOException">The file cannot be written, or would change an input.</exception>
    public void SaveHtml(string path)
    {
        _textures.Stack.ThrowIfInput(path);
        AtomicFile.Write(path, SaveHtml);
    }

    private static void Write(Utf8JsonWriter writer, Finding finding)
    {
        writer.WriteStartObject();
        writer.WriteString("code", finding.Code.Name);
        writer.WriteString("severity", Phrases.Of(finding.Severity));
        writer.WriteString("message", finding.Message);
        writer.WriteString("texture", finding.Texture);
        writer.WriteString("map", finding.Map);
        if (finding.Line is { } line)
            writer.WriteNumber("line", line);
        else
            writer.WriteNull("line");
        writer.WriteString("side", finding.Side is { } side ? Phrases.Of(side) : null);
        writer.WriteString("part", finding.Part is { } part ? Phrases.Of(part) : null);
        writer.WriteString("remedy", finding.Remedy);
        writer.WriteEndObject();
    }
}
