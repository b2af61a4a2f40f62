using static Rasterloom.Codecs.Tests.HandmadeTiff;

namespace Rasterloom.Codecs.Tests;

/// <summary>Readers believe a stack's description over its pages, so it is kept only while it is true.</summary>
public class StackTests
{
    private const string Ome =
        """<OME><Pixels Type="uint16" SizeC="1" SizeT="1" SizeX="1" SizeY="1" SizeZ="2"/></OME>""";
    private const string Shape = """{"axes": "ZYX", "shape": [2, 1, 1]}""";

    private readonly List<string> _warnings = [];

    [Fact]
    public void Every_plane_of_ImageJ_has_its_scale_though_the_description_is_stored_once()
    {
        var file = Stack("ImageJ=1.54\nimages=2\nunit=um\n");
        var stack = ImageFile.LoadDocument(file);
        foreach (var plane in new[] { ImageFile.LoadDocument(file, new() { Frame = 1 }), stack.Split().Last() })
        {
            var metadata = Saved(plane).Metadata;
            Assert.Equal(("ImageJ=1.54\nunit=um\n", 2.5), (metadata.Description, metadata.Resolution?.X));
        }

        Assert.Equal(1, stack.Encode(ImageFormat.Tiff, _warnings).AsSpan().Count("ImageJ="u8));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void ImageJs_unit_ends_with_a_resolution_in_inches_and_its_range_with_new_values()
    {
        var stack = ImageFile.LoadDocument(Stack("ImageJ=1.54\nunit=um\nmax=4000\n"));
        string After(ImageConversion steps) => Saved(steps.Apply(stack)).Metadata.Description;
        Assert.Equal("ImageJ=1.54\nmax=4000\n", After(new() { Resolution = new(300, 300) }));
        Assert.Equal("ImageJ=1.54\nunit=um\n", After(new() { AutoRange = true }));
        Assert.Equal(2, _warnings.Count);
    }

    [Theory]
    [InlineData(Ome), InlineData(Shape)]
    public void A_description_is_kept_whole_or_named(string text)
    {
        var stack = ImageFile.LoadDocument(Stack(text));
        Assert.Equal(text, Saved(stack).Metadata.Description);
        Assert.Empty(_warnings);

        ImageConversion[] steps = [new() { Frame = 1 }, new() { ColorModel = ColorModel.Rgba32 }];
        Assert.All(steps, step => Assert.Null(Saved(step.Apply(stack)).Metadata.Description));
        Assert.Null(Saved(ImageDocument.Join([stack, stack])).Metadata.Description);
        Assert.Equal(Enumerable.Repeat("the description is of a stack of another shape", 3), _warnings);
    }

    [Fact]
    public void OME_also_states_the_type_the_sides_of_a_pixel_and_that_there_are_no_other_pages()
    {
        var stack = ImageFile.LoadDocument(Stack(Ome));
        Assert.Null(Saved(new ImageConversion { Bits = 8 }.Apply(stack)).Metadata.Description);
        Assert.Null(Saved(new ImageConversion { QuarterTurns = 1 }.Apply(stack)).Metadata.Description);
        Assert.Null(Saved(ImageDocument.Join([stack, new(stack.Image)])).Metadata.Description);
        Assert.Equal(3, _warnings.Count);
    }

    [Fact]
    public void Joined_series_of_tifffile_each_keep_their_shape()
    {
        var joined = ImageDocument.Join([ImageFile.LoadDocument(Stack(Shape)), ImageFile.LoadDocument(Stack(Shape))]);
        Assert.Equal(2, Saved(joined).Encode(ImageFormat.Tiff, _warnings).AsSpan().Count("\"shape\""u8));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void A_series_that_tifffile_gave_one_directory_opens_whole()
    {
        const string Text = """{"truncated": true, "shape": [3, 1, 2]}""";
        var again = Saved(ImageFile.LoadDocument(Single(2, 1, 8, 1, [1, 2, 3, 4, 5, 6], (270, Text), (279, 2))));
        Assert.Equal([1, 2, 3, 4, 5, 6], again.Frames.SelectMany(frame => frame.Image.Samples()));
        Assert.Equal(Text.Replace("true", "false"), again.Metadata.Description);
    }

    private static byte[] Stack(string description)
    {
        (int, object)[] scale = [(282, (5, 2)), (283, (5, 2)), (296, 1)];
        return new HandmadeTiff().Page(1, 1, 16, 1, [[1, 0]], [(270, description), .. scale])
            .Page(1, 1, 16, 1, [[0, 255]], scale).File;
    }

    private ImageDocument Saved(ImageDocument document) =>
        ImageFile.LoadDocument(document.Encode(ImageFormat.Tiff, _warnings));
}
