namespace Rasterloom.Codecs.Tests;

/// <summary>Makes images for tests, and reads them back in forms that can be compared.</summary>
internal static class Pictures
{
    public const uint Black = 0xFF000000, White = 0xFFFFFFFF, Red = 0xFFFF0000, Green = 0xFF00FF00, Blue = 0xFF0000FF;

    /// <summary>Opaque colours in no order, with the last a repeat of the first.</summary>
    public static uint[] Colors(int count, int seed = 1)
    {
        var random = new Random(seed);
        uint[] colors = [.. Enumerable.Range(0, count).Select(_ => Black | (uint)random.Next(1 << 24))];
        if (count > 2)
            colors[^1] = colors[0];
        return colors;
    }

    public static IndexColorModel Palette(int bits, int transparent = -1) => new(bits, Colors(1 << bits), transparent);

    public static ComponentColorModel Gray(int bits, bool alpha = false) =>
        new(ColorSpace.Gray, bits <= 8 ? DataType.Byte : DataType.UShort, alpha, bitsPerComponent: bits);

    public static ComponentColorModel Rgb(int bits, bool alpha = false) =>
        new(ColorSpace.Rgb, bits <= 8 ? DataType.Byte : DataType.UShort, alpha, bitsPerComponent: bits);

    public static RasterImage Noise(ColorModel model, int width = 13, int height = 7, int seed = 1) =>
        Fill(new RasterImage(model, width, height), seed);

    /// <summary>
    /// Random samples of the model's whole range, in runs, so that run-length coders meet both cases.
    /// </summary>
    public static RasterImage Fill(RasterImage image, int seed = 1)
    {
        var random = new Random(seed);
        var model = image.ColorModel;
        for (var band = 0; band < image.Raster.NumBands; band++)
        {
            var bits = model.ComponentSize[Math.Min(band, model.NumComponents - 1)];
            double Next() => model switch
            {
                IndexColorModel palette => random.Next(palette.MapSize),
                { TransferType: DataType.Float or DataType.Double } => random.NextDouble() * 3 - 1,
                { TransferType: DataType.Short } => random.Next(short.MinValue, short.MaxValue),
                ComponentColorModel { TransferType: DataType.Int } => random.Next(int.MinValue, int.MaxValue),
                _ => random.Next(1 << bits),
            };
            var samples = new double[image.Width * image.Height];
            for (var i = 0; i < samples.Length; i++)
                samples[i] = i > 0 && random.Next(3) == 0 ? samples[i - 1] : Next();
            image.Raster.SetSamples<double>(0, 0, image.Width, image.Height, band, samples);
        }

        return image;
    }

    public static RasterImage FromSamples(ColorModel model, int width, params int[] samples)
    {
        var bands = model is IndexColorModel ? 1 : model.NumComponents;
        var image = new RasterImage(model, width, samples.Length / bands / width);
        image.Raster.SetPixels<int>(0, 0, width, image.Height, samples);
        return image;
    }

    public static RasterImage FromColors(int width, params uint[] colors)
    {
        var image = new RasterImage(ColorModel.Rgba32, width, colors.Length / width);
        image.SetArgb(0, 0, width, image.Height, colors);
        return image;
    }

    public static T[] Samples<T>(this RasterImage image) where T : unmanaged
    {
        var samples = new T[image.Width * image.Height * image.Raster.NumBands];
        image.Raster.GetPixels<T>(0, 0, image.Width, image.Height, samples);
        return samples;
    }

    public static int[] Samples(this RasterImage image) => image.Samples<int>();

    /// <summary>Every pixel's colour, with fully transparent ones as 0.</summary>
    public static uint[] Argb(this RasterImage image)
    {
        var colors = new uint[image.Width * image.Height];
        image.GetArgb(0, 0, image.Width, image.Height, colors);
        return Array.ConvertAll(colors, color => color >> 24 == 0 ? 0 : color);
    }

    public static byte[] Rgba(this RasterImage image) =>
        [.. image.Argb().SelectMany(c => new[] { (byte)(c >> 16), (byte)(c >> 8), (byte)c, (byte)(c >> 24) })];

    public static uint[] Entries(this RasterImage image) => ((IndexColorModel)image.ColorModel).Colors.ToArray();

    public static byte[] Encode(this RasterImage image, ImageFormat format, ImageLoss allowed = ImageLoss.None) =>
        new ImageDocument(image).Encode(format, allowed);

    public static byte[] Encode(this ImageDocument document, ImageFormat format, ImageLoss allowed = ImageLoss.None)
    {
        using var stream = new MemoryStream();
        ImageFile.Save(document, stream, format, new SaveOptions { AllowedLoss = allowed });
        return stream.ToArray();
    }

    public static byte[] Encode(this ImageDocument document, ImageFormat format, List<string> warnings)
    {
        using var file = new MemoryStream();
        ImageFile.Save(document, file, format, new() { OnWarning = warning => warnings.Add(warning.Message) });
        return file.ToArray();
    }

    public static RasterImage Through(this RasterImage image, ImageFormat format, ImageLoss allowed = ImageLoss.None) =>
        ImageFile.Load(image.Encode(format, allowed));
}
