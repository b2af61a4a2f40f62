namespace Rasterloom.Tests;

[Trait("Area", "Vectors")]
public class DrawingTests
{
    [Fact]
    public void Draw_blends_what_shows_and_leaves_the_rest() => Dice.Check(1500, dice =>
    {
        var (source, destination) = (Picture.Any(dice), Picture.Any(dice));
        if (dice.OneIn(8))
            source = destination.Part(destination.Image.Raster.Bounds);
        var (dx, dy) = dice.Note((dice.Between(-9, 9), dice.Between(-1, 1)));
        var deep = destination.Model.IsDeep();
        double[] Seen(Picture picture, int x, int y) =>
            deep ? picture.Levels(x, y) : ColorModels.Levels(picture.Image.GetArgb(x, y));
        var blends = Covered(source, destination, dx, dy)
            .Select(at => (at, Over: Seen(source, at.X - dx, at.Y - dy), Under: Seen(destination, at.X, at.Y)))
            .Where(pair => pair.Over[3] > 0)
            .ToDictionary(pair => pair.at, pair => Over(pair.Over, pair.Under));
        var before = destination.Frozen();

        destination.Image.Draw(source.Image, dx, dy);

        // Between equal models Draw may copy samples, which the tests of CopyTo and of indices cover.
        var copies = source.Model.Equals(destination.Model);
        destination.AssertChangedOnly(before, blends.Keys, copies ? destination.Image.Raster.NumBands : null);
        foreach (var ((x, y), levels) in blends)
        {
            if (deep && !(copies && !source.Model.HasAlpha))
                destination.Model.AssertNearest(levels, destination[x, y]);
            else if (!deep && destination.Image.GetArgb(x, y) != Rounded(levels))
                destination.AssertHolds(x, y, Rounded(levels));
        }
    });

    [Fact]
    public void Draw_keeps_the_indices_of_opaque_pixels_under_a_shared_palette() => Dice.Check(200, dice =>
    {
        var palette = new IndexColorModel(dice.Pick(2, 4, 8, 9), [0xFF102030, 0xFF102030, 0, 0xFF102030]);
        var (source, destination) = (Picture.Of(dice, palette), Picture.Of(dice, palette));
        var before = destination.Frozen();

        destination.Image.Draw(source.Image, 0, 0);

        foreach (var (x, y) in Covered(source, destination, 0, 0).Where(at => source[at.X, at.Y][0] < 4))
            Assert.Equal(source[x, y] is [2] ? before[x, y] : source[x, y], destination[x, y]);
    });

    [Fact]
    public void DrawKeyed_copies_every_index_but_the_key() => Dice.Check(600, dice =>
    {
        var destination = Picture.Of(dice, ColorModels.Palette(dice));
        var source = dice.OneIn(5) ? destination : Picture.Of(dice, ColorModels.Palette(dice));
        var (original, before) = (source.Frozen(), destination.Frozen());
        var (dx, dy, key) = (dice.Between(-9, 9), dice.Between(-1, 1), dice.Pick(0, 1, -1, 256, (int)source[0, 0][0]));

        destination.Image.DrawKeyed(source.Image, dx, dy, key);

        var drawn = Covered(source, destination, dx, dy).Where(at => original[at.X - dx, at.Y - dy][0] != key).ToList();
        destination.AssertChangedOnly(before, drawn);
        foreach (var (x, y) in drawn)
            Assert.Equal(original[x - dx, y - dy][0] % IndexCount(destination), destination[x, y][0]);
    });

    [Fact]
    public void RemapIndices_looks_each_index_up_at_any_depths() => Dice.Check(600, dice =>
    {
        var source = Picture.Of(dice, ColorModels.Palette(dice));
        var destination = dice.OneIn(3)
            ? source
            : Picture.Of(dice, ColorModels.Palette(dice), source.Image.Width, source.Image.Height);
        var (original, before) = (source.Frozen(), destination.Frozen());
        var map = Dice.Many(dice.Pick(0, 3, 16, 256, 700), () => dice.Between(0, IndexCount(destination) - 1));

        if (source == destination)
            source.Image.RemapIndices(map);
        else
            source.Image.RemapIndices(map, destination.Image);

        destination.AssertChangedOnly(before, destination.Points);
        foreach (var (x, y) in source.Points)
        {
            var index = (int)original[x, y][0];
            Assert.Equal(index < map.Length ? map[index] : index % IndexCount(destination), destination[x, y][0]);
        }
    });

    [Fact]
    public void Flips_and_turns_move_every_sample() => Dice.Check(300, dice =>
    {
        var (w, h) = dice.OneIn(30) ? (dice.Between(257, 270), dice.Between(65, 70)) : (dice.Between(1, 19), 3);
        var picture = Picture.Of(dice, ColorModels.Any(dice), w, h);
        var (image, laps) = (picture.Image, 4 * dice.Between(-2, 1));
        (RasterImage Result, Func<int, int, (int, int)> Move) change = dice.Between(0, 6) switch
        {
            0 => (image.Rotate(laps), (x, y) => (x, y)),
            1 => (image.Rotate(laps + 1), (x, y) => (h - 1 - y, x)),
            2 => (image.Rotate(laps + 2), (x, y) => (w - 1 - x, h - 1 - y)),
            3 => (image.Rotate(laps + 3), (x, y) => (y, w - 1 - x)),
            4 => (image.FlipHorizontal(), (x, y) => (w - 1 - x, y)),
            5 => (image.FlipVertical(), (x, y) => (x, h - 1 - y)),
            _ => (image.Clone(), (x, y) => (x, y)),
        };

        Assert.Same(image.ColorModel, change.Result.ColorModel);
        Assert.NotSame(image.Raster.DataBuffer, change.Result.Raster.DataBuffer);
        Assert.Equal(w * h, change.Result.Width * change.Result.Height);
        var samples = new double[image.Raster.NumBands];
        foreach (var (x, y) in picture.Points)
        {
            var (toX, toY) = change.Move(x, y);
            change.Result.Raster.GetPixel<double>(toX, toY, samples);
            Assert.Equal<double>(picture[x, y].AsSpan(), samples.AsSpan());
        }
    });

    private static int IndexCount(Picture picture) => 1 << picture.Image.SampleModel.GetSampleSize(0);

    private static IEnumerable<(int X, int Y)> Covered(Picture source, Picture destination, int dx, int dy) =>
        destination.Points.Where(at => source.Image.Raster.Bounds.Contains(at.X - dx, at.Y - dy));

    /// <summary>Porter and Duff's "over". An alpha beyond 0..1 counts as the nearer end.</summary>
    private static double[] Over(double[] over, double[] under)
    {
        if (over[3] >= 1)
            return over;
        var showing = Math.Clamp(under[3], 0, 1) * (1 - over[3]);
        var alpha = over[3] + showing;
        return [.. Enumerable.Range(0, 3).Select(i => (over[i] * over[3] + under[i] * showing) / alpha), alpha];
    }

    private static uint Rounded(double[] levels) =>
        new[] { 3, 0, 1, 2 }.Aggregate(0u, (argb, i) => argb << 8 | (uint)(levels[i] * 255 + 0.5 + 1e-9));
}
