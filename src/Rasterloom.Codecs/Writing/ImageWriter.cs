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
        if (document.HasUnreadFrames && !options.AllowedLoss.HasFlag(ImageLoss.Frames))
            throw new ImageLossException(ImageLoss.Frames, "only the still picture of an animated PNG is read");

        // A file must have an entry for every index.
        ImageDocument fitted = FitFrames(document, losses)
            .Map(image => Fit(Indices.Covered(image, image.ColorModel.GetArgb), losses));
        losses.ThrowIfRefused();
        return stream => Write(fitted, stream, options);
    }

    /// <summary>The frames that are to be written; by default only the first picture.</summary>
    protected virtual ImageDocument FitFrames(ImageDocument document, LossLedger losses)
    {
        if (document.Frames.Count > 1)
            losses.Lose(ImageLoss.Frames, $"{document.Frames.Count} frames");
        return document.With([new ImageFrame(document.Image)], canvas: null);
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
}
