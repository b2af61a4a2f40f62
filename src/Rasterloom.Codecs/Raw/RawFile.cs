using System.Drawing;

namespace Rasterloom.Codecs;

/// <summary>Loads and saves pixels without a header, as frame buffers, ROMs and displays have them.</summary>
/// <remarks>Pixels that are already in memory need no copy: wrap them in a <see cref="DataBuffer{T}"/>.</remarks>
public static class RawFile
{
    /// <summary>
    /// Loads an image in the file's layout. The last row needs no padding, and what follows it is ignored.
    /// </summary>
    /// <exception cref="ImageFormatException">
    /// The file or the stride is too short, or the size is past a limit or no whole number of tiles.
    /// </exception>
    public static RasterImage Load(string path, Size size, RawLayout layout, LoadOptions? options = null)
    {
        using FileStream stream = ImageFile.OpenRead(path);
        return Read(stream, options?.FileName ?? path, size, layout, options ?? LoadOptions.Default);
    }

    /// <inheritdoc cref="Load(string, Size, RawLayout, LoadOptions?)"/>
    public static RasterImage Load(Stream stream, Size size, RawLayout layout, LoadOptions? options = null) =>
        Read(stream, options?.FileName ?? ImageFile.NameOf(stream), size, layout, options ?? LoadOptions.Default);

    /// <summary>Saves each pixel as the nearest that the format has, or for an indexed format as its index.</summary>
    /// <exception cref="ImageLossException">Transparency or frames would be lost, and that is not allowed.</exception>
    /// <exception cref="NotSupportedException">
    /// The stride is too short, the size is no whole number of tiles, or there are no indices that fit.
    /// </exception>
    public static void Save(ImageDocument document, Stream stream, RawLayout layout, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        new RawWriter(layout).Prepare(document, options)(stream);
    }

    /// <inheritdoc cref="Save(ImageDocument, Stream, RawLayout, SaveOptions?)"/>
    public static void Save(ImageDocument document, string path, RawLayout layout, SaveOptions? options = null) =>
        AtomicFile.Write(path, new RawWriter(layout).Prepare(document, options));

    /// <inheritdoc cref="Save(ImageDocument, Stream, RawLayout, SaveOptions?)"/>
    public static void Save(RasterImage image, Stream stream, RawLayout layout, SaveOptions? options = null) =>
        Save(new ImageDocument(image), stream, layout, options);

    /// <inheritdoc cref="Save(ImageDocument, Stream, RawLayout, SaveOptions?)"/>
    public static void Save(RasterImage image, string path, RawLayout layout, SaveOptions? options = null) =>
        Save(new ImageDocument(image), path, layout, options);

    /// <summary>Saves the same bytes as an array for C and C++, named after the file.</summary>
    /// <remarks>
    /// <c>logo.c</c> defines <c>logo_data</c>, <c>LOGO_WIDTH</c> and <c>LOGO_HEIGHT</c>. In <c>logo.h</c> the array is
    /// static, behind an include guard.
    /// </remarks>
    /// <inheritdoc cref="Save(ImageDocument, Stream, RawLayout, SaveOptions?)" path="/exception"/>
    public static void SaveAsCArray(ImageDocument document, string path, RawLayout layout, SaveOptions? options = null)
    {
        using var raw = new MemoryStream();
        Save(document, raw, layout, options);
        AtomicFile.Write(path, stream => CArray.Write(stream, path, raw.ToArray(), document.Size, layout.Format));
    }

    private static RasterImage Read(Stream stream, string name, Size size, RawLayout layout, LoadOptions limits)
    {
        ArgumentNullException.ThrowIfNull(layout);
        var budget = new Budget(name, limits);
        budget.Reserve(offset: null, size.Width, size.Height, layout.BitsPerPixel);
        if (layout.Misfit(size) is { } misfit)
            throw new ImageFormatException(name, offset: null, misfit);

        long rowBytes = layout.RowBytes(size.Width);
        long stride = layout.Stride == 0 ? rowBytes : layout.Stride;
        long length = stride * (layout.RowCount(size.Height) - 1) + rowBytes;
        return budget.Spend(() =>
        {
            using var content = new StreamContent(stream, name);
            var input = new Input(content.ReadStart((int)Math.Min(layout.Offset + length, int.MaxValue)), name, limits);
            RasterImage image = FromRows(
                input.Slice(layout.Offset, length, $"{size.Width}x{size.Height} pixels"), (int)stride, size, layout);
            if ((image.ColorModel as IndexColorModel)?.MapSize is { } used && layout.Palette?.MapSize < used)
                input.Warn(null, $"its indices reach {used - 1}, and those past the palette merge; give a longer one");
            input.HandOverWarnings();
            return image;
        });
    }

    private static RasterImage FromRows(ReadOnlySpan<byte> rows, int stride, Size size, RawLayout layout)
    {
        RasterImage image = layout.CreateImage(layout.ColorModel ?? PaletteOf(layout), size.Width, size.Height);
        for (int line = 0; line < layout.RowCount(size.Height); line++)
        {
            Span<byte> row = layout.Row(image, line);
            rows.Slice(line * stride, row.Length).CopyTo(row);
            if (layout.Format == RawFormat.Rgb565Be)
                StoredImage.SwapWords(row);
        }

        return Indices.Covered(image);
    }

    private static IndexColorModel PaletteOf(RawLayout layout)
    {
        ReadOnlySpan<uint> colors = layout.Palette is null ? Indices.GrayRamp(layout.Bits) : layout.Palette.Colors;
        return new IndexColorModel(layout.Bits, colors[..Math.Min(colors.Length, 1 << layout.Bits)]);
    }
}
