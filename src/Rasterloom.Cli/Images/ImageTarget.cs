using Rasterloom.Codecs;

namespace Rasterloom.Cli;

/// <summary>Sends a result to the saver that the output's name and the options ask for.</summary>
internal sealed class ImageTarget
{
    /// <summary>The values of <c>--format</c>: extensions, but for Doom's lumps, which share one.</summary>
    internal static readonly string[] Formats =
    [
        "png", "gif", "bmp", "pcx", "tif", "tiff", "jpg", "tga", "pnm", LumpFiles.Picture, LumpFiles.Flat,
        "gpl", "pal", "act", "hex", "lmp", "ase", "aco",
    ];

    private readonly RawLayout? _raw;
    private readonly string? _format;

    /// <summary>
    /// Checks what can be checked before any input is read. <paramref name="file"/> is null for a folder.
    /// </summary>
    internal ImageTarget(string? file, string? format, RawLayout? raw)
    {
        (_raw, _format) = (raw, format);
        bool isLump = LumpFiles.IsFormat(format);
        string? named = isLump ? LumpFiles.Extension : format is not null ? $".{format}" : Path.GetExtension(file);
        bool isImage = ImageFile.FormatFromExtension(named ?? "") is not null;
        bool isWritable = isImage || PaletteFile.FormatFromExtension(named ?? "") is not null;
        if (raw is not null && (format is not null || isImage))
            throw new UsageException("--raw without --size makes the output raw; for a raw input, add --size WxH");
        if (raw is null && !isWritable && IsSource(file))
        {
            throw new UsageException(
                $"{file}: a C array holds raw pixels; say which with --raw, and make a raw input a PNG first");
        }

        if (raw is null && !isWritable && file is not (null or ImageSource.StandardStream))
        {
            throw new UsageException(
                $"{file}: the extension is none of {string.Join(", ", Formats.Where(f => !LumpFiles.IsFormat(f)))}; "
                + "add --format, or --raw without --size");
        }

        Extension = raw is not null ? ".raw" : isWritable ? named : file is null ? null : ".png";
        IsPalette = !isLump && PaletteFile.FormatFromExtension(Extension ?? "") is not null;
        if (file == ImageSource.StandardStream && !IsPalette && !Console.IsOutputRedirected)
            throw new UsageException("standard output is a terminal; redirect it, or name a file");
    }

    /// <summary>
    /// The extension of the format that is written, or null where each file of a batch keeps its own.
    /// </summary>
    internal string? Extension { get; }

    internal bool IsPalette { get; }

    /// <summary>Whether only the extension <c>.lmp</c> asks for a palette, where a picture may be meant.</summary>
    internal bool IsPaletteByLumpName => IsPalette && _format is null && ImageSource.HasLumpName(Extension!);

    internal bool IsIndexedRaw => _raw is { ColorModel: null };

    internal required ImageLoss AllowedLoss { get; init; }

    internal required WarningLog Warnings { get; init; }

    internal int? Quality
    {
        get;
        init => field = value is null || ImageFile.FormatFromExtension(Extension ?? "") == ImageFormat.Jpeg
            ? value
            : throw new UsageException("--quality is for JPEG; name the output .jpg, or add --format jpg");
    }

    internal void Save(ImageDocument document, string path)
    {
        using Stream? stream = path == ImageSource.StandardStream ? Console.OpenStandardOutput() : null;
        string name = stream is null ? path : "standard output";
        var options = new SaveOptions
        {
            AllowedLoss = AllowedLoss,
            Quality = Quality ?? new SaveOptions().Quality,
            OnWarning = warning => Warnings.Add(name, warning),
        };
        if (_raw is not null)
            SaveRaw(document, _raw, path, stream, options);
        else if (LumpFiles.IsFormat(_format))
            LumpFiles.Save(document, _format!, path, stream, options);
        else if (PaletteFile.FormatFromExtension(Extension ?? path) is { } paletteFormat)
            SavePalette(document, paletteFormat, path, stream, options);
        else if (stream is null)
            ImageFile.Save(document, path, ImageFile.FormatFromExtension(Extension ?? path)!.Value, options);
        else
            ImageFile.Save(document, stream, ImageFile.FormatFromExtension(Extension!)!.Value, options);
    }

    private static bool IsSource(string? path) => Path.GetExtension(path) is ".h" or ".c" or ".H" or ".C";

    private static void SaveRaw(
        ImageDocument document, RawLayout layout, string path, Stream? stream, SaveOptions options)
    {
        if (stream is not null)
            RawFile.Save(document, stream, layout, options);
        else if (IsSource(path))
            RawFile.SaveAsCArray(document, path, layout, options);
        else if (HasDataBefore(path, layout.Offset))
            throw new IOException($"{path}: --offset would put zeros over its start; write the pixels to a new file");
        else
            RawFile.Save(document, path, layout, options);
    }

    // Whoever names a ROM means to patch it, not to replace it.
    private static bool HasDataBefore(string path, int offset)
    {
        if (offset == 0 || new FileInfo(path) is not { Exists: true, Length: > 0 })
            return false;
        using FileStream old = File.OpenRead(path);
        int left = offset, value = 0;
        while (left-- > 0 && value == 0)
            value = old.ReadByte();
        return value > 0;
    }

    private void SavePalette(
        ImageDocument document, PaletteFormat format, string path, Stream? stream, SaveOptions options)
    {
        string orPixels = IsPaletteByLumpName ? $", or {LumpFiles.PixelsAdvice}" : "";
        IndexColorModel palette = document.Frames[0].Image.ColorModel as IndexColorModel
            ?? throw new NotSupportedException($"the image has no palette; build one with --colors{orPixels}");
        if (stream is null)
            PaletteFile.Save(palette, path, format, options);
        else
            PaletteFile.Save(palette, stream, format, options);
    }
}
