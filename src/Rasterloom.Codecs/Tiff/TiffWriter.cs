namespace Rasterloom.Codecs;

/// <summary>Writes all directories first, so that a file that is cut cannot pass for one of fewer pages.</summary>
internal sealed class TiffWriter() : ImageWriter("TIFF")
{
    protected override bool HoldsPages => true;

    protected override ImageDocument FitFrames(ImageDocument document, LossLedger losses) => document.Flatten();

    protected override ImageMetadata Hold(ImageMetadata metadata) => TiffMetadata.Hold(metadata);

    protected override RasterImage Fit(RasterImage image, LossLedger losses)
    {
        switch (image.ColorModel)
        {
            case IndexColorModel:
                ModelFitter.NoteTransparency(image, losses);
                return image;
            case ComponentColorModel model when HasTiffDepth(model):
                return image;
            default:
                return ModelFitter.ToComponents(image, losses, maxBits: 16, keepAlpha: true);
        }
    }

    protected override void Write(ImageDocument document, Stream stream, SaveOptions options)
    {
        // The directories are written last, at the start, and their offsets count from the start of the stream.
        using MemoryStream? draft = stream is { CanSeek: true, CanRead: true, Length: 0 } ? null : new MemoryStream();
        Stream file = draft ?? stream;
        TiffPageWriter[] pages =
            [.. document.Frames.Select(frame => new TiffPageWriter(frame, options.CompressionLevel))];
        file.Write(TiffDirectoryWriter.Header);
        file.Position += pages.Sum(page => TiffDirectoryWriter.LengthOf(page.Fields()));
        foreach (TiffPageWriter page in pages)
            page.WriteStrips(file);

        file.Position = TiffDirectoryWriter.Header.Length;
        foreach (TiffPageWriter page in pages)
        {
            List<TiffField> fields = page.Fields();
            long next = page == pages[^1] ? 0 : file.Position + TiffDirectoryWriter.LengthOf(fields);
            TiffDirectoryWriter.Write(file, fields, next);
        }

        if (draft is null)
            stream.Seek(0, SeekOrigin.End);
        else
            draft.WriteTo(stream);
    }

    // One depth for all bands, which reads back as the same type.
    private static bool HasTiffDepth(ComponentColorModel model) =>
        !model.ComponentSize.ContainsAnyExcept(model.ComponentSize[0])
        && (model.TransferType != DataType.Int || model.ComponentSize[0] > 16);
}
