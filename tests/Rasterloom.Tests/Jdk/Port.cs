namespace Rasterloom.Tests;

/// <summary>Makes a Java call on our classes, by the rules and the member table of docs/porting-from-java.md.</summary>
internal static class Port
{
    private static readonly Dictionary<string, Type> RenamedClasses = new()
    {
        ["DataBufferByte"] = typeof(DataBuffer<byte>),
        ["DataBufferUShort"] = typeof(DataBuffer<ushort>),
        ["DataBufferShort"] = typeof(DataBuffer<short>),
        ["DataBufferInt"] = typeof(DataBuffer<int>),
        ["DataBufferFloat"] = typeof(DataBuffer<float>),
        ["DataBufferDouble"] = typeof(DataBuffer<double>),
        ["BufferedImage"] = typeof(RasterImage),
    };

    public static object Call(Question question, object target, object[] args)
    {
        var type = target?.GetType()
            ?? RenamedClasses.GetValueOrDefault(question.Class)
            ?? typeof(Raster).Assembly.GetType($"Rasterloom.{question.Class}");
        object Bound(string name, params object[] values) => Binder.Call(type, target, name, values);
        var byRule = char.ToUpperInvariant(question.Name[0]) + question.Name[1..].Replace("RGB", "Argb");
        return (question.Class, question.Name, args) switch
        {
            (_, "getBankData", _) => Enumerable.Range(0, ((DataBuffer)target).NumBanks)
                .Select(bank => Bound("GetData", bank)).ToArray(),
            (_, "getRGBdefault", _) => ColorModel.Argb32,
            (_, "getRGBs", _) => Bound("Colors"),
            (_, "getNormalizedComponents", { Length: 3 }) => Bound("GetNormalizedPixel", Sliced(question, args)),
            ("DirectColorModel", "new", [ColorSpace, .. var rest]) => Bound("New", rest),
            ("BufferedImage", "new", [ColorModel model, var raster, _, _]) => Bound("New", model, raster),
            ("BufferedImage", "new", [int w, int h, int imageType]) => ImageOfType(w, h, imageType),
            ("BufferedImage", "new", [int w, int h, int imageType, IndexColorModel palette]) =>
                PaletteImage(w, h, isPacked: imageType == 12, palette),
            _ => Bound(byRule, target is ColorModel ? Sliced(question, args) : args),
        };
    }

    /// <summary>
    /// In a colour model's methods, the <c>int</c> after an array of components is an offset into it.
    /// </summary>
    private static object[] Sliced(Question question, object[] args)
    {
        bool IsComponents(int i) => question.ParameterTypes.ElementAtOrDefault(i) is "int[]" or "float[]";
        return
        [
            .. args.Select((arg, i) => IsComponents(i) ? new Slice((Array)arg, (int)args[i + 1]) : arg)
                .Where((_, i) => !IsComponents(i - 1)),
        ];
    }

    /// <summary>BufferedImage.TYPE_INT_RGB (1) to TYPE_USHORT_GRAY (11).</summary>
    private static RasterImage ImageOfType(int w, int h, int imageType)
    {
        RasterImage Reversed(ColorModel model, params int[] offsets) => new(
            model, Raster.CreateInterleavedRaster(DataType.Byte, w, h, offsets.Length * w, offsets.Length, offsets));
        return imageType switch
        {
            1 => new(new DirectColorModel(24, 0xFF0000, 0xFF00, 0xFF), w, h),
            2 => new(ColorModel.Argb32, w, h),
            3 => new(new DirectColorModel(32, 0xFF0000, 0xFF00, 0xFF, 0xFF000000, true, DataType.Int), w, h),
            4 => new(new DirectColorModel(24, 0xFF, 0xFF00, 0xFF0000), w, h),
            5 => Reversed(ColorModel.Rgb24, 2, 1, 0),
            6 => Reversed(ColorModel.Rgba32, 3, 2, 1, 0),
            7 => Reversed(new ComponentColorModel(ColorSpace.Rgb, DataType.Byte, true, true), 3, 2, 1, 0),
            8 => new(ColorModel.Rgb565, w, h),
            9 => new(ColorModel.Rgb555, w, h),
            10 => new(ColorModel.Gray8, w, h),
            _ => new(new ComponentColorModel(ColorSpace.Gray, DataType.UShort), w, h),
        };
    }

    /// <summary>BufferedImage.TYPE_BYTE_BINARY (12) and TYPE_BYTE_INDEXED (13).</summary>
    private static RasterImage PaletteImage(int w, int h, bool isPacked, IndexColorModel palette)
    {
        var bits = palette.MapSize <= 2 ? 1 : palette.MapSize <= 4 ? 2 : 4;
        return new(palette, isPacked
            ? Raster.CreatePackedRaster(DataType.Byte, w, h, 1, bits)
            : Raster.CreateInterleavedRaster(DataType.Byte, w, h, 1));
    }
}
