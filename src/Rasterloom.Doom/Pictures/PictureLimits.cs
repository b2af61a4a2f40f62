namespace Rasterloom.Doom;

/// <summary>The largest patch or composed texture. A few bytes can claim any size, so it is checked first.</summary>
internal static class PictureLimits
{
    internal const int Side = 16384;
    internal const int Pixels = 4096 * 4096;

    /// <summary>All that goes into one texture, counting each layer.</summary>
    internal const int DrawnPixels = 8 * Pixels;

    /// <summary>Null for a size within the limits, else the end of a sentence about what has that size.</summary>
    internal static string? Check(int width, int height) =>
        width <= 0 || height <= 0 ? $"claims a size of {width}x{height}"
        : width > Side || height > Side || width * height > Pixels
            ? $"claims a size of {width}x{height}, over the limit of {Side} a side and {Pixels} pixels"
        : null;
}
