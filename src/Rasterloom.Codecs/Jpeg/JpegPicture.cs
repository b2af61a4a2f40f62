using Sdcb.SimdCodecs.Jpeg;

namespace Rasterloom.Codecs;

/// <summary>One JPEG, a file or a block of a TIFF, whose header has been read.</summary>
internal sealed class JpegPicture
{
    // A frame's worth of tables and headers, which the rewritten form may have and the file may not.
    private const int HeaderAllowance = 4096;

    private readonly Input _input;
    private readonly JpegSegments _segments;
    private readonly JpegSegment _firstScan;

    /// <param name="input">The file.</param>
    /// <param name="segments">Where the picture lies in it.</param>
    /// <param name="tables">Tables that are stored apart from the picture, if any.</param>
    internal JpegPicture(Input input, JpegSegments segments, JpegSegments? tables = null)
    {
        (_input, _segments) = (input, segments);
        Header = new JpegHeader(input);
        if (tables is not null)
            Header.ReadToScan(tables);
        _firstScan = Header.ReadToFirstScan(segments);
    }

    internal JpegHeader Header { get; }

    internal JpegFrame Frame => Header.Frame;

    /// <summary>What has not been decoded.</summary>
    internal ReadOnlySpan<byte> Rest => _segments.Rest;

    /// <summary>Refuses data that is too short for the frame: in Huffman codes, each 8x8 pixels take a bit.</summary>
    internal void CheckLength()
    {
        long pixels = (long)Frame.Width * Frame.Height;
        if (!Frame.IsArithmetic)
            _input.CheckExpansion(_firstScan.Offset, _segments.Rest.Length, pixels, bestRatio: 8 * 64);
    }

    /// <summary>Fills rows without padding with grey, or with RGB whatever the colour space is.</summary>
    internal void DecodeColors(Span<byte> pixels) => Decode(pixels, Frame.Components.Length switch
    {
        1 => (1, JpegColorTransform.None),
        3 => (3, Header.IsYCbCr ? JpegColorTransform.YCbCr : JpegColorTransform.None),
        _ => (3, JpegColorTransform.Auto),
    });

    /// <summary>Fills rows without padding with a byte for each component, or with RGB in place of YCbCr.</summary>
    internal void DecodeSamples(Span<byte> samples, bool toRgb)
    {
        if (Frame.Components.Length != 2)
        {
            Decode(samples, (Frame.Components.Length, toRgb ? JpegColorTransform.YCbCr : JpegColorTransform.None));
            return;
        }

        byte[] triples = new byte[checked(3 * Frame.Width * Frame.Height)];
        Decode(triples, (3, JpegColorTransform.None));
        for (int i = 0; i < triples.Length / 3; i++)
            (samples[2 * i], samples[2 * i + 1]) = (triples[3 * i], triples[3 * i + 1]);
    }

    private void Decode(Span<byte> pixels, (int Bands, JpegColorTransform Transform) form)
    {
        using var plain = new MemoryStream(_segments.Rest.Length + HeaderAllowance);
        new JpegRewriter(_input, Header, _segments, new JpegPlainWriter(plain)).Rewrite(_firstScan);
        JpegPixelFormat format =
            form.Bands == 1 ? JpegPixelFormat.Gray8 : form.Bands == 3 ? JpegPixelFormat.Rgb24 : JpegPixelFormat.Rgba32;
        try
        {
            JpegDecoder.DecodeTo(
                plain.GetBuffer().AsSpan(0, (int)plain.Length),
                pixels,
                Frame.Width * form.Bands,
                format,
                new JpegDecodeOptions { ColorTransform = form.Transform },
                JpegScale.Full,
                _input.Cancellation);
        }
        catch (InvalidDataException exception)
        {
            throw _input.Error(_firstScan.Offset, $"cannot be decoded: {exception.Message}", exception);
        }
    }
}
