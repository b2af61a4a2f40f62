using System.Numerics;

namespace Rasterloom;

/// <summary>
/// A palette's colours, gathered from any of the forms that they come in, with what follows from them.
/// </summary>
internal sealed class PaletteEntries
{
    private const int MaxCount = 1 << 16;

    private readonly bool[]? _holes;

    private PaletteEntries(uint[] colors, int transparentPixel, BigInteger? validPixels)
    {
        Colors = colors;
        _holes = Holes(validPixels, colors.Length);
        if (IsValid(transparentPixel))
        {
            // As in the JDK, the alpha that the entry came with counts toward the transparency too.
            Observe(transparentPixel);
            colors[transparentPixel] &= ~Argb.OpaqueAlpha;
            TransparentPixel = transparentPixel;
        }

        for (int i = 0; i < colors.Length; i++)
        {
            if (IsValid(i))
                Observe(i);
            else
                colors[i] = 0;
        }
    }

    internal uint[] Colors { get; }

    internal int TransparentPixel { get; private set; } = -1;

    internal Transparency Transparency { get; private set; } = Transparency.Opaque;

    internal bool IsOpaqueGray { get; private set; } = true;

    internal bool HasHoles => _holes is not null;

    internal bool IsValid(int pixel) => (uint)pixel < (uint)Colors.Length && _holes?[pixel] != true;

    internal static PaletteEntries FromPacked(
        int size, ReadOnlySpan<uint> colors, int start, bool hasAlpha, int transparentPixel, BigInteger? validPixels)
    {
        uint[] entries = Allocate(size, colors, start, valuesPerEntry: 1, nameof(colors));
        for (int i = 0; i < size; i++)
            entries[i] = colors[start + i] | (hasAlpha ? 0 : Argb.OpaqueAlpha);
        return new(entries, transparentPixel, validPixels);
    }

    internal static PaletteEntries FromInterleaved(
        int size, ReadOnlySpan<byte> components, int start, bool hasAlpha, int transparentPixel)
    {
        int step = hasAlpha ? 4 : 3;
        uint[] entries = Allocate(size, components, start, step, nameof(components));
        for (int i = 0; i < size; i++)
        {
            ReadOnlySpan<byte> rgba = components.Slice(start + i * step, step);
            entries[i] = Argb.Of(hasAlpha ? rgba[3] : 255, rgba[0], rgba[1], rgba[2]);
        }

        return new(entries, transparentPixel, validPixels: null);
    }

    internal static PaletteEntries FromSeparate(
        int size,
        ReadOnlySpan<byte> r,
        ReadOnlySpan<byte> g,
        ReadOnlySpan<byte> b,
        ReadOnlySpan<byte> a,
        int transparentPixel)
    {
        uint[] entries = Allocate(size, r, start: 0, valuesPerEntry: 1, nameof(r));
        Guard.Length(g, size);
        Guard.Length(b, size);
        Guard.Length(a, a.IsEmpty ? 0 : size);
        for (int i = 0; i < size; i++)
            entries[i] = Argb.Of(a.IsEmpty ? 255 : a[i], r[i], g[i], b[i]);
        return new(entries, transparentPixel, validPixels: null);
    }

    private void Observe(int pixel)
    {
        int alpha = Argb.Alpha(Colors[pixel]);
        IsOpaqueGray &= alpha == 255 && Argb.IsGray(Colors[pixel]);
        if (alpha == 0 && TransparentPixel < 0)
            TransparentPixel = pixel;
        if (alpha < 255 && Transparency != Transparency.Translucent)
            Transparency = alpha == 0 ? Transparency.Bitmask : Transparency.Translucent;
    }

    private static uint[] Allocate<T>(int size, ReadOnlySpan<T> source, int start, int valuesPerEntry, string paramName)
    {
        if (size is < 1 or > MaxCount)
            throw new ArgumentException(Invariant($"A palette has 1 to {MaxCount} entries, not {size}."), nameof(size));
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        Guard.Length(source, start + (long)size * valuesPerEntry, paramName);
        return new uint[size];
    }

    private static bool[]? Holes(BigInteger? validPixels, int size)
    {
        if (validPixels is not { } valid)
            return null;

        byte[] bits = (valid & ((BigInteger.One << size) - 1)).ToByteArray();
        bool[] holes = new bool[size];
        for (int i = 0; i < size; i++)
            holes[i] = i / 8 >= bits.Length || (bits[i / 8] >> (i % 8) & 1) == 0;
        if (!holes.Contains(false))
            throw new ArgumentException(Invariant($"None of the {size} entries is valid."), nameof(validPixels));
        return holes.Contains(true) ? holes : null;
    }
}
