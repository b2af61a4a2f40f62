namespace Rasterloom;

/// <summary>Which alpha values a colour model can give.</summary>
public enum Transparency
{
    /// <summary>Only 255.</summary>
    Opaque = 1,

    /// <summary>Only 0 and 255.</summary>
    Bitmask,

    /// <summary>Any.</summary>
    Translucent,
}
