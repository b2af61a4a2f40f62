using BenchmarkDotNet.Attributes;

namespace Rasterloom.Bench;

/// <summary>Each kernel on a 1920x1080 frame and one thread, reached through the ordinary API.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private const int Width = 1920;
    private const int Height = 1080;

    private static readonly RasterImage Photo = Pictures.Photo(Width, Height);

    private static readonly Dictionary<string, Func<Action>> Works = new()
    {
        ["fill"] = Fill,
        ["expand 8"] = () => Copy(Palette(256), ColorModel.Argb32),
        ["expand 4"] = () => Copy(Palette(16), ColorModel.Argb32),
        ["expand 2"] = () => Copy(Palette(4), ColorModel.Argb32),
        ["expand 1"] = () => Copy(Palette(2), ColorModel.Argb32),
        ["pack 4"] = () => Samples(Bytes(bands: 1), Packed(bits: 4)),
        ["pack 1"] = () => Samples(Bytes(bands: 1), Packed(bits: 1)),
        ["unpack 4"] = () => Samples(Packed(bits: 4), Bytes(bands: 1)),
        ["unpack 1"] = () => Samples(Packed(bits: 1), Bytes(bands: 1)),
        ["shift bits"] = () => Samples(Packed(bits: 1), Packed(bits: 1), dx: 3),
        ["remap 8"] = () => Remap(256),
        ["remap 4"] = () => Remap(16),
        ["keyed copy"] = Keyed,
        ["to 3 planes"] = () => Samples(Bytes(bands: 3), Planes(bands: 3)),
        ["from 3 planes"] = () => Samples(Planes(bands: 3), Bytes(bands: 3)),
        ["to 4 planes"] = () => Samples(Bytes(bands: 4), Planes(bands: 4)),
        ["from 4 planes"] = () => Samples(Planes(bands: 4), Bytes(bands: 4)),
        ["565 to ARGB"] = () => Copy(ColorModel.Rgb565, ColorModel.Argb32),
        ["555 to ARGB"] = () => Copy(ColorModel.Rgb555, ColorModel.Argb32),
        ["ARGB to 565"] = () => Copy(ColorModel.Argb32, ColorModel.Rgb565),
        ["RGB to ARGB"] = () => Copy(ColorModel.Rgb24, ColorModel.Argb32),
        ["ARGB to RGB"] = () => Copy(ColorModel.Argb32, ColorModel.Rgb24),
        ["RGB to grey"] = () => Copy(ColorModel.Rgb24, ColorModel.Gray8),
        ["RGB to BGR"] = () => Samples(
            Bytes(bands: 3), Raster.CreateInterleavedRaster(DataType.Byte, Width, Height, 3 * Width, 3, [2, 1, 0])),
        ["byte to float"] = () => Samples(Bytes(bands: 1), Raster.CreateBandedRaster(DataType.Float, Width, Height, 1)),
        ["float to byte"] = () => Samples(Raster.CreateBandedRaster(DataType.Float, Width, Height, 1), Bytes(bands: 1)),
        ["nearest"] = () => Copy(ColorModel.Rgb24, Palette(256)),
        ["Floyd-Steinberg"] = () => Copy(ColorModel.Rgb24, Palette(256), Dither.FloydSteinberg),
        ["ordered dither"] = () => Copy(ColorModel.Rgb24, Palette(256), Dither.Ordered),
        ["build 256"] = () => () => Palette(256),
    };

    private Action _work = () => { };

    public static IEnumerable<string> Names => Works.Keys;

    [ParamsSource(nameof(Names))]
    public string Kernel { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => _work = Works[Kernel]();

    [Benchmark]
    public void Frame() => _work();

    private static Action Fill()
    {
        uint[] frame = new uint[Width * Height];
        return () => frame.AsSpan().Fill(0xFF102030);
    }

    private static Action Copy(ColorModel from, ColorModel to, Dither dither = Dither.None)
    {
        (RasterImage source, RasterImage destination) = (Photo.ConvertTo(from), new(to, Width, Height));
        var options = new ConvertOptions { Dither = dither, MaxDegreeOfParallelism = 1 };
        return () => source.CopyTo(destination, options);
    }

    private static Action Samples(Raster source, WritableRaster destination, int dx = 0) => () =>
        destination.SetRect(dx, 0, source);

    private static Action Remap(int colors)
    {
        RasterImage image = Photo.ConvertTo(Palette(colors));
        int[] reversal = [.. Enumerable.Range(0, colors).Reverse()];
        return () => image.RemapIndices(reversal);
    }

    private static Action Keyed()
    {
        RasterImage over = Photo.ConvertTo(Palette(256));
        RasterImage under = over.FlipVertical();
        return () => under.DrawKeyed(over, 0, 0, key: 100);
    }

    private static IndexColorModel Palette(int colors)
    {
        var builder = new PaletteBuilder();
        builder.Add(Photo);
        return builder.Build(colors);
    }

    private static WritableRaster Bytes(int bands) =>
        Raster.CreateInterleavedRaster(DataType.Byte, Width, Height, bands);

    private static WritableRaster Planes(int bands) => Raster.CreateBandedRaster(DataType.Byte, Width, Height, bands);

    private static WritableRaster Packed(int bits) => Raster.CreatePackedRaster(DataType.Byte, Width, Height, 1, bits);
}
