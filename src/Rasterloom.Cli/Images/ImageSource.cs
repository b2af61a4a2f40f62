using System.Drawing;
using Rasterloom.Codecs;
using Rasterloom.Doom;

namespace Rasterloom.Cli;

/// <summary>Sends a path from the command line to the loader that it is for.</summary>
internal sealed record ImageSource(LoadOptions Limits, WarningLog Warnings)
{
    internal const string StandardStream = "-";

    /// <summary>More than any palette or lump has. A pipe of anything else may have no end.</summary>
    private const int MostUnknownBytes = 1 << 26;

    internal (RawLayout Layout, Size Size)? Raw { get; init; }

    /// <summary>
    /// Whether a file that is no image is loaded as a palette, and given as a row with each index once.
    /// </summary>
    internal bool TakesPalettes { get; init; }

    /// <summary>Whether a true-colour strip of swatches counts as such a palette too.</summary>
    internal bool TakesSwatches { get; init; }

    /// <summary>The colours for Doom's pictures and flats, which have none.</summary>
    internal IndexColorModel? Palette { get; init; }

    internal int? Frame { get; init; }

    internal static bool HasLumpName(string path) =>
        path.EndsWith(LumpFiles.Extension, StringComparison.OrdinalIgnoreCase);

    internal static string NameOf(string path) => path == StandardStream ? "standard input" : path;

    internal ImageDocument Load(string path)
    {
        bool mayBeLump = Raw is null && ImageFile.FormatFromExtension(path) is null;
        using Stream stream = TakesPalettes || mayBeLump ? OpenSeekable(path) : Open(path);
        ImageDocument? other = Raw is var (layout, size) ? new(RawFile.Load(stream, size, layout, OptionsFor(path)))
            : TakesPalettes ? IsPalette(stream, path) ? AsRow(LoadPalette(stream, path)) : null
            : mayBeLump ? LumpFiles.TryLoad(stream, NameOf(path), Palette, Limits)
            : null;
        if (other is not null)
            return new ImageConversion { Frame = Frame }.Apply(other);

        ImageDocument document = ImageFile.LoadDocument(stream, OptionsFor(path));
        bool mayBeSwatches = TakesSwatches && document.Frames is [{ Image.ColorModel: not IndexColorModel }];
        return mayBeSwatches && TryLoadSwatches(stream, path) is { MapSize: > 1 } swatches ? AsRow(swatches) : document;
    }

    internal IndexColorModel LoadPalette(string path)
    {
        using Stream stream = OpenSeekable(path);
        return LoadPalette(stream, path);
    }

    private static ImageDocument AsRow(IndexColorModel palette)
    {
        var row = new RasterImage(palette, palette.MapSize, 1);
        row.Raster.SetPixels<int>(0, 0, palette.MapSize, 1, [.. Enumerable.Range(0, palette.MapSize)]);
        return new ImageDocument(row);
    }

    private static Stream Open(string path) =>
        path == StandardStream ? Console.OpenStandardInput()
        : Directory.Exists(path) ? throw new IOException($"{path}: cannot be read, because it is a folder")
        : File.Exists(path) ? File.OpenRead(path)
        : throw new FileNotFoundException($"{path}: there is no such file");

    private static Stream OpenSeekable(string path)
    {
        Stream stream = Open(path);
        if (stream.CanSeek)
            return stream;

        using (stream)
        {
            var copy = new MemoryStream();
            byte[] block = new byte[1 << 16];
            while (stream.Read(block) is > 0 and int length && (copy.Length <= MostUnknownBytes || IsKnown(copy)))
                copy.Write(block, 0, length);
            copy.Position = 0;
            return copy;
        }
    }

    private static bool IsKnown(MemoryStream start) =>
        ImageFile.DetectFormat(start.GetBuffer()) is not null || Archive.DetectKind(start.GetBuffer()) is not null;

    // A table's first colours can spell an image's signature, so its name counts too.
    private static bool IsPalette(Stream stream, string path) =>
        PaletteFile.FormatFromExtension(path) is not null || ImageFile.DetectFormat(Peek(stream)) is null;

    internal static ReadOnlySpan<byte> Peek(Stream stream)
    {
        byte[] start = new byte[32];
        int length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return start.AsSpan(0, length);
    }

    private IndexColorModel LoadPalette(Stream stream, string path)
    {
        if (Archive.DetectKind(Peek(stream)) is null)
            return PaletteFile.Load(stream, OptionsFor(path));

        using WadStack stack = stream is MemoryStream piped
            ? new WadStack([Archive.Open(piped.ToArray(), NameOf(path))])
            : WadStack.Open([path]);
        return stack.Find("PLAYPAL") is null
            ? throw new ImageFormatException(
                NameOf(path), offset: null, "there is no palette (PLAYPAL); name the base game")
            : Playpal.Load(stack);
    }

    private IndexColorModel? TryLoadSwatches(Stream stream, string path)
    {
        try
        {
            stream.Position = 0;
            return LoadPalette(stream, path);
        }
        catch (ImageFormatException)
        {
            // It has loaded as a picture, and is no more than that.
            return null;
        }
    }

    private LoadOptions OptionsFor(string path) => new()
    {
        FileName = NameOf(path),
        MaxPixels = Limits.MaxPixels,
        MaxBytes = Limits.MaxBytes,
        Frame = Frame,
        OnWarning = warning => Warn($"{NameOf(path)}: ", warning),
    };

    // What is said of a whole file is often true of a whole batch. Damage has a place, and keeps its own line.
    private void Warn(string subject, ImageWarning warning)
    {
        if (warning.Message.StartsWith(subject, StringComparison.Ordinal))
            Warnings.Add(subject[..^2], warning.Message[subject.Length..], warning.Loss);
        else
            Warnings.Add(file: null, warning);
    }
}
