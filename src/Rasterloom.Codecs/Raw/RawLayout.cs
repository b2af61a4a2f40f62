using System.Diagnostics;
using System.Drawing;

namespace Rasterloom.Codecs;

/// <summary>What a file of headerless pixels cannot say about itself, apart from its size.</summary>
[DebuggerDisplay("RawLayout {Format}, stride {Stride}, offset {Offset}")]
public sealed class RawLayout
{
    private const int TileSide = 8;

    private static readonly DirectColorModel Bgr555 = new(15, 0x001F, 0x03E0, 0x7C00);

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
    /// <remarks>For tiles, a row is a row of tiles.</remarks>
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
        <= RawFormat.Gray8 or RawFormat.Gray16 => StoredImage.Model(ColorSpace.Gray, Bits),
        <= RawFormat.Indexed8 => null,
        _ when Tiles is not null => null,
        RawFormat.Rgb565 or RawFormat.Rgb565Be => ColorModel.Rgb565,
        RawFormat.Rgb555 => ColorModel.Rgb555,
        RawFormat.Bgr555 => Bgr555,
        RawFormat.Rgba32 or RawFormat.Bgra32 or RawFormat.PlanarRgba => ColorModel.Rgba32,
        _ => ColorModel.Rgb24,
    };

    /// <summary>The bits that a pixel takes in the file, unused ones included.</summary>
    internal int BitsPerPixel => Bits * Planes;

    /// <summary>The bits that a pixel takes in one plane.</summary>
    internal int Bits => Format switch
    {
        RawFormat.Gray1 or RawFormat.Indexed1 => 1,
        RawFormat.Gray2 or RawFormat.Indexed2 or RawFormat.Gameboy or RawFormat.Nes => 2,
        RawFormat.Gray4 or RawFormat.Indexed4 or RawFormat.Snes4 or RawFormat.Gba4 or RawFormat.Genesis => 4,
        RawFormat.Rgb565 or RawFormat.Rgb565Be or RawFormat.Rgb555 or RawFormat.Bgr555 or RawFormat.Gray16 => 16,
        RawFormat.Rgb24 or RawFormat.Bgr24 => 24,
        RawFormat.Rgba32 or RawFormat.Bgra32 or RawFormat.Rgbx32 or RawFormat.Bgrx32 => 32,
        _ => 8,
    };

    private int Planes => Format switch { RawFormat.PlanarRgb => 3, RawFormat.PlanarRgba => 4, _ => 1 };

    private TileFormat? Tiles => Format switch
    {
        RawFormat.Gameboy => TileFormat.Gameboy,
        RawFormat.Nes => TileFormat.Nes,
        RawFormat.Snes4 => TileFormat.Snes4,
        RawFormat.Gba4 => TileFormat.Gba4,
        RawFormat.Genesis => TileFormat.Genesis,
        _ => null,
    };

    private int RowHeight => Tiles is null ? 1 : TileSide;

    /// <summary>The bytes of a row of the file, without padding.</summary>
    internal long RowBytes(int width) => Input.RowBytes(width, Bits) * RowHeight;

    /// <summary>The rows of the file: those of all planes, or of tiles.</summary>
    internal int RowCount(int height) => height / RowHeight * Planes;

    /// <summary>The memory of one of the file's rows, in an image from <see cref="CreateImage"/>.</summary>
    internal Span<byte> Row(RasterImage image, int row) => Tiles is null
        ? image.StoredRow(row % image.Height, row / image.Height)
        : ((DataBuffer<byte>)image.Raster.DataBuffer).GetData().Span
            .Slice(row * (int)RowBytes(image.Width), (int)RowBytes(image.Width));

    /// <summary>Why a picture of this size cannot have this layout, or null if it can.</summary>
    internal string? Misfit(Size size)
    {
        static long Whole(long side) => (side + TileSide - 1) / TileSide * TileSide;
        if (Tiles is not null && (size.Width % TileSide != 0 || size.Height % TileSide != 0))
        {
            return $"{size.Width}x{size.Height} pixels are no whole number of 8x8 tiles: "
                + $"make both sides multiples of 8, such as {Whole(size.Width)}x{Whole(size.Height)}";
        }

        return Stride > 0 && Stride < RowBytes(size.Width)
            ? $"a row{(Tiles is null ? "" : " of tiles")} takes {RowBytes(size.Width)} bytes, "
                + $"more than the stride of {Stride}"
            : null;
    }

    /// <summary>An image whose stored rows are the file's, but for byte order.</summary>
    internal RasterImage CreateImage(ColorModel model, int width, int height) => Format switch
    {
        <= RawFormat.Indexed8 => StoredImage.OneBand(model, width, height, Bits),
        _ when Tiles is { } tiles => new(model, Raster.CreateWritableRaster(new TileSampleModel(tiles, width, height))),
        RawFormat.Rgbx32 => Padded(StoredImage.Interleaved(model, width, height, 4, [0, 1, 2])),
        RawFormat.Bgrx32 => Padded(StoredImage.Interleaved(model, width, height, 4, [2, 1, 0])),
        RawFormat.Bgr24 => StoredImage.Interleaved(model, width, height, 3, [2, 1, 0]),
        RawFormat.Bgra32 => StoredImage.Interleaved(model, width, height, 4, [2, 1, 0, 3]),
        RawFormat.PlanarRgb or RawFormat.PlanarRgba => StoredImage.Banded(model, width, height, Planes),
        _ => new RasterImage(model, width, height),
    };

    // Displays that take the fourth byte for alpha after all then show the picture.
    private static RasterImage Padded(RasterImage image)
    {
        ((DataBuffer<byte>)image.Raster.DataBuffer).GetData().Span.Fill(byte.MaxValue);
        return image;
    }

    private static int NotNegative(int value)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(value);
        return value;
    }
}
