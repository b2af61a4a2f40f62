using System.Drawing;
using static Rasterloom.Composite.Factor;

namespace Rasterloom;

// Drawing one image onto another.
public sealed partial class RasterImage
{
    /// <summary>The bytes of the colours, which stay premultiplied where the image holds such bytes.</summary>
    internal Rows<byte> BlendingRows => field ??= ArgbRows.HoldsPremultipliedBytes(ColorModel)
        ? ArgbRows.OpenAsStored(ColorModel, Raster)!
        : ColorRows.AsBytes();

    /// <summary>Whether no pixel can read as anything but opaque.</summary>
    internal bool IsOpaque =>
        !ColorModel.HasAlpha
            && !(ColorModel is IndexColorModel palette && palette.HasGaps(IndexCopy.IndexCount(Raster)));

    /// <summary>Blends an image over this one by its alpha, with its top left at (x, y). It clips.</summary>
    /// <remarks>
    /// Pixels under alpha 0 keep their samples. Where one palette begins with the other, opaque pixels keep their
    /// indices.
    /// </remarks>
    public void Draw(RasterImage source, int x, int y) => Draw(source, x, y, opacity: 1);

    /// <summary>Combines an image with this one by a rule, with its top left at (x, y). It clips.</summary>
    /// <param name="source">The image to draw. Pixels outside it are left alone, under every rule.</param>
    /// <param name="x">Where the source's left column goes.</param>
    /// <param name="y">Where the source's top row goes.</param>
    /// <param name="opacity">What the source's alpha is multiplied by, from 0 to 1.</param>
    /// <param name="rule">How the two combine. An image without alpha counts as opaque, and drops the result's.</param>
    /// <remarks>A pixel that the rule takes wholly from this image keeps its samples.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The opacity is outside 0 to 1, or there is no such rule.
    /// </exception>
    public void Draw(RasterImage source, int x, int y, double opacity, CompositeRule rule = CompositeRule.SourceOver)
    {
        if (opacity is not (>= 0 and <= 1))
            throw new ArgumentOutOfRangeException(nameof(opacity), Invariant($"{opacity} is outside 0 to 1."));

        Composite composite = rule switch
        {
            CompositeRule.SourceOver => new(All, Outside, opacity),
            CompositeRule.DestinationOver => new(Outside, All, opacity),
            CompositeRule.Source => new(All, None, opacity),
            CompositeRule.Destination => new(None, All, opacity),
            CompositeRule.SourceIn => new(Inside, None, opacity),
            CompositeRule.DestinationIn => new(None, Inside, opacity),
            CompositeRule.SourceOut => new(Outside, None, opacity),
            CompositeRule.DestinationOut => new(None, Outside, opacity),
            CompositeRule.SourceAtop => new(Inside, Outside, opacity),
            CompositeRule.DestinationAtop => new(Outside, Inside, opacity),
            CompositeRule.Xor => new(Outside, Outside, opacity),
            CompositeRule.Clear => new(None, None, opacity),
            _ => throw new ArgumentOutOfRangeException(nameof(rule), rule, "There is no such rule."),
        };
        if (Clip(source, x, y) is var (from, area))
            Compositing.Draw(from, this, area, composite);
    }

    /// <summary>
    /// Copies a one-band image's indices here, all but <paramref name="key"/>, with its top left at (x, y).
    /// </summary>
    /// <remarks>
    /// It clips. Palettes play no part, and the depths may differ: an index keeps the low bits that fit. A key that the
    /// source cannot hold, such as -1, copies all.
    /// </remarks>
    /// <exception cref="ArgumentException">An image has several bands, or samples of over 16 bits.</exception>
    public void DrawKeyed(RasterImage source, int x, int y, int key)
    {
        IndexCopy.RequireIndices(source, nameof(source));
        IndexCopy.RequireIndices(this, paramName: null);
        if (Clip(source, x, y) is var (from, area))
            IndexCopy.Keyed(from.Part(area.From, area.Size).Raster, Part(area.To, area.Size).Raster, key);
    }

    /// <summary>A view of a part, or this image itself with the rows that it has opened.</summary>
    internal RasterImage Part(Point corner, Size size) =>
        size == Raster.Bounds.Size ? this : GetSubimage(corner.X, corner.Y, size.Width, size.Height);

    /// <summary>What a source covers here, in a copy if it shares our memory; null if it covers nothing.</summary>
    private (RasterImage From, CopyArea Area)? Clip(RasterImage source, int x, int y)
    {
        ArgumentNullException.ThrowIfNull(source);
        RequireWritable(this);
        if (CopyArea.Clip(source.Raster.Bounds, x, y, Raster.Bounds) is not { } area)
            return null;
        return source.Raster.DataBuffer.Overlaps(Raster.DataBuffer)
            ? (source.Part(area.From, area.Size).Clone(), area with { From = default })
            : (source, area);
    }
}
