namespace Rasterloom;

/// <summary>What a colour model's components stand for. Values are taken as stored: no gamma, no ICC profile.</summary>
public enum ColorSpace
{
    /// <summary>Red, green and blue.</summary>
    Rgb,

    /// <summary>
    /// One level, shown on all three channels. A colour is stored as <c>(77r + 150g + 29b) / 256</c>, rounded.
    /// </summary>
    Gray,
}
