using System.CommandLine;
using System.Drawing;
using System.Globalization;
using Rasterloom.Codecs;

namespace Rasterloom.Cli;

/// <summary>Adds the steps of <c>convert</c> that come before the colours are chosen.</summary>
internal sealed class StepOptions
{
    private static readonly string[] Fits = Array.ConvertAll(Enum.GetValues<ResizeFit>(), Options.NameOf);

    /// <summary>In the order of <see cref="Resampler"/>.</summary>
    private static readonly string[] Filters = ["nearest", "box", "bilinear", "bicubic", "lanczos"];

    private readonly Option<long?> _frame =
        ImageOptions.Number("--frame", "Keep only this frame or page, counted from 0.", 0, int.MaxValue);
    private readonly Option<int[]?> _crop = ImageOptions.Numbers("--crop", "X,Y,W,H", ',', "Keep only this rectangle.");

    /// <summary>Two numbers, or none for <c>auto</c>.</summary>
    private readonly Option<double[]?> _range = ImageOptions.Parsed(
        "--range", "LOW,HIGH|auto", "Map these values to black and white.", "auto or a rising LOW,HIGH", ParseRange);
    private readonly Option<bool> _srgb = new("--srgb") { Description = "Apply the file's colour profile or gamma." };

    private readonly Option<string?> _rotate = ImageOptions.Word("--rotate", "Turn clockwise.", ["90", "180", "270"]);
    private readonly Option<string?> _flip =
        ImageOptions.Word("--flip", "Then mirror.", ["horizontal", "vertical"], "AXIS");

    private readonly Option<ImageResize?> _resize = ImageOptions.Parsed(
        "--resize", "SIZE", "The new size: WxH, Wx, xH or N%.", "WxH, Wx, xH or N%, all above 0", ParseSize);
    private readonly Option<string?> _fit =
        ImageOptions.Word("--fit", "How to meet a WxH of another shape; contain by default.", Fits, "FIT");
    private readonly Option<string?> _filter = ImageOptions.Word(
        "--filter", "By default nearest where indices are kept, else lanczos.", Filters, "FILTER");

    private readonly Option<uint?> _background = ImageOptions.Parsed(
        "--background", "RRGGBB", "Draw the image over this colour.", "six hexadecimal digits, as ffffff", ParseColor);
    private readonly Option<bool> _gray = new("--gray") { Description = "Turn colours into greys." };

    internal StepOptions(ToolCommand command)
    {
        command.AddGroup("Pick", _frame, _crop);
        command.AddGroup("Samples", _range, _srgb);
        command.AddGroup("Turn", _rotate, _flip);
        command.AddGroup("Size", _resize, _fit, _filter);
        command.AddGroup("Flatten", _background, _gray);
    }

    /// <summary>The frame is picked by the load, so that the others need not be decoded.</summary>
    internal int? Frame(ParseResult parse) => (int?)parse.GetValue(_frame);

    internal ImageConversion Read(ParseResult parse) => new()
    {
        Crop = parse.GetValue(_crop) is [var x, var y, var w, var h] ? new Rectangle(x, y, w, h) : null,
        Range = parse.GetValue(_range) is [var low, var high] ? new SampleRange(low, high) : null,
        AutoRange = parse.GetResult(_range) is not null && parse.GetValue(_range) is [],
        ToSrgb = parse.GetValue(_srgb),
        QuarterTurns = int.Parse(parse.GetValue(_rotate) ?? "0", CultureInfo.InvariantCulture) / 90,
        FlipHorizontal = parse.GetValue(_flip) == "horizontal",
        FlipVertical = parse.GetValue(_flip) == "vertical",
        Resize = Resize(parse),
        Background = parse.GetValue(_background),
        Gray = parse.GetValue(_gray),
    };

    private ImageResize? Resize(ParseResult parse)
    {
        (string? fit, string? filter) = (parse.GetValue(_fit), parse.GetValue(_filter));
        ImageResize? resize = parse.GetValue(_resize);
        if (resize is null && (fit ?? filter) is not null)
            throw new UsageException($"{(fit is null ? _filter : _fit).Name} needs --resize");
        if (resize is null)
            return null;
        if (fit is not (null or "contain") && (resize.Width is null || resize.Height is null))
            throw new UsageException($"--fit {fit} needs both sides; give --resize WxH");
        return resize with
        {
            Fit = fit is null ? ResizeFit.Contain : (ResizeFit)Array.IndexOf(Fits, fit),
            Resampler = filter is null ? null : (Resampler)Array.IndexOf(Filters, filter),
        };
    }

    private static double[]? ParseRange(string text) => text.Equals("auto", StringComparison.OrdinalIgnoreCase) ? []
        : ImageOptions.Decimals(text) is [var low, var high] && low < high && double.IsFinite(high - low) ? [low, high]
        : null;

    private static ImageResize? ParseSize(string text)
    {
        if (text.EndsWith('%'))
            return ImageOptions.Decimals(text[..^1]) is [> 1e-9 and var share] ? new() { Scale = share / 100 } : null;

        static int? Side(string digits) => digits is "" ? null
            : int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int side) ? side
            : 0;
        return Array.ConvertAll(text.Split('x', 'X'), Side) is [not 0 and var width, not 0 and var height]
            && (width ?? height) is not null ? new() { Width = width, Height = height } : null;
    }

    private static uint? ParseColor(string text) => text.TrimStart('#') is { Length: 6 } digits
        && uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint color)
            ? color
            : null;
}
