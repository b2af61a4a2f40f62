namespace Rasterloom.Codecs;

/// <summary>What a file of headerless pixels cannot say about itself, apart from its size.</summary>
public sealed class RawLayout
{
    /// <summary>Describes rows that start at the first byte and follow one another without a gap.</summary>
    public RawLayout(RawFormat format)
    {
        if (!Enum.IsDefined(format))
            throw new ArgumentOutOfRangeException(nameof(format));
        Format = format;
    }

    /// <summary>How a pixel is stored.</summary>
    public RawFormat Format { get; }

    /// <summary>
    /// The bytes from one row's start to the next; 0 means as few as the row needs. Padding is written as zeros.
    /// </summary>
    public int Stride { get; init => field = NotNegative(value); }

    /// <summary>The bytes before the first row: skipped on loading, and written as zeros.</summary>
    public int Offset { get; init => field = NotNegative(value); }

    /// <summary>
    /// The colours that loaded indices get; by default greys from black to white. Only indexed formats use it.
    /// </summary>
    public IndexColorModel? Palette { get; init; }

    /// <summary>
    /// The colours that the format can store, or null for an indexed one, whose colours are not in the file.
    /// </summary>
    public ColorModel? ColorModel => Format switch
    {
        <= RawFormat.Gray8 => StoredImage.Model(ColorSpace.Gray, Bits),
        <= RawFormat.Indexed8 => null,
        RawFormat.Rgb565 or RawFormat.Rgb565Be => ColorModel.Rgb565,
        RawFormat.Rgb555 => ColorModel.Rgb555,
        RawFormat.Rgb24 or RawFormat.Bgr24 or RawFormat.PlanarRgb => ColorModel.Rgb24,
        _ => ColorModel.Rgba32,
    };

    /// <summary>The bits that a pixel takes in one plane.</summary>
    internal int Bits => Format switch
    {
        RawFormat.Gray1 or RawFormat.Indexed1 => 1,
        RawFormat.Gray2 or RawFormat.Indexed2 => 2,
        RawFormat.Gray4 or RawFormat.Indexed4 => 4,
        RawFormat.Rgb565 or RawFormat.Rgb565Be or RawFormat.Rgb555 => 16,
        RawFormat.Rgb24 or RawFormat.Bgr24 => 24,
        RawFormat.Rgba32 or RawFormat.Bgra32 => 32,
        _ => 8,
    };

    internal int Planes => Format switch { RawFormat.PlanarRgb => 3, RawFormat.PlanarRgba => 4, _ => 1 };

    /// <summary>An image whose stored rows are the file's, but for byte order.</summary>
    internal RasterImage CreateImage(ColorModel model, int width, int height) => Format switch
    {
        <= RawFormat.Indexed8 => StoredImage.OneBand(model, width, height, Bits),
        RawFormat.Bgr24 => StoredImage.Interleaved(model, width, height, 3, [2, 1, 0]),
        RawFormat.Bgra32 => StoredImage.Interleaved(model, width, height, 4, [2, 1, 0, 3]),
        RawFormat.PlanarRgb or RawFormat.PlanarRgba => StoredImage.Banded(model, width, height, Planes),
        _ => new RasterImage(model, width, height),
    };

    private static int NotNegative(int value)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(value);
        return value;
    }
}
