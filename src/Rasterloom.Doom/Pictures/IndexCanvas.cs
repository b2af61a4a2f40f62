using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rasterloom.Doom;

/// <summary>The working form of a picture: palette indices beside a mask, so that a hole costs no index.</summary>
internal sealed class IndexCanvas(int width, int height)
{
    internal const byte Drawn = 255;

    /// <summary>The index that Doom's tools have always kept for holes. It repeats black.</summary>
    private const byte CustomaryHole = 247;

    internal int Width => width;

    internal int Height => height;

    /// <summary>Row by row. What stands under a hole means nothing.</summary>
    internal byte[] Indices { get; } = new byte[width * height];

    /// <summary>Row by row: 0 for a hole, <see cref="Drawn"/> for a pixel.</summary>
    internal byte[] Opaque { get; } = new byte[width * height];

    internal bool HasHoles => Opaque.AsSpan().Contains((byte)0);

    /// <summary>Takes an indexed image's indices, with a hole wherever the palette's alpha is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static IndexCanvas FromIndexed(Raster indices, IndexColorModel palette)
    {
        var canvas = new IndexCanvas(indices.Width, indices.Height);
        indices.GetSamples<byte>(indices.MinX, indices.MinY, indices.Width, indices.Height, 0, canvas.Indices);
        canvas.Opaque.AsSpan().Fill(Drawn);

        ReadOnlySpan<uint> colors = palette.Colors;
        for (int index = 0; palette.HasAlpha && index < Math.Min(colors.Length, Playpal.ColorCount); index++)
        {
            if (colors[index] >> 24 == 0)
                canvas.Erase((byte)index);
        }

        return canvas;
    }

    /// <summary>Wraps rows of indices as an image, without copying.</summary>
    internal static RasterImage Wrap(Memory<byte> indices, int width, int height, IndexColorModel palette) =>
        new(palette, Raster.CreateInterleavedRaster(new DataBuffer<byte>(indices), width, height, width, 1, [0]));

    /// <summary>Draws pixels down column <paramref name="x"/>, as far as the canvas goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void DrawPost(int x, int row, ReadOnlySpan<byte> pixels)
    {
        if (row >= height)
            return;

        byte[] indices = Indices, opaque = Opaque;
        int at = row * width + x, stride = width;
        foreach (byte index in pixels[..Math.Min(pixels.Length, height - row)])
        {
            indices[at] = index;
            opaque[at] = Drawn;
            at += stride;
        }
    }

    /// <summary>Draws another canvas over this one, clipped. Its holes leave what is under them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Draw(IndexCanvas over, int x, int y)
    {
        int left = Math.Max(x, 0);
        int count = (int)Math.Min((long)x + over.Width, width) - left;
        long bottom = Math.Min((long)y + over.Height, height);
        for (int row = Math.Max(y, 0); row < bottom && count > 0; row++)
        {
            int from = (row - y) * over.Width + (left - x);
            int to = row * width + left;
            ReadOnlySpan<byte> mask = over.Opaque.AsSpan(from, count);
            CopyMasked(over.Indices.AsSpan(from, count), mask, Indices.AsSpan(to, count));
            CopyMasked(mask, mask, Opaque.AsSpan(to, count));
        }
    }

    /// <summary>A new image. Holes take an index that no pixel uses; if there is none, the image is RGBA.</summary>
    internal RasterImage ToImage(IndexColorModel palette)
    {
        Playpal.CheckArgument(palette);
        byte[] indices = GC.AllocateUninitializedArray<byte>(Indices.Length);
        if (!HasHoles)
        {
            Indices.CopyTo(indices, 0);
            return Wrap(indices, width, height, palette);
        }

        if (FindUnusedIndex() is not { } hole)
            return ToRgba(palette);

        indices.AsSpan().Fill(hole);
        CopyMasked(Indices, Opaque, indices);
        return Wrap(indices, width, height, Playpal.WithHole(palette, hole));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Erase(byte index)
    {
        byte[] indices = Indices, opaque = Opaque;
        for (int i = Array.IndexOf(indices, index); (uint)i < indices.Length; i++)
            opaque[i] &= indices[i] == index ? (byte)0 : Drawn;
    }

    private RasterImage ToRgba(IndexColorModel palette)
    {
        uint[] colors = new uint[Indices.Length];
        for (int i = 0; i < colors.Length; i++)
            colors[i] = Opaque[i] == 0 ? 0 : palette.GetArgb(Indices[i]);

        var image = new RasterImage(ColorModel.Rgba32, width, height);
        image.SetArgb(0, 0, width, height, colors);
        return image;
    }

    private byte? FindUnusedIndex()
    {
        if (!Indices.AsSpan().Contains(CustomaryHole))
            return CustomaryHole;

        bool[] used = new bool[Playpal.ColorCount];
        for (int i = 0; i < Indices.Length; i++)
            used[Indices[i]] |= Opaque[i] != 0;
        int last = Array.LastIndexOf(used, false);
        return !used[CustomaryHole] ? CustomaryHole : last < 0 ? null : (byte)last;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CopyMasked(ReadOnlySpan<byte> over, ReadOnlySpan<byte> mask, Span<byte> under)
    {
        int x = 0;
        if (Vector.IsHardwareAccelerated)
        {
            for (; x <= over.Length - Vector<byte>.Count; x += Vector<byte>.Count)
                Vector.ConditionalSelect<byte>(new(mask[x..]), new(over[x..]), new(under[x..])).CopyTo(under[x..]);
        }

        for (; x < over.Length; x++)
            under[x] = mask[x] == 0 ? under[x] : over[x];
    }
}
