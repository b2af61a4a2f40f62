using System.Drawing;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Reads and writes a picture or a flat that is a file by itself, such as a <c>.lmp</c>.</summary>
public static class PictureLump
{
    /// <summary>
    /// <see cref="PictureFormat.Patch"/> for a picture in Doom's format, also a damaged one;
    /// <see cref="PictureFormat.Raw"/> for the length of a usual flat or raw screen; else
    /// <see cref="PictureFormat.None"/>.
    /// </summary>
    /// <remarks>Neither has a signature, so look for the formats that have one first.</remarks>
    public static PictureFormat DetectFormat(ReadOnlySpan<byte> bytes) =>
        PatchValidator.FindFault(bytes) is null ? PictureFormat.Patch
        : UsualFlatSize(bytes.Length) is not null ? PictureFormat.Raw
        : PatchValidator.LooksDamaged(bytes) ? PictureFormat.Patch
        : PictureFormat.None;

    /// <summary>Reads either kind, with its indices and a picture's offsets.</summary>
    /// <param name="bytes">The lump.</param>
    /// <param name="palette">The game's 256 colours.</param>
    /// <param name="fileName">What errors call the lump.</param>
    /// <remarks>Holes are treated as by <see cref="Patch.ToImage"/>. A flat has no offset.</remarks>
    /// <exception cref="ImageFormatException">The bytes are damaged, too large, or of neither kind.</exception>
    /// <exception cref="ArgumentException">The palette does not have 8 bits and 256 entries.</exception>
    public static ImageDocument Load(ReadOnlyMemory<byte> bytes, IndexColorModel palette, string fileName)
    {
        ArgumentNullException.ThrowIfNull(fileName);
        if (DetectFormat(bytes.Span) == PictureFormat.Raw)
            return new ImageDocument(Flat.ToCanvas(bytes.Span, UsualFlatSize(bytes.Length)!.Value).ToImage(palette));

        var patch = Patch.Parse(bytes, fileName);
        return new ImageDocument(patch.ToImage(palette)) { Offset = patch.Offset };
    }

    /// <summary>Encodes an indexed image with its indices unchanged. Entries with alpha 0 are holes.</summary>
    /// <param name="document">The image, with the offsets for a picture.</param>
    /// <param name="format"><see cref="PictureFormat.Patch"/> or <see cref="PictureFormat.Raw"/>.</param>
    /// <param name="options">
    /// Whether further frames, and transparency that the lump cannot hold, may be lost, and who is told of the rest.
    /// </param>
    /// <exception cref="NotSupportedException">
    /// The image is not indexed, has a size or offsets that the format cannot have, or would lose what it may not.
    /// </exception>
    /// <exception cref="ArgumentOutOfRangeException">The format is neither of the two.</exception>
    public static byte[] Encode(ImageDocument document, PictureFormat format, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(document);
        ImageLoss allowed = options?.AllowedLoss ?? ImageLoss.None;
        if (format is not (PictureFormat.Patch or PictureFormat.Raw))
            throw new ArgumentOutOfRangeException(nameof(format), format, "A lump is a patch or raw.");
        if (document.Frames.Count > 1 && !allowed.HasFlag(ImageLoss.Frames))
            throw new NotSupportedException($"a lump holds one picture, not {document.Frames.Count}; pick a frame");

        RasterImage image = document.Image;
        if (image.ColorModel is not IndexColorModel { PixelSize: <= 8 } palette)
            throw new NotSupportedException("a lump holds a game's indices; map the image to that palette");
        if (PictureLimits.Check(image.Width, image.Height) is { } excess)
            throw new NotSupportedException($"the picture {excess}");

        var canvas = IndexCanvas.FromIndexed(image.Raster, palette);
        if (!allowed.HasFlag(ImageLoss.Alpha))
            RefuseTransparency(canvas, palette, format);
        byte[] lump = format == PictureFormat.Raw
            ? EncodeFlat(canvas, document)
            : EncodePatch(canvas, document.Offset ?? Point.Empty);
        foreach (ImageWarning warning in Warnings(document, palette, format).Where(w => (allowed & w.Loss) == 0))
            options?.OnWarning?.Invoke(warning);
        return lump;
    }

    /// <summary>Writes what <see cref="Encode"/> gives beside a path, and renames it into place.</summary>
    /// <inheritdoc cref="Encode" path="/exception"/>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Save(ImageDocument document, string path, PictureFormat format, SaveOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        byte[] bytes = Encode(document, format, options);
        AtomicFile.Write(path, stream => stream.Write(bytes));
    }

    private static IEnumerable<ImageWarning> Warnings(
        ImageDocument document, IndexColorModel palette, PictureFormat format)
    {
        if (palette.MapSize < 256)
            yield return new("the indices are written as they are, but a game's palette has 256 colours");
        if (format == PictureFormat.Raw && document.Offset is { IsEmpty: false } offset)
            yield return new($"the offset {offset.X},{offset.Y} is left out, because a flat has none");

        // A gamma says nothing of indices.
        bool hasNone = document.Metadata is
        {
            Resolution: null, IccProfile.IsEmpty: true, Exif.IsEmpty: true, Text: [], GeoReference: null, NoData: null,
            Description: null,
        };
        if (!hasNone || document.Metadata.Blocks.Any(block => !block.IsHint))
            yield return new("a lump cannot hold metadata", ImageLoss.Metadata);
    }

    private static void RefuseTransparency(IndexCanvas canvas, IndexColorModel palette, PictureFormat format)
    {
        if (format == PictureFormat.Raw && canvas.HasHoles)
            throw new NotSupportedException("a flat cannot have holes; draw the image over a background");
        if (palette.Transparency == Transparency.Translucent
            && canvas.Indices.Distinct().Any(index => palette.GetArgb(index) >> 24 is > 0 and < 255))
            throw new NotSupportedException("a lump has no partial transparency; draw the image over a background");
    }

    private static byte[] EncodeFlat(IndexCanvas canvas, ImageDocument document) =>
        UsualFlatSize(canvas.Indices.Length) == new Size(canvas.Width, canvas.Height)
            ? canvas.HasHoles ? WithHolesFilled(document) : canvas.Indices
            : throw new NotSupportedException(
                $"it is {canvas.Width}x{canvas.Height}, but a flat is 64x64, 64x65, 64x128 or a square of a power of "
                + "two, and a raw screen is 320x200 or 320x158");

    // As raw indices, holes that a mapping only gave a spare entry take the one nearest to black.
    private static byte[] WithHolesFilled(ImageDocument document)
    {
        using var raw = new MemoryStream();
        RawFile.Save(document, raw, new RawLayout(RawFormat.Indexed8), new SaveOptions { AllowedLoss = ImageLoss.All });
        return raw.ToArray();
    }

    private static byte[] EncodePatch(IndexCanvas canvas, Point offset) =>
        offset.X == (short)offset.X && offset.Y == (short)offset.Y
            ? PatchWriter.Encode(canvas, new PatchOptions { Offset = offset })
            : throw new NotSupportedException(
                $"its offsets are {offset.X},{offset.Y}, outside the range of -32768 to 32767");

    /// <summary>Stricter than <see cref="Flat.GetSize"/>, since nothing else says that the file is a flat.</summary>
    private static Size? UsualFlatSize(int length) =>
        length == Flat.AutomapBackground.Width * Flat.AutomapBackground.Height ? Flat.AutomapBackground
        : Flat.GetSize(length) is { } size && size.Width * size.Height == length
            && (size is { Width: Flat.Side, Height: 65 or 128 } or { Width: 320, Height: 200 }
                || (size.Width == size.Height && size.Width > 1 && int.IsPow2(size.Width)))
            ? size
        : null;
}
