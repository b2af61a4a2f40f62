using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Rasterloom.Codecs;

/// <summary>One picture of a Netpbm file, whose header has been read.</summary>
internal sealed class PnmPicture
{
    private readonly Input _input;
    private readonly PnmScanner _text;
    private readonly int _offset;
    private readonly int _dataOffset;
    private readonly bool _isCmyk;

    /// <summary>Reads the header, and leaves the scanner before the pixels.</summary>
    internal PnmPicture(Input input, PnmScanner text)
    {
        (_input, _text, _offset) = (input, text, text.Position);
        Metadata = new() { Text = text.Comments = [] };
        Header = PnmHeader.Parse(input, text);
        input.Budget.CheckSize(_offset, Header.Width, Header.Height, BitsPerPixel);
        _isCmyk = Header.TupleType.StartsWith("CMYK", StringComparison.Ordinal);
        Model = ChooseModel();
        if (!Header.IsPlain)
            text.EndHeader(Header.RowBytes * Header.Height);
        (_dataOffset, text.Comments) = (text.Position, null);
    }

    internal ImageMetadata Metadata { get; }

    internal PnmHeader Header { get; }

    internal ColorModel Model { get; }

    private int BitsPerPixel => Header.Bands * Header.StoredBits;

    /// <summary>The highest sample of <see cref="Model"/>, to which the file's are scaled.</summary>
    private int FullScale => Model is IndexColorModel ? Header.MaxValue : (1 << Model.ComponentSize[0]) - 1;

    /// <summary>Passes binary pixels, and tells whether another picture follows. None follows a plain one.</summary>
    internal bool HasNext()
    {
        if (Header.IsPlain)
            return false;
        _text.Position += BinaryPixels().Length;
        return _text.FindPicture();
    }

    internal void Reserve()
    {
        _input.Budget.Reserve(_offset, Header.Width, Header.Height, BitsPerPixel);
        long samples = (long)Header.Width * Header.Height * Header.Bands;
        if (Header.IsPlain)
            _input.Slice(_dataOffset, Header.IsBitmap ? samples : 2 * samples, "even samples of one digit");
        else
            BinaryPixels();
    }

    internal RasterImage Decode(bool isResult)
    {
        int bands = Header.Bands - (_isCmyk ? 1 : 0);
        RasterImage Create(int width, int height) => bands == 1
            ? StoredImage.OneBand(Model, width, height, ModelFitter.StoredBits(Model))
            : StoredImage.Interleaved(Model, width, height, bands);

        RasterImage image = isResult
            ? _input.CreateImage(Header.Width, Header.Height, Create)
            : Create(Header.Width, Header.Height);
        if (Header.IsPlain || _isCmyk || (Header.MaxValue + 1 != 1 << Header.StoredBits))
            ReadSamples(image);
        else
            CopyRows(image);

        if (FullScale != Header.MaxValue)
            _input.Warn(_offset, $"the samples were scaled from 0..{Header.MaxValue} to 0..{FullScale}");
        if (_isCmyk)
            _input.Warn(null, $"the CMYK samples are converted to RGB");
        return image;
    }

    private ColorModel ChooseModel()
    {
        string type = Header.TupleType;
        bool isNamed = _isCmyk || type.Split('_')[0] is "RGB" or "GRAYSCALE" or "BLACKANDWHITE";
        bool isRgb = isNamed ? _isCmyk || type[0] == 'R' : Header.Bands is 3 or 4;
        bool hasAlpha = type == "" ? Header.Bands is 2 or 4 : type.EndsWith("_ALPHA", StringComparison.Ordinal);
        int needed = (_isCmyk ? 4 : isRgb ? 3 : 1) + (hasAlpha ? 1 : 0);
        if (Header.Bands < needed)
            throw _input.Error(_offset, $"{type} needs {needed} samples a pixel, but DEPTH is {Header.Bands}");

        int max = Header.MaxValue;
        bool isDepth = int.IsPow2(max + 1);
        if (!isDepth && Header.Bands == 1 && max < byte.MaxValue)
            return new IndexColorModel(8, PnmHeader.Greys(max));

        int bits = isDepth ? int.Log2(max + 1) : Header.StoredBits;
        return new ComponentColorModel(
            isRgb ? ColorSpace.Rgb : ColorSpace.Gray, bits <= 8 ? DataType.Byte : DataType.UShort, hasAlpha,
            bitsPerComponent: bits, extraBands: Header.Bands - needed);
    }

    private ReadOnlySpan<byte> BinaryPixels() =>
        _input.Slice(_dataOffset, Header.RowBytes * Header.Height, "the pixels");

    private ReadOnlySpan<byte> BinaryRow(int y) => BinaryPixels().Slice(y * (int)Header.RowBytes, (int)Header.RowBytes);

    private void CopyRows(RasterImage image)
    {
        for (int y = 0; y < image.Height; y++)
        {
            Span<byte> row = image.StoredRow(y);
            BinaryRow(y).CopyTo(row);
            if (Header.StoredBits == 16)
                StoredImage.SwapWords(row);
            else if (Header.IsBitmap)
                PnmHeader.Invert(row, image.Width);
        }
    }

    private void ReadSamples(RasterImage image)
    {
        ushort[] samples = new ushort[Header.Width * Header.Bands];
        (uint max, uint full) = ((uint)Header.MaxValue, (uint)FullScale);
        for (int y = 0; y < image.Height; y++)
        {
            _input.Cancellation.ThrowIfCancellationRequested();
            if (Header.IsPlain)
                ReadPlainRow(samples);
            else
                ReadBinaryRow(y, samples);
            for (int i = 0; full != max && i < samples.Length; i++)
                samples[i] = (ushort)((samples[i] * full + max / 2) / max);
            if (_isCmyk)
                RemoveBlack(samples);
            image.Raster.SetPixels<ushort>(0, y, image.Width, 1, samples);
        }
    }

    private void ReadPlainRow(Span<ushort> samples)
    {
        foreach (ref ushort sample in samples)
        {
            sample = (ushort)(Header.IsBitmap
                ? 1 - _text.ReadNumber("a sample", 0, 1, maxDigits: 1)
                : _text.ReadNumber("a sample", 0, Header.MaxValue));
        }

        if (_text.IsAtEnd && !Header.IsBitmap && 10 * samples[^1] <= Header.MaxValue)
            _input.Warn(_input.Length, $"nothing follows the last sample, so that number may be cut");
    }

    private void ReadBinaryRow(int y, Span<ushort> samples)
    {
        ReadOnlySpan<byte> row = BinaryRow(y);
        if (Header.StoredBits == 16)
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, ushort>(row), samples);
        for (int i = 0; Header.StoredBits == 8 && i < row.Length; i++)
            samples[i] = row[i];

        if (samples.IndexOfAnyExceptInRange((ushort)0, (ushort)Header.MaxValue) is >= 0 and var high)
        {
            throw _input.Error(
                _dataOffset + y * Header.RowBytes + high * (Header.StoredBits / 8),
                $"a sample is {samples[high]}, but the header allows at most {Header.MaxValue}");
        }
    }

    /// <summary>Turns four inks into three lights, and closes the gaps.</summary>
    private void RemoveBlack(Span<ushort> samples)
    {
        for (int from = 0, to = 0; from < samples.Length; from += Header.Bands)
        {
            int black = samples[from + 3];
            for (int band = 0; band < 3; band++)
                samples[to++] = (ushort)ForeignColors.FromInk(samples[from + band], black, FullScale);
            for (int band = 4; band < Header.Bands; band++)
                samples[to++] = samples[from + band];
        }
    }
}
