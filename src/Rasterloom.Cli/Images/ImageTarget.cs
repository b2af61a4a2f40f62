using Rasterloom.Codecs;

namespace Rasterloom.Cli;

/// <summary>Sends a result to the saver that the output's name and the options ask for.</summary>
internal sealed class ImageTarget
{
    /// <summary>The values of <c>--format</c>, which are the extensions.</summary>
    internal static readonly string[] Formats =
        ["png", "gif", "bmp", "pcx", "tif", "tiff", "gpl", "pal", "act", "hex", "lmp"];

    private readonly RawLayout? _raw;
    private readonly SaveOptions _options;

    /// <summary>
    /// Checks what can be checked before any input is read. <paramref name="file"/> is null for a folder.
    /// </summary>
    internal ImageTarget(string? file, string? format, RawLayout? raw, ImageLoss allowedLoss)
    {
        _raw = raw;
        _options = new SaveOptions { AllowedLoss = allowedLoss };
        string? named = format is not null ? $".{format}" : Path.GetExtension(file);
        bool isWritable = Formats.Contains(named?.TrimStart('.'), StringComparer.OrdinalIgnoreCase);
        if (raw is not null && (format is not null || ImageFile.FormatFromExtension(named ?? "") is not null))
            throw new UsageException("--raw without --size makes the output raw; for a raw input, add --size WxH");
        if (ImageFile.FormatFromExtension(named ?? "") == ImageFormat.Jpeg)
            throw new UsageException($"{file}: JPEG can be read but not written");
        if (raw is null && !isWritable && file is not (null or ImageSource.StandardStream))
        {
            throw new UsageException(
                $"{file}: the extension is none of {string.Join(", ", Formats)}; "
                + "add --format, or --raw without --size");
        }

        Extension = raw is not null ? ".raw" : isWritable ? named : file is null ? null : ".png";
        IsPalette = PaletteFile.FormatFromExtension(Extension ?? "") is not null;
        if (file == ImageSource.StandardStream && !IsPalette && !Console.IsOutputRedirected)
            throw new UsageException("standard output is a terminal; redirect it, or name a file");
    }

    /// <summary>
    /// The extension of the format that is written, or null where each file of a batch keeps its own.
    /// </summary>
    internal string? Extension { get; }

    internal bool IsPalette { get; }

    internal void Save(ImageDocument document, string path)
    {
        using Stream? stream = path == ImageSource.StandardStream ? Console.OpenStandardOutput() : null;
        if (_raw is not null)
            SaveRaw(document, _raw, path, stream);
        else if (PaletteFile.FormatFromExtension(Extension ?? path) is { } paletteFormat)
            SavePalette(document, paletteFormat, path, stream);
        else
            SaveImage(document, ImageFile.FormatFromExtension(Extension ?? path)!.Value, path, stream);
    }

    private void SaveRaw(ImageDocument document, RawLayout layout, string path, Stream? stream)
    {
        if (stream is null)
            RawFile.Save(document, path, layout, _options);
        else
            RawFile.Save(document, stream, layout, _options);
    }

    private void SavePalette(ImageDocument document, PaletteFormat format, string path, Stream? stream)
    {
        IndexColorModel palette = document.Frames[0].Image.ColorModel as IndexColorModel
            ?? throw new NotSupportedException("the image has no palette; build one with --colors");
        if (stream is null)
            PaletteFile.Save(palette, path, format, _options);
        else
            PaletteFile.Save(palette, stream, format, _options);
    }

    private void SaveImage(ImageDocument document, ImageFormat format, string path, Stream? stream)
    {
        if (stream is null)
            ImageFile.Save(document, path, format, _options);
        else
            ImageFile.Save(document, stream, format, _options);

        if (document.Offset is { IsEmpty: false } offset && format != ImageFormat.Png)
        {
            Terminal.Warning(
                $"{path}: the sprite's offset {offset.X},{offset.Y} is left out, because only PNG has a place for it");
        }

        if (format == ImageFormat.Tiff && document.Frames.Count > 1
            && document.Frames.Any(frame => frame.Delay > TimeSpan.Zero))
            Terminal.Warning($"{path}: the frames became pages, without their delays");
    }
}
