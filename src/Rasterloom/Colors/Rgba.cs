namespace Rasterloom;

/// <summary>A colour on the scale 0..1, not premultiplied, for images too deep for 0xAARRGGBB.</summary>
internal readonly record struct Rgba(double Red, double Green, double Blue, double Alpha)
{
    internal double Gray => Red == Green && Green == Blue ? Red : (77 * Red + 150 * Green + 29 * Blue) / 256;

    internal static Rgba From(uint argb) =>
        new(Argb.Red(argb) / 255.0, Argb.Green(argb) / 255.0, Argb.Blue(argb) / 255.0, Argb.Alpha(argb) / 255.0);

    /// <summary>This colour, which is not wholly transparent, over another.</summary>
    internal Rgba Over(Rgba under)
    {
        if (Alpha >= 1)
            return this;

        double showing = Math.Clamp(under.Alpha, 0, 1) * (1 - Alpha);
        double total = Alpha + showing;
        return new(
            (Red * Alpha + under.Red * showing) / total,
            (Green * Alpha + under.Green * showing) / total,
            (Blue * Alpha + under.Blue * showing) / total,
            total);
    }
}
