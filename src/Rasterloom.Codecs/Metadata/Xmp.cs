using System.Drawing;
using static System.FormattableString;

namespace Rasterloom.Codecs;

/// <summary>Corrects the few properties of an XMP packet that speak of the pixels, where it has them.</summary>
internal static class Xmp
{
    private static readonly (string Across, string Down)[] Sizes =
        [("tiff:ImageWidth", "tiff:ImageLength"), ("exif:PixelXDimension", "exif:PixelYDimension")];

    private static readonly (string Across, string Down) Dots = ("tiff:XResolution", "tiff:YResolution");

    internal static string Upright(string xmp, bool transposes)
    {
        foreach ((string across, string down) in transposes ? [.. Sizes, Dots] : Array.Empty<(string, string)>())
        {
            if ((Find(xmp, across), Find(xmp, down)) is ({ } first, { } second))
                xmp = Set(Set(xmp, across, xmp[second]), down, xmp[first]);
        }

        return Set(xmp, "tiff:Orientation", "1");
    }

    internal static string Describing(string xmp, Size size, Resolution? resolution)
    {
        foreach ((string across, string down) in Sizes)
            xmp = Set(Set(xmp, across, Invariant($"{size.Width}")), down, Invariant($"{size.Height}"));
        if (resolution is not { IsAspectOnly: false } dots)
            return xmp;

        static string Fraction(double value) => Invariant($"{Math.Round(value * 10_000):0}/10000");
        xmp = Set(Set(xmp, Dots.Across, Fraction(dots.X)), Dots.Down, Fraction(dots.Y));
        return Set(xmp, "tiff:ResolutionUnit", "2");
    }

    internal static string InSrgb(string xmp) =>
        Set(Set(xmp, "photoshop:ICCProfile", "sRGB IEC61966-2.1"), "exif:ColorSpace", "1");

    private static string Set(string xmp, string name, string value) =>
        Find(xmp, name) is { } old ? xmp[..old.Start] + value + xmp[old.End..] : xmp;

    // A property is an attribute or an element.
    private static Range? Find(string xmp, string name)
    {
        foreach ((string lead, char end) in (ReadOnlySpan<(string, char)>)
            [($"{name}=\"", '"'), ($"{name}='", '\''), ($"<{name}>", '<')])
        {
            if (xmp.IndexOf(lead, StringComparison.Ordinal) is >= 0 and var at
                && xmp.IndexOf(end, at + lead.Length) is >= 0 and var stop)
            {
                return (at + lead.Length)..stop;
            }
        }

        return null;
    }
}
