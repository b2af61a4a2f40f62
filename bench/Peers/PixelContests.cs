using System.Runtime.InteropServices;
using SkiaSharp;
using static Rasterloom.Bench.Inputs;

namespace Rasterloom.Bench;

/// <summary>Moving pixels between layouts. Each expected result comes from a plain loop here.</summary>
internal static class PixelContests
{
    internal static Contest[] All(Inputs inputs) =>
    [
        Expand(inputs, bits: 8, "2.5x; 1x without VBMI"),
        Expand(inputs, bits: 4, "4x"),
        Expand(inputs, bits: 1, "4x"),
        Split(inputs),
        Rgb565(inputs),
        UnalignedBits(inputs),
    ];

    private static Contest Expand(Inputs inputs, int bits, string target)
    {
        RasterImage source = inputs.Photo.ConvertTo(new IndexColorModel(bits, inputs.Colors.AsSpan(0, 1 << bits)));
        var frame = new RasterImage(ColorModel.Argb32, Width, Height);
        byte[] packed = Pictures.Bytes(source.Raster);
        Entry jdk = inputs.Jdk($"expand{bits}", packed);
        return new(
            $"{bits}-bit indexed to ARGB",
            target,
            output => CompareColors(i => inputs.Colors[Field(packed, (long)i * bits, bits)], output),
            Entry.Ours(() => source.CopyTo(frame, OneThread), () => ArgbBytes(frame)),
            bits == 8 ? [jdk, inputs.Pillow("expand8", packed)] : [jdk]);
    }

    private static Contest Split(Inputs inputs)
    {
        byte[] rgb = Pictures.Bytes(inputs.Photo.Raster);
        WritableRaster planes = Raster.CreateBandedRaster(DataType.Byte, Width, Height, 3);
        return new(
            "Interleaved RGB to three planes",
            "3x",
            output => Verdict.Compare(
                [.. Enumerable.Range(0, 3 * Pixels).Select(i => rgb[i % Pixels * 3 + i / Pixels])], output),
            Entry.Ours(() => planes.SetRect(inputs.Photo.Raster), () =>
                [.. Enumerable.Range(0, 3).SelectMany(bank => Pictures.Bytes(planes, bank))]),
            inputs.Pillow("split", rgb),
            inputs.Jdk("split", rgb));
    }

    private static Contest Rgb565(Inputs inputs)
    {
        RasterImage source = inputs.Photo.ConvertTo(ColorModel.Rgb565);
        ushort[] pixels = ((DataBuffer<ushort>)source.Raster.DataBuffer).GetData().ToArray();
        byte[] bytes = MemoryMarshal.AsBytes(pixels.AsSpan()).ToArray();
        var frame = new RasterImage(ColorModel.Argb32, Width, Height);
        static uint Level(int value, int max) => (uint)Math.Round(255.0 * (value & max) / max);
        return new(
            "565 to ARGB",
            "3x",
            output =>
                CompareColors(i => 0xFF000000 | Level(pixels[i] >> 11, 31) << 16 | Level(pixels[i] >> 5, 63) << 8
                    | Level(pixels[i], 31), output),
            Entry.Ours(() => source.CopyTo(frame, OneThread), () => ArgbBytes(frame)),
            inputs.Jdk("rgb565", bytes),
            new("SkiaSharp", () => SkiaRgb565(bytes)));
    }

    private static Outcome SkiaRgb565(byte[] pixels)
    {
        using var source = new SKBitmap(new SKImageInfo(Width, Height, SKColorType.Rgb565, SKAlphaType.Opaque));
        using var frame = new SKBitmap(new SKImageInfo(Width, Height, SKColorType.Bgra8888, SKAlphaType.Opaque));
        pixels.CopyTo(source.GetPixelSpan());
        using SKPixmap from = source.PeekPixels(), to = frame.PeekPixels();
        return new(Timing.Best(() => from.ReadPixels(to)), frame.Bytes);
    }

    private static Contest UnalignedBits(Inputs inputs)
    {
        const int Shift = 3;
        const int Stride = Width / 8 + 1;
        Raster source = inputs.Photo.ConvertTo(
            new IndexColorModel(1, [0xFF000000, 0xFFFFFFFF]), new() { Dither = Dither.Ordered }).Raster;
        WritableRaster wider = Raster.CreatePackedRaster(DataType.Byte, 8 * Stride, Height, 1, 1);
        byte[] packed = Pictures.Bytes(source);

        byte[] Expected()
        {
            byte[] expected = new byte[Stride * Height];
            for (int i = 0; i < Pixels; i++)
                expected[i / Width * Stride
                    + (i % Width + Shift) / 8] |= (byte)(Field(packed, i, 1) << (7 - (i % Width + Shift) % 8));
            return expected;
        }

        return new(
            "1-bit copy to an unaligned x",
            "1.5x",
            output => Verdict.Compare(Expected(), output),
            Entry.Ours(() => wider.SetRect(Shift, 0, source), () => Pictures.Bytes(wider)),
            inputs.Jdk("bits", packed));
    }

    private static int Field(byte[] packed, long bit, int bits) =>
        packed[bit / 8] >> (8 - bits - (int)(bit % 8)) & ((1 << bits) - 1);

    private static byte[] ArgbBytes(RasterImage frame) =>
        MemoryMarshal.AsBytes(((DataBuffer<int>)frame.Raster.DataBuffer).GetData().Span).ToArray();

    internal static Verdict CompareColors(Func<int, uint> expected, byte[] output) =>
        Verdict.Compare(
            MemoryMarshal.AsBytes<uint>([.. Enumerable.Range(0, Pixels).Select(expected)]), output, size: 4);
}
