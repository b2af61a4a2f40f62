using System.Drawing;

namespace Rasterloom.Tests;

/// <summary>A random view of noisy memory, and where each of its samples must lie in that memory.</summary>
internal sealed record Specimen(WritableRaster Raster, Banks Memory, Func<int, int, int, Place> Locate)
{
    /// <summary>
    /// Any layout, anywhere in the plane, through up to two children that may pick and reorder bands.
    /// </summary>
    public static Specimen Any(Dice dice, int? bands = null)
    {
        var layout = Layout.Any(dice, dice.Width(), dice.Between(1, 5), bands ?? dice.Pick(1, 1, 2, 3, 3, 4, 4, 5));
        var specimen = Over(dice, layout, Somewhere(dice));
        for (var depth = dice.Between(0, 2); depth > 0; depth--)
            specimen = specimen.AnyChild(dice, bands ?? dice.Between(1, specimen.Raster.NumBands));
        dice.Note(specimen.Raster);
        return specimen;
    }

    public static Specimen Over(Dice dice, Layout layout, Point at)
    {
        // The buffer ends with the last sample, so that reaching past it throws.
        var model = layout.Model;
        var places = Samples(new(0, 0, model.Width, model.Height), model.NumBands)
            .Select(sample => layout.Locate(sample.X, sample.Y, sample.B)).ToArray();
        var memory = Banks.Noise(
            dice, model.DataType, places.Max(place => place.Bank) + 1, places.Max(place => place.Element) + 1);
        var raster = Rasterloom.Raster.CreateWritableRaster(model, memory.Wrap(), at);
        return new(raster, memory, (x, y, b) => layout.Locate(x - at.X, y - at.Y, b));
    }

    /// <summary>The samples of an area, in the order that spans hold them.</summary>
    public static IEnumerable<(int X, int Y, int B)> Samples(Rectangle area, int bands) =>
        from y in Enumerable.Range(area.Y, area.Height)
        from x in Enumerable.Range(area.X, area.Width)
        from b in Enumerable.Range(0, bands)
        select (x, y, b);

    public double this[int x, int y, int b] => Memory[Locate(x, y, b)];

    public Place[] Places(Rectangle area, int? band = null) =>
    [
        .. Samples(area, band is null ? Raster.NumBands : 1).Select(at => Locate(at.X, at.Y, band ?? at.B)),
    ];

    public Rectangle AnyArea(Dice dice)
    {
        var (left, top) = (dice.Between(0, Math.Min(Raster.Width - 1, 17)), dice.Between(0, (Raster.Height - 1) / 2));
        var (w, h) = (Raster.Width - left, Raster.Height - top);
        return new(Raster.MinX + left, Raster.MinY + top, dice.Pick(w, dice.Between(1, w)), dice.Between(1, h));
    }

    public Specimen AnyChild(Dice dice, int bands) => Child(
        AnyArea(dice),
        Somewhere(dice),
        bands == Raster.NumBands && dice.OneIn(2) ? [] : dice.Shuffled(Raster.NumBands)[..bands]);

    public Specimen Child(Rectangle area, Point at, int[] bands) => new(
        Raster.CreateWritableChild(area.X, area.Y, area.Width, area.Height, at.X, at.Y, bands),
        Memory,
        (x, y, b) => Locate(x - at.X + area.X, y - at.Y + area.Y, bands is [] ? b : bands[b]));

    private static Point Somewhere(Dice dice) =>
        dice.OneIn(10) ? new(int.MaxValue - 300, int.MinValue) : new(dice.Between(-9, 9), dice.Between(-9, 9));
}
