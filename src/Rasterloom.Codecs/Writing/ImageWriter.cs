namespace Rasterloom.Codecs;

/// <summary>Writes one format, in two steps: fit the document to what the format holds, then encode it.</summary>
internal abstract class ImageWriter(string name, int maxSide = int.MaxValue)
{
    /// <summary>Raises every refusal before an output is touched, and returns what writes the file.</summary>
    internal Action<Stream> Prepare(ImageDocument document, SaveOptions? options)
    {
        ArgumentNullException.ThrowIfNull(document);
        options ??= SaveOptions.Default;
        CheckSize(document.Size.Width, document.Size.Height);

        var losses = new LossLedger(name, options.AllowedLoss);
        ImageDocument fitted = FitPixels(document, losses);
        if (document.Holes is not null && losses.Taken.HasFlag(ImageLoss.Alpha))
            fitted = FitPixels(document.WithHolesFilled(), losses);
        if (document.Still is not null && !HoldsStill)
            losses.Warn($"{name} cannot hold both an animation and its still picture", ImageLoss.Frames);
        fitted = FitMetadata(fitted, losses);
        losses.Settle(options.OnWarning);
        return stream => Write(fitted, stream, options);
    }

    /// <summary>Whether the format has a place for <see cref="ImageDocument.Still"/>.</summary>
    protected virtual bool HoldsStill => false;

    /// <summary>Whether each frame has metadata of its own.</summary>
    protected virtual bool HoldsPages => false;

    /// <summary>As much of the metadata as <see cref="Write"/> stores. The caller is warned of the rest.</summary>
    protected virtual ImageMetadata Hold(ImageMetadata metadata) => ImageMetadata.Empty;

    /// <summary>The frames that are to be written; by default only the first picture.</summary>
    protected virtual ImageDocument FitFrames(ImageDocument document, LossLedger losses)
    {
        if (document.Frames.Count > 1)
            losses.Lose(ImageLoss.Frames, $"{document.Frames.Count} frames");
        return document.With([document.Frames[0].Showing(document.Image)], canvas: null);
    }

    /// <summary>
    /// The image itself if <see cref="Write"/> takes its colour model, else the nearest that it takes.
    /// </summary>
    protected abstract RasterImage Fit(RasterImage image, LossLedger losses);

    protected abstract void Write(ImageDocument document, Stream stream, SaveOptions options);

    protected void CheckSize(int width, int height)
    {
        if (width > maxSide || height > maxSide)
            throw new NotSupportedException($"{name} holds at most {maxSide} pixels a side, not {width}x{height}");
    }

    // A file must have an entry for every index.
    private ImageDocument FitPixels(ImageDocument document, LossLedger losses) =>
        FitFrames(document, losses).Map(image => Fit(Indices.Covered(image, image.ColorModel.GetArgb), losses));

    private ImageDocument FitMetadata(ImageDocument fitted, LossLedger losses)
    {
        var fitter = new MetadataFitter(fitted, Hold);
        ImageFrame[] frames = fitter.Fit(HoldsPages);
        List<string> causes = [.. fitter.Causes(name)];
        if (!HoldsPages && Array.Exists(frames, frame => frame.Metadata.AddsTo(frames[0].Metadata)))
            causes.Add($"the frames differ in their metadata, of which {name} holds only the first's");
        if (causes.Count > 0)
            losses.Warn(string.Join(", and ", causes), ImageLoss.Metadata);
        return fitted.With(frames, fitted.CanvasSize, fitted.Still);
    }
}
