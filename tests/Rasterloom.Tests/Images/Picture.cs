using System.Drawing;

namespace Rasterloom.Tests;

/// <summary>An image of noise, in any layout that its model fits, cut from a larger raster at an odd place.</summary>
internal sealed class Picture
{
    private readonly Specimen _specimen;

    private Picture(ColorModel model, Specimen specimen) =>
        (_specimen, Image) = (specimen, new(model, specimen.Raster));

    public RasterImage Image { get; }

    public ColorModel Model => Image.ColorModel;

    public Banks Memory => _specimen.Memory;

    public IEnumerable<(int X, int Y)> Points =>
        Specimen.Samples(Image.Raster.Bounds, 1).Select(sample => (sample.X, sample.Y));

    public static Picture Any(Dice dice) => Of(dice, ColorModels.Any(dice));

    public static Picture Of(Dice dice, ColorModel model) => Of(dice, model, dice.Width(), dice.Between(1, 3));

    public static Picture Of(Dice dice, ColorModel model, int w, int h)
    {
        var area = new Rectangle(dice.Pick(0, dice.Between(1, 11)), dice.Between(0, 1), w, h);
        var layout = LayoutFor(dice, model, area.Right + dice.Pick(0, 3), area.Bottom);
        var picture = new Picture(model, Specimen.Over(dice, layout, default).Child(area, default, []));
        dice.Note($"{model} at {area} of {layout.Model}");
        picture.Tame(dice);
        return picture;
    }

    public double[] this[int x, int y] => [.. _specimen.Places(new(x, y, 1, 1)).Select(place => Memory[place])];

    public Picture Part(Rectangle area) => new(Model, _specimen.Child(area, default, []));

    /// <summary>The samples as they are now, over memory that later writes do not reach.</summary>
    public Picture Frozen() => new(Model, _specimen with { Memory = Memory.Copy() });

    public double[] Levels(int x, int y) => Model.Levels(this[x, y]);

    /// <summary>Asserts that a pixel holds the nearest that the model has to a colour.</summary>
    public void AssertHolds(int x, int y, uint argb)
    {
        if (Model is IndexColorModel palette)
            Assert.Equal(palette.NearestByRule(argb), this[x, y][0]);
        else
            Model.AssertNearest(ColorModels.Levels(argb), this[x, y]);
    }

    /// <summary>Asserts that no bit has changed but in the first bands of these pixels.</summary>
    public void AssertChangedOnly(Picture before, IEnumerable<(int X, int Y)> points, int? bands = null)
    {
        var expected = before.Memory.Copy();
        foreach (var (x, y) in points)
        {
            foreach (var place in _specimen.Places(new(x, y, 1, 1)).Take(bands ?? Model.NumComponents))
                expected[place] = Memory[place];
        }

        Memory.AssertSameAs(expected);
    }

    private static Layout LayoutFor(Dice dice, ColorModel model, int w, int h)
    {
        if (model is DirectColorModel direct)
            return Layout.SinglePacked(dice, model.TransferType, w, h, direct.Masks.ToArray());

        var bands = model is ComponentColorModel components ? model.NumComponents + components.NumExtraBands : 1;
        var bits = model is IndexColorModel ? model.PixelSize : model.ComponentSize[0];
        return bands == 1 && bits is 1 or 2 or 4 && model.TransferType == DataType.Byte && !dice.OneIn(4)
            ? Layout.MultiPacked(dice, dice.OneIn(3) ? dice.Pick(Layout.Packable) : DataType.Byte, w, h, bits)
            : Layout.Components(dice, model.TransferType, w, h, bands);
    }

    /// <summary>Noise is seldom clear or opaque, and mostly beyond the range of shallow components.</summary>
    private void Tame(Dice dice)
    {
        foreach (var (x, y, b) in Specimen.Samples(Image.Raster.Bounds, Image.Raster.NumBands))
        {
            var place = _specimen.Locate(x, y, b);
            if (Model is IndexColorModel palette)
                Memory[place] = dice.OneIn(20) ? Memory[place] : dice.Between(0, palette.MapSize - 1);
            else if (Model.HasAlpha && b == Model.NumColorComponents && dice.OneIn(2))
                Memory[place] = dice.Pick(0, (int)(uint)Model.Full(b));
            else if (b < Model.NumComponents && !dice.OneIn(20))
                Memory[place] = dice.Between(0, 1000) / 1000.0 * Math.Min(Model.Full(b), int.MaxValue);
        }
    }
}
