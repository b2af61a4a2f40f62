using static Rasterloom.Codecs.Tests.Handmade;
using static Rasterloom.Codecs.Tests.HandmadeTiff;
using static Rasterloom.Codecs.Tests.Pictures;

namespace Rasterloom.Codecs.Tests;

/// <summary>Samples that are heights, classes or spectra, and no colours.</summary>
public class MeasurementTests
{
    private static readonly ImageResize Padding = new() { Width = 1, Height = 3, Fit = ResizeFit.Pad };

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData(8), InlineData(16), InlineData(32)]
    public void Negative_samples_survive_a_filter_and_padding(int bits)
    {
        var depths = ImageFile.LoadDocument(Single(2, 2, bits, 1, Little(bits / 8, -10, -20, -30, -40), (339, 2)));
        Assert.Equal([-25], Apply(new() { Resize = new() { Scale = 0.5 } }, depths).Image.Samples());
        var padded = Apply(new() { Resize = Padding }, depths).Image;
        Assert.Equal([0, 0, -25, int.MaxValue >> (32 - bits), 0, 0], padded.Samples());
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("-9999", new[] { -9999, 7, -9999 })]
    [InlineData("99999", new[] { 0, 0, 7, 32767, 0, 0 })]
    public void Padding_is_nodata_if_a_sample_can_be_that(string noData, int[] expected)
    {
        var height = ImageFile.LoadDocument(Single(1, 1, 16, 1, [7, 0], (339, 2), (42113, noData)));
        var nearest = Padding with { Resampler = Resampler.Nearest };
        Assert.Equal(expected, Apply(new() { Resize = nearest }, height).Image.Samples());
    }

    [Fact]
    public void Padding_keeps_every_band_and_floats_past_white()
    {
        byte[] floats = [.. new[] { 300f, -2, 5 }.SelectMany(BitConverter.GetBytes)];
        var spectrum = ImageFile.LoadDocument(Single(1, 1, 32, 1, floats, (339, 3), (277, 3)));
        Assert.Equal([300, 1, -2, 5], Apply(new() { Resize = Padding }, spectrum).Image.Samples<float>()[4..8]);
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Padding_takes_the_index_that_a_sheet_marks_its_holes_with()
    {
        var steps = new ImageConversion
        {
            Resize = Padding with { Width = 2 },
            Palette = Palette(2),
            ConvertOptions = new() { TransparentIndex = 0 },
        };
        Assert.Equal([0, 0, 0, 3, 0, 0], Apply(steps, new(FromSamples(Palette(2), 2, 0, 3))).Image.Samples());
    }

    [Fact]
    public void A_dark_picture_of_16_bits_does_not_become_a_black_JPEG_in_silence()
    {
        Save(new(FromSamples(Gray(16), 2, 0, 1000)), ImageFormat.Jpeg);
        Assert.Contains("all turn black", Assert.Single(_warnings));
    }

    [Fact]
    public void A_nodata_index_ends_when_a_filter_makes_colours_of_the_indices()
    {
        var classes = new ImageDocument(Noise(Palette(2))) { Metadata = new() { NoData = "0" } };
        var smooth = Apply(new() { Resize = new() { Scale = 2, Resampler = Resampler.Box } }, classes);
        Assert.Null(Save(smooth, ImageFormat.Tiff).Metadata.NoData);
        Assert.Contains("the nodata value would not fit the changed pixels", _warnings);
    }

    [Fact]
    public void What_GDAL_says_of_each_band_ends_with_the_bands()
    {
        const string Kept = """<Item name="SENSOR">x</Item>""";
        const string Items = $"""{Kept}{"\n"}<Item name="COLORINTERP" sample="0" role="colorinterp">Blue</Item>""";
        var colours = ImageFile.LoadDocument(Single(1, 1, 8, 2, [1, 2, 3], (277, 3), (42112, Items)));
        Assert.Equal(Kept, Save(Apply(new() { Gray = true }, colours), ImageFormat.Tiff).Metadata.Text[0].Value);
        Assert.Single(_warnings);
    }

    [Fact]
    public void A_volume_and_the_mask_of_signed_samples_are_not_changed_in_silence()
    {
        var masked = new HandmadeTiff().Page(1, 1, 16, 1, [[5, 0]], (339, 2)).Page(1, 1, 1, 4, [[0]], (254, 4)).File;
        Assert.Contains("alpha band", Assert.Single(Warnings(masked)));
        Assert.Contains("3 planes", Assert.Single(Warnings(Single(1, 1, 8, 1, [1, 2, 3], (32997, 3)))));
    }

    [Fact]
    public void A_TIFF_keeps_all_16_bits_of_its_palette()
    {
        short[] levels = [0x1234, 0x2345, 0x3456, 0x4567, 0x5678, 0x6789];
        var saved = ImageFile.LoadDocument(Single(1, 1, 1, 3, [0], (320, levels))).Encode(ImageFormat.Tiff);
        Assert.True(saved.AsSpan().IndexOf(Little(2, [.. levels.Select(level => (long)level)])) > 0);
    }

    private ImageDocument Apply(ImageConversion steps, ImageDocument document) =>
        (steps with { OnWarning = warning => _warnings.Add(warning.Message) }).Apply(document);

    private ImageDocument Save(ImageDocument document, ImageFormat format) =>
        ImageFile.LoadDocument(document.Encode(format, _warnings));
}
