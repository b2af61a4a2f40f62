using System.Diagnostics;
using System.Drawing;

namespace Rasterloom.Codecs;

/// <summary>What a file's headers say of it. Its pixels have not been looked at, and may be damaged.</summary>
[DebuggerDisplay("{Format} {Width}x{Height}, {FrameCount} frames, {ColorModel}")]
public sealed class ImageInfo
{
    internal ImageInfo(ImageFormat format, Size size, ColorModel colorModel, int frameCount, ImageMetadata metadata)
    {
        (Format, Width, Height) = (format, size.Width, size.Height);
        (ColorModel, FrameCount, Metadata) = (colorModel, frameCount, metadata);
    }

    /// <summary>The kind of file.</summary>
    public ImageFormat Format { get; }

    /// <summary>The width of the first picture as it is shown: upright, and on its canvas.</summary>
    public int Width { get; }

    /// <summary>The height of the first picture as it is shown.</summary>
    public int Height { get; }

    /// <summary>The colours of the first frame as it is stored.</summary>
    public ColorModel ColorModel { get; }

    /// <summary>The number of pages or of an animation's frames; at least 1.</summary>
    public int FrameCount { get; }

    /// <summary>The metadata of the first frame, as far as it stands with the headers.</summary>
    public ImageMetadata Metadata { get; }
}
