namespace Rasterloom.Codecs;

/// <summary>Writes the binary kind that an extension names, or else the simplest that holds the image.</summary>
/// <param name="kind">One of the constants of <see cref="PnmHeader"/>, or null.</param>
internal sealed class PnmWriter(int? kind) : ImageWriter(NameOf(kind))
{
    private static readonly string[] Names = ["PBM", "PGM", "PPM", "PAM"];

    internal static PnmWriter For(string? path)
    {
        int named = Array.IndexOf(Names, Path.GetExtension(path)?.TrimStart('.').ToUpperInvariant());
        return new(named < 0 ? null : PnmHeader.Pbm + named);
    }

    // Most programs read only the first picture, so the others go where that is allowed.
    protected override ImageDocument FitFrames(ImageDocument document, LossLedger losses)
    {
        if (document.Frames.Count == 1 || losses.Allows(ImageLoss.Frames))
            return base.FitFrames(document, losses);
        if (document.IsTimed)
            losses.Warn("the frames became pages, without their delays");
        return document.Flatten();
    }

    protected override RasterImage Fit(RasterImage image, LossLedger losses)
    {
        if (image.ColorModel is IndexColorModel { Colors: [uint.MaxValue, Indices.OpaqueBlack] })
            image = image.ConvertTo(StoredImage.Model(ColorSpace.Gray, 1)); // As PBM itself has it.
        if (IsHeld(image))
            return image;

        ColorSpace? space = kind switch
        {
            PnmHeader.Pbm or PnmHeader.Pgm => ColorSpace.Gray,
            PnmHeader.Ppm => ColorSpace.Rgb,
            _ => null,
        };
        if (kind == PnmHeader.Pbm && HasColor(image, color => color << 8 is not (0 or 0xFFFFFF00)))
            losses.Lose(ImageLoss.Colors, "more than black and white");
        else if (kind == PnmHeader.Pgm && HasColor(image, color => (ushort)color != (ushort)(color >> 8)))
            losses.Lose(ImageLoss.Colors, "colour");

        RasterImage fitted = ModelFitter.ToComponents(image, losses, maxBits: 16, keepAlpha: space is null, space);
        return kind == PnmHeader.Pbm ? fitted.ConvertTo(StoredImage.Model(ColorSpace.Gray, 1)) : fitted;
    }

    protected override ImageMetadata Hold(ImageMetadata metadata) =>
        new() { Text = [.. metadata.Text.Where(Comments.IsComment)] };

    protected override void Write(ImageDocument document, Stream stream, SaveOptions options)
    {
        var buffered = new BufferedStream(stream, 64 * 1024);
        foreach (ImageFrame frame in document.Frames)
        {
            RasterImage image = frame.Image;
            PnmHeader header = HeaderFor(image);
            buffered.Write(header.ToBytes(frame.Metadata.Text.Select(entry => entry.Value)));
            var rows = new RowReader(image.Raster, header.StoredBits);
            byte[] row = new byte[rows.RowBytes];
            for (int y = 0; y < image.Height; y++)
            {
                rows.Read(y, row);
                if (header.IsBitmap)
                    PnmHeader.Invert(row, image.Width);
                buffered.Write(row);
            }
        }

        buffered.Flush();
    }

    private static bool HasColor(RasterImage image, Predicate<uint> isWanted) =>
        ArgbScan.DistinctColors(image, limit: 1 << 16) is not { } colors || Array.Exists(colors, isWanted);

    private static string NameOf(int? kind) => kind is { } digit ? Names[digit - PnmHeader.Pbm] : "PNM";

    /// <summary>The highest sample, if the model's samples can be written as they are.</summary>
    private static int? MaxValueOf(ColorModel model) => model switch
    {
        IndexColorModel { MapSize: > 1 and <= 256 } palette
            when palette.Colors.SequenceEqual(PnmHeader.Greys(palette.MapSize - 1)) => palette.MapSize - 1,
        ComponentColorModel { TransferType: DataType.Byte or DataType.UShort, IsAlphaPremultiplied: false }
            when !model.ComponentSize.ContainsAnyExcept(model.ComponentSize[0]) => (1 << model.ComponentSize[0]) - 1,
        _ => null,
    };

    private static int SimplestKind(int bands, ColorModel model) => bands switch
    {
        1 => MaxValueOf(model) == 1 ? PnmHeader.Pbm : PnmHeader.Pgm,
        3 when model.ColorSpace == ColorSpace.Rgb => PnmHeader.Ppm,
        _ => PnmHeader.Pam,
    };

    private bool IsHeld(RasterImage image)
    {
        int simplest = SimplestKind(image.Raster.NumBands, image.ColorModel);
        return MaxValueOf(image.ColorModel) is not null
            && (kind == simplest || (kind, simplest) is (null or PnmHeader.Pam, _) or (PnmHeader.Pgm, PnmHeader.Pbm));
    }

    private PnmHeader HeaderFor(RasterImage image)
    {
        ColorModel model = image.ColorModel;
        (int bands, int max) = (image.Raster.NumBands, MaxValueOf(model)!.Value);
        string colors = model is ComponentColorModel { ColorSpace: ColorSpace.Rgb } ? "RGB"
            : max == 1 ? "BLACKANDWHITE" : "GRAYSCALE";
        string type = model.HasAlpha ? colors + "_ALPHA" : colors;
        return new(kind ?? SimplestKind(bands, model), image.Width, image.Height, bands, max, type);
    }
}
