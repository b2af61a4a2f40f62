using System.CommandLine;
using System.Drawing;
using Rasterloom.Codecs;

namespace Rasterloom.Cli;

/// <summary>Adds the arguments and options of <c>convert</c> to a command, and checks that they agree.</summary>
internal sealed class ConvertArguments
{
    /// <summary>The single kinds of loss that can be refused.</summary>
    internal static readonly ImageLoss[] Losses =
        [ImageLoss.Alpha, ImageLoss.Depth, ImageLoss.Colors, ImageLoss.Indices, ImageLoss.Bands, ImageLoss.Frames];

    private readonly Argument<string[]> _paths = new("FILE")
    {
        Description = "IN OUT, or inputs (files or folders) and a folder. - is standard input or output.",
        Arity = ArgumentArity.OneOrMore,
        Validators = { result => Options.RefuseEmptyPaths(result, "a file's name") },
    };

    private readonly Option<string?> _format = ImageOptions.Word(
        "--format", "The output's format, where no extension tells it; png for -.", ImageTarget.Formats, "FORMAT");
    private readonly Option<long?> _quality = ImageOptions.Number("--quality", "For JPEG. [default: 90]", 1, 100);
    private readonly Option<Resolution?> _dpi =
        ImageOptions.Parsed("--dpi", "X[,Y]", "State this resolution.", "X or X,Y from 0.01 to 1000000", ParseDpi);
    private readonly Option<bool> _strip = new("--strip") { Description = "Drop all metadata, without a warning." };
    private readonly Option<bool> _split = new("--split") { Description = "Write each frame to FOLDER/NAME-000.EXT." };
    private readonly Option<bool> _join = new("--join") { Description = "Make one file of all inputs." };

    private readonly Option<int[]> _loss = Options.Several(
        "--allow-loss",
        "KINDS",
        "What may be lost if the output cannot hold it",
        [.. Array.ConvertAll(Losses, Options.NameOf), "all"]);

    private readonly StepOptions _steps;
    private readonly ColorOptions _colors;
    private readonly RawOptions _raw;
    private readonly LimitOptions _limits;

    internal ConvertArguments(ToolCommand command)
    {
        command.Arguments.Add(_paths);
        _steps = new StepOptions(command);
        _colors = new ColorOptions(command);
        command.AddGroup("Write", _format, _quality, _dpi, _strip, _split, _join, _loss);
        _raw = new RawOptions(command);
        _limits = new LimitOptions();
        command.AddGroup("Limits", _limits.All);
    }

    internal ConvertRequest Read(ParseResult parse)
    {
        string[] paths = parse.GetRequiredValue(_paths);
        InputPaths.RefuseTypos(paths, "convert");
        if (paths.Length < 2)
            throw new UsageException("an input and an output are needed; see 'rasterloom convert --help'");

        var source = new ImageSource(_limits.Read(parse), new WarningLog { IsStripping = parse.GetValue(_strip) });
        ImageConversion conversion = _colors.Read(parse, _steps.Read(parse), source);
        (RawLayout? layout, Size? size) = _raw.Read(parse, conversion.Palette);
        RawLayout? rawOutput = size is null ? layout : null;
        string[] inputs = InputPaths.Expand(
            paths[..^1], file => size is not null || (conversion.Palette is not null && ImageSource.HasLumpName(file)));
        string output = paths[^1];
        ConvertMode mode = ModeOf(parse, inputs, output, hasFolder: paths[..^1].Any(Directory.Exists));

        bool isBatch = mode is ConvertMode.Batch or ConvertMode.Split;
        var target = new ImageTarget(isBatch ? null : output, parse.GetValue(_format), rawOutput)
        {
            // A stretched picture has no depth of its own to keep.
            AllowedLoss = AllowedLoss(parse) | (conversion is { Range: null, AutoRange: false } ? 0 : ImageLoss.Depth),
            Quality = (int?)parse.GetValue(_quality),
            Warnings = source.Warnings,
        };
        source = source with
        {
            Raw = size is null ? null : (layout!, size.Value),
            TakesPalettes = target.IsPalette,
            TakesSwatches = target.IsPalette && conversion is { Palette: null, Colors: null, Crop: null },
            Palette = conversion.Palette,
            Frame = _steps.Frame(parse),
        };
        conversion = conversion with
        {
            // Raw pixels get their colours here, and not as they are saved, so that they can be dithered.
            ColorModel = conversion is { Palette: null, Colors: null, ColorModel: null, NewPalette: null }
                ? rawOutput?.ColorModel
                : conversion.ColorModel,
            StripMetadata = parse.GetValue(_strip) || target.IsPalette,
            Resolution = parse.GetValue(_dpi),
            AllowedLoss = AllowedLoss(parse),
            Limits = source.Limits,
        };
        ColorOptions.WarnOfIdleFlags(conversion, isRaw: rawOutput is not null);
        return new ConvertRequest(inputs, output, mode, _colors.SharesPalette(parse), source, conversion, target);
    }

    private ConvertMode ModeOf(ParseResult parse, string[] inputs, string output, bool hasFolder)
    {
        bool isStream = output == ImageSource.StandardStream;
        bool toFolder = Path.EndsInDirectorySeparator(output) || (!isStream && Directory.Exists(output));
        bool splits = parse.GetValue(_split);
        if (splits && _steps.Frame(parse) is not null)
            throw new UsageException("--split writes every frame, and --frame one; give only one of them");
        if (parse.GetValue(_join))
        {
            if (splits)
                throw new UsageException("only one of --split and --join can be given");
            if (toFolder)
                throw new UsageException($"{output}: --join makes one file; name it as the last argument");
            if (!isStream && Array.Exists(inputs, input => Path.GetRelativePath(input, output) == "."))
                throw new UsageException($"{output}: it is one of the inputs; give the joined file another name");
            return ConvertMode.Join;
        }

        if (inputs.Length == 1 && !hasFolder && !toFolder && !splits)
            return ConvertMode.One;

        // After `convert *.png`, the last name is a picture that nobody meant as an output.
        if (File.Exists(output) || isStream || (!toFolder && ImageFile.FormatFromExtension(output) is not null))
        {
            throw new UsageException(splits
                ? $"{output}: --split needs a folder as the last argument; --format chooses the files' kind"
                : $"{output}: several inputs need a folder as the last argument, or --join");
        }

        if (inputs.Contains(ImageSource.StandardStream))
            throw new UsageException("standard input has no name to give a file in a folder; name the output");
        if (!toFolder && !splits && PaletteFile.FormatFromExtension(output) is not null)
            Terminal.Warning($"{output} becomes a folder; for one palette of all inputs add --join");
        return splits ? ConvertMode.Split : ConvertMode.Batch;
    }

    private ImageLoss AllowedLoss(ParseResult parse)
    {
        ImageLoss allowed = ImageLoss.None;
        foreach (int kind in parse.GetValue(_loss) ?? [])
            allowed |= kind < Losses.Length ? Losses[kind] : ImageLoss.All;
        return allowed;
    }

    private static Resolution? ParseDpi(string text) => ImageOptions.Decimals(text) is { Length: 1 or 2 } dots
        && Array.TrueForAll(dots, dpi => dpi is >= 0.01 and <= 1e6) ? new Resolution(dots[0], dots[^1]) : null;
}
