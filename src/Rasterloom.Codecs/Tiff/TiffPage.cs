using BitMiracle.LibTiff.Classic;

namespace Rasterloom.Codecs;

/// <summary>The shape of one image of a TIFF, checked against the limits and the file's length.</summary>
/// <remarks>A block is a strip or a tile. In a planar page each band has its own grid of blocks.</remarks>
internal sealed class TiffPage
{
    private readonly Input _input;
    private readonly TiffDirectory _directory;

    internal TiffPage(Input input, TiffDirectory directory, bool isDecoded)
    {
        (_input, _directory) = (input, directory);
        Bands = (int)Math.Min(Value(TiffTag.SAMPLESPERPIXEL) ?? 1, int.MaxValue);
        Bits = (int)Math.Min(Value(TiffTag.BITSPERSAMPLE) ?? 1, int.MaxValue);
        SampleFormat = Value(TiffTag.SAMPLEFORMAT) is { } format and not 4 ? (SampleFormat)format : SampleFormat.UINT;
        Compression = (Compression)(Value(TiffTag.COMPRESSION) ?? 1);
        Photometric = (Photometric)(Value(TiffTag.PHOTOMETRIC) ?? (Bands >= 3 ? 2 : Bits == 1 ? 0 : 1));
        IsPlanar = Bands > 1 && Value(TiffTag.PLANARCONFIG) == 2;
        IsTiled = Value(TiffTag.TILEWIDTH) is not null;
        if (Bands is < 1 or > short.MaxValue)
            throw Error($"{Bands} samples a pixel cannot be read");
        DataType = TypeOfSamples();

        long width = Value(TiffTag.IMAGEWIDTH) ?? 0, height = Value(TiffTag.IMAGELENGTH) ?? 0;
        long bitsPerPixel = HasOwnLayout && !HasSeparateAlpha ? Bands * StoredBits : Math.Max(32, Bands * Bits);
        if (isDecoded)
            input.Budget.Reserve(Offset, width, height, bitsPerPixel);
        else
            input.Budget.CheckSize(Offset, width, height, bitsPerPixel);
        (Width, Height) = ((int)width, (int)height);

        long blockWidth = Value(TiffTag.TILEWIDTH) ?? width;
        long blockHeight = IsTiled
            ? Value(TiffTag.TILELENGTH) ?? 0
            : Math.Min(Value(TiffTag.ROWSPERSTRIP) ?? height, height);
        input.Budget.CheckSize(Offset, blockWidth, blockHeight, (long)BandsPerBlock * Bits);
        (BlockWidth, BlockHeight) = ((int)blockWidth, (int)blockHeight);
        CheckBlocks();
    }

    internal long Offset => _directory.Offset;

    internal int Width { get; }

    internal int Height { get; }

    internal int Bands { get; }

    internal int Bits { get; }

    internal SampleFormat SampleFormat { get; }

    internal DataType DataType { get; }

    internal Compression Compression { get; }

    internal Photometric Photometric { get; }

    internal bool IsPlanar { get; }

    internal bool IsTiled { get; }

    internal int BlockWidth { get; }

    internal int BlockHeight { get; }

    internal int BandsPerBlock => IsPlanar ? 1 : Bands;

    internal int BlockStride => (int)Input.RowBytes(BlockWidth, BandsPerBlock * Bits);

    internal int BlocksAcross => (Width - 1) / BlockWidth + 1;

    internal int BlocksDown => (Height - 1) / BlockHeight + 1;

    internal long BlockCount => (long)BlocksAcross * BlocksDown * (IsPlanar ? Bands : 1);

    /// <summary>Whether the samples are kept. Other colour spaces, such as CMYK, are converted to RGB.</summary>
    internal bool HasOwnLayout => Photometric is >= Photometric.MINISWHITE and <= Photometric.PALETTE
        || HasSeparateAlpha
        || (Photometric == Photometric.YCBCR && Compression == Compression.JPEG && !IsPlanar);

    /// <summary>Whether it is indices or CMYK with an alpha sample, for which there is no colour model.</summary>
    internal bool HasSeparateAlpha =>
        (Photometric, Bands, Bits, SampleFormat) is (Photometric.PALETTE, 2, 8, SampleFormat.UINT)
            or (Photometric.SEPARATED, 5, 8, SampleFormat.UINT)
        && (ExtraSample?)Value(TiffTag.EXTRASAMPLES) is ExtraSample.ASSOCALPHA or ExtraSample.UNASSALPHA;

    /// <summary>The bits that a sample takes in memory.</summary>
    internal int StoredBits => DataType switch
    {
        DataType.Byte => Bands == 1 && Bits is 1 or 2 or 4 ? Bits : 8,
        DataType.UShort or DataType.Short => 16,
        DataType.Int or DataType.Float => 32,
        _ => 64,
    };

    internal long? Value(TiffTag tag, long index = 0) => _directory.Value((int)tag, index);

    internal long Count(TiffTag tag) => _directory.Count((int)tag);

    internal long? BlockOffset(long block) => Value(TiffTag.TILEOFFSETS, block) ?? Value(TiffTag.STRIPOFFSETS, block);

    internal ImageFormatException Error(FormattableString cause) => _input.Error(Offset, cause);

    private DataType TypeOfSamples() => (SampleFormat, Bits) switch
    {
        (SampleFormat.UINT, >= 1 and <= 8) => DataType.Byte,
        (SampleFormat.UINT, > 8 and <= 16) => DataType.UShort,
        (SampleFormat.INT, 8 or 16) => DataType.Short,
        (SampleFormat.UINT or SampleFormat.INT, 32) => DataType.Int,
        (SampleFormat.IEEEFP, 16 or 32) => DataType.Float,
        (SampleFormat.IEEEFP, 64) => DataType.Double,
        _ => throw Error($"samples of {Bits} bits in sample format {(int)SampleFormat} cannot be read"),
    };

    private void CheckBlocks()
    {
        string kind = IsTiled ? "tile" : "strip";
        if (BlockOffset(BlockCount - 1) is null)
            throw Error($"the image needs {BlockCount} {kind}s, but the directory lists fewer");

        for (long block = 0; block < BlockCount; block++)
        {
            long offset = BlockOffset(block) ?? 0;
            long? length = Value(TiffTag.TILEBYTECOUNTS, block) ?? Value(TiffTag.STRIPBYTECOUNTS, block);
            long stored = length is null or 0 ? Math.Max(0, _input.Length - offset) : length.Value;
            if (offset + stored > _input.Length)
                throw _input.Cut(offset, stored, $"{kind} {block}");

            long rows = IsTiled ? BlockHeight : Math.Min(BlockHeight, Height - block % BlocksDown * BlockHeight);
            _input.CheckExpansion(offset, stored, rows * BlockStride, BestRatio());
        }
    }

    private long BestRatio() => Compression switch
    {
        Compression.NONE => HasOwnLayout ? 1 : 4, // Subsampled colour takes less than its rows.
        Compression.PACKBITS => 256,
        Compression.CCITTFAX3 or Compression.CCITTFAX4 or Compression.CCITTRLE => 8L * BlockStride, // A bit a row.
        _ => 8192,
    };
}
