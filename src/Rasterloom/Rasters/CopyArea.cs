using System.Drawing;

namespace Rasterloom;

/// <summary>What a copy covers. Both corners count from the top left of their rasters.</summary>
internal readonly record struct CopyArea(Point From, Point To, Size Size)
{
    internal int Width => Size.Width;

    internal int Height => Size.Height;

    internal static CopyArea Whole(Raster raster) => new(Point.Empty, Point.Empty, raster.Bounds.Size);

    /// <summary>The part of the source that lands in the destination when moved, or null if none does.</summary>
    internal static CopyArea? Clip(Rectangle source, int dx, int dy, Rectangle destination)
    {
        long x = (long)source.X + dx - destination.X;
        long y = (long)source.Y + dy - destination.Y;
        (long left, long right) = (Math.Max(x, 0), Math.Min(x + source.Width, destination.Width));
        (long top, long bottom) = (Math.Max(y, 0), Math.Min(y + source.Height, destination.Height));
        if (left >= right || top >= bottom)
            return null;

        return new(
            From: new((int)(left - x), (int)(top - y)),
            To: new((int)left, (int)top),
            Size: new((int)(right - left), (int)(bottom - top)));
    }

    /// <summary>Some of the rows of this area.</summary>
    internal CopyArea Strip(int top, int height) =>
        new(new(From.X, From.Y + top), new(To.X, To.Y + top), new(Width, height));
}
