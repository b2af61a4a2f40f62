using System.CommandLine;
using System.Drawing;
using Rasterloom.Codecs;

namespace Rasterloom.Cli;

/// <summary>Adds the arguments and options of <c>convert</c> to a command, and checks that they agree.</summary>
internal sealed class ConvertArguments
{
    /// <summary>The single kinds of loss.</summary>
    internal static readonly ImageLoss[] Losses =
        [ImageLoss.Alpha, ImageLoss.Depth, ImageLoss.Colors, ImageLoss.Indices, ImageLoss.Bands, ImageLoss.Frames];

    private readonly Argument<string[]> _paths = new("FILE")
    {
        Description = "IN OUT, or several inputs and a folder. - is standard input or output.",
        Arity = ArgumentArity.OneOrMore,
        Validators = { result => Options.RefuseEmptyPaths(result, "a file's name") },
    };

    private readonly Option<string?> _palette = new("--palette")
    {
        Description = "Map to the palette of this palette file, indexed image or WAD, and write it whole and in order.",
        HelpName = "FILE",
        Validators = { result => Options.RefuseEmptyPaths(result, "--palette") },
    };

    private readonly Option<long?> _colors =
        ImageOptions.Number("--colors", "Build a palette of at most N colours.", 2, 256);
    private readonly Option<bool> _rgba = new("--rgba") { Description = "Write 8-bit RGBA." };
    private readonly Option<Dither> _dither = Options.Choice("--dither", "How to hide missing colours.", Dither.None);
    private readonly Option<long?> _strength =
        ImageOptions.Number("--dither-strength", "The share of the full dither, in percent. [default: 100]", 0, 100);

    private readonly Option<string?> _bits =
        ImageOptions.Word("--bits", "Bits for each index or grey.", ["1", "2", "4", "8"]);
    private readonly Option<int[]?> _crop = ImageOptions.Numbers("--crop", "X,Y,W,H", ',', "Keep only this rectangle.");
    private readonly Option<long?> _frame =
        ImageOptions.Number("--frame", "Keep only this frame, counted from 0.", 0, int.MaxValue);
    private readonly Option<bool> _shared =
        new("--shared-palette") { Description = "With --colors: one palette for all inputs." };
    private readonly Option<string?> _format = ImageOptions.Word(
        "--format", "The output's format, where no extension tells it; png for -.", ImageTarget.Formats, "FORMAT");

    private readonly Option<int[]> _loss = Options.Several(
        "--allow-loss",
        "KINDS",
        "What may be lost if the output cannot hold it",
        [.. Array.ConvertAll(Losses, Options.NameOf), "all"]);

    private readonly RawOptions _raw;
    private readonly LimitOptions _limits;

    internal ConvertArguments(Command command)
    {
        command.Arguments.Add(_paths);
        Option[] options =
            [_palette, _colors, _rgba, _dither, _strength, _bits, _crop, _frame, _shared, _format, _loss];
        foreach (Option option in options)
            command.Options.Add(option);
        _raw = new RawOptions(command);
        _limits = new LimitOptions(command);
    }

    internal ConvertRequest Read(ParseResult parse)
    {
        string[] paths = parse.GetRequiredValue(_paths);
        CheckPaths(paths);
        CheckColorOptions(parse);
        (string[] inputs, string output) = (paths[..^1], paths[^1]);
        bool isBatch = inputs.Length > 1 || Path.EndsInDirectorySeparator(output)
            || (output != ImageSource.StandardStream && Directory.Exists(output));
        if (isBatch)
            CheckBatch(inputs, output);

        var source = new ImageSource(_limits.Read(parse));
        IndexColorModel? palette = parse.GetValue(_palette) is { } file ? source.LoadPalette(file) : null;
        (RawLayout? layout, Size? size) = _raw.Read(parse, palette);
        RawLayout? rawOutput = size is null ? layout : null;
        var target =
            new ImageTarget(isBatch ? null : output, parse.GetValue(_format), rawOutput, AllowedLoss(parse));
        source = source with { Raw = size is null ? null : (layout!, size.Value), TakesPalettes = target.IsPalette };
        ImageConversion conversion = Conversion(parse, palette, rawOutput);
        bool losesColors = conversion is not { Palette: null, Colors: null, Bits: null } || rawOutput is not null;
        if (parse.GetValue(_dither) != Dither.None && !losesColors)
            Terminal.Warning("--dither has no effect without --palette, --colors, --bits or a raw output");
        return new ConvertRequest(inputs, output, isBatch, parse.GetValue(_shared), source, conversion, target);
    }

    private ImageLoss AllowedLoss(ParseResult parse)
    {
        ImageLoss allowed = ImageLoss.None;
        foreach (int kind in parse.GetValue(_loss) ?? [])
            allowed |= kind < Losses.Length ? Losses[kind] : ImageLoss.All;
        return allowed;
    }

    private static void CheckPaths(string[] paths)
    {
        if (Array.Find(paths, path => path is ['-', _, ..] && !Path.Exists(path)) is { } typo)
            throw new UsageException($"there is no option '{typo}'; see 'rasterloom convert --help'");
        if (paths.Length < 2)
            throw new UsageException("an input and an output are needed; see 'rasterloom convert --help'");
    }

    // After `convert *.png`, the last name is a picture that nobody meant as an output.
    private static void CheckBatch(string[] inputs, string output)
    {
        bool namesFile = File.Exists(output) || output == ImageSource.StandardStream
            || (!Directory.Exists(output) && ImageFile.FormatFromExtension(output) is not null);
        if (namesFile)
            throw new UsageException($"{output}: several inputs need a folder as the last argument");
        if (inputs.Contains(ImageSource.StandardStream))
            throw new UsageException("standard input has no name to give a file in a folder; name the output");
    }

    private void CheckColorOptions(ParseResult parse)
    {
        long? colors = parse.GetValue(_colors);
        if ((parse.GetValue(_palette) is null ? 0 : 1) + (colors is null ? 0 : 1) + (parse.GetValue(_rgba) ? 1 : 0) > 1)
            throw new UsageException("only one of --palette, --colors and --rgba can be given");
        if (parse.GetValue(_rgba) && Bits(parse) is not null)
            throw new UsageException("--bits is for indices and greys, and does not go with --rgba");
        if (colors > 1 << Bits(parse))
            throw new UsageException($"--colors {colors} needs more than --bits {Bits(parse)}");
        if (parse.GetValue(_shared) && colors is null)
            throw new UsageException("--shared-palette needs --colors");
    }

    private int? Bits(ParseResult parse) => parse.GetValue(_bits)?[0] - '0';

    private ImageConversion Conversion(ParseResult parse, IndexColorModel? palette, RawLayout? rawOutput)
    {
        int? colors = (int?)parse.GetValue(_colors);
        return new ImageConversion
        {
            Palette = palette,
            Colors = colors,

            // Raw pixels get their colours here, and not as they are saved, so that they can be dithered.
            ColorModel = parse.GetValue(_rgba)
                ? ColorModel.Rgba32
                : palette is null && colors is null ? rawOutput?.ColorModel : null,
            Bits = Bits(parse),
            Crop = parse.GetValue(_crop) is [var x, var y, var width, var height]
                ? new Rectangle(x, y, width, height)
                : null,
            Frame = (int?)parse.GetValue(_frame),
            AllowedLoss = AllowedLoss(parse),
            ConvertOptions = new ConvertOptions
            {
                Dither = parse.GetValue(_dither),
                DitherStrength = (parse.GetValue(_strength) ?? 100) / 100.0,
            },
        };
    }
}
