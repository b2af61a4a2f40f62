using System.Drawing;
using static Rasterloom.Codecs.Tests.AnnotatedFiles;
using static Rasterloom.Codecs.Tests.Pictures;

namespace Rasterloom.Codecs.Tests;

public class TrueMetadataTests
{
    private static readonly byte[] Profile = HandmadeProfiles.All["Display P3"];

    private readonly List<string> _warnings = [];

    [Fact]
    public void The_resolution_turns_with_the_page_and_keeps_its_printed_size()
    {
        var fax = Document(new() { Resolution = new Resolution(204, 98) });
        var result = new ImageConversion { QuarterTurns = 1, Resize = new() { Scale = 0.5 } }.Apply(fax);
        Assert.Equal(new Resolution(49, 102), result.Metadata.Resolution);
        Assert.Equal(
            ImageMetadata.Empty with { Resolution = new Resolution(72, 72) },
            new ImageConversion { StripMetadata = true, Resolution = new Resolution(72, 72) }.Apply(fax).Metadata);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_pixel_keeps_its_place_on_the_earth(bool countsFromCentres)
    {
        var geo = new GeoReference
        {
            PixelScale = [30, 20, 0],
            TiePoints = [1, 2, 0, 500_000, 4_000_000, 0],
            KeyDirectory = [1, 1, 0, 1, 1025, 0, 1, (ushort)(countsFromCentres ? 2 : 1)],
        };
        (double, double) Centre(GeoReference reference, int x, int y)
        {
            var (i, j) = countsFromCentres ? (x, y) : (x + 0.5, y + 0.5);
            var (m, tie, scale) = (reference.Transformation, reference.TiePoints, reference.PixelScale);
            return m.Count > 0
                ? (Math.Round(m[0] * i + m[1] * j + m[3], 4), Math.Round(m[4] * i + m[5] * j + m[7], 4))
                : (Math.Round(tie[3] + (i - tie[0]) * scale[0], 4), Math.Round(tie[4] - (j - tie[1]) * scale[1], 4));
        }

        // Each pixel holds its own number. A third of the size keeps the centre of each three by three.
        var map = new ImageDocument(FromSamples(Gray(8), 12, [.. Enumerable.Range(0, 12 * 9)]))
        {
            Metadata = new() { GeoReference = geo },
        };
        var crop = new ImageConversion { Crop = new Rectangle(2, 3, 9, 6) };
        var third = crop with { Resize = new() { Scale = 1.0 / 3, Resampler = Resampler.Nearest } };
        foreach (var steps in new[] { crop, third, crop with { QuarterTurns = 1 }, third with { FlipVertical = true } })
        {
            var result = ImageFile.LoadDocument(steps.Apply(map).Encode(ImageFormat.Tiff));
            foreach (var (place, number) in result.Image.Samples().Index())
            {
                var (y, x) = Math.DivRem(place, result.Image.Width);
                Assert.Equal(Centre(geo, number % 12, number / 12), Centre(result.Metadata.GeoReference, x, y));
            }
        }
    }

    [Fact]
    public void A_foreign_palette_or_grey_ends_a_profile_and_a_built_palette_does_not()
    {
        var photo = Document(new() { IccProfile = Profile, Gamma = 1 });
        var noting = new ImageConversion { OnWarning = Note };
        Assert.Equal(Profile, (noting with { Colors = 4 }).Apply(photo).Metadata.IccProfile.ToArray());
        (noting with { Palette = Palette(2), StripMetadata = true }).Apply(photo);
        Assert.Empty(_warnings);

        Assert.Equal(ImageMetadata.Empty, (noting with { Palette = Palette(2) }).Apply(photo).Metadata);
        Assert.Equal(ImageMetadata.Empty with { Gamma = 1 }, (noting with { Gray = true }).Apply(photo).Metadata);
        Assert.Collection(
            _warnings,
            warning => Assert.StartsWith("the colour profile and the gamma would", warning),
            warning => Assert.StartsWith("the colour profile would", warning));
    }

    [Fact]
    public void All_that_a_format_cannot_hold_is_one_warning_and_never_a_refusal()
    {
        var scan = Document(new() { Resolution = new Resolution(300, 300), IccProfile = Profile, NoData = "0" });
        var layout = new RawLayout(RawFormat.Rgb24);
        RawFile.Save(scan, Stream.Null, layout, new SaveOptions { OnWarning = Note });
        RawFile.Save(scan, Stream.Null, layout, new SaveOptions { OnWarning = Note, AllowedLoss = ImageLoss.Metadata });
        Assert.Equal(["raw Rgb24 cannot hold the resolution, the colour profile and the nodata value"], _warnings);
    }

    [Theory]
    [InlineData("""{"shape": [4, 6, 3]}""", "the description is of a stack of another shape")]
    [InlineData(
        """<OME><Pixels SizeC="3" SizeT="1" SizeX="6" SizeY="4" SizeZ="1"/></OME>""",
        "the OME description would not fit the changed pixels")]
    public void The_description_of_a_stack_ends_with_its_shape(string text, string warning)
    {
        var stack = Document(new() { Description = text });
        Assert.Equal(text, ImageFile.LoadDocument(stack.Encode(ImageFormat.Tiff)).Metadata.Description);

        using var file = new MemoryStream();
        var turned = new ImageConversion { QuarterTurns = 1 }.Apply(stack);
        ImageFile.Save(turned, file, ImageFormat.Tiff, new() { OnWarning = Note });
        Assert.Null(ImageFile.LoadDocument(file.ToArray()).Metadata.Description);
        Assert.Equal([warning], _warnings);
    }

    [Fact]
    public void The_scale_of_ImageJ_survives_and_follows_a_resize()
    {
        var scale = new Resolution(2.5, 2.5) { IsAspectOnly = true };
        var stack = Document(new() { Description = "ImageJ=1.54\nunit=um\n", Resolution = scale });
        byte[] file = stack.Encode(ImageFormat.Tiff);
        var doubled = new ImageConversion { Resize = new() { Scale = 2 } }.Apply(ImageFile.LoadDocument(file));
        Assert.Equal(new Resolution(5, 5) { IsAspectOnly = true }, doubled.Metadata.Resolution);
    }

    [Theory]
    [InlineData(ImageFormat.Png, 1)]
    [InlineData(ImageFormat.Tiff, 0)]
    public void Only_pages_can_differ_in_their_metadata(ImageFormat format, int warnings)
    {
        var joined = ImageDocument.Join([Document(ImageMetadata.Empty), Document(new() { IccProfile = Profile })]);
        ImageFile.Save(joined, Stream.Null, format, new() { OnWarning = Note });
        Assert.Equal(warnings, _warnings.Count);
    }

    [Fact]
    public void Exif_is_applied_once_and_tells_neither_the_old_size_nor_what_a_crop_has_cut_away()
    {
        var upright = ImageFile.LoadDocument(Document(new() { Exif = Camera }).Encode(ImageFormat.Jpeg));
        Assert.Equal((4, 6), (upright.Image.Width, upright.Image.Height));

        var cropped = new ImageConversion { Crop = new Rectangle(0, 0, 3, 5) }.Apply(upright);
        byte[] exif = ImageFile.LoadDocument(cropped.Encode(ImageFormat.Jpeg)).Metadata.Exif.ToArray();
        Assert.Equal(Entry(274, 3, 1 << 16), exif[10..22]);
        Assert.Equal([.. Entry(0xA002, 3, 3 << 16), .. Entry(0xA003, 4, 5)], exif[40..64]);
        Assert.Equal((0, -1), (BitConverter.ToInt32(exif, 34), exif.AsSpan().IndexOf("FACE"u8)));
    }

    [Fact]
    public void No_cut_or_changed_byte_of_exif_is_an_error()
    {
        var random = new Random(1);
        for (var i = 0; i < 20_000; i++)
        {
            byte[] exif = Camera[..(i % 2 == 0 ? ^0 : random.Next(Camera.Length) + 1)];
            exif[random.Next(exif.Length)] = (byte)(random.Next(2) == 0 ? random.Next(100) : 255);
            var upright = new ImageMetadata { Exif = exif }.Upright(6).Exif;
            Assert.InRange(Exif.Describing(upright, new Size(70_000, 1), new Resolution(1, 2)).Length, 1, exif.Length);
            Assert.Equal(1, Exif.Orientation(upright.Span));
        }
    }

    private static ImageDocument Document(ImageMetadata metadata) => new(Noise(Rgb(8), 6, 4)) { Metadata = metadata };

    private void Note(ImageWarning warning) => _warnings.Add(warning.Message);
}
