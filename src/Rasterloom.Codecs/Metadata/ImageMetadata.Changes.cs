using System.Drawing;

namespace Rasterloom.Codecs;

// How metadata follows the pixels. What cannot follow leaves its name as a stale block, for the warning on saving.
public sealed partial record ImageMetadata
{
    /// <summary>What is true once the pixels have been turned as a TIFF or EXIF orientation says.</summary>
    /// <param name="orientation">From 1 to 8. Any other changes nothing.</param>
    /// <param name="stored">The size before the turn, which only a georeference needs.</param>
    internal ImageMetadata Upright(long orientation, Size stored = default) => orientation is < 2 or > 8
        ? this
        : (this with { Exif = Codecs.Exif.Upright(Exif, transposes: orientation >= 5) })
            .WithText(XmpKey, xmp => Xmp.Upright(xmp, transposes: orientation >= 5))
            .WithText("exif:Orientation", _ => "1") // ImageMagick's copy.
            .Moved(PixelMap.Turn(orientation, stored));

    /// <summary>What is true once the pixels have been cropped, turned or resized.</summary>
    internal ImageMetadata Moved(PixelMap map) => After(PixelChanges.Places) with
    {
        Resolution = Resolution?.Moved(map),
        GeoReference = GeoReference?.Moved(map),
    };

    /// <summary>What is true once the profile or gamma has been applied.</summary>
    internal ImageMetadata InSrgb() => (this with { Exif = Codecs.Exif.InSrgb(Exif) })
        .WithText(XmpKey, Xmp.InSrgb).Without(MetadataKinds.IccProfile | MetadataKinds.Gamma);

    /// <summary>Without what such a change may have made untrue.</summary>
    internal ImageMetadata After(PixelChanges changes)
    {
        ImageMetadata left = this with { StoredSamples = null };
        if (Blocks.Count > 0)
            left = left with { Blocks = [.. Blocks.Select(block => block.After(changes))] };
        if (Codecs.Exif.HasThumbnail(Exif.Span))
            left = left.Ending(Codecs.Exif.ThumbnailName) with { Exif = Codecs.Exif.WithoutThumbnail(Exif) };
        if (left.WithText(GdalKey, xml => GdalBands.After(changes, xml)) is var less && !less.Text.SequenceEqual(Text))
            left = less.Ending("some of GDAL's band data");
        if (changes.HasFlag(PixelChanges.Places) && StackDescription.IsOme(Description))
            left = left.Ending("the OME description") with { Description = null };
        if (changes.HasFlag(PixelChanges.Values) && ImageJDescription.IsOne(Description)
            && ImageJDescription.Uncalibrated(Description) is var plain && plain != Description)
        {
            left = left.Ending("ImageJ's calibration") with { Description = plain };
        }

        return left;
    }

    internal ImageMetadata Ending(string name) => With([new(name) { IsStale = true }]);

    internal ImageMetadata WithText(string key, Func<string, string> change) => Text.Any(entry => entry.Key == key)
        ? this with { Text = [.. Text.Select(entry => entry.Key == key ? new(key, change(entry.Value)) : entry)] }
        : this;
}
