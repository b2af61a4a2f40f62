namespace Rasterloom.Codecs;

/// <summary>The numbers of GIF89a that its reader and writer share.</summary>
internal static class GifSyntax
{
    internal const byte Extension = 0x21;
    internal const byte Image = 0x2C;
    internal const byte Trailer = 0x3B;

    internal const byte GraphicControl = 0xF9;
    internal const byte Application = 0xFF;

    internal const byte HasColorTable = 0x80;
    internal const byte IsInterlaced = 0x40;
    internal const byte HasTransparentIndex = 0x01;

    internal const int MaxCodeBits = 12;
    internal const int MaxCodes = 1 << MaxCodeBits;

    internal static readonly TimeSpan DelayUnit = TimeSpan.FromMilliseconds(10);

    /// <summary>The start of the application block whose next two bytes are the loop count.</summary>
    internal static ReadOnlySpan<byte> LoopBlock => "\vNETSCAPE2.0\x03\x01"u8;
}
