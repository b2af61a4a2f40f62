namespace Rasterloom.Codecs;

/// <summary>Says what a page's samples mean.</summary>
internal sealed class TiffColors
{
    /// <summary>
    /// How a signed 32-bit sample differs from an unsigned one: white is the highest value of 31 bits.
    /// </summary>
    internal const int SignedIntBits = 31;

    // Corel's number for straight alpha.
    private const int OtherStraightAlpha = 999;

    private readonly TiffPage _page;

    internal TiffColors(TiffPage page)
    {
        _page = page;
        if (!Enum.IsDefined(page.Photometric))
            throw page.Error($"colour space {(int)page.Photometric} cannot be read");

        ColorBands = page.Photometric switch
        {
            TiffPhotometric.Rgb => 3,
            TiffPhotometric.Cmyk => 4,
            TiffPhotometric.YCbCr or TiffPhotometric.Lab or TiffPhotometric.IccLab when page.Bands >= 3 => 3,
            _ => 1,
        };
        if (page.Bands < ColorBands)
            throw page.Error($"the image is {SpaceName}, but has only {page.Bands} samples a pixel");

        // Old writers give RGBA no tag for its fourth sample.
        Alpha = page.Bands == ColorBands ? TiffAlpha.None : page.Small(TiffTag.ExtraSamples) switch
        {
            null when (ColorBands, page.Bands) == (3, 4) && page.Photometric == TiffPhotometric.Rgb =>
                TiffAlpha.Straight,
            (int)TiffAlpha.Premultiplied => TiffAlpha.Premultiplied,
            (int)TiffAlpha.Straight or OtherStraightAlpha => TiffAlpha.Straight,
            _ => TiffAlpha.None,
        };
        IsConverted = page.Photometric switch
        {
            TiffPhotometric.Palette => page.Bands > 1,
            TiffPhotometric.YCbCr => ColorBands == 3 && !page.IsRgbFromJpeg,
            _ => page.Photometric > TiffPhotometric.Mask,
        };
        if (IsConverted || page.Photometric == TiffPhotometric.Palette)
            CheckDepth();

        StoredModel = ModelOfSamples();
        Model = IsConverted ? StoredImage.Model(ColorSpace.Rgb, ConvertedBits, Alpha != TiffAlpha.None) : StoredModel;
    }

    internal int ColorBands { get; }

    internal TiffAlpha Alpha { get; }

    /// <summary>Whether no colour model reads the samples, as with CMYK, so that they have to become RGB.</summary>
    internal bool IsConverted { get; }

    /// <summary>Whether they are of a colour space that RGB only approaches.</summary>
    internal bool IsForeign =>
        _page.Photometric is TiffPhotometric.Cmyk or TiffPhotometric.Lab or TiffPhotometric.IccLab;

    /// <summary>Whether zero is white and no palette says so, so that the greys have to be inverted.</summary>
    internal bool IsInverted => _page.Photometric == TiffPhotometric.WhiteIsZero && Model is not IndexColorModel;

    /// <summary>The model that holds the samples as they are read.</summary>
    internal ColorModel StoredModel { get; }

    internal ColorModel Model { get; }

    internal uint[] ColorMap => field ??= ReadColorMap();

    /// <summary>Whether the palette's levels have been rounded to 8 bits.</summary>
    internal bool HasDeepColorMap { get; private set; }

    internal int ExtraBands => _page.Bands - ColorBands - (Alpha == TiffAlpha.None ? 0 : 1);

    internal string SpaceName => _page.Photometric switch
    {
        TiffPhotometric.Palette => "indexed",
        TiffPhotometric.Cmyk => "CMYK",
        TiffPhotometric.YCbCr => "YCbCr",
        TiffPhotometric.Lab or TiffPhotometric.IccLab => "Lab",
        _ => "RGB",
    };

    private int ConvertedBits => _page.Bits > 8 ? 16 : 8;

    /// <summary>A model of the page's own type and depth of sample.</summary>
    internal static ComponentColorModel Components(
        TiffPage page, ColorSpace space, TiffAlpha alpha, int extraBands)
    {
        (bool hasAlpha, bool isPremultiplied) = (alpha != TiffAlpha.None, alpha == TiffAlpha.Premultiplied);
        int bits = page.SampleFormat == TiffSampleFormat.Unsigned ? page.Bits : SignedIntBits;
        return page.DataType == DataType.Short
            ? ComponentColorModel.CreateSigned(page.Bits, space, hasAlpha, isPremultiplied, extraBands)
            : new ComponentColorModel(space, page.DataType, hasAlpha, isPremultiplied, bits, extraBands);
    }

    private uint[] ReadColorMap()
    {
        int count = 1 << _page.Bits;
        if (_page.Directory.Count(TiffTag.ColorMap) != 3 * count)
            throw _page.Error($"the colour map has {_page.Directory.Count(TiffTag.ColorMap)} values, not {3 * count}");

        // Levels should span 16 bits, but some writers put 8 bits in the low byte or in the high one.
        int[] levels =
            [.. Enumerable.Range(0, 3 * count).Select(i => _page.Small(TiffTag.ColorMap, i)!.Value & 0xFFFF)];
        int usedBits = levels.Aggregate((all, level) => all | level);
        int unit = usedBits <= 0xFF ? 1 : (usedBits & 0xFF) == 0 ? 256 : 257;
        HasDeepColorMap = Array.Exists(levels, level => level % unit != 0);
        int Level(int i) => (levels[i] + unit / 2) / unit;
        uint Entry(int i) => Indices.Opaque(Level(i), Level(count + i), Level(2 * count + i));
        return [.. Enumerable.Range(0, count).Select(Entry)];
    }

    private void CheckDepth()
    {
        // Some writers call Lab signed, since two of its bands are.
        bool isReadable = _page.Photometric switch
        {
            TiffPhotometric.YCbCr => _page is { Bits: 8, DataType: DataType.Byte },
            TiffPhotometric.Lab or TiffPhotometric.IccLab => _page is { Bits: 8 or 16, DataType: not DataType.Float },
            _ => _page.DataType is DataType.Byte or DataType.UShort,
        };
        if (!isReadable)
            throw _page.Error(
                $"{SpaceName} samples of {_page.Bits} bits in sample format {(int)_page.SampleFormat} cannot be read");
        if (_page.Photometric == TiffPhotometric.Cmyk && _page.Small(TiffTag.InkSet) == 2)
            throw _page.Error($"inks other than cyan, magenta, yellow and black cannot be read");
    }

    private ColorModel ModelOfSamples() => _page switch
    {
        _ when IsConverted => Components(_page, ColorSpace.Gray, TiffAlpha.None, _page.Bands - 1),
        { Photometric: TiffPhotometric.Palette } => new IndexColorModel(_page.Bits, ColorMap),
        { Photometric: TiffPhotometric.WhiteIsZero, Bands: 1, DataType: DataType.Byte } =>
            new IndexColorModel(_page.Bits, [.. Enumerable.Reverse(Indices.GrayRamp(_page.Bits))]),
        _ => Components(_page, ColorBands == 3 ? ColorSpace.Rgb : ColorSpace.Gray, Alpha, ExtraBands),
    };
}
