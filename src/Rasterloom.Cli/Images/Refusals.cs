using Rasterloom.Codecs;

namespace Rasterloom.Cli;

/// <summary>Says why <c>convert</c> did not write a file, and which flags would help.</summary>
internal static class Refusals
{
    internal static string Describe(ConvertRequest request, string input, Exception failure) => failure switch
    {
        ImageLossException refusal => $"{ImageSource.NameOf(input)}: {refusal.Cause}; {Advice(request, refusal)}",
        NotSupportedException => $"{ImageSource.NameOf(input)}: {failure.Message}",
        OutOfMemoryException => $"{ImageSource.NameOf(input)}: there is not enough memory to convert it",
        _ => failure.Message,
    };

    private static string Advice(ConvertRequest request, ImageLossException refusal)
    {
        IEnumerable<string> kinds =
            ConvertArguments.Losses.Where(kind => refusal.Loss.HasFlag(kind)).Select(Options.NameOf);
        string? other = Alternative(request.Target, request.Conversion, refusal);
        return $"accept that with --allow-loss {string.Join(',', kinds)}{(other is null ? "" : $", or {other}")}";
    }

    private static string? Alternative(ImageTarget target, ImageConversion conversion, ImageLossException refusal) =>
        (refusal.Loss, target.Extension?.ToUpperInvariant()) switch
        {
            (ImageLoss.Alpha, _) => AlternativeForAlpha(target, conversion, refusal.Cause.Contains("partial")),
            (ImageLoss.Depth, _) => "choose black and white with --range auto or LOW,HIGH",
            (ImageLoss.Colors, ".PBM") => "choose two levels with --gray --bits 1",
            (ImageLoss.Colors, ".PGM") => "give them up with --gray",
            (ImageLoss.Colors, _) => "choose them with --colors 256 or --palette",
            (ImageLoss.Frames, _) => "pick one with --frame, or write each with --split",
            _ => null,
        };

    private static string? AlternativeForAlpha(ImageTarget target, ImageConversion conversion, bool isPartial)
    {
        const string Background = "--background RRGGBB";
        if (target.IsPaletteByLumpName)
            return LumpFiles.PixelsAdvice;
        if (target.IsPalette && conversion is not { Palette: null, NewPalette: null })
            return "name it .hex, which holds alpha";
        if (isPartial && conversion.Resize is { Resampler: not Resampler.Nearest })
            return $"keep hard edges with --filter nearest, or use {Background}";
        if (ImageFile.FormatFromExtension(target.Extension ?? "") is ImageFormat.Bmp or ImageFormat.Tiff)
            return $"give up the palette with --rgba, or use {Background}";
        if (target.IsIndexedRaw && conversion.ConvertOptions?.TransparentIndex is null)
            return $"use --transparent-index N or {Background}";
        return conversion.Background is null ? $"draw it over a colour with {Background}" : null;
    }
}
