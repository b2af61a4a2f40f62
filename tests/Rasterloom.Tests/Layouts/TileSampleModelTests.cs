using Rasterloom.Tests.Kernels;
using static Rasterloom.Tests.Quantization.Pictures;

namespace Rasterloom.Tests;

public sealed class TileSampleModelTests : KernelTest
{
    public static TheoryData<TileFormat> Formats => [.. Enum.GetValues<TileFormat>()];

    [Theory]
    [InlineData(TileFormat.Gameboy, "5533", "01230123")]
    [InlineData(TileFormat.Nes, "550000000000000033", "01230123")]
    [InlineData(TileFormat.Snes4, "553300000000000000000000000000000FC0", "89234567")]
    [InlineData(TileFormat.Gba4, "98325476", "89234567")]
    [InlineData(TileFormat.Genesis, "89234567", "89234567")]
    public void The_top_row_of_a_tile_is_these_bytes(TileFormat format, string bytes, string row)
    {
        var raster = Over(Convert.FromHexString(bytes.PadRight(64, '0')), new(format, 8, 8));
        var pixels = new int[64];
        raster.GetPixels<int>(0, 0, 8, 8, pixels);
        Assert.Equal(row.PadRight(64, '0'), string.Concat(pixels.Select(pixel => $"{pixel:X}")));
    }

    [Fact]
    public void A_sample_is_not_written_to_read_only_memory()
    {
        var (model, rom) = (new TileSampleModel(TileFormat.Gameboy, 8, 8), new byte[16]);

        Assert.Throws<InvalidOperationException>(() => model.SetSample(0, 0, 0, 3, DataBuffer.WrapReadOnly<byte>(rom)));
        Assert.Equal(new byte[16], rom);
    }

    [Fact]
    public void A_buffer_whose_offset_cuts_a_tile_short_is_refused()
    {
        var model = new TileSampleModel(TileFormat.Gameboy, 8, 8);
        var cut = new DataBuffer<byte>(new byte[16], size: 16, offset: 1);

        Assert.Throws<ArgumentException>("data", () => model.GetSample(0, 7, 0, cut));
        Assert.Throws<ArgumentException>("data", () => model.SetSample(0, 7, 0, 1, cut));
    }

    [Theory, MemberData(nameof(Formats))]
    public void Every_run_of_pixels_is_read_and_written_in_its_documented_bits_alone(TileFormat format) =>
        AtEveryLength(
            length =>
            {
                var (x, y) = (Random.Next(17), Random.Next(11));
                var model = new TileSampleModel(format, x + length, 11);
                var rom = new byte[model.CreateDataBuffer().Size];
                Random.NextBytes(rom);
                var view = Over(rom, model).CreateWritableChild(x, y, length, 1, 0, 0);
                int Stored(int i) => Enumerable.Range(0, model.GetSampleSize(0))
                    .Sum(bit => Place(model, x + i, y, bit) is var (at, shift) ? (rom[at] >> shift & 1) << bit : 0);

                Span<byte> pixels = Row<byte>(length);
                view.GetPixels(0, 0, length, 1, pixels);
                AssertRow(Enumerable.Range(0, length).Select(i => (byte)Stored(i)), pixels);
                Assert.Equal(Stored(length - 1), view.GetSample(length - 1, 0, 0));

                pixels = Row<byte>(length);
                byte[] expected = [.. rom];
                for (var i = 0; i < length; i++)
                {
                    for (var bit = 0; bit < model.GetSampleSize(0); bit++)
                    {
                        var (at, shift) = Place(model, x + i, y, bit);
                        expected[at] = (byte)(expected[at] & ~(1 << shift) | (pixels[i] >> bit & 1) << shift);
                    }
                }

                view.SetPixels<byte>(0, 0, length, 1, pixels);
                view.SetSample(0, 0, 0, pixels[0]);
                Assert.Equal(expected, rom);
            },
            longest: 50);

    [Theory, MemberData(nameof(Formats))]
    public void An_image_of_tiles_does_what_any_other_does(TileFormat format)
    {
        var model = new TileSampleModel(format, 136, 125);
        var bits = model.GetSampleSize(0);
        var palette = new IndexColorModel(bits, RandomColors(Random, 1 << bits));
        var tiles = new RasterImage(palette, Raster.CreateWritableRaster(model));
        var plain = new RasterImage(palette, 136, 125);
        foreach (var image in new[] { tiles, plain })
        {
            Photo(136, 125).CopyTo(image, new() { Dither = Dither.FloydSteinberg });
            image.Draw(image.GetSubimage(3, 5, 40, 30).Rotate(1).FlipHorizontal(), 13, 9);
            image.DrawKeyed(image.GetSubimage(50, 50, 33, 20), 60, 55, key: 1);
            image.RemapIndices([1, 0]);
        }

        Assert.Equal(Samples(plain), Samples(tiles.Clone()));
        Assert.Equal(Colors(plain), Colors(tiles));
        Assert.Equal(Samples(plain.ConvertTo(ColorModel.Gray8)), Samples(tiles.ConvertTo(ColorModel.Gray8)));
        Assert.Equal(model, tiles.Clone().SampleModel);
    }

    [Fact]
    public void A_buffer_that_lacks_a_tile_or_is_not_of_bytes_is_refused()
    {
        var model = new TileSampleModel(TileFormat.Nes, 9, 8);
        Assert.Throws<ArgumentException>(() => Over(new byte[31], model));
        Assert.Throws<ArgumentException>(() => model.GetSample(0, 0, 0, new DataBuffer<byte>(new byte[31])));
        Assert.Throws<ArgumentException>(() => model.GetSample(0, 0, 0, DataBuffer.Create(DataType.Int, 32)));
        Assert.Throws<ArgumentOutOfRangeException>(() => new TileSampleModel((TileFormat)5, 8, 8));
    }

    private static WritableRaster Over(byte[] rom, TileSampleModel model) =>
        Raster.CreateWritableRaster(model, new DataBuffer<byte>(rom));

    private static (int At, int Shift) Place(TileSampleModel model, int x, int y, int bit)
    {
        var start = (y / 8 * ((model.Width + 7) / 8) + x / 8) * 8 * model.GetSampleSize(0);
        (x, y) = (x % 8, y % 8);
        return model.Format switch
        {
            TileFormat.Gameboy => (start + 2 * y + bit, 7 - x),
            TileFormat.Nes => (start + y + 8 * bit, 7 - x),
            TileFormat.Snes4 => (start + 2 * y + new[] { 0, 1, 16, 17 }[bit], 7 - x),
            TileFormat.Gba4 => (start + 4 * y + x / 2, x % 2 == 0 ? bit : 4 + bit),
            _ => (start + 4 * y + x / 2, x % 2 == 0 ? 4 + bit : bit),
        };
    }
}
