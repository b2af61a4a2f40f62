using System.Drawing;

namespace Rasterloom.Codecs;

/// <summary>The steps of an <see cref="ImageConversion"/> in their order, for one document.</summary>
internal sealed class ConversionRun(ImageConversion conversion)
{
    private const MetadataKinds ColorMeaning = MetadataKinds.IccProfile | MetadataKinds.Gamma;

    // Whoever names a range has said which values are black and white.
    private readonly LossLedger _losses = new(
        "the result", conversion.AllowedLoss | (conversion.Range is null ? ImageLoss.None : ImageLoss.Depth));

    private MetadataKinds _untrue;

    internal ImageDocument Apply(ImageDocument document)
    {
        ImageDocument result = Describe(Relabel(Recolor(UpToColors(document))));
        if (_untrue != MetadataKinds.None && !conversion.StripMetadata)
            _losses.Warn($"{_untrue.InWords()} would be untrue of the new colours", ImageLoss.Metadata);
        _losses.Settle(conversion.OnWarning);
        return result;
    }

    /// <summary>The pictures that a palette is built from, and that are mapped to one.</summary>
    internal ImageDocument UpToColors(ImageDocument document)
    {
        if (conversion.Frame is { } index)
            document = document.Pick(index);
        if (conversion.Crop is { } area)
            document = FrameCutter.Crop(document, area);
        if (conversion.HasRange)
        {
            SampleRange range = conversion.Range ?? RangeStretch.RangeOf(document = document.Flatten());
            if (range.Low == range.High)
                _losses.Warn("the samples are all alike and so have no range, which turns them black");
            document = Repaint(document.Flatten(), frame => RangeStretch.Stretch(frame, range));
        }

        if (conversion.Resize is { Fit: ResizeFit.Cover } cover && document.Frames.Count == 1)
            document = FrameCutter.Crop(document, CoveringPart(document.Size, cover));
        if (conversion.ToSrgb)
            document = ToSrgb(document);
        document = FrameTurner.Turn(
            document, conversion.QuarterTurns, conversion.FlipHorizontal, conversion.FlipVertical);
        if (conversion.Resize is { } resize)
            document = new FrameResizer(conversion, resize, _losses).Resize(document);
        if (conversion.Background is { } background)
            document = Repaint(document.Flatten(), frame => Backdrop.Flatten(frame, background, _losses));
        return conversion.Gray ? Repaint(document.Flatten(), ToGray) : document;
    }

    // The resize would cut the rest away, so the steps before it are spared half of an upright photograph.
    private Rectangle CoveringPart(Size picture, ImageResize cover) =>
        (conversion.QuarterTurns % 2 == 0 ? cover : cover with { Width = cover.Height, Height = cover.Width })
            .Plan(picture).Part;

    private ImageDocument ToSrgb(ImageDocument document)
    {
        // An animation has one profile for all its frames, and its tables are made once.
        bool isAnimation = document.CanvasSize is not null;
        ColorProfile? shared = isAnimation ? ProfileOf(document.Metadata) : null;
        return Repaint(document, frame => (shared ?? ProfileOf(frame.Metadata))?.ToSrgb(frame.Image) ?? frame.Image)
            .Map(frame => frame.With(
                frame.Metadata.IccProfile.IsEmpty ? frame.Metadata.Without(ColorMeaning) : frame.Metadata.InSrgb()));
    }

    private ColorProfile? ProfileOf(ImageMetadata metadata)
    {
        try
        {
            if (!metadata.IccProfile.IsEmpty)
                return ColorProfile.FromIcc(metadata.IccProfile);
        }
        catch (ImageFormatException damage)
        {
            throw new NotSupportedException($"{damage.Cause}, so it cannot be applied", damage);
        }

        if (metadata.Blocks.Any(block => block is { Name: PngBlocks.ColorSpaceName, IsHint: false }))
            _losses.Warn($"{PngBlocks.ColorSpaceName} names the colour space, and is not applied");
        if (metadata.SrgbIntent is not null)
            return null;
        if (!metadata.HasSrgbPrimaries)
            _losses.Warn("the file's chromaticities are not sRGB's, and only its gamma is applied");
        return metadata.Gamma is { } gamma ? ColorProfile.FromGamma(gamma) : null;
    }

    private RasterImage ToGray(ImageFrame frame)
    {
        ColorModel model = frame.Image.ColorModel;
        if (model.ColorSpace == ColorSpace.Gray)
            return frame.Image;
        bool hasAlpha = ArgbScan.TransparencyInUse(frame.Image) != Transparency.Opaque;
        ColorModel gray = Backdrop.Widened(model, ColorSpace.Gray, hasAlpha);
        return SampleLoss.Checked(frame, frame.Image.ConvertTo(gray, conversion.Mixing), _losses);
    }

    private ImageDocument Recolor(ImageDocument document)
    {
        var recoloring = new Recoloring(conversion.Bits, conversion.Mapping, _losses);
        if (conversion.Colors is { } count)
        {
            ImageDocument pictures = document.Flatten();
            var builder = new PaletteBuilder { TransparentIndex = conversion.ConvertOptions?.TransparentIndex };
            foreach (ImageFrame frame in pictures.Frames)
                builder.Add(frame.Image);
            IndexColorModel built = builder.Build(count);
            return Repaint(pictures, frame => recoloring.ToNearest(frame, built));
        }

        if (conversion.Palette is { } palette)
        {
            if (document.Frames.All(frame => recoloring.KeepsIndices(frame.Image, palette)))
                return document.Map(frame => frame.With(recoloring.ToPalette(frame, palette)));
            ImageDocument mapped = Repaint(document.Flatten(), frame => recoloring.ToPalette(frame, palette));
            return (conversion.IsPaletteBuilt ? mapped : Drop(mapped, ColorMeaning)).With(recoloring.Holes);
        }

        if (conversion.ColorModel is { } model)
            document = Repaint(document.Flatten(), frame => recoloring.ToModel(frame, model));
        if (conversion.Bits is not { } depth)
            return document;

        // Class numbers that are about to be indices are not rounded as shades.
        bool AreIndices(RasterImage image) =>
            conversion.NewPalette is not null && Relabeling.HasIndicesOf(depth, image);
        return document.Frames.All(frame => frame.Image.ColorModel is IndexColorModel)
            ? document.Map(frame => frame.With(recoloring.ToDepth(frame, depth)))
            : Repaint(document, frame => AreIndices(frame.Image) ? frame.Image : recoloring.ToDepth(frame, depth));
    }

    private ImageDocument Relabel(ImageDocument document) => conversion.NewPalette is { } palette
        ? Drop(new Relabeling(palette, conversion.Bits, conversion.HasRange).Relabel(document), ColorMeaning)
            .Map(frame => frame.With(frame.Metadata.After(PixelChanges.Values)))
        : document;

    private ImageDocument Describe(ImageDocument document)
    {
        if (conversion.StripMetadata)
            document = document.Map(frame => frame.With(frame.Metadata.Only(MetadataKinds.None)));
        if (conversion is { Crop: null, QuarterTurns: 0, Resize: null, Resolution: null })
            return document;

        return document.Map(frame =>
        {
            Size size = document.CanvasSize ?? frame.Bounds.Size;
            Resolution? dots = conversion.Resolution ?? frame.Metadata.Resolution;
            ImageMetadata stated = frame.Metadata with { Resolution = dots };
            return frame.With(stated.WithText(ImageMetadata.XmpKey, xmp => Xmp.Describing(xmp, size, dots)));
        });
    }

    /// <summary>A step that gives pixels other values, which ends what the metadata said of the old ones.</summary>
    private ImageDocument Repaint(ImageDocument document, Func<ImageFrame, RasterImage> paint) => document.Map(frame =>
    {
        RasterImage image = paint(frame);
        if (image == frame.Image)
            return frame;
        bool changesSpace = image.ColorModel.ColorSpace != frame.Image.ColorModel.ColorSpace;
        MetadataKinds ended = (image.Raster == frame.Image.Raster ? 0 : MetadataKinds.NoData)
            | (changesSpace ? MetadataKinds.IccProfile : 0);
        bool changesBands = image.Raster.NumBands != frame.Image.Raster.NumBands || changesSpace;
        PixelChanges changes = PixelChanges.Values | (changesBands ? PixelChanges.Bands : 0);
        ImageMetadata left = Drop(frame.Metadata, ended).After(changes) with { ZeroIsWhite = false };
        return frame.With(image, frame.Position, left);
    });

    private ImageDocument Drop(ImageDocument document, MetadataKinds kinds) =>
        document.Map(frame => frame.With(Drop(frame.Metadata, kinds)));

    private ImageMetadata Drop(ImageMetadata metadata, MetadataKinds kinds)
    {
        _untrue |= metadata.TellingKinds & kinds;
        return metadata.Without(kinds);
    }
}
