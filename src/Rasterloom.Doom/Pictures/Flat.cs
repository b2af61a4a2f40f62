using System.Drawing;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Floors, ceilings and raw screens: rows of palette indices with no header.</summary>
public static class Flat
{
    internal const int Side = 64;
    internal const int Length = Side * Side;
    internal const int ScreenLength = 320 * 200;

    /// <summary>Heretic's and Hexen's AUTOPAGE, which is raw without filling the screen.</summary>
    internal static readonly Size AutomapBackground = new(320, 158);

    /// <summary>The size in pixels that a lump's length in bytes stands for, or null if it stands for none.</summary>
    /// <remarks>
    /// 64000 bytes are a 320x200 screen. Otherwise a square is tried first, then whole rows of 64, as in Heretic's
    /// 64x65 and Hexen's 64x128. Any other lump of over 4096 bytes is 64x64 with bytes to spare.
    /// </remarks>
    public static Size? GetSize(int length)
    {
        if (length is <= 0 or > PictureLimits.Pixels)
            return null;

        int side = (int)Math.Sqrt(length);
        return length == ScreenLength ? new Size(320, 200)
            : side * side == length && (length >= Length || int.IsPow2(side)) ? new Size(side, side)
            : length % Side == 0 && length / Side <= PictureLimits.Side ? new Size(Side, length / Side)
            : length > Length ? new Size(Side, Side)
            : null;
    }

    /// <summary>Copies a flat or a raw screen into a new 8-bit image.</summary>
    /// <param name="bytes">The lump.</param>
    /// <param name="palette">The game's 256 colours.</param>
    /// <param name="fileName">What errors call the lump.</param>
    /// <exception cref="ImageFormatException">The length stands for no size.</exception>
    /// <inheritdoc cref="Patch.ToImage" path="/exception"/>
    public static RasterImage ToImage(ReadOnlyMemory<byte> bytes, IndexColorModel palette, string fileName) =>
        ToCanvas(bytes.Span, RequireSize(bytes.Length, fileName)).ToImage(palette);

    internal static Size RequireSize(int length, string fileName) =>
        GetSize(length) ?? throw new ImageFormatException(
            fileName, length, $"no size of flat fits the lump's {Phrases.Count(length, "byte")}; 64x64 takes {Length}");

    internal static IndexCanvas ToCanvas(ReadOnlySpan<byte> bytes, Size size)
    {
        var canvas = new IndexCanvas(size.Width, size.Height);
        bytes[..canvas.Indices.Length].CopyTo(canvas.Indices);
        canvas.Opaque.AsSpan().Fill(IndexCanvas.Drawn);
        return canvas;
    }
}
