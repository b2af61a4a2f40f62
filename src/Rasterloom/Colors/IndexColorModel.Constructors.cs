using System.Numerics;

namespace Rasterloom;

// All constructors copy the colours.
public sealed partial class IndexColorModel
{
    /// <summary>Makes a palette of 0xAARRGGBB colours.</summary>
    /// <param name="bits">The bits in an index, 1 to 16.</param>
    /// <param name="argb">1 to 65536 entries.</param>
    /// <param name="transparentPixel">An entry whose alpha becomes 0. Ignored if there is no such entry.</param>
    /// <param name="validPixels">
    /// A set bit for each entry that exists; null for all. No colour is mapped to a hole.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The bits or the number of entries is outside its range.
    /// </exception>
    /// <exception cref="ArgumentException">No entry is valid.</exception>
    public IndexColorModel(int bits, ReadOnlySpan<uint> argb, int transparentPixel = -1, BigInteger? validPixels = null)
        : this(
            bits,
            DataTypes.SmallestFor(bits),
            PaletteEntries.FromPacked(SizeOf(argb), argb, 0, hasAlpha: true, transparentPixel, validPixels))
    {
    }

    /// <summary>Makes a palette of the first <paramref name="size"/> reds, greens and blues.</summary>
    /// <remarks>The entry <paramref name="transparentPixel"/>, if there is one, gets alpha 0.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The bits are not 1 to 16.</exception>
    /// <exception cref="ArgumentException">The size is not 1 to 65536, or the colours are too few for it.</exception>
    public IndexColorModel(
        int bits, int size, ReadOnlySpan<byte> r, ReadOnlySpan<byte> g, ReadOnlySpan<byte> b, int transparentPixel = -1)
        : this(bits, DataTypes.SmallestFor(bits), PaletteEntries.FromSeparate(size, r, g, b, [], transparentPixel))
    {
    }

    /// <summary>Makes a palette of the first <paramref name="size"/> reds, greens, blues and alphas.</summary>
    /// <remarks>No alphas at all means opaque.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The bits are not 1 to 16.</exception>
    /// <exception cref="ArgumentException">The size is not 1 to 65536, or the colours are too few for it.</exception>
    public IndexColorModel(
        int bits, int size, ReadOnlySpan<byte> r, ReadOnlySpan<byte> g, ReadOnlySpan<byte> b, ReadOnlySpan<byte> a)
        : this(bits, DataTypes.SmallestFor(bits), PaletteEntries.FromSeparate(size, r, g, b, a, transparentPixel: -1))
    {
    }

    /// <summary>
    /// Makes a palette of <paramref name="size"/> R, G, B or R, G, B, A groups, from byte <paramref name="start"/> on.
    /// </summary>
    /// <remarks>The entry <paramref name="transparentPixel"/>, if there is one, gets alpha 0.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The bits are not 1 to 16, or the start is negative.</exception>
    /// <exception cref="ArgumentException">The size is not 1 to 65536, or the colours are too few for it.</exception>
    public IndexColorModel(
        int bits, int size, ReadOnlySpan<byte> components, int start, bool hasAlpha, int transparentPixel = -1)
        : this(
            bits,
            DataTypes.SmallestFor(bits),
            PaletteEntries.FromInterleaved(size, components, start, hasAlpha, transparentPixel))
    {
    }

    /// <summary>
    /// Makes a palette of <paramref name="size"/> 0xAARRGGBB colours, from colour <paramref name="start"/> on. Their
    /// top byte counts only if they have alpha.
    /// </summary>
    /// <remarks>The entry <paramref name="transparentPixel"/>, if there is one, gets alpha 0.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">The bits are not 1 to 16, or the start is negative.</exception>
    /// <exception cref="ArgumentException">
    /// The size is not 1 to 65536, the colours are too few for it, or the type is neither Byte nor UShort.
    /// </exception>
    public IndexColorModel(
        int bits,
        int size,
        ReadOnlySpan<uint> colors,
        int start,
        bool hasAlpha,
        int transparentPixel,
        DataType transferType)
        : this(
            bits,
            transferType,
            PaletteEntries.FromPacked(size, colors, start, hasAlpha, transparentPixel, validPixels: null))
    {
    }

    /// <summary>
    /// Makes a palette of <paramref name="size"/> 0xAARRGGBB colours, from colour <paramref name="start"/> on. Entry
    /// <c>i</c> is a hole if bit <c>i</c> of <paramref name="validPixels"/> is clear; null means no holes.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The bits are not 1 to 16, or the start is negative.</exception>
    /// <exception cref="ArgumentException">
    /// The size is not 1 to 65536, the colours are too few for it, the type is neither Byte nor UShort, or no entry is
    /// valid.
    /// </exception>
    public IndexColorModel(
        int bits, int size, ReadOnlySpan<uint> colors, int start, DataType transferType, BigInteger? validPixels)
        : this(
            bits,
            transferType,
            PaletteEntries.FromPacked(size, colors, start, hasAlpha: true, transparentPixel: -1, validPixels))
    {
    }

    private static int SizeOf(ReadOnlySpan<uint> argb) => argb.Length is >= 1 and <= 65536
        ? argb.Length
        : throw new ArgumentOutOfRangeException(
            nameof(argb), Invariant($"A palette has 1 to 65536 entries, not {argb.Length}."));
}
