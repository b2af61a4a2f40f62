using System.Diagnostics;
using System.Drawing;

namespace Rasterloom.Codecs;

/// <summary>One stored picture of a file: a still image, a page, or a step of an animation.</summary>
[DebuggerDisplay("{Image} at {Position.X},{Position.Y} for {Delay.TotalMilliseconds} ms")]
public sealed class ImageFrame
{
    /// <summary>Wraps an image without copying it.</summary>
    public ImageFrame(RasterImage image)
    {
        ArgumentNullException.ThrowIfNull(image);
        Image = image;
    }

    /// <summary>The pixels as stored, which in an animation may be only the part that changes.</summary>
    public RasterImage Image { get; }

    /// <summary>How long the frame is shown. GIF rounds it to hundredths of a second, at most 655.35 s.</summary>
    public TimeSpan Delay
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, TimeSpan.Zero);
            field = value;
        }
    }

    /// <summary>Where the frame's top left lies on the canvas. Ignored in a document without one.</summary>
    public Point Position
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value.X);
            ArgumentOutOfRangeException.ThrowIfNegative(value.Y);
            field = value;
        }
    }

    /// <summary>What happens to the frame's area before the next is drawn. Ignored without a canvas.</summary>
    public FrameDisposal Disposal
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>How the frame is put on the canvas. Ignored without one.</summary>
    public FrameBlend Blend
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>What describes the pixels. Pages may differ in it; an animation is saved with its first's.</summary>
    public ImageMetadata Metadata
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = ImageMetadata.Empty;

    internal Rectangle Bounds => new(Position.X, Position.Y, Image.Width, Image.Height);

    internal ImageFrame With(RasterImage image) => With(image, Position);

    internal ImageFrame With(ImageMetadata metadata) => With(Image, Position, metadata);

    internal ImageFrame With(RasterImage image, Point position, ImageMetadata? metadata = null) => new(image)
    {
        Delay = Delay,
        Position = position,
        Disposal = Disposal,
        Blend = Blend,
        Metadata = metadata ?? Metadata,
    };

    /// <summary>The frame's time and metadata with the whole picture that it shows.</summary>
    internal ImageFrame Showing(RasterImage picture) => new(picture) { Delay = Delay, Metadata = Metadata };
}
