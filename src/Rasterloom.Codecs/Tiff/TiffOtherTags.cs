namespace Rasterloom.Codecs;

/// <summary>The tags of a page that are not interpreted, as blocks of its metadata.</summary>
internal static class TiffOtherTags
{
    /// <summary>Far more than any program writes, and few enough to leave a directory room for its own.</summary>
    internal const int MostCopied = 1000;

    private const int WhitePoint = 318, Primaries = 319, RationalPolynomials = 50844;
    private const int ImageJCounts = 50838, ImageJData = 50839, PhotoshopLayers = 37724;

    /// <summary>Whether it is neither read for itself, nor tells only how the samples and pages were stored.</summary>
    internal static bool IsOther(TiffTag tag) => !Enum.IsDefined(tag) && (int)tag is not (
        (>= 263 and <= 265) // Halftoning.
        or 280 or 281 or 340 or 341 // The lowest and highest sample.
        or 288 or 289 or 297 // Free space, and the page's number.
        or 293 or (>= 326 and <= 328) or 517 or 518 or 531 // Options of fax, JPEG and YCbCr.
        or (>= 32995 and <= 32998)); // Older names for alpha and the samples' type.

    internal static List<MetadataBlock> Read(Input input, TiffDirectory directory, TiffColors colors)
    {
        List<MetadataBlock> blocks = [];
        if (directory.Take(TiffTag.Iptc) is { } iptc)
            blocks.Add(Iptc.ToBlock(iptc.Bytes));
        if (directory.Take(TiffTag.Photoshop) is { } resources)
            blocks.AddRange(PhotoshopResources.ToBlocks(resources.Bytes));
        if (colors is { Model: IndexColorModel { PixelSize: 1 or 2 or 4 or 8 or 16 }, HasDeepColorMap: true }
            && directory.Take(TiffTag.ColorMap) is { Type: TiffType.Short } map)
        {
            blocks.Add(new MetadataBlock<TiffField>("a 16-bit palette", map) { Model = colors.Model, IsHint = true });
        }

        foreach (TiffTag tag in directory.Tags.Where(IsOther))
        {
            bool isSafe = !colors.IsConverted && blocks.Count < MostCopied && IsSelfContained(directory.TypeOf(tag));
            if (isSafe && directory.Take(tag) is { } field)
                blocks.Add(ToBlock(field));
            else if (!isSafe && directory.RangeOf(tag) is not null && input.TakeMetadata(directory.Offset, 0, "a tag"))
                blocks.Add(new(NameOf(tag)) { IsHint = (int)tag is WhitePoint or Primaries });
        }

        return [.. blocks.DistinctBy(block => block.Name)];
    }

    internal static bool Holds(MetadataBlock block) => block is MetadataBlock<TiffField> or MetadataBlock<Iptc>;

    internal static IEnumerable<TiffField> ToFields(ImageMetadata metadata) =>
    [
        .. metadata.Contents<TiffField>(),
        .. metadata.Contents<Iptc>().Select(iptc => new TiffField(TiffTag.Iptc, TiffType.Undefined, iptc.Bytes)),
    ];

    // Bytes and long numbers may be offsets, or in the file's own byte order.
    private static bool IsSelfContained(TiffType type) => type is TiffType.Text or TiffType.Short
        or TiffType.SignedShort or TiffType.Rational or TiffType.SignedRational or TiffType.Float or TiffType.Double;

    private static MetadataBlock<TiffField> ToBlock(TiffField field) => new(NameOf(field.Tag), field)
    {
        IsHint = (int)field.Tag switch
        {
            WhitePoint => AreNear(field, ImageMetadata.SrgbChromaticities[..2]),
            Primaries => AreNear(field, ImageMetadata.SrgbChromaticities[2..]),
            _ => field.Type == TiffType.Text ? field.ToText().Length == 0 : !field.ToNumbers().Any(n => n != 0),
        },
        EndsWith = (int)field.Tag switch
        {
            WhitePoint or Primaries => PixelChanges.Values,
            RationalPolynomials => PixelChanges.Places,
            _ => PixelChanges.Any,
        },
    };

    private static bool AreNear(TiffField field, int[] srgb) => field.Count == srgb.Length
        && field.ToNumbers().Zip(srgb).All(pair => Math.Abs(pair.First * 100_000 - pair.Second) <= 100);

    private static string NameOf(TiffTag tag) => (int)tag switch
    {
        WhitePoint => "the white point",
        Primaries => "the primaries",
        RationalPolynomials => "the RPC coefficients",
        ImageJCounts or ImageJData => "ImageJ's labels and overlays",
        PhotoshopLayers => "Photoshop's layers",
        var number => $"tag {number}",
    };
}
