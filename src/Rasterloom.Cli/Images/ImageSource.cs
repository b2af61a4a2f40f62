using System.Drawing;
using Rasterloom.Codecs;
using Rasterloom.Doom;

namespace Rasterloom.Cli;

/// <summary>Sends a path from the command line to the loader that it is for.</summary>
internal sealed record ImageSource(LoadOptions Limits)
{
    internal const string StandardStream = "-";

    internal (RawLayout Layout, Size Size)? Raw { get; init; }

    /// <summary>
    /// Whether a file that is no image is loaded as a palette, and given as a row with each index once.
    /// </summary>
    internal bool TakesPalettes { get; init; }

    internal static string NameOf(string path) => path == StandardStream ? "standard input" : path;

    internal ImageDocument Load(string path)
    {
        using Stream stream = TakesPalettes ? OpenSeekable(path) : Open(path);
        if (Raw is var (layout, size))
            return new ImageDocument(RawFile.Load(stream, size, layout, OptionsFor(path)));
        if (!TakesPalettes || !IsPalette(stream, path))
            return ImageFile.LoadDocument(stream, OptionsFor(path));

        IndexColorModel palette = LoadPalette(stream, path);
        var row = new RasterImage(palette, palette.MapSize, 1);
        row.Raster.SetPixels<int>(0, 0, palette.MapSize, 1, [.. Enumerable.Range(0, palette.MapSize)]);
        return new ImageDocument(row);
    }

    internal IndexColorModel LoadPalette(string path)
    {
        using Stream stream = OpenSeekable(path);
        return LoadPalette(stream, path);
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
            stream.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    // A table's first colours can spell an image's signature, so its name counts too.
    private static bool IsPalette(Stream stream, string path) =>
        PaletteFile.FormatFromExtension(path) is not null || ImageFile.DetectFormat(Peek(stream)) is null;

    private static ReadOnlySpan<byte> Peek(Stream stream)
    {
        byte[] start = new byte[16];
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

    private LoadOptions OptionsFor(string path) =>
        new() { FileName = NameOf(path), MaxPixels = Limits.MaxPixels, MaxBytes = Limits.MaxBytes };
}
