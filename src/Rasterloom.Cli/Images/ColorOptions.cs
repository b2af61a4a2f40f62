using System.CommandLine;
using Rasterloom.Codecs;

namespace Rasterloom.Cli;

/// <summary>Adds the steps of <c>convert</c> that choose the colours, and checks that they agree.</summary>
internal sealed class ColorOptions
{
    private static readonly string[] Dithers = Array.ConvertAll(Enum.GetValues<Dither>(), Options.NameOf);

    private readonly Option<string?> _palette = ImageOptions.File(
        "--palette", "Map to the palette of this palette file, image or WAD, and write it whole and in order.");
    private readonly Option<long?> _colors =
        ImageOptions.Number("--colors", "Build a palette of at most N colours.", 2, 256);
    private readonly Option<bool> _shared =
        new("--shared-palette") { Description = "With --colors: one palette for all inputs." };
    private readonly Option<bool> _rgba = new("--rgba") { Description = "Write 8-bit RGBA." };
    private readonly Option<string?> _bits =
        ImageOptions.Word("--bits", "Bits for each index or grey.", ["1", "2", "4", "8"]);

    private readonly Option<string?> _dither =
        ImageOptions.Word("--dither", "How to hide missing colours; none by default.", Dithers, "DITHER");
    private readonly Option<long?> _strength =
        ImageOptions.Number("--dither-strength", "The share of the full dither, in percent. [default: 100]", 0, 100);
    private readonly Option<string?> _metric =
        ImageOptions.Word("--metric", "The distance by which a colour is nearest. [default: rgb]", ["rgb", "oklab"]);
    private readonly Option<long?> _transparent = ImageOptions.Number(
        "--transparent-index", "Keep this entry of the palette for holes alone.", 0, ushort.MaxValue);
    private readonly Option<bool> _linear =
        new("--linear") { Description = "Resize, make grey and dither in linear light." };

    private readonly Option<string?> _newPalette = ImageOptions.File(
        "--set-palette", "Write this palette over the indices or grey values, and change none of them.");

    internal ColorOptions(ToolCommand command)
    {
        command.AddGroup(
            "Colours", _palette, _colors, _shared, _rgba, _bits, _dither, _strength, _metric, _transparent, _linear);
        command.AddGroup("Relabel", _newPalette);
    }

    internal bool SharesPalette(ParseResult parse) => parse.GetValue(_shared);

    /// <summary>Adds these steps to the earlier ones, and loads the palettes that they name.</summary>
    internal ImageConversion Read(ParseResult parse, ImageConversion earlier, ImageSource source)
    {
        Check(parse);
        IndexColorModel? palette = parse.GetValue(_palette) is { } file ? source.LoadPalette(file) : null;
        (int? colors, int? transparent) = ((int?)parse.GetValue(_colors), (int?)parse.GetValue(_transparent));
        if ((colors ?? palette?.MapSize) is { } entries && transparent >= entries)
            throw new UsageException($"--transparent-index {transparent} is past the palette; give 0 to {entries - 1}");
        if (transparent is not null && palette?.MapSize == 1)
            throw new UsageException("--transparent-index leaves no colour of a palette of one; give a longer one");
        return earlier with
        {
            Palette = palette,
            Colors = colors,
            ColorModel = parse.GetValue(_rgba) ? ColorModel.Rgba32 : null,
            Bits = Bits(parse),
            ConvertOptions = new ConvertOptions
            {
                Dither = (Dither)Array.IndexOf(Dithers, parse.GetValue(_dither) ?? Dithers[0]),
                DitherStrength = (parse.GetValue(_strength) ?? 100) / 100.0,
                Metric = parse.GetValue(_metric) == "oklab" ? ColorMetric.Oklab : ColorMetric.Rgb,
                TransparentIndex = transparent,
                LinearLight = parse.GetValue(_linear),
            },
            NewPalette = parse.GetValue(_newPalette) is { } labels ? source.LoadPalette(labels) : null,
        };
    }

    /// <summary>Says which of the flags that were given will change nothing.</summary>
    internal static void WarnOfIdleFlags(ImageConversion conversion, bool isRaw)
    {
        ConvertOptions options = conversion.ConvertOptions!;
        bool hasPalette = conversion is not { Palette: null, Colors: null };
        if (options.Dither != Dither.None && !hasPalette && conversion.Bits is null && !isRaw)
            Terminal.Warning("--dither has no effect without --palette, --colors, --bits or a raw output");
        if (options.Metric != ColorMetric.Rgb && !hasPalette)
            Terminal.Warning("--metric has no effect without --palette or --colors");
        bool makesGray = conversion.Gray || conversion.ColorModel?.ColorSpace == ColorSpace.Gray;
        if (options.LinearLight && options.Dither == Dither.None && conversion.Resize is null && !makesGray)
            Terminal.Warning("--linear has no effect without --resize, --gray or --dither");
    }

    private void Check(ParseResult parse)
    {
        long? colors = parse.GetValue(_colors);
        (bool hasPalette, bool isRgba) = (parse.GetValue(_palette) is not null, parse.GetValue(_rgba));
        if ((hasPalette ? 1 : 0) + (colors is null ? 0 : 1) + (isRgba ? 1 : 0) > 1)
            throw new UsageException("only one of --palette, --colors and --rgba can be given");
        if (isRgba && Bits(parse) is not null)
            throw new UsageException("--bits is for indices and greys, and does not go with --rgba");
        if (isRgba && parse.GetValue(_newPalette) is not null)
            throw new UsageException("--set-palette is for indices and greys, and does not go with --rgba");
        if (colors > 1 << Bits(parse))
            throw new UsageException($"--colors {colors} needs more than --bits {Bits(parse)}");
        if (parse.GetValue(_shared) && colors is null)
            throw new UsageException("--shared-palette needs --colors");
        if (parse.GetValue(_transparent) is not null && !hasPalette && colors is null)
            throw new UsageException("--transparent-index needs --palette or --colors");
    }

    private int? Bits(ParseResult parse) => parse.GetValue(_bits)?[0] - '0';
}
