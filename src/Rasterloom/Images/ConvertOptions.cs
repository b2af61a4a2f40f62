namespace Rasterloom;

/// <summary>How <see cref="RasterImage.CopyTo"/> and <see cref="RasterImage.ConvertTo"/> go about their work.</summary>
public sealed class ConvertOptions
{
    internal static ConvertOptions Default { get; } = new();

    /// <summary>How to spread the error when the destination is a palette or has under 8 bits a component.</summary>
    public Dither Dither
    {
        get;
        init => field = Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "There is no such dither.");
    }

    /// <summary>The share of the full dither that is applied, from 0 (none) to 1 (the default).</summary>
    public double DitherStrength
    {
        get;
        init => field = value is >= 0 and <= 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), Invariant($"{value} is outside 0 to 1."));
    } = 1;

    /// <summary>
    /// Whether dithering, resizing and the way into a grey model keep the amount of light, taking colours as sRGB, and
    /// not the stored levels.
    /// </summary>
    /// <remarks>Grey 128 then comes out as 22% white and not as 50%, which is how bright it looks.</remarks>
    public bool LinearLight { get; init; }

    /// <summary>How the nearest entry of a palette is found. Other destinations take the nearest level.</summary>
    public ColorMetric Metric
    {
        get;
        init => field = Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "There is no such metric.");
    }

    /// <summary>The entry of a palette that pixels with an alpha under 128 take, or null (the default).</summary>
    /// <remarks>
    /// All other pixels then count as opaque, and take opaque entries only. So make this entry transparent to keep it
    /// for holes alone. A copy throws <see cref="ArgumentException"/> if its destination's palette lacks the entry;
    /// other destinations ignore it.
    /// </remarks>
    public int? TransparentIndex
    {
        get;
        init => field = value is null or >= 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), Invariant($"{value} is negative."));
    }

    /// <summary>
    /// Whether a palette with alpha is searched by looks, in place of <see cref="IndexColorModel.FindNearest"/>'s rule.
    /// </summary>
    /// <remarks>
    /// An opaque pixel then takes the nearest opaque entry, however far it is, and a partly transparent one the entry
    /// that looks nearest over black and over white. It suits a palette from <see cref="PaletteBuilder"/>.
    /// </remarks>
    public bool WeighByAlpha { get; init; }

    /// <summary>
    /// The most threads to use for a large image, or -1 (the default) for all cores. The result is the same.
    /// </summary>
    public int MaxDegreeOfParallelism
    {
        get;
        init => field = value is -1 or > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), Invariant($"{value} is neither positive nor -1."));
    } = -1;
}
