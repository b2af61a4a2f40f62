using System.Text;

namespace Rasterloom.Codecs;

/// <summary>Metadata in the tags of a TIFF's page.</summary>
internal static class TiffMetadata
{
    // The keywords are PNG's, where it has one.
    private static readonly (TiffTag Tag, string Key)[] TextTags =
    [
        (TiffTag.DocumentName, "Title"), (TiffTag.PageName, "Page"), (TiffTag.Software, "Software"),
        (TiffTag.Artist, "Author"), (TiffTag.Xmp, ImageMetadata.XmpKey), (TiffTag.Copyright, "Copyright"),
        (TiffTag.GdalMetadata, ImageMetadata.GdalKey),
    ];

    internal static ImageMetadata Read(Input input, TiffPlace where, TiffColors colors)
    {
        TiffDirectory directory = where.Directory;
        TiffField? Take(TiffTag tag) => directory.Take(tag);
        double[] Numbers(TiffTag tag) => Take(tag)?.ToNumbers() ?? [];

        var place = new GeoReference
        {
            PixelScale = Numbers(TiffTag.GeoPixelScale),
            TiePoints = Numbers(TiffTag.GeoTiePoints),
            Transformation = Numbers(TiffTag.GeoTransformation),
            KeyDirectory = Array.ConvertAll(Numbers(TiffTag.GeoKeys), key => (ushort)key),
            DoubleParameters = Numbers(TiffTag.GeoDoubles),

            // Keys point to its bytes, so it takes an encoding that has one for each character.
            AsciiParameters = Take(TiffTag.GeoText) is { } text
                ? Encoding.Latin1.GetString(text.Bytes).TrimEnd('\0')
                : null,
        };
        double unit = Numbers(TiffTag.ResolutionUnit) switch { [1] => 0, [3] => 2.54, _ => 1 };
        string? description = where.Stack ?? Take(TiffTag.ImageDescription)?.ToText();

        // ImageJ's scale is a resolution whose unit stands in the description.
        bool isScale = unit == 0 && ImageJDescription.HasUnit(description);
        return new ImageMetadata
        {
            Resolution = (Numbers(TiffTag.XResolution), Numbers(TiffTag.YResolution)) is ([var x], [var y])
                ? isScale ? Resolution.WithoutUnit(x, y) : Resolution.From(x, y, unit)
                : null,

            // A profile for inks or Lab says nothing of the RGB that they become.
            IccProfile = colors.IsForeign ? null : Take(TiffTag.IccProfile)?.Bytes,
            Text =
            [
                .. from known in TextTags
                   let value = Take(known.Tag)?.ToText()
                   where value is not null
                   select KeyValuePair.Create(known.Key, value),
            ],
            Exif = TiffExif.ToBlock(input, directory),
            GeoReference = GeoFields(place).Any() ? place : null,
            NoData = Take(TiffTag.NoData)?.ToText(),
            Description = description,
            Blocks = TiffOtherTags.Read(input, directory, colors),
        }.With(where.HasPreviews ? [new("the previews")] : []);
    }

    internal static ImageMetadata Hold(ImageMetadata metadata)
    {
        List<KeyValuePair<string, string>> text =
            [.. metadata.Text.Where(entry => TagOf(entry.Key) is not null).DistinctBy(entry => entry.Key)];
        if (metadata.Description is null)
            text.AddRange(metadata.Text.Where(entry => entry.Key is "Description" or Comments.Key).Take(1));
        MetadataKinds lost = MetadataKinds.Gamma | (TiffExif.ToFields(metadata.Exif) is null ? MetadataKinds.Exif : 0);
        return (metadata with
        {
            Text = text,
            Exif = Exif.WithoutThumbnail(metadata.Exif),
            Blocks = [.. metadata.Blocks.Where(TiffOtherTags.Holds)],
        }).Without(lost);
    }

    /// <summary>The tags of what is held.</summary>
    internal static IEnumerable<TiffField> ToFields(ImageMetadata metadata)
    {
        List<TiffField> fields = [];
        if (metadata.Resolution is { } resolution)
        {
            fields.Add(TiffField.OfFraction(TiffTag.XResolution, resolution.X));
            fields.Add(TiffField.OfFraction(TiffTag.YResolution, resolution.Y));
            fields.Add(TiffField.Shorts(TiffTag.ResolutionUnit, resolution.IsAspectOnly ? 1 : 2));
        }

        if (!metadata.IccProfile.IsEmpty)
            fields.Add(new(TiffTag.IccProfile, TiffType.Undefined, metadata.IccProfile.ToArray()));
        if (metadata.NoData is not null)
            fields.Add(TiffField.OfText(TiffTag.NoData, metadata.NoData));
        if (metadata.Description is not null)
            fields.Add(TiffField.OfText(TiffTag.ImageDescription, metadata.Description));
        foreach ((string key, string value) in metadata.Text)
        {
            TiffTag tag = TagOf(key) ?? TiffTag.ImageDescription;
            TiffField field = TiffField.OfText(tag, value);
            fields.Add(tag == TiffTag.Xmp ? new(tag, TiffType.Byte, field.Bytes[..^1]) : field);
        }

        fields.AddRange(metadata.GeoReference is { } place ? GeoFields(place) : []);
        fields.AddRange(TiffOtherTags.ToFields(metadata));
        fields.AddRange(TiffExif.ToFields(metadata.Exif) ?? []);
        return fields.Where(field => field.Count > 0).DistinctBy(field => field.Tag);
    }

    private static TiffTag? TagOf(string key) =>
        Array.FindIndex(TextTags, known => known.Key == key) is >= 0 and var index ? TextTags[index].Tag : null;

    private static IEnumerable<TiffField> GeoFields(GeoReference place) => new TiffField[]
    {
        TiffField.Of<double>(TiffTag.GeoPixelScale, TiffType.Double, [.. place.PixelScale]),
        TiffField.Of<double>(TiffTag.GeoTiePoints, TiffType.Double, [.. place.TiePoints]),
        TiffField.Of<double>(TiffTag.GeoTransformation, TiffType.Double, [.. place.Transformation]),
        TiffField.Of<ushort>(TiffTag.GeoKeys, TiffType.Short, [.. place.KeyDirectory]),
        TiffField.Of<double>(TiffTag.GeoDoubles, TiffType.Double, [.. place.DoubleParameters]),
        new(TiffTag.GeoText, TiffType.Text, place.AsciiParameters is { } s ? Encoding.Latin1.GetBytes($"{s}\0") : []),
    }.Where(field => field.Count > 0);
}
