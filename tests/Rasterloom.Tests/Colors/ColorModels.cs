namespace Rasterloom.Tests;

/// <summary>Random colour models, and the documented arithmetic for their pixels.</summary>
internal static class ColorModels
{
    private static readonly ColorModel[] Usual =
    [
        ColorModel.Argb32, ColorModel.Rgb565, ColorModel.Rgb555, ColorModel.Rgb24, ColorModel.Rgba32, ColorModel.Gray8,
        new DirectColorModel(24, 0xFF0000, 0xFF00, 0xFF), new DirectColorModel(16, 0xF00, 0xF0, 0xF, 0xF000),
    ];

    public static ColorModel Any(Dice dice) => dice.Between(0, 3) switch
    {
        0 => dice.Pick(Usual),
        1 => Palette(dice),
        2 => Direct(dice),
        _ => Components(dice),
    };

    public static IndexColorModel Palette(Dice dice)
    {
        var bits = dice.Pick(1, 2, 3, 4, 8, 8, 9);
        Func<uint> color = dice.Between(0, 4) switch
        {
            0 => dice.Color,
            1 => () => 0xFF000000 | (byte)dice.Bits() * 0x010101u,
            2 => () => 0xFF000000 | dice.Bits() & 0x808080,
            _ => () => 0xFF000000 | dice.Bits(),
        };
        var size = dice.Pick(1 << bits, dice.Between(1, 1 << bits));
        return new(bits, Dice.Many(size, color), dice.Pick(-1, -1, size / 2), dice.OneIn(8) ? ~4 : null);
    }

    public static DirectColorModel Direct(Dice dice)
    {
        var type = dice.Pick(Layout.Packable);
        var bits = DataBuffer.GetDataTypeSize(type);
        uint[] masks = [.. Layout.Masks(dice, bits, dice.Between(3, 4)), 0];
        return new(bits, masks[0], masks[1], masks[2], masks[3], dice.OneIn(4), type);
    }

    public static ComponentColorModel Components(Dice dice)
    {
        if (dice.OneIn(6))
            return new(ColorSpace.Gray, DataType.Byte, bitsPerComponent: dice.Pick(1, 2, 4));

        var type = Layout.AnyType(dice);
        var bits = dice.OneIn(4) ? dice.Between(1, DataBuffer.GetDataTypeSize(type)) : 0;
        var space = dice.Pick(ColorSpace.Rgb, ColorSpace.Gray);
        return new(space, type, dice.OneIn(2), dice.OneIn(4), bits, extraBands: dice.OneIn(8) ? 2 : 0);
    }

    public static bool IsDeep(this ColorModel model) => model.ComponentSize.ToArray().Max() > 8;

    /// <summary>The stored value that stands for 1.</summary>
    public static double Full(this ColorModel model, int component) => model.TransferType switch
    {
        DataType.Float or DataType.Double => 1,
        DataType.Short => short.MaxValue,
        _ => Math.Pow(2, model.ComponentSize[component]) - 1,
    };

    /// <summary>Red, green, blue and alpha on the scale 0..1, not premultiplied.</summary>
    public static double[] Levels(this ColorModel model, double[] samples)
    {
        if (model is IndexColorModel palette)
            return Levels(palette.GetArgb((int)samples[0]));

        double Level(int i) => Unsigned(model, samples, i) / model.Full(i);
        var alpha = model.HasAlpha ? Level(model.NumColorComponents) : 1;
        double Straight(int i) => !model.IsAlphaPremultiplied ? Level(i) : alpha > 0 ? Level(i) / alpha : 0;
        return [.. Enumerable.Range(0, 3).Select(i => Straight(i % model.NumColorComponents)), alpha];
    }

    public static double[] Levels(uint argb) => [.. new[] { 16, 8, 0, 24 }.Select(at => (byte)(argb >> at) / 255.0)];

    /// <summary>
    /// Asserts that the samples are the nearest that the model has to the levels; a tie goes either way.
    /// </summary>
    public static void AssertNearest(this ColorModel model, double[] levels, double[] samples)
    {
        double[] colors = model.ColorSpace == ColorSpace.Gray
            ? [(77 * levels[0] + 150 * levels[1] + 29 * levels[2]) / 256]
            : levels[..3];
        double[] wanted = [.. colors.Select(level => level * (model.IsAlphaPremultiplied ? levels[3] : 1)), levels[3]];
        for (var i = 0; i < model.NumComponents; i++)
        {
            var (exact, slack) = model.TransferType >= DataType.Float
                ? (wanted[i], 1e-6 * Math.Max(1, Math.Abs(wanted[i])))
                : (Math.Clamp(wanted[i], 0, 1) * model.Full(i), 0.50001);
            if (!(Math.Abs(exact - Unsigned(model, samples, i)) <= slack))
                Assert.Fail($"Component {i} is {samples[i]}, not {exact}, for ({string.Join(", ", levels)}).");
        }
    }

    /// <summary>The documented rule of <see cref="IndexColorModel.FindNearest"/>, by trying every entry.</summary>
    public static int NearestByRule(this IndexColorModel palette, uint argb)
    {
        var (colors, opaque) = (palette.Colors.ToArray(), palette.Transparency == Transparency.Opaque);
        var valid = Enumerable.Range(0, colors.Length).Where(palette.IsValid);
        if (argb >> 24 == 0 && palette.TransparentPixel >= 0)
            return palette.TransparentPixel;
        if (opaque && valid.All(i => (colors[i] & 0xFFFFFF) == (byte)colors[i] * 0x010101))
            argb = (77 * (argb >> 16 & 255) + 150 * (argb >> 8 & 255) + 29 * (argb & 255) + 128) / 256 * 0x010101;

        int Square(uint color, int at) => ((byte)(color >> at) - (byte)(argb >> at)) is var d ? d * d : 0;
        return valid.MinBy(i =>
            Square(colors[i], 0) + Square(colors[i], 8) + Square(colors[i], 16) + (opaque ? 0 : Square(colors[i], 24)));
    }

    private static double Unsigned(ColorModel model, double[] samples, int i) =>
        model.Full(i) == uint.MaxValue ? (uint)(int)samples[i] : samples[i];
}
