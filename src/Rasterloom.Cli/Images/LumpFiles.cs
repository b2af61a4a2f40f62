using Rasterloom.Codecs;
using Rasterloom.Doom;

namespace Rasterloom.Cli;

/// <summary>Doom's pictures and flats as the inputs and outputs of <c>convert</c> and <c>info</c>.</summary>
internal static class LumpFiles
{
    internal const string Picture = "doom-picture", Flat = "doom-flat", Extension = ".lmp";

    /// <summary>To most of Doom's users the extension means a picture, and here it is a palette.</summary>
    internal const string PixelsAdvice = $"for its pixels add --format {Picture} or {Flat}";

    /// <summary>Enough for the largest picture with a hole after every pixel.</summary>
    private const int MaxLength = 3 << 24;

    internal static bool IsFormat(string? format) => format is Picture or Flat;

    /// <summary>What <c>info</c> calls a document that <see cref="TryLoad"/> gave.</summary>
    internal static string FormatOf(ImageDocument lump) => lump.Offset is null ? Flat : Picture;

    /// <summary>The lump in a stream that can seek, or null with the stream rewound if it is some other file.</summary>
    internal static ImageDocument? TryLoad(Stream stream, string name, IndexColorModel? palette, LoadOptions limits)
    {
        if (stream.Length > MaxLength || !MayBeLump(stream, name))
            return null;

        byte[] bytes = ReadStart(stream, (int)stream.Length);
        PictureFormat format = PictureLump.DetectFormat(bytes);
        if (format == PictureFormat.None)
            return null;
        if (palette is not { MapSize: 256, PixelSize: 8 })
        {
            string kind = format == PictureFormat.Raw ? "it has the length of a Doom flat" : "this is a Doom picture";
            throw new ImageFormatException(
                name, offset: null, $"{kind}, which has no colours; name a game or its 256 colours with --palette");
        }

        ImageDocument lump = PictureLump.Load(bytes, palette, name);
        if ((long)lump.Image.Width * lump.Image.Height is var pixels && pixels > limits.MaxPixels)
            throw new ImageFormatException(name, 0, $"it has {pixels} pixels, over the limit of {limits.MaxPixels}");
        if (lump.Image.ColorModel is not IndexColorModel)
            Terminal.Warning($"{name}: it has holes and all 256 indices, so its colours are kept and its indices not");
        return lump;
    }

    internal static void Save(ImageDocument document, string format, string path, Stream? stream, SaveOptions options)
    {
        if (document.Image.ColorModel is not IndexColorModel)
            throw new NotSupportedException("a lump holds a game's indices; name that game with --palette");

        PictureFormat kind = format == Flat ? PictureFormat.Raw : PictureFormat.Patch;
        if (stream is null)
            PictureLump.Save(document, path, kind, options);
        else
            stream.Write(PictureLump.Encode(document, kind, options));
    }

    // A flat's first pixels can spell a short signature, so under a lump's name only the long ones count.
    private static bool MayBeLump(Stream stream, string name) =>
        ImageFile.FormatFromExtension(name) is null && ImageFile.DetectFormat(ReadStart(stream, 32)) switch
        {
            null => true,
            ImageFormat.Png or ImageFormat.Gif or ImageFormat.Jpeg => false,
            _ => stream.Length == 64 * 64 && name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase),
        };

    private static byte[] ReadStart(Stream stream, int count)
    {
        byte[] bytes = new byte[Math.Min(count, stream.Length)];
        stream.ReadExactly(bytes);
        stream.Position = 0;
        return bytes;
    }
}
