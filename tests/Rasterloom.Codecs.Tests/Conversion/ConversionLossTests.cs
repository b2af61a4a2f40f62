using static Rasterloom.Codecs.Tests.Pictures;

namespace Rasterloom.Codecs.Tests;

public class ConversionLossTests
{
    private static readonly IndexColorModel Inks = new(2, [White, Black, Red, Green]);

    private static readonly Dictionary<string, ImageConversion> Routes = new()
    {
        ["rgba"] = new() { ColorModel = ColorModel.Rgba32 },
        ["bits"] = new() { Bits = 4 },
        ["colors"] = new() { Colors = 2 },
        ["palette"] = new() { Palette = Inks },
        ["raw"] = null,
    };

    public static TheoryData<string> RouteNames => [.. Routes.Keys];

    [Theory, MemberData(nameof(RouteNames))]
    public void Every_route_warns_of_the_same_losses_unless_they_are_allowed(string route)
    {
        (RasterImage Image, ImageLoss Loss)[] cases =
        [
            (FromSamples(Models.Named("float"), 2, 0, 900), ImageLoss.Depth),
            (FromSamples(Models.Named("short"), 2, -5, 30000), ImageLoss.Depth),
            (FromSamples(Models.Named("int"), 2, 1, 30), ImageLoss.Depth),
            (FromSamples(Gray(16), 2, 100, 4095), ImageLoss.Depth),
            (Noise(Models.Named("seven bands")), ImageLoss.Bands),
        ];
        foreach (var (image, loss) in cases)
        {
            Assert.Equal([loss], Warnings(route, image, ImageLoss.None));
            Assert.Empty(Warnings(route, image, ImageLoss.All));
        }

        Assert.Empty(Warnings(route, Noise(Gray(16)), ImageLoss.None));
        Assert.Empty(Warnings(route, FromSamples(Models.Named("float"), 2, 0, 1), ImageLoss.None));
        Assert.Empty(Warnings(route, Noise(Gray(8)), ImageLoss.None));
    }

    [Theory, MemberData(nameof(RouteNames))]
    public void Class_numbers_are_not_merged_in_silence(string route) => Assert.Equal(
        route == "rgba" ? [] : [ImageLoss.Colors],
        Warnings(route, FromSamples(Gray(8), 4, 0, 1, 2, 255), ImageLoss.None));

    [Theory]
    [InlineData(ImageFormat.Bmp)]
    [InlineData(ImageFormat.Pcx)]
    [InlineData(ImageFormat.Tiff)]
    public void Holes_that_a_file_cannot_keep_take_the_entry_nearest_to_black(ImageFormat format)
    {
        var mapped = new ImageConversion { Palette = Inks }.Apply(new ImageDocument(FromColors(2, 0x00FFFFFF, Red)));
        Assert.Throws<ImageLossException>(() => mapped.Encode(format));
        Assert.Equal([1, 2], ImageFile.Load(mapped.Encode(format, ImageLoss.Alpha)).Samples());
        Assert.Equal([0, Red], ImageFile.Load(mapped.Encode(ImageFormat.Gif, ImageLoss.Alpha)).Argb());
    }

    [Theory]
    [InlineData(RawFormat.Rgba32), InlineData(RawFormat.Bgra32)]
    public void Raw_pixels_with_alpha_keep_the_holes_of_a_mapping(RawFormat format)
    {
        var sprite = new ImageDocument(FromColors(2, 0, 0xFFF0F0F0));
        var mapped = new ImageConversion { Palette = new IndexColorModel(1, [0xFF000000, 0xFFFFFFFF]) }.Apply(sprite);
        using var raw = new MemoryStream();
        RawFile.Save(mapped, raw, new RawLayout(format));
        Assert.Equal([0, 255, 255, 255, 255], raw.ToArray()[3..]);
    }

    [Fact]
    public void Raw_indices_get_no_entry_that_holes_have_only_borrowed()
    {
        var icon = new ImageDocument(FromColors(3, White, 0, Black));
        var bilevel = new ImageConversion { Palette = new IndexColorModel(1, [White, Black]) };
        Assert.Equal(ImageLoss.Alpha, Assert.Throws<ImageLossException>(() => Raw(bilevel.Apply(icon), 0)).Loss);
        Assert.Equal([0b0110_0000], Raw(bilevel.Apply(icon), ImageLoss.Alpha));

        var spareBlack = bilevel.Apply(new ImageDocument(FromColors(2, White, 0)));
        Assert.Equal([0b0100_0000], Raw(spareBlack, ImageLoss.None));

        var relabelled = bilevel with { NewPalette = new IndexColorModel(1, [Black, Red]) };
        Assert.Equal([0b0110_0000], Raw(relabelled.Apply(icon), ImageLoss.Alpha));
    }

    [Fact]
    public void Holes_keep_their_entry_where_the_palette_has_its_colour()
    {
        var sprite = FromSamples(new IndexColorModel(1, [White, 0xFFF00000], transparentPixel: 0), 2, 0, 1);
        var result = new ImageConversion { Palette = Inks }.Apply(new ImageDocument(sprite));
        Assert.Equal([0, Red], result.Image.Argb());
        Assert.Equal([0b0010_0000], Raw(result, ImageLoss.None, RawFormat.Indexed2));
    }

    private static byte[] Raw(ImageDocument document, ImageLoss allowed, RawFormat format = RawFormat.Indexed1)
    {
        using var stream = new MemoryStream();
        RawFile.Save(document, stream, new RawLayout(format), new SaveOptions { AllowedLoss = allowed });
        return stream.ToArray();
    }

    private static List<ImageLoss> Warnings(string route, RasterImage image, ImageLoss allowed)
    {
        List<ImageLoss> losses = [];
        void Note(ImageWarning warning) => losses.Add(warning.Loss);
        if (Routes[route] is { } conversion)
            (conversion with { AllowedLoss = allowed, OnWarning = Note }).Apply(new ImageDocument(image));
        else
            RawFile.Save(image, Stream.Null, new(RawFormat.Gray4), new() { AllowedLoss = allowed, OnWarning = Note });
        return losses;
    }
}
