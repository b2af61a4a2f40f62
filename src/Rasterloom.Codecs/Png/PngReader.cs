using System.Drawing;

namespace Rasterloom.Codecs;

internal static class PngReader
{
    internal static ImageInfo Identify(Input input)
    {
        var chunks = new PngChunks(input, mayEndInPixels: true);
        (int width, int height, int orientation) =
            (chunks.Header.Width, chunks.Header.Height, PngMetadata.Orientation(chunks.Others));
        ColorModel model = new PngPixels(input, chunks).Model;
        return new ImageInfo(
            ImageFormat.Png,
            orientation is >= 5 and <= 8 ? new Size(height, width) : new Size(width, height),
            model,
            chunks.AnimationControl is { } control ? Math.Max(1, PngAnimation.DeclaredFrames(control)) : 1,
            PngMetadata.Read(input, chunks, model).Upright(orientation));
    }

    internal static ImageDocument Read(Input input)
    {
        var chunks = new PngChunks(input, mayEndInPixels: false);
        var pixels = new PngPixels(input, chunks);
        int orientation = PngMetadata.Orientation(chunks.Others);
        PngAnimation? animation = AnimationOf(input, chunks);
        List<PngAnimation.Frame> stored = animation?.Needed(pixels.Model.HasAlpha) ?? [];
        bool wantsStill = animation is null || (animation.HidesStill && input.PickFrame(animation.Count) is null);
        if (wantsStill)
            pixels.Reserve(chunks.Still);
        stored.ForEach(frame => pixels.Reserve(frame.Picture));

        RasterImage? still =
            wantsStill ? pixels.Decode(chunks.Still, isResult: animation is null && orientation < 2) : null;
        ImageFrame[] frames = animation is null
            ? [new(still!)]
            : [.. stored.Select(frame => frame.Control.ToFrame(pixels.Decode(frame.Picture, isResult: false)))];
        if (chunks.LacksEnd)
            input.Warn(input.Length, $"the file lacks its end marker (IEND), but has every pixel");
        var document = new ImageDocument(frames)
        {
            Format = ImageFormat.Png,
            Offset = chunks.Grab,
            Metadata = PngMetadata.Read(input, chunks, pixels.Model).Upright(orientation),
            CanvasSize = animation is null ? null : new Size(chunks.Header.Width, chunks.Header.Height),
            LoopCount = animation?.LoopCount,
            Still = animation is null ? null : still,
            Budget = input.Budget,
        };
        return orientation is < 2 or > 8 ? document : Upright(document, orientation);
    }

    private static PngAnimation? AnimationOf(Input input, PngChunks chunks)
    {
        if (chunks.AnimationControl is not { } control)
            return null;

        // The still picture does not depend on the frames, but a file that may be cut must show that it has them all.
        if (input.FirstFrameOnly && !chunks.LacksEnd)
            return null;
        if (chunks.FrameChunks.Count == 0 && !chunks.LacksEnd)
        {
            input.Warn(control.Offset, $"the file is marked as an animation, but has only a still picture");
            return null;
        }

        var animation = new PngAnimation(input, chunks, control);
        return input.FirstFrameOnly || animation.Count == 0 ? null : animation;
    }

    private static ImageDocument Upright(ImageDocument document, int orientation)
    {
        Size stored = document.Size;
        ImageFrame Turn(ImageFrame frame)
        {
            Rectangle area = frame.Bounds;
            int x = orientation is 2 or 3 or 7 or 8 ? stored.Width - area.Right : area.X;
            int y = orientation is 3 or 4 or 6 or 7 ? stored.Height - area.Bottom : area.Y;
            return frame.With(Orientation.Upright(frame.Image, orientation), orientation < 5 ? new(x, y) : new(y, x));
        }

        return new ImageDocument(document.Frames.Select(Turn))
        {
            Format = document.Format,
            Offset = document.Offset,
            CanvasSize = document.CanvasSize is null || orientation < 5
                ? document.CanvasSize
                : new Size(stored.Height, stored.Width),
            LoopCount = document.LoopCount,
            Still = document.Still is null ? null : Orientation.Upright(document.Still, orientation),
            Budget = document.Budget,
        };
    }
}
