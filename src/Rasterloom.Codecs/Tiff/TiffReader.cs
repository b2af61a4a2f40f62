using System.Drawing;

namespace Rasterloom.Codecs;

/// <summary>Makes a frame of one page, after every check that needs no decoding.</summary>
internal sealed class TiffReader
{
    private readonly Input _input;
    private readonly TiffPlace _place;
    private readonly TiffPage _page;
    private readonly TiffColors _colors;
    private readonly TiffPage? _mask;
    private readonly int _orientation;

    // The planes of a stack share one directory, which is read only once.
    private readonly TiffReader? _firstPlane;

    private TiffReader(Input input, TiffPlace place, TiffReader? firstPlane = null)
    {
        (_input, _place, _firstPlane) = (input, place, firstPlane);
        _page = new TiffPage(input, place);
        _colors = firstPlane?._colors ?? new TiffColors(_page);
        _mask = place.Mask is null ? null : new TiffPage(input, new(place.Mask));
        _orientation = _page.Small(TiffTag.Orientation) is { } known and >= 1 and <= 8 ? known : 1;
        Model = _mask is null ? _colors.Model : TiffMask.ModelWithAlpha(_page, _colors.Model);
    }

    private ColorModel Model { get; }

    private ImageMetadata Metadata => field ??= _firstPlane?.Metadata ?? ReadMetadata();

    internal static ImageInfo Identify(Input input)
    {
        var chain = new TiffChain(input);
        if (chain.Break is { } fault)
        {
            input.RequireWhole();
            input.Warn(fault.Offset, $"later pages are lost: {fault.Cause}");
        }

        var first = new TiffReader(input, chain.Pages[0]);
        (int width, int height) = (first._page.Width, first._page.Height);
        Size size = first._orientation >= 5 ? new(height, width) : new(width, height);
        return new ImageInfo(ImageFormat.Tiff, size, first.Model, chain.Pages.Count, first.Metadata);
    }

    internal static ImageDocument Read(Input input)
    {
        var chain = new TiffChain(input);
        if (chain.Break is not null && !input.FirstFrameOnly && !(input.WantedFrame < chain.Pages.Count))
            throw chain.Break;

        List<TiffPlace> places = (input.PickFrame(chain.Pages.Count) ?? (input.FirstFrameOnly ? 0 : null)) is int wanted
            ? [chain.Pages[wanted]]
            : chain.Pages;
        List<TiffReader> readers = [];
        foreach (TiffPlace place in places)
            readers.Add(new TiffReader(input, place, firstPlane: place.Plane > 0 ? readers.FirstOrDefault() : null));
        readers.ForEach(reader => reader.Reserve());
        return new ImageDocument(readers.Select(reader => reader.ReadFrame())) { Format = ImageFormat.Tiff };
    }

    private void Reserve()
    {
        int bits = _page.Bands * _page.StoredBits;
        _input.Budget.Reserve(
            _page.Directory.Offset, _page.Width, _page.Height,
            Model == _colors.StoredModel ? bits : Math.Max(bits, Model.PixelSize));
        _page.Blocks.CheckLengths();
        _mask?.Blocks.CheckLengths();

        // A mask may be larger than its page, but many pages must not each have a huge one.
        if (_mask is not null && (long)_mask.Width * _mask.Height * _mask.Bands > (long)_page.Width * _page.Height)
            _input.Budget.Reserve(_mask.Directory.Offset, _mask.Width, _mask.Height, _mask.Bands * _mask.StoredBits);
    }

    private ImageFrame ReadFrame()
    {
        bool isFinal = Model == _colors.StoredModel && _orientation == 1;
        RasterImage image = new TiffPageReader(_input, _page).Read(_colors.StoredModel, mayBeCallers: isFinal);
        ImageMetadata metadata = Metadata;
        if (_colors.IsInverted)
        {
            bool isRounded = _page.DataType is DataType.Float or DataType.Double && !_input.FirstFrameOnly;
            Raster? stored = isRounded ? Orientation.Upright(image.Clone(), _orientation).Raster : null;
            metadata = metadata with { ZeroIsWhite = true, StoredSamples = stored };
            TiffConversion.Invert(image);
        }

        if (_colors.IsConverted)
            image = new TiffConversion(_page, _colors).ToRgb(image.Raster, _input.Cancellation);
        if (_mask is not null)
        {
            ColorModel levels = TiffColors.Components(_mask, ColorSpace.Gray, TiffAlpha.None, _mask.Bands - 1);
            image = TiffMask.Apply(_page, image, new TiffPageReader(_input, _mask).Read(levels, mayBeCallers: false));
        }

        WarnOfConversion();
        return new ImageFrame(Orientation.Upright(image, _orientation)) { Metadata = metadata };
    }

    private ImageMetadata ReadMetadata()
    {
        foreach (TiffTag tag in _page.Directory.Tags.Where(tag => _page.Directory.RangeOf(tag) is null))
        {
            _input.RequireWhole();
            _input.Warn(_page.Directory.Offset, $"tag {(int)tag} is left out: its value lies outside the file");
        }

        return TiffMetadata.Read(_input, _place, _colors).Upright(_orientation, new(_page.Width, _page.Height));
    }

    private void WarnOfConversion()
    {
        if (_colors.IsForeign)
            _input.Warn(null, $"the {_colors.SpaceName} samples are converted to RGB, without regard to a profile");
        if (_page.Photometric == TiffPhotometric.Palette && Model is not IndexColorModel)
            _input.Warn(null, $"the indices have a mask or further samples, so they are converted to colours");
        if (_mask is not null && Model.TransferType is not (DataType.Byte or DataType.UShort))
            _input.Warn(null, $"the mask is converted to an alpha band, which GDAL does not heed in such samples");
        if (_page.Small(TiffTag.ImageDepth) is > 1 and var depth)
            _input.Warn(null, $"only the first of the volume's {depth} planes is read");
        if (_colors.IsConverted && _colors.ExtraBands > 0)
            _input.Warn(null, $"the bands after the {_colors.SpaceName} samples are dropped");
    }
}
