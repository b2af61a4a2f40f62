using System.Buffers;
using System.Buffers.Binary;
using System.Drawing;
using System.IO.Compression;
using System.Runtime.CompilerServices;

namespace Rasterloom.Codecs;

/// <summary>An export saves thousands of small PNGs within a second, so the loops are optimised at once.</summary>
internal sealed class PngWriter() : ImageWriter("PNG")
{
    private const int BatchBytes = 128 * 1024;

    // Enough to tell which of two frames is the smaller, in a fraction of the time.
    private const int MeasuringLevel = 3;

    protected override bool HoldsStill => true;

    protected override ImageMetadata Hold(ImageMetadata metadata) => PngMetadata.Hold(metadata);

    protected override ImageDocument FitFrames(ImageDocument document, LossLedger losses)
    {
        if (!IsAnimated(document) || losses.Allows(ImageLoss.Frames))
            return base.FitFrames(document, losses);
        if (CanStayAsStored(document))
            return document;

        if (document.Still is not null)
            losses.Warn("the still picture is left out, because it has another palette or size", ImageLoss.Frames);
        var pictures = new WholePictures(document, image => Fit(image, losses));
        if (SharedModel.KeepingIndices(pictures.Images, pictures.Canvas) is not { } shared)
        {
            shared = SharedModel.ToComponents(pictures.Images, pictures.Canvas, needsAlpha: false);
            if (document.Frames.All(frame => frame.Image.ColorModel is IndexColorModel))
            {
                losses.Warn(
                    "the frames keep their colours but not their indices: PNG has one palette", ImageLoss.Indices);
                shared = SharedModel.ToNewPalette(shared) ?? shared;
            }
        }

        return pictures.AreComposed
            ? pictures.AsDifferences(shared, canReplace: true, Measure).Document
            : pictures.AsWholeFrames(shared, FrameDisposal.Keep, FrameBlend.Replace);
    }

    protected override RasterImage Fit(RasterImage image, LossLedger losses) =>
        ModelFitter.HasBytePalette(image)
            ? image
            : ModelFitter.ToComponents(image, losses, maxBits: 16, keepAlpha: true);

    protected override void Write(ImageDocument document, Stream stream, SaveOptions options)
    {
        RasterImage still = document.Still ?? document.Frames[0].Image;
        var chunks = new PngChunkWriter(stream);
        chunks.WriteChunk("IHDR"u8, HeaderOf(still).ToBytes());
        if (document.Offset is { } offset)
            WriteGrab(chunks, offset);
        if (document.Metadata.Kinds != MetadataKinds.None)
            PngMetadata.Write(chunks, document.Metadata);
        if (still.ColorModel is IndexColorModel palette)
            WritePalette(chunks, palette.Colors);
        PngBlocks.Write(chunks, document.Metadata, PngPlace.BeforePixels);
        if (IsAnimated(document))
            chunks.WriteChunk("acTL"u8, PngAnimation.ToControl(document.Frames.Count, document.LoopCount));
        if (document.Still is not null || !IsAnimated(document))
        {
            WritePixels(chunks, still, options.CompressionLevel);
            chunks.IsPastStill = true;
        }

        // At the default level, deflate does worse on the small alphabet of indexed frames than GIF's coding does.
        int level = still.ColorModel is IndexColorModel && options.CompressionLevel >= 6
            ? Math.Max(8, options.CompressionLevel)
            : options.CompressionLevel;
        foreach (ImageFrame frame in IsAnimated(document) ? document.Frames : [])
        {
            chunks.WriteChunk("fcTL"u8, PngFrameControl.Of(frame).ToBytes());
            WritePixels(chunks, frame.Image, level);
            chunks.IsPastStill = true;
        }

        PngBlocks.Write(chunks, document.Metadata, PngPlace.AfterPixels);
        chunks.Finish();
    }

    private static bool IsAnimated(ImageDocument document) => document.Frames.Count > 1 || document.Still is not null;

    // The first picture gives the file its size and its one model.
    private static bool CanStayAsStored(ImageDocument document)
    {
        ImageFrame first = document.Still is { } still ? new(still) : document.Frames[0];
        return document.CanvasSize is { } canvas && first.Bounds == new Rectangle(Point.Empty, canvas)
            && document.Frames.All(frame =>
                first.Bounds.Contains(frame.Bounds) && frame.Image.ColorModel.Equals(first.Image.ColorModel)
                && (frame.Image.ColorModel is not IndexColorModel palette
                    || !Indices.HasIndexFrom(frame.Image.Raster, palette.MapSize)));
    }

    private static long Measure(RasterImage image)
    {
        using var data = new MemoryStream();
        WritePixels(data, image, MeasuringLevel);
        return data.Length;
    }

    private static PngHeader HeaderOf(RasterImage image) =>
        new(image.Width, image.Height, ModelFitter.StoredBits(image.ColorModel), ColorTypeOf(image.ColorModel), false);

    private static void WritePixels(Stream output, RasterImage image, int level)
    {
        PngHeader header = HeaderOf(image);
        var compression = new ZLibCompressionOptions { CompressionLevel = level };
        using var zlib = new ZLibStream(output, compression, leaveOpen: true);

        // Differences between indices, or between bytes of several pixels, mean nothing and compress worse.
        bool filtersPay = header.ColorType != PngColorType.Indexed && header.Bits >= 8 && level > 0;
        WriteRows(zlib, new RowReader(image.Raster, header.Bits), header, filtersPay);
    }

    private static PngColorType ColorTypeOf(ColorModel model) => model switch
    {
        IndexColorModel => PngColorType.Indexed,
        { ColorSpace: ColorSpace.Gray } => model.HasAlpha ? PngColorType.GrayAlpha : PngColorType.Gray,
        _ => model.HasAlpha ? PngColorType.Rgba : PngColorType.Rgb,
    };

    private static void WriteGrab(PngChunkWriter chunks, Point offset)
    {
        Span<byte> data = stackalloc byte[8];
        BinaryPrimitives.WriteInt32BigEndian(data, offset.X);
        BinaryPrimitives.WriteInt32BigEndian(data[4..], offset.Y);
        chunks.WriteChunk("grAb"u8, data);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WritePalette(PngChunkWriter chunks, ReadOnlySpan<uint> colors)
    {
        chunks.WriteChunk("PLTE"u8, Indices.ToTriples(colors, colors.Length));
        int count = colors.Length;
        while (count > 0 && Indices.IsOpaque(colors[count - 1]))
            count--;
        if (count == 0)
            return;

        byte[] alphas = new byte[count];
        for (int i = 0; i < count; i++)
            alphas[i] = (byte)(colors[i] >> 24);
        chunks.WriteChunk("tRNS"u8, alphas);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteRows(Stream zlib, RowReader rows, PngHeader header, bool filtersPay)
    {
        int stride = 1 + rows.RowBytes;
        int rowsPerBatch = Math.Clamp(BatchBytes / stride, 1, header.Height);
        byte[] batch = ArrayPool<byte>.Shared.Rent(rowsPerBatch * stride);
        FilterChooser? chooser = filtersPay ? new FilterChooser(rows, header.FilterStep) : null;
        for (int y = 0; y < header.Height;)
        {
            int length = 0;
            for (; y < header.Height && length < rowsPerBatch * stride; y++, length += stride)
            {
                Span<byte> row = batch.AsSpan(length + 1, rows.RowBytes);
                if (chooser is null)
                    rows.Read(y, row);
                batch[length] = (byte)(chooser?.Filter(y, row) ?? PngFilter.None);
            }

            zlib.Write(batch, 0, length);
        }

        ArrayPool<byte>.Shared.Return(batch);
    }

    /// <summary>
    /// Tries every filter on each row in turn and keeps the cheapest, as the PNG specification suggests.
    /// </summary>
    private sealed class FilterChooser(RowReader rows, int step)
    {
        private readonly byte[] _trial = new byte[rows.RowBytes];
        private byte[] _row = new byte[rows.RowBytes];
        private byte[] _above = new byte[rows.RowBytes];

        internal PngFilter Filter(int y, Span<byte> filtered)
        {
            (_row, _above) = (_above, _row);
            rows.Read(y, _row);
            (PngFilter best, long lowest) = (PngFilter.None, long.MaxValue);
            for (var filter = PngFilter.None; filter <= PngFilter.Paeth; filter++)
            {
                PngFilters.Apply(filter, _row, _above, _trial, step);
                long cost = PngFilters.Cost(_trial);
                if (cost < lowest)
                {
                    (best, lowest) = (filter, cost);
                    _trial.CopyTo(filtered);
                }
            }

            return best;
        }
    }
}
