using System.Diagnostics;

namespace Rasterloom;

/// <summary>Says which colour a pixel's samples stand for, and how a colour is stored.</summary>
/// <remarks>
/// Colours are 0xAARRGGBB, not premultiplied. Components come in the order red, green, blue (or grey alone), and then
/// alpha. Every change of depth rounds to the nearest level. Colour models are immutable, safe across threads, and
/// equal when they give every pixel the same meaning.
/// </remarks>
[DebuggerDisplay("{ToString(),nq}")]
public abstract partial class ColorModel
{
    private protected ColorModel(int pixelSize, DataType transferType, Transparency transparency, Channels channels)
    {
        (PixelSize, TransferType, Transparency, Channels) = (pixelSize, transferType, transparency, channels);
    }

    /// <summary>One <c>int</c> a pixel, 0xAARRGGBB: on a little-endian machine, the bytes B, G, R, A.</summary>
    public static ColorModel Argb32 { get; } = new DirectColorModel(32, 0xFF0000, 0xFF00, 0xFF, 0xFF000000);

    /// <summary>One <c>ushort</c> a pixel, with 5 bits of red on top, 6 of green and 5 of blue.</summary>
    public static ColorModel Rgb565 { get; } = new DirectColorModel(16, 0xF800, 0x07E0, 0x001F);

    /// <summary>One <c>ushort</c> a pixel, with an unused top bit and 5 bits each of red, green and blue.</summary>
    public static ColorModel Rgb555 { get; } = new DirectColorModel(15, 0x7C00, 0x03E0, 0x001F);

    /// <summary>Three bytes a pixel: R, G, B. For B, G, R use it with band offsets 2, 1, 0.</summary>
    public static ColorModel Rgb24 { get; } = new ComponentColorModel(ColorSpace.Rgb, DataType.Byte);

    /// <summary>Four bytes a pixel: R, G, B, A, not premultiplied.</summary>
    public static ColorModel Rgba32 { get; } = new ComponentColorModel(ColorSpace.Rgb, DataType.Byte, hasAlpha: true);

    /// <summary>One byte of grey a pixel.</summary>
    public static ColorModel Gray8 { get; } = new ComponentColorModel(ColorSpace.Gray, DataType.Byte);

    /// <summary>
    /// The bits in a pixel. A component model counts whole elements: see <see cref="ComponentSize"/>.
    /// </summary>
    public int PixelSize { get; }

    /// <summary>The type of the data elements that carry a pixel.</summary>
    public DataType TransferType { get; }

    /// <summary>Which alpha values occur.</summary>
    public Transparency Transparency { get; }

    /// <summary>What the colour components stand for. A palette's is RGB, even if all its entries are grey.</summary>
    public ColorSpace ColorSpace => Channels.ColorCount == 1 ? ColorSpace.Gray : ColorSpace.Rgb;

    /// <summary>Whether there is an alpha component. It comes after the colour components.</summary>
    public bool HasAlpha => Channels.HasAlpha;

    /// <summary>Whether the stored colour components are already multiplied by alpha.</summary>
    public bool IsAlphaPremultiplied => Channels.IsPremultiplied;

    /// <summary>The number of colour components, and alpha if there is one.</summary>
    public int NumComponents => Channels.Count;

    /// <summary>3 for RGB, 1 for grey.</summary>
    public int NumColorComponents => Channels.ColorCount;

    /// <summary>The bits of each component.</summary>
    public ReadOnlySpan<int> ComponentSize => Channels.Bits;

    internal Channels Channels { get; }

    /// <summary>The bits of one component.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such component.</exception>
    public int GetComponentSize(int component)
    {
        Guard.Index(component, NumComponents);
        return ComponentSize[component];
    }

    /// <summary>Whether a <see cref="RasterImage"/> can be made of this model and that raster.</summary>
    public virtual bool IsCompatibleRaster(Raster raster)
    {
        ArgumentNullException.ThrowIfNull(raster);
        return IsCompatibleSampleModel(raster.SampleModel);
    }

    /// <summary>Whether that layout has the bands and the transfer type that this model reads.</summary>
    public abstract bool IsCompatibleSampleModel(SampleModel model);

    /// <summary>The usual layout for this model, without padding.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The width or the height is under 1.</exception>
    /// <exception cref="ArgumentException">There would be over 2^31 - 1 pixels, or elements in a bank.</exception>
    public abstract SampleModel CreateCompatibleSampleModel(int w, int h);

    /// <summary>Allocates zeros in the usual layout for this model.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The width or the height is under 1.</exception>
    /// <exception cref="ArgumentException">There would be over 2^31 - 1 pixels, or elements in a bank.</exception>
    public virtual WritableRaster CreateCompatibleWritableRaster(int w, int h) =>
        Raster.CreateWritableRaster(CreateCompatibleSampleModel(w, h));

    /// <summary>A view of the raster's alpha band, or null if alpha is absent or comes from a palette.</summary>
    /// <exception cref="ArgumentException">This model cannot read the raster.</exception>
    public virtual WritableRaster? GetAlphaRaster(WritableRaster raster)
    {
        RequireCompatible(raster);
        return HasAlpha
            ? raster.CreateWritableChild(
                raster.MinX, raster.MinY, raster.Width, raster.Height, raster.MinX, raster.MinY, [NumColorComponents])
            : null;
    }

    /// <summary>
    /// Premultiplies a raster in place, or takes that off, and returns the model that then describes it.
    /// </summary>
    /// <remarks>A palette, a model without alpha and a raster already in that state are left as they are.</remarks>
    /// <inheritdoc cref="GetAlphaRaster" path="/exception"/>
    public ColorModel CoerceData(WritableRaster raster, bool isAlphaPremultiplied)
    {
        RequireCompatible(raster);
        ColorModel coerced = WithPremultipliedAlpha(isAlphaPremultiplied);
        if (coerced.IsAlphaPremultiplied == IsAlphaPremultiplied)
            return this;

        raster.DataBuffer.RequireWritable();
        AlphaScaling.Run(this, raster, multiply: isAlphaPremultiplied);
        return coerced;
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) =>
        obj is ColorModel other
        && GetType() == other.GetType()
        && (PixelSize, TransferType, Transparency, ColorSpace, IsAlphaPremultiplied)
            == (other.PixelSize, other.TransferType, other.Transparency, other.ColorSpace, other.IsAlphaPremultiplied)
        && ComponentSize.SequenceEqual(other.ComponentSize);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        HashCode.Combine(PixelSize, TransferType, Transparency, NumComponents, IsAlphaPremultiplied);

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{GetType().Name} {PixelSize} bits, {TransferType}, {Transparency}")
        + (IsAlphaPremultiplied ? ", premultiplied" : "");

    internal void RequireCompatible(Raster raster)
    {
        if (!IsCompatibleRaster(raster))
            throw new ArgumentException($"{this} cannot read {raster.SampleModel}.", nameof(raster));
    }

    internal virtual ColorModel WithPremultipliedAlpha(bool isAlphaPremultiplied) => this;
}
