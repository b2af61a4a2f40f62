namespace Rasterloom.Codecs;

internal sealed class RawWriter(RawLayout layout)
    : ImageWriter($"raw {(layout ?? throw new ArgumentNullException(nameof(layout))).Format}")
{
    // Indices carry their holes with them, unless the entry is only borrowed: the display would show its colour.
    protected override ImageDocument FitFrames(ImageDocument document, LossLedger losses)
    {
        if (layout.ColorModel is { HasAlpha: true })
            return base.FitFrames(document, losses);
        if (document is { Holes.StandIn: var black, Image.ColorModel: IndexColorModel { TransparentPixel: >= 0 } own })
        {
            if (own.TransparentPixel == black)
                losses.Warn($"the holes take entry {black}, which is the nearest to black", ImageLoss.Alpha);
            else
                losses.Lose(ImageLoss.Alpha, "transparency");
        }

        return base.FitFrames(document.WithHolesFilled(), losses);
    }

    protected override RasterImage Fit(RasterImage image, LossLedger losses)
    {
        if (layout.Misfit(image.Raster.Bounds.Size) is { } misfit)
            throw new NotSupportedException(misfit);
        if (layout.ColorModel is not { } model)
            return RepackIndices(image);

        if (!model.HasAlpha)
            ModelFitter.NoteTransparency(image, losses);
        RasterImage stored = layout.CreateImage(model, image.Width, image.Height);
        image.CopyTo(stored);
        return SampleLoss.Checked(new ImageFrame(image), stored, losses);
    }

    protected override void Write(ImageDocument document, Stream stream, SaveOptions options)
    {
        RasterImage image = document.Image;
        var buffered = new BufferedStream(stream, 64 * 1024);
        WriteZeros(buffered, layout.Offset);
        for (int line = 0; line < layout.RowCount(image.Height); line++)
        {
            Span<byte> row = layout.Row(image, line);
            if (layout.Format == RawFormat.Rgb565Be)
                StoredImage.SwapWords(row);
            buffered.Write(row);
            WriteZeros(buffered, layout.Stride - row.Length);
        }

        buffered.Flush();
    }

    private static void WriteZeros(Stream stream, int count)
    {
        for (int i = 0; i < count; i++)
            stream.WriteByte(0);
    }

    private RasterImage RepackIndices(RasterImage image)
    {
        if (image.ColorModel is not IndexColorModel)
            throw new NotSupportedException($"raw {layout.Format} needs an indexed image: map it to a palette first");
        int room = 1 << layout.Bits;
        if (Indices.HasIndexFrom(image.Raster, room))
        {
            throw new NotSupportedException(
                $"raw {layout.Format} holds indices below {room}, and the image has higher ones: "
                + $"map it to a palette of at most {room} entries");
        }

        var anyColors = new IndexColorModel(layout.Bits, Indices.GrayRamp(layout.Bits));
        RasterImage stored = layout.CreateImage(anyColors, image.Width, image.Height);
        stored.Raster.SetRect(0, 0, image.Raster);
        return stored;
    }
}
