using System.Text;

namespace Rasterloom.Codecs;

/// <summary>Loads and saves palettes, keeping their order and their repeated entries.</summary>
public static class PaletteFile
{
    internal const int MaxEntries = 1 << 16;

    // Room for the most entries, each with a long name, in UTF-16.
    private const int MaxFileBytes = 16 * 1024 * 1024;

    /// <summary>
    /// Loads a palette file of any <see cref="PaletteFormat"/>, or takes the palette of an indexed image.
    /// </summary>
    /// <remarks>
    /// The content tells the format. The name's extension only settles whether ambiguous bytes are text.
    /// </remarks>
    /// <returns>An image's own model; for a palette file, one of the least depth that can index it.</returns>
    /// <exception cref="ImageFormatException">The file is damaged, or holds no palette.</exception>
    public static IndexColorModel Load(string path, LoadOptions? options = null)
    {
        using FileStream stream = ImageFile.OpenRead(path);
        return Read(stream, options?.FileName ?? path, options ?? LoadOptions.Default);
    }

    /// <inheritdoc cref="Load(string, LoadOptions?)"/>
    public static IndexColorModel Load(Stream stream, LoadOptions? options = null) =>
        Read(stream, options?.FileName ?? ImageFile.NameOf(stream), options ?? LoadOptions.Default);

    /// <summary>Saves every entry, in order.</summary>
    /// <exception cref="ImageLossException">
    /// The format cannot hold the palette's alpha, and that is not allowed.
    /// </exception>
    /// <exception cref="NotSupportedException">
    /// The palette is too long for the format, or no format is named.
    /// </exception>
    public static void Save(IndexColorModel palette, Stream stream, PaletteFormat format, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        stream.Write(Encode(palette, format, options));
    }

    /// <inheritdoc cref="Save(IndexColorModel, Stream, PaletteFormat, SaveOptions?)"/>
    public static void Save(IndexColorModel palette, string path, PaletteFormat format, SaveOptions? options = null)
    {
        byte[] bytes = Encode(palette, format, options);
        AtomicFile.Write(path, stream => stream.Write(bytes));
    }

    /// <inheritdoc cref="Save(IndexColorModel, Stream, PaletteFormat, SaveOptions?)"/>
    /// <remarks>The format is the one that the path's extension names.</remarks>
    public static void Save(IndexColorModel palette, string path, SaveOptions? options = null)
    {
        PaletteFormat format = FormatFromExtension(path)
            ?? throw new NotSupportedException($"{path}: the extension is none of .gpl, .pal, .act, .hex and .lmp");
        Save(palette, path, format, options);
    }

    /// <summary>The format that a path's extension names, in either letter case, or null.</summary>
    public static PaletteFormat? FormatFromExtension(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".GPL" => PaletteFormat.Gimp,
            ".PAL" => PaletteFormat.Jasc,
            ".ACT" => PaletteFormat.Act,
            ".HEX" => PaletteFormat.Hex,
            ".LMP" => PaletteFormat.Triples,
            _ => null,
        };
    }

    private static IndexColorModel Read(Stream stream, string name, LoadOptions limits)
    {
        PaletteFormat? hint = FormatFromExtension(name);
        using var content = new StreamContent(stream, name);
        var input = new Input(content.ReadStart(MaxFileBytes + 1), name, limits);
        if (Formats.Detect(input.Bytes) is { } format)
        {
            try
            {
                input = new Input(content.ReadAll(), name, limits) { FirstFrameOnly = true };
                return ImageFile.Decode(input).Frames[0].Image.ColorModel as IndexColorModel
                    ?? throw input.Error(offset: null, $"this {format.Name()} is not indexed, so it has no palette");
            }
            catch (ImageFormatException) when (IsTable(input, format, hint))
            {
                // Some signatures are so short that a table's first colours can spell them.
            }
        }

        if (input.Length > MaxFileBytes)
            throw input.Error(offset: null, $"not a palette: it has more than {MaxFileBytes} bytes");
        uint[] colors = ReadColors(input, hint);
        return new IndexColorModel(Indices.BitsFor(colors.Length), colors);
    }

    private static bool IsTable(Input input, ImageFormat signature, PaletteFormat? hint) =>
        signature is not (ImageFormat.Png or ImageFormat.Gif)
        && (hint is not null || input.Length is BinaryPalette.TableLength or BinaryPalette.ActLength);

    // Any bytes are a table of triples, so a list with a typing error must be known as text before it is parsed.
    private static uint[] ReadColors(Input input, PaletteFormat? hint)
    {
        string text = TextFile.Decode(input.Bytes);
        bool isText = hint is PaletteFormat.Gimp or PaletteFormat.Hex
            || TextPalette.HasHeader(text)
            || (hint is not (PaletteFormat.Act or PaletteFormat.Triples) && TextPalette.LooksLikeList(text));
        return isText ? TextPalette.Parse(text, input.Name) : BinaryPalette.Parse(input);
    }

    private static string Extension(PaletteFormat format) => format switch
    {
        PaletteFormat.Gimp => ".gpl",
        PaletteFormat.Jasc => ".pal",
        PaletteFormat.Act => ".act",
        PaletteFormat.Hex => ".hex",
        _ => ".lmp",
    };

    private static byte[] Encode(IndexColorModel palette, PaletteFormat format, SaveOptions? options)
    {
        ArgumentNullException.ThrowIfNull(palette);
        uint[] colors = palette.Colors.ToArray();
        var losses = new LossLedger($"a {Extension(format)} palette", options?.AllowedLoss ?? ImageLoss.None);
        bool holdsAlpha = format == PaletteFormat.Hex
            || (format == PaletteFormat.Act && palette.Transparency == Transparency.Bitmask
                && colors.Count(Indices.IsOpaque) == colors.Length - 1);
        if (!holdsAlpha && !Array.TrueForAll(colors, Indices.IsOpaque))
            losses.Lose(ImageLoss.Alpha, "this transparency");
        losses.ThrowIfRefused();

        return format switch
        {
            PaletteFormat.Gimp => Encoding.ASCII.GetBytes(TextPalette.ToGimp(colors)),
            PaletteFormat.Jasc => Encoding.ASCII.GetBytes(TextPalette.ToJasc(colors)),
            PaletteFormat.Hex => Encoding.ASCII.GetBytes(TextPalette.ToHex(colors)),
            PaletteFormat.Act or PaletteFormat.Triples when colors.Length > 256 =>
                throw new NotSupportedException(
                    $"a {Extension(format)} palette holds 256 colours, not {colors.Length}"),
            PaletteFormat.Act => BinaryPalette.ToAct(colors, palette.TransparentPixel),
            PaletteFormat.Triples => Indices.ToTriples(colors, colors.Length),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
    }
}
