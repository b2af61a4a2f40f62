using static Rasterloom.Codecs.Tests.Handmade;
using static Rasterloom.Codecs.Tests.HandmadeTiff;
using static Rasterloom.Codecs.Tests.Pictures;
using static Rasterloom.Codecs.Tests.TiffAndJpegFiles;

namespace Rasterloom.Codecs.Tests;

/// <summary>Which directories are pages, and what damage around them costs.</summary>
public class TiffPageTests
{
    public static TheoryData<string> Names => [.. All.Keys];

    [Fact]
    public void A_preview_is_no_page_wherever_it_stands()
    {
        var before = new HandmadeTiff().Page(1, 1, 8, 1, [[9]], (254, 1)).Page(2, 1, 8, 1, [[1, 2]]);
        var after = new HandmadeTiff().Page(2, 1, 8, 1, [[1, 2]]).Page(1, 1, 8, 1, [[9]], (255, 2));
        var above = new HandmadeTiff();
        above.Page(1, 1, 8, 1, [[9]], (254, 1), (330, above.Image(2, 1, 8, 1, [[1, 2]]).Offset));
        var alone = new HandmadeTiff().Page(2, 1, 8, 1, [[1, 2]], (254, 1));
        Assert.All([before, after, above, alone], tiff => Assert.Equal([[1, 2]], Pages(tiff.File)));
    }

    [Fact]
    public void A_mask_becomes_alpha()
    {
        Assert.Equal([[5, 0, 6, 255]], Pages(All["masked.tif"]));

        var bands = new HandmadeTiff().Page(2, 1, 16, 1, [Little(2, 1, 2, 3, 4)], (277, 2)).Page(
            4, 2, 1, 4, [[0xC0, 0xC0]], (254, 4));
        Assert.Equal([[1, 65535, 2, 3, 0, 4]], Pages(bands.File));

        var indices = new HandmadeTiff().Page(2, 1, 1, 3, [[0x80]], (320, new short[] { 0, 255, 0, 0, 9, 0 }))
            .Page(2, 1, 1, 4, [[0x80]], (254, 4));
        Assert.Equal([Red, 0], ImageFile.Load(indices.File).Argb());
    }

    [Fact]
    public void An_ImageJ_stack_needs_only_one_directory()
    {
        Assert.Equal([[1, 2], [3, 4], [5, 6]], Pages(All["stack.tif"]));
        var cut = Single(2, 1, 8, 1, [1, 2, 3, 4], (270, "ImageJ=\nimages=3"), (279, 2));
        Assert.Contains("plane 2 of the stack of 3", Refusal(cut).Cause);

        var single = Single(2, 1, 8, 1, [1, 2], (270, "ImageJ=1.54\nimages=3\n"));
        Assert.Single(Pages(single));
        Assert.Contains("holds only the first", Assert.Single(Warnings(single)));
    }

    [Fact]
    public void One_page_never_fails_because_of_another()
    {
        (int, object)[][] faults =
            [[(259, 34712)], [(258, 48)], [(256, int.MaxValue)], [(273, 1 << 30)], [(277, new Dangling())]];
        Assert.All(faults, fault =>
        {
            var file = new HandmadeTiff().Page(1, 1, 8, 1, [[1]]).Page(1, 1, 8, 1, [[2]], fault).Page(
                1, 1, 8, 1, [[3]]).File;
            Assert.Equal([1], ImageFile.Load(file).Samples());
            Assert.Equal([3], ImageFile.Load(file, new LoadOptions { Frame = 2 }).Samples());
            Assert.Equal(3, ImageFile.Identify(file).FrameCount);
            Refusal(file);
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_headers_tell_what_a_load_gives_and_each_page_loads_alone(string name)
    {
        var (info, all) = (ImageFile.Identify(All[name], new() { MaxPixels = 1 }), ImageFile.LoadDocument(All[name]));
        Assert.Equal(
            (all.Image.Width, all.Image.Height, all.Image.ColorModel, all.Frames.Count, all.Metadata.Resolution),
            (info.Width, info.Height, info.ColorModel, info.FrameCount, info.Metadata.Resolution));

        var used = Fill(all.Image.Clone());
        ImageFile.LoadInto(All[name], used, new LoadOptions { Frame = info.FrameCount - 1 });
        Assert.Equal(all.Frames[^1].Image.Samples(), used.Samples());
    }

    [Fact]
    public void A_page_far_into_a_stream_is_counted()
    {
        var file = new HandmadeTiff().Page(1, 1, 8, 1, [[1]]).Page(1000, 500, 8, 1, [new byte[500_000]]).File;
        List<ImageWarning> warnings = [];
        var info = ImageFile.Identify(new MemoryStream(file), new LoadOptions { OnWarning = warnings.Add });
        Assert.Equal((2, 0), (info.FrameCount, warnings.Count));
    }

    [Fact]
    public void Tags_that_are_not_needed_may_repeat_or_dangle()
    {
        Assert.Equal([[1]], Pages(Single(1, 1, 8, 1, [1], (270, "<OME/>"), (270, "ImageJ"), (40000, new Dangling()))));
        Assert.Contains("tag 273", Refusal(Single(1, 1, 8, 1, [1], (273, new Dangling()))).Cause);
    }

    [Fact]
    public void A_file_with_every_pixel_and_no_proper_end_opens_with_a_warning()
    {
        var file = Tiff(2, 1, 8, 1, [1, 2]);
        byte[][] kinds =
        [
            file[..^4],
            [.. file[..^4], .. Little(4, 5000)],
            [.. file[..^4], .. Little(4, 10)],
            Single(2, 1, 8, 1, [1, 2], (279, 5000)),
        ];
        Assert.All(kinds, kind =>
        {
            Assert.Equal([[1, 2]], Pages(kind));
            Assert.Single(Warnings(kind));
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_cut_file_is_refused_or_has_all_its_pixels_and_a_warning(string name)
    {
        // What follows a directory can be lost without a trace of what it was, as the mask is here.
        var expected = name == "masked.tif" ? null : Pages(All[name]);
        for (var length = 0; length < All[name].Length; length++)
        {
            var cut = All[name][..length];
            if (Record.Exception(() => ImageFile.LoadDocument(cut)) is { } error)
            {
                Assert.InRange(Assert.IsType<ImageFormatException>(error).Offset.Value, 0, length);
                continue;
            }

            Assert.NotEmpty(Warnings(cut));
            if (expected is not null)
                Assert.Equal(expected, Pages(cut));
        }
    }

    [Fact]
    public void A_cut_within_a_later_page_is_an_error_only_for_those_who_want_it()
    {
        var file = new HandmadeTiff().Page(1, 1, 8, 1, [[1]]).Page(400, 1, 8, 1, [new byte[400]]).File[..300];
        Assert.Contains("the next page's directory", Refusal(file).Cause);
        Assert.Equal([1], ImageFile.Load(file).Samples());
    }

    [Fact]
    public void No_cut_of_a_file_of_ours_passes_for_fewer_pages()
    {
        var file = new ImageDocument([new(Noise(Gray(8), 3, 3)), new(Noise(Rgb(8), 2, 2))]).Encode(ImageFormat.Tiff);

        // The last five bytes may be deflate's end and its checksum.
        for (var length = 0; length < file.Length - 5; length++)
            Refusal(file[..length]);
    }

    [Fact]
    public void Blocks_cannot_cost_far_more_than_their_picture()
    {
        var wide = new HandmadeTiff().Page(
            1, 4096, 8, 1, [.. Enumerable.Repeat(Zlib(new byte[1 << 17]), 2)], (259, 8), (322, 1 << 17), (323, 1));
        Assert.Contains("131072x4096 pixels are more than the limit", Refusal(wide.File).Cause);

        int[] Each(int value) => [.. Enumerable.Repeat(value, 1000)];
        var shared = Single(1, 1000, 8, 1, new byte[50_000], (259, 5), (278, 1), (273, Each(8)), (279, Each(50_000)));
        Assert.Contains("over and over", Refusal(shared).Cause);
    }

    private static int[][] Pages(byte[] file) =>
        [.. ImageFile.LoadDocument(file).Frames.Select(frame => frame.Image.Samples())];
}
