using Rasterloom.Codecs;

namespace Rasterloom.Doom.Tests;

public class EngineWallTests
{
    private const int NotDrawn = 247;

    public static TheoryData<string> Cases => [.. EngineWalls.Table("manifest.tsv").Select(row => row["case"])];

    [Theory, MemberData(nameof(Cases))]
    public void Every_compared_pixel_is_the_engines_and_the_rest_are_undefined(string name)
    {
        var row = EngineWalls.Table("manifest.tsv").Single(row => row["case"] == name);
        var details = EngineWalls.Table("details.tsv").Single(row => row["case"] == name);
        var options = new WallOptions
        {
            Use = Enum.Parse<WallUse>(row["use"], ignoreCase: true),
            Size = new(row.Number("width"), row.Number("height")),
        };
        using var stack = EngineWalls.Open();

        var (compared, undefined) = Compare(stack, name, row["texture"], options);

        Assert.Equal((row.Number("compared_pixels"), details.Number("undefined")), (compared, undefined));
        if (options.Use == WallUse.Solid)
        {
            var skipped = stack.Look(row["texture"], options with { Overrun = OverrunPolicy.Skip });

            // Columns 478 to 511 of the wide patch lie past 64 KB. The table leaves out 4 of them that parse as posts.
            var faulty = name == "offset-over-64k" ? 34 * 128 : details.Number("tutti_frutti");
            Assert.Equal(faulty, skipped.Sum(line => line.Count(index => index < 0)));
        }
    }

    [Fact]
    public void Medusa_is_the_engines_where_its_walk_ends_inside_the_block()
    {
        var capture = ImageFile.Load(EngineWalls.Path("medusa.png"));
        var options = new WallOptions { Use = WallUse.Masked, Size = new(capture.Width, capture.Height) };
        using var stack = EngineWalls.Open();

        Assert.Equal((14016, 10368), Compare(stack, "medusa", "RLMULTI", options));
    }

    private static (int Compared, int Undefined) Compare(
        WadStack stack, string name, string texture, WallOptions options)
    {
        var expected = ImageFile.Load(EngineWalls.Path(name + ".png")).Raster;
        var mask = ImageFile.Load(EngineWalls.Path(name + ".mask.png")).Raster;
        var (wall, palette) = (stack.Wall(texture), Playpal.Load(stack));
        var image = WallPicture.Draw(wall, palette, options);
        var undefined = WallPicture.DrawUndefined(wall, palette, options).Raster;

        var counts = (Compared: 0, Undefined: 0);
        for (var y = 0; y < image.Height; y++)
        {
            for (var x = 0; x < image.Width; x++)
            {
                counts.Undefined += undefined.GetSample(x, y, 0) / 255;
                if (mask.GetSample(x, y, 0) == 0)
                    continue;

                counts.Compared++;
                var index = image.GetArgb(x, y) >> 24 == 0 ? NotDrawn : image.Raster.GetSample(x, y, 0);
                if (index != expected.GetSample(x, y, 0) || undefined.GetSample(x, y, 0) != 0)
                    Assert.Fail($"at {x},{y} the engine draws {expected.GetSample(x, y, 0)}, and we draw {index}");
            }
        }

        return counts;
    }
}
