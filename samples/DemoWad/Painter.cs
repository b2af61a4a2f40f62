using Rasterloom;
using Rasterloom.Doom;

namespace DemoWad;

/// <summary>A ramp of the palette, and a place on it from 0 (darkest) to 1.</summary>
internal readonly record struct Ink(Hue Hue, double Light);

/// <summary>A picture as a function of x and y; null is a hole.</summary>
internal delegate Ink? Art(int x, int y);

/// <summary>Turns art into lumps.</summary>
internal static class Painter
{
    internal static byte[] Patch(int width, int height, Art art, PatchOptions? options = null)
    {
        WritableRaster indices = Raster.CreateInterleavedRaster(DataType.Byte, width, height, 1);
        WritableRaster mask = Raster.CreatePackedRaster(DataType.Byte, width, height, 1, 1);
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                if (art(x, y) is not { } ink)
                    continue;
                indices.SetSample(x, y, 0, IndexOf(ink));
                mask.SetSample(x, y, 0, 1);
            }
        }

        return PatchWriter.Encode(indices, mask, options);
    }

    internal static byte[] Flat(Art art) =>
        [.. Enumerable.Range(0, 64 * 64).Select(i => (byte)IndexOf(art(i % 64, i / 64)!.Value))];

    private static int IndexOf(Ink ink) =>
        (int)ink.Hue * DemoPalette.Shades
        + Math.Clamp((int)(ink.Light * DemoPalette.Shades), 0, DemoPalette.Shades - 1);
}
