namespace Rasterloom.Codecs;

/// <summary>What happens to a frame's area of the canvas when its time is up. The values are GIF's.</summary>
public enum FrameDisposal
{
    /// <summary>The file does not say; the frame stays.</summary>
    Unspecified,

    /// <summary>The frame stays, and the next is drawn over it.</summary>
    Keep,

    /// <summary>The area becomes transparent, as in browsers.</summary>
    Clear,

    /// <summary>The area returns to what it showed before the frame.</summary>
    RestorePrevious,
}
