using System.Diagnostics;
using System.Drawing;

namespace Rasterloom;

/// <summary>
/// A <see cref="WritableRaster"/> at (0, 0), with the <see cref="Rasterloom.ColorModel"/> that gives it colours.
/// </summary>
/// <remarks>
/// Colours are 0xAARRGGBB, not premultiplied. Wherever two images take part, they may share memory: the result is that
/// of working from a copy of the source.
/// </remarks>
[DebuggerDisplay("{ToString(),nq}")]
public sealed partial class RasterImage
{
    /// <summary>Gives a raster colours, without copying it.</summary>
    /// <exception cref="ArgumentException">
    /// The model cannot read the raster, or the raster is not at (0, 0).
    /// </exception>
    public RasterImage(ColorModel model, WritableRaster raster)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.RequireCompatible(raster);
        if (raster.Bounds.Location != Point.Empty)
        {
            throw new ArgumentException(
                $"The raster is {Guard.Describe(raster.Bounds)}; pass its CreateWritableTranslatedChild(0, 0).",
                nameof(raster));
        }

        (ColorModel, Raster) = (model, raster);
    }

    /// <summary>Allocates an image whose samples are all 0, in the model's usual layout.</summary>
    /// <exception cref="ArgumentException">A side is under 1, or the image is too large for a buffer.</exception>
    public RasterImage(ColorModel model, int width, int height)
        : this(model, model is null ? null! : Allocate(model, width, height))
    {
    }

    /// <summary>What the samples mean.</summary>
    public ColorModel ColorModel { get; }

    /// <summary>The samples themselves; for a palette image, the indices.</summary>
    public WritableRaster Raster { get; }

    /// <inheritdoc cref="Raster.SampleModel"/>
    public SampleModel SampleModel => Raster.SampleModel;

    /// <summary>In pixels.</summary>
    public int Width => Raster.Width;

    /// <summary>In pixels.</summary>
    public int Height => Raster.Height;

    /// <inheritdoc cref="ColorModel.Transparency"/>
    public Transparency Transparency => ColorModel.Transparency;

    /// <inheritdoc cref="ColorModel.IsAlphaPremultiplied"/>
    public bool IsAlphaPremultiplied => ColorModel.IsAlphaPremultiplied;

    /// <inheritdoc cref="ColorModel.GetAlphaRaster"/>
    public WritableRaster? AlphaRaster => ColorModel.GetAlphaRaster(Raster);

    /// <summary>Views a part of this image as an image of its own, without copying.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The part is empty, or not inside the image.</exception>
    public RasterImage GetSubimage(int x, int y, int w, int h)
    {
        Guard.Inside(Raster.Bounds, x, y, w, h);
        return new(ColorModel, Raster.CreateWritableChild(x, y, w, h, 0, 0));
    }

    /// <summary>Copies this image into new memory, with the same model, samples and kind of layout.</summary>
    public RasterImage Clone() => new(ColorModel, RasterCopy.Duplicate(Raster, Point.Empty, Raster.Bounds.Size));

    /// <summary>
    /// Replaces every pixel of an image of the same size, of any model and layout, with this image's.
    /// </summary>
    /// <remarks>
    /// Between equal models the samples are copied. Between palettes of which one begins with the other, the indices
    /// are kept. Else each pixel becomes the destination's nearest colour, with the source's full precision where the
    /// destination has over 8 bits a component. A destination without alpha drops it; <c>Draw</c> blends.
    /// </remarks>
    /// <exception cref="ArgumentException">
    /// The sizes differ, or the destination's palette lacks the entry <see cref="ConvertOptions.TransparentIndex"/>.
    /// </exception>
    public void CopyTo(RasterImage destination, ConvertOptions? options = null)
    {
        RequireSameSize(destination);
        ImageCopy.Run(DetachedFrom(destination), destination, options ?? ConvertOptions.Default);
    }

    /// <summary>Copies this image into a new one with another model, by the rules of <see cref="CopyTo"/>.</summary>
    /// <exception cref="ArgumentException">
    /// The result is too large for a buffer, or its palette lacks the entry
    /// <see cref="ConvertOptions.TransparentIndex"/>.
    /// </exception>
    public RasterImage ConvertTo(ColorModel model, ConvertOptions? options = null)
    {
        var converted = new RasterImage(model, Width, Height);
        CopyTo(converted, options);
        return converted;
    }

    /// <summary>Replaces each index <c>i</c> with <c>map[i]</c>, in place. Indices past the map stay.</summary>
    /// <exception cref="ArgumentException">
    /// A new index does not fit, or the image has several bands or over 16 bits.
    /// </exception>
    public void RemapIndices(ReadOnlySpan<int> map) => RemapIndices(map, this);

    /// <summary>Writes <c>map[i]</c> for each index <c>i</c> into an image of the same size, of any depth.</summary>
    /// <remarks>Palettes play no part. Indices past the map are copied, and keep the low bits that fit.</remarks>
    /// <inheritdoc cref="RemapIndices(ReadOnlySpan{int})" path="/exception"/>
    /// <exception cref="ArgumentException">The sizes differ.</exception>
    public void RemapIndices(ReadOnlySpan<int> map, RasterImage destination)
    {
        RequireSameSize(destination);
        IndexCopy.RequireIndices(this, paramName: null);
        IndexCopy.RequireIndices(destination, nameof(destination));
        foreach (int index in map)
            Guard.Index(index, IndexCopy.IndexCount(destination.Raster), nameof(map));

        bool inPlace = destination == this && SampleModel.HasSeparateRows;
        IndexCopy.Remap((inPlace ? this : DetachedFrom(destination)).Raster, destination.Raster, map, threads: 1);
    }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"RasterImage {Width}x{Height}, {ColorModel}");

    internal RasterImage DetachedFrom(RasterImage destination) =>
        Raster.DataBuffer.Overlaps(destination.Raster.DataBuffer) ? Clone() : this;

    private static WritableRaster Allocate(ColorModel model, int width, int height) =>
        ArgumentNames.OfSize(width, height, () => model.CreateCompatibleWritableRaster(width, height));

    private static void RequireWritable(RasterImage destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        destination.Raster.DataBuffer.RequireWritable();
    }

    private void RequireSameSize(RasterImage destination)
    {
        RequireWritable(destination);
        if (destination.Raster.Bounds != Raster.Bounds)
        {
            throw new ArgumentException(
                Invariant($"The source is {Width}x{Height}, ")
                    + Invariant($"but the destination {destination.Width}x{destination.Height}."),
                nameof(destination));
        }
    }
}
