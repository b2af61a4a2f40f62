using System.Drawing;

namespace Rasterloom.Codecs;

/// <summary>Turns and flips a document. An animation's frames stay the parts that they were.</summary>
internal static class FrameTurner
{
    internal static ImageDocument Turn(ImageDocument document, int turns, bool flipsHorizontal, bool flipsVertical)
    {
        // A vertical flip is half a turn and a horizontal one, which leaves the eight orientations of EXIF.
        int quarters = (turns + (flipsVertical ? 2 : 0)) & 3;
        int orientation = (flipsHorizontal == flipsVertical ? [1, 6, 3, 8] : (int[])[2, 5, 4, 7])[quarters];
        if (orientation == 1)
            return document;

        PixelMap MapOf(Size picture) => PixelMap.Turn(orientation, picture);
        if (document.CanvasSize is not { } canvas)
            return document.Move(MapOf, frame => frame.With(Orientation.Upright(frame.Image, orientation)));

        ImageFrame TurnOnCanvas(ImageFrame frame)
        {
            Point first = MapOf(canvas).Apply(frame.Position);
            Point last = MapOf(canvas).Apply(frame.Position + frame.Bounds.Size);
            var corner = new Point(Math.Min(first.X, last.X), Math.Min(first.Y, last.Y));
            return frame.With(Orientation.Upright(frame.Image, orientation), corner);
        }

        // What hangs over the canvas would come to lie before its start.
        return FrameCutter.Crop(document, new Rectangle(Point.Empty, canvas))
            .Move(MapOf, TurnOnCanvas, quarters % 2 == 0 ? canvas : new Size(canvas.Height, canvas.Width));
    }
}
