namespace Rasterloom.Codecs;

/// <summary>Loads and saves image files, keeping their indices, palettes, sample types and layouts.</summary>
/// <remarks>
/// A file's format is told by its content. Streams are read from their position to their end, need not seek, and are
/// left open. A path is written beside its target and renamed into place. All methods are safe across threads.
/// </remarks>
public static partial class ImageFile
{
    internal const string UnnamedInput = "input";

    /// <summary>Loads a file's first picture, in the layout that the file has.</summary>
    /// <exception cref="ImageFormatException">The file is damaged, cut, of an unknown kind or past a limit.</exception>
    public static RasterImage Load(string path, LoadOptions? options = null) =>
        Read(path, new(path, options, WantsPixelsOnly: true)).Image;

    /// <inheritdoc cref="Load(string, LoadOptions?)"/>
    public static RasterImage Load(Stream stream, LoadOptions? options = null) =>
        Read(stream, new(NameOf(stream), options, WantsPixelsOnly: true)).Image;

    /// <inheritdoc cref="Load(string, LoadOptions?)"/>
    public static RasterImage Load(ReadOnlyMemory<byte> file, LoadOptions? options = null) =>
        Read(file, new(UnnamedInput, options, WantsPixelsOnly: true)).Image;

    /// <summary>Loads all frames of a file, with their metadata, their timing and a sprite's offset.</summary>
    /// <exception cref="ImageFormatException">The file is damaged, cut, of an unknown kind or past a limit.</exception>
    public static ImageDocument LoadDocument(string path, LoadOptions? options = null) =>
        Read(path, new(path, options, WantsPixelsOnly: false));

    /// <inheritdoc cref="LoadDocument(string, LoadOptions?)"/>
    public static ImageDocument LoadDocument(Stream stream, LoadOptions? options = null) =>
        Read(stream, new(NameOf(stream), options, WantsPixelsOnly: false));

    /// <inheritdoc cref="LoadDocument(string, LoadOptions?)"/>
    public static ImageDocument LoadDocument(ReadOnlyMemory<byte> file, LoadOptions? options = null) =>
        Read(file, new(UnnamedInput, options, WantsPixelsOnly: false));

    /// <inheritdoc cref="Save(ImageDocument, Stream, ImageFormat, SaveOptions?)"/>
    public static void Save(RasterImage image, Stream stream, ImageFormat format, SaveOptions? options = null) =>
        Save(new ImageDocument(image), stream, format, options);

    /// <inheritdoc cref="Save(ImageDocument, Stream, ImageFormat, SaveOptions?)"/>
    public static void Save(RasterImage image, string path, ImageFormat format, SaveOptions? options = null) =>
        Save(new ImageDocument(image), path, format, options);

    /// <inheritdoc cref="Save(ImageDocument, string, SaveOptions?)"/>
    public static void Save(RasterImage image, string path, SaveOptions? options = null) =>
        Save(new ImageDocument(image), path, options);

    /// <summary>Saves in the nearest form that the format has. The same pixels always give the same bytes.</summary>
    /// <exception cref="ImageLossException">
    /// The format cannot hold all of the image, and the options do not allow that loss. Nothing has been written.
    /// </exception>
    /// <exception cref="NotSupportedException">The image is too large for the format.</exception>
    public static void Save(ImageDocument document, Stream stream, ImageFormat format, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        Prepare(document, format, path: null, options)(stream);
    }

    /// <inheritdoc cref="Save(ImageDocument, Stream, ImageFormat, SaveOptions?)"/>
    public static void Save(ImageDocument document, string path, ImageFormat format, SaveOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        AtomicFile.Write(path, Prepare(document, format, path, options));
    }

    /// <summary>Saves in the format that the path's extension names.</summary>
    /// <exception cref="ImageLossException">
    /// The format cannot hold all of the image, and that is not allowed.
    /// </exception>
    /// <exception cref="NotSupportedException">The extension names no format that can be written.</exception>
    public static void Save(ImageDocument document, string path, SaveOptions? options = null) =>
        Save(document, path, FormatToSave(path), options);

    /// <summary>The format that a file's first 18 bytes announce, or null. The rest may still be damaged.</summary>
    public static ImageFormat? DetectFormat(ReadOnlySpan<byte> start) => Formats.Detect(start);

    /// <summary>The format that a path's extension names, in either letter case, or null.</summary>
    public static ImageFormat? FormatFromExtension(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Formats.FromExtension(Path.GetExtension(path));
    }

    internal static string NameOf(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return (stream as FileStream)?.Name ?? UnnamedInput;
    }

    internal static FileStream OpenRead(string path, FileOptions options = FileOptions.None) => Directory.Exists(path)
        ? throw new IOException($"{path}: cannot be read, because it is a folder")
        : new(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0, options);

    internal static ImageDocument Decode(Input input)
    {
        ImageFormat format = Formats.Detect(input.Bytes) ?? throw UnknownFormat(input);
        return input.Budget.Spend(() => format.Read(input));
    }

    private static ImageDocument Read(string path, LoadRequest request)
    {
        using FileStream stream = OpenRead(path);
        return Read(stream, request);
    }

    private static ImageDocument Read(Stream stream, LoadRequest request)
    {
        using var content = new StreamContent(stream, request.FileName);
        ReadOnlyMemory<byte> start = content.ReadStart(Formats.SignatureLength);
        return Read(Formats.Detect(start.Span) is null ? start : content.ReadAll(), request);
    }

    private static ImageDocument Read(ReadOnlyMemory<byte> file, LoadRequest request)
    {
        Input input = request.Open(file);
        ImageDocument document = Decode(input);
        request.Cancellation.ThrowIfCancellationRequested();
        if (request.Options?.Frame is not null)
            document = document.Pick(input.WantedFrame ?? document.Frames.Count - 1);
        if (request.Destination is { } destination && document.Image != destination)
            document.Image.CopyTo(destination);
        input.HandOverWarnings();
        return document;
    }

    private static ImageFormat FormatToSave(string path) => FormatFromExtension(path)
        ?? throw new NotSupportedException(
            $"{path}: the extension is none of .png, .gif, .bmp, .pcx, .tga, .pnm, .tif and .jpg");

    private static Action<Stream> Prepare(
        ImageDocument document, ImageFormat format, string? path, SaveOptions? options)
    {
        Action<Stream> write = format.Writer(path).Prepare(document, options);
        void Warn(string message) => options?.OnWarning?.Invoke(new ImageWarning(message));
        if (document.Offset is { IsEmpty: false } offset && format != ImageFormat.Png)
            Warn($"the sprite's offset {offset.X},{offset.Y} is left out, because only PNG has a place for it");
        if (format == ImageFormat.Tiff && document.IsTimed)
            Warn("the frames became pages, without their delays");
        return write;
    }

    private static ImageFormatException UnknownFormat(Input input)
    {
        if (input.Length == 0)
            return input.Error(0, $"the file is empty");
        string start = Convert.ToHexString(input.Bytes[..Math.Min(input.Length, 8)]);
        return input.Error(
            0, $"not a PNG, GIF, BMP, PCX, TGA, PNM, TIFF or JPEG file: it starts with the bytes {start}");
    }
}
