namespace Rasterloom.Bench;

/// <summary>Seeded test pictures.</summary>
internal static class Pictures
{
    /// <summary>Like a photo: smooth gradients over much of the colour cube, with sensor noise.</summary>
    internal static RasterImage Photo(int width, int height) =>
        Paint(ColorModel.Rgb24, width, height, noise: 8, (x, y) =>
        (x, y, 0.5 + 0.5 * Math.Sin(7 * x + 5 * y), 1));

    internal static RasterImage Sky(int width, int height) => Paint(ColorModel.Rgb24, width, height, noise: 0, (x, y) =>
    {
        double glow = Math.Exp(-9 * ((x - 0.7) * (x - 0.7) + (y - 0.8) * (y - 0.8)));
        return (0.1 + 0.4 * y + 0.6 * glow, 0.25 + 0.35 * y + 0.3 * glow, 0.7 - 0.2 * y - 0.3 * glow, 1);
    });

    internal static RasterImage Night(int width, int height) =>
        Paint(ColorModel.Rgb24, width, height, noise: 3, (x, y) =>
    {
        double lamp = Math.Pow(Math.Max(0, Math.Sin(23 * x) * Math.Sin(17 * y)), 40);
        return (0.03 + 0.08 * y + lamp, 0.04 + 0.05 * x + 0.8 * lamp, 0.1 + 0.1 * x * y + lamp * x, 1);
    });

    internal static RasterImage Marble(int width, int height) =>
        Paint(ColorModel.Rgb24, width, height, noise: 2, (x, y) =>
    {
        double Wave(double phase) =>
            0.5 + 0.5 * Math.Sin(phase + 9 * Math.Sin(11 * x + phase) + 7 * Math.Cos(8 * y * phase + 5 * x));
        return (Wave(1), Wave(1.7), Wave(2.9), 1);
    });

    /// <summary>The photo inside a disc whose edge fades out.</summary>
    internal static RasterImage Sticker(int width, int height) =>
        Paint(ColorModel.Rgba32, width, height, noise: 4, (x, y) =>
        (x, y, 0.5 + 0.5 * Math.Sin(7 * x + 5 * y), (0.5 - double.Hypot(x - 0.5, y - 0.5)) * 10));

    internal static uint[] Colors(RasterImage image)
    {
        uint[] colors = new uint[image.Width * image.Height];
        image.GetArgb(0, 0, image.Width, image.Height, colors);
        return colors;
    }

    /// <summary>The memory of a raster of bytes.</summary>
    internal static byte[] Bytes(Raster raster, int bank = 0) =>
        ((DataBuffer<byte>)raster.DataBuffer).GetData(bank).ToArray();

    private static RasterImage Paint(
        ColorModel model, int width, int height, int noise, Func<double, double,
        (double R, double G, double B, double A)> shade)
    {
        var random = new Random(1);
        uint Level(double share, int spread) =>
            byte.CreateSaturating(Math.Round(255 * share) + random.Next(-spread, spread + 1));

        var image = new RasterImage(model, width, height);
        uint[] row = new uint[width];
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                (double r, double g, double b, double a) = shade((double)x / width, (double)y / height);
                row[x] = Level(a, 0) << 24 | Level(r, noise) << 16 | Level(g, noise) << 8 | Level(b, noise);
            }

            image.SetArgb(0, y, width, 1, row);
        }

        return image;
    }
}
