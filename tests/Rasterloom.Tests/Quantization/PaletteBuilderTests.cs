using static Rasterloom.Tests.Quantization.Pictures;

namespace Rasterloom.Tests.Quantization;

public class PaletteBuilderTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 2)]
    [InlineData(5, 4)]
    [InlineData(16, 4)]
    [InlineData(17, 8)]
    [InlineData(256, 8)]
    public void Few_enough_colours_are_kept_exactly_in_the_fewest_bits(int count, int bits)
    {
        uint[] colors = [.. RandomColors(new(count), count, opaque: false).Select(color => color | 0x01000000)];
        var image = Of(64, 8, (x, y) => colors[(y * 64 + x) % count]);
        var palette = Build(256, image);

        Assert.Equal((count, bits), (palette.MapSize, palette.PixelSize));
        Assert.Equal(Colors(image), Colors(image.ConvertTo(palette)));
        Assert.Equal(Colors(image), Colors(image.ConvertTo(palette, new() { WeighByAlpha = true })));
    }

    [Fact]
    public void Weighed_by_alpha_a_faint_pixel_keeps_its_alpha_rather_than_its_hue()
    {
        // Faint red is 64 from the stronger red and 255 from faint black, but on a page it shows as 64 and 16.
        var palette = new IndexColorModel(2, [0x50FF0000, 0x10000000, 0x10010000, 0xFFFF0000]);
        uint[] pixels = [0x10FF0000, 0x10010000, 0xFFF00000];
        var image = Of(3, 1, (x, _) => pixels[x]);

        Assert.Equal([0, 2, 3], Samples(image.ConvertTo(palette)));
        Assert.Equal([1, 2, 3], Samples(image.ConvertTo(palette, new() { WeighByAlpha = true })));
    }

    [Fact]
    public void Separate_clusters_each_get_their_mean()
    {
        uint[] centres = [0xFF202020, 0xFFD02020, 0xFF20D020, 0xFFD0D0D0];
        int[] noise = [0x000003, -0x000003, 0x000500, -0x000500, 0x070000, -0x070000];
        var image = Of(6, 4, (x, y) => (uint)(centres[y] + noise[x]));
        Assert.Equal(centres.Order(), Build(4, image).Colors.ToArray().Order());
    }

    [Fact]
    public void An_even_ramp_comes_close_to_the_best_quantiser()
    {
        // Sixteen even steps over 256 levels, with whole entries, leave a squared error of 21.5 in each channel.
        var ramp = Of(256, 4, (x, _) => Color(255, x, x, 0));
        Assert.InRange(MeanSquaredError(ramp, ramp.ConvertTo(Build(16, ramp))), 2 * 21.5, 2 * 21.5 * 1.05);
    }

    [Fact]
    public void More_colours_than_the_histogram_has_bins_still_beat_an_even_lattice()
    {
        // For evenly spread colours, a 6x6x6 lattice leaves 3 * (256 / 6)^2 / 12; 256 free entries must do better.
        var random = new Random(1);
        var noise = Of(400, 300, (_, _) => (uint)random.NextInt64() | 0xFF000000);
        var palette = Build(256, noise);

        Assert.Equal(256, palette.MapSize);
        Assert.InRange(MeanSquaredError(noise, noise.ConvertTo(palette)), 0, 3 * Math.Pow(256 / 6.0, 2) / 12);
    }

    [Fact]
    public void Fixed_entries_come_first_and_count_toward_the_limit()
    {
        uint[] given = [0xFFFF00FF, 0xFF000000, 0xFFFF00FF];
        var builder = new PaletteBuilder();
        builder.Add(Photo(60, 40));
        var palette = builder.Build(16, given);

        Assert.Equal(16, palette.MapSize);
        Assert.Equal(given, palette.Colors[..3].ToArray());
        Assert.Equal(given, builder.Build(3, given).Colors.ToArray());
    }

    [Fact]
    public void Holes_get_one_entry_and_opaque_pixels_stay_opaque()
    {
        var photo = Photo(90, 60);
        var image =
            Of(90, 60, (x, y) => photo.GetArgb(x, y) & (x < 30 ? 0x00FFFFFFu : x < 60 ? 0x80FFFFFF : 0xFFFFFFFF));
        var palette = Build(32, image);

        Assert.Equal(0, palette.TransparentPixel);
        Assert.Single(palette.Colors.ToArray(), color => color >> 24 == 0);
        Assert.Equal(
            Colors(image).Select(color => color >> 24), Colors(image.ConvertTo(palette)).Select(color => color >> 24));
    }

    [Fact]
    public void A_shared_palette_serves_all_images_whatever_their_order()
    {
        var random = new Random(8);
        RasterImage[] images =
        [
            Of(300, 200, (_, _) => (uint)random.NextInt64() & 0xFF3F3F | 0xFFC00000),
            Of(300, 200, (_, _) => (uint)random.NextInt64() & 0x3F3FFF | 0xFF0000C0),
        ];
        var palette = Build(64, images);

        Assert.Equal(palette, Build(64, images[1], images[0]));

        // Each fills a cube of side 64. Half the entries give it at least a 3x3x3 lattice.
        Assert.All(images, image =>
            Assert.InRange(MeanSquaredError(image, image.ConvertTo(palette)), 0, 3 * Math.Pow(64 / 3.0, 2) / 12));
    }

    [Fact]
    public void Impossible_requests_are_refused()
    {
        var builder = new PaletteBuilder();
        Assert.Throws<InvalidOperationException>(() => builder.Build(16));
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.Build(1));
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.Build(257));
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.Build(2, [1, 2, 3]));
    }

    private static IndexColorModel Build(int colors, params RasterImage[] images)
    {
        var builder = new PaletteBuilder();
        Array.ForEach(images, builder.Add);
        return builder.Build(colors);
    }
}
