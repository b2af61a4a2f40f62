using System.Drawing;

namespace Rasterloom.Codecs;

/// <summary>Takes an area out of a document, with its indices as they are.</summary>
internal static class FrameCutter
{
    internal static ImageDocument Crop(ImageDocument document, Rectangle area)
    {
        if (document.CanvasSize is { } canvas)
            CheckInside(area, canvas);
        return document.Move(
            _ => PixelMap.Shift(-area.X, -area.Y),
            frame => document.CanvasSize is null ? CropPage(frame, area) : CropOnCanvas(frame, area),
            document.CanvasSize is null ? null : area.Size);
    }

    private static ImageFrame CropPage(ImageFrame frame, Rectangle area)
    {
        CheckInside(area, frame.Bounds.Size);
        return frame.With(frame.Image.GetSubimage(area.X, area.Y, area.Width, area.Height));
    }

    private static ImageFrame CropOnCanvas(ImageFrame frame, Rectangle area)
    {
        Rectangle kept = Rectangle.Intersect(frame.Bounds, area);
        if (kept.Width > 0 && kept.Height > 0)
        {
            RasterImage part =
                frame.Image.GetSubimage(kept.X - frame.Position.X, kept.Y - frame.Position.Y, kept.Width, kept.Height);
            return frame.With(part, kept.Location - new Size(area.Location));
        }

        // The frame lies outside, but its time must still pass: one transparent pixel changes nothing.
        IndexColorModel clear = frame.Image.ColorModel is IndexColorModel palette
            ? new(palette.PixelSize, palette.Colors, transparentPixel: 0)
            : new(1, [0u]);
        return new ImageFrame(new RasterImage(clear, 1, 1))
        {
            Delay = frame.Delay,
            Disposal = FrameDisposal.Keep,
            Metadata = frame.Metadata,
        };
    }

    private static void CheckInside(Rectangle area, Size size)
    {
        if (area.X < 0 || area.Y < 0 || area.Width <= 0 || area.Height <= 0
            || area.Width > size.Width - area.X || area.Height > size.Height - area.Y)
        {
            throw new NotSupportedException(
                $"the crop of {area.Width}x{area.Height} at {area.X},{area.Y} "
                + $"is not within the {size.Width}x{size.Height} picture");
        }
    }
}
