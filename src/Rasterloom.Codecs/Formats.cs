namespace Rasterloom.Codecs;

/// <summary>
/// The table of formats. A new codec is a folder, a member of <see cref="ImageFormat"/> and a line in each switch.
/// </summary>
internal static class Formats
{
    /// <summary>How many bytes <see cref="Detect"/> needs.</summary>
    internal const int SignatureLength = TgaHeader.Length;

    internal static string Name(this ImageFormat format) => format.ToString().ToUpperInvariant();

    internal static ImageFormat? Detect(ReadOnlySpan<byte> start) => start switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => ImageFormat.Png,
        [(byte)'G', (byte)'I', (byte)'F', (byte)'8', (byte)'7' or (byte)'9', (byte)'a', ..] => ImageFormat.Gif,
        [(byte)'B', (byte)'M', ..] => ImageFormat.Bmp,
        [0x0A, 0 or 2 or 3 or 4 or 5, 0 or 1, 1 or 2 or 4 or 8, ..] => ImageFormat.Pcx,
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => ImageFormat.Tiff,
        [0xFF, 0xD8, 0xFF, ..] => ImageFormat.Jpeg,
        _ when PnmScanner.HasSignature(start) => ImageFormat.Pnm,
        _ when TgaHeader.IsPlausible(start) => ImageFormat.Tga,
        _ => null,
    };

    internal static ImageFormat? FromExtension(string extension) => extension.ToUpperInvariant() switch
    {
        ".PNG" or ".APNG" => ImageFormat.Png,
        ".GIF" => ImageFormat.Gif,
        ".BMP" => ImageFormat.Bmp,
        ".PCX" => ImageFormat.Pcx,
        ".TIF" or ".TIFF" => ImageFormat.Tiff,
        ".JPG" or ".JPEG" or ".JPE" or ".JFIF" => ImageFormat.Jpeg,
        ".TGA" => ImageFormat.Tga,
        ".PNM" or ".PBM" or ".PGM" or ".PPM" or ".PAM" => ImageFormat.Pnm,
        _ => null,
    };

    internal static ImageDocument Read(this ImageFormat format, Input input) => format switch
    {
        ImageFormat.Png => PngReader.Read(input),
        ImageFormat.Gif => GifReader.Read(input),
        ImageFormat.Bmp => BmpReader.Read(input),
        ImageFormat.Pcx => PcxReader.Read(input),
        ImageFormat.Tiff => TiffReader.Read(input),
        ImageFormat.Jpeg => JpegReader.Read(input),
        ImageFormat.Tga => TgaReader.Read(input),
        ImageFormat.Pnm => PnmReader.Read(input),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };

    internal static ImageInfo Identify(this ImageFormat format, Input input) => format switch
    {
        ImageFormat.Png => PngReader.Identify(input),
        ImageFormat.Gif => GifReader.Identify(input),
        ImageFormat.Bmp => BmpReader.Identify(input),
        ImageFormat.Pcx => PcxReader.Identify(input),
        ImageFormat.Tiff => TiffReader.Identify(input),
        ImageFormat.Jpeg => JpegReader.Identify(input),
        ImageFormat.Tga => TgaReader.Identify(input),
        ImageFormat.Pnm => PnmReader.Identify(input),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };

    internal static ImageWriter Writer(this ImageFormat format, string? path = null) => format switch
    {
        ImageFormat.Png => new PngWriter(),
        ImageFormat.Gif => new GifWriter(),
        ImageFormat.Bmp => new BmpWriter(),
        ImageFormat.Pcx => new PcxWriter(),
        ImageFormat.Tiff => new TiffWriter(),
        ImageFormat.Jpeg => new JpegWriter(),
        ImageFormat.Tga => new TgaWriter(),
        ImageFormat.Pnm => PnmWriter.For(path),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };
}
