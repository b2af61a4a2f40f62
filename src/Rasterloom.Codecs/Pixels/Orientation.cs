namespace Rasterloom.Codecs;

/// <summary>The eight ways in which TIFF and EXIF say that stored rows lie in the picture.</summary>
internal static class Orientation
{
    internal const int Tag = 274;

    /// <summary>The picture the right way up. Unknown values mean that it already is.</summary>
    internal static RasterImage Upright(RasterImage image, long orientation) => orientation switch
    {
        2 => image.FlipHorizontal(),
        3 => image.Rotate(2),
        4 => image.FlipVertical(),
        5 => image.Rotate(1).FlipHorizontal(),
        6 => image.Rotate(1),
        7 => image.Rotate(3).FlipHorizontal(),
        8 => image.Rotate(3),
        _ => image,
    };
}
