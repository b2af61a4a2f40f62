using System.Runtime.InteropServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

internal enum BmpCompression : uint
{
    None = 0,
    Rle8 = 1,
    Rle4 = 2,
    BitFields = 3,
    AlphaBitFields = 6,
}

/// <summary>The two headers of a BMP, in any of their OS/2 and Windows versions.</summary>
internal sealed class BmpHeader
{
    internal const int FileHeaderLength = 14;
    internal const int InfoLength = 40;
    internal const int V4Length = 108;
    internal const int V5Length = 124;
    internal const int SizeOffset = FileHeaderLength + 4;
    internal const double Metre = 0.0254;

    private const int CoreLength = 12;
    private const int MasksOffset = FileHeaderLength + InfoLength;

    private readonly Input _input;
    private readonly uint _length;
    private readonly uint _colorsUsed;

    internal BmpHeader(Input input)
    {
        _input = input;
        ReadOnlySpan<byte> start = input.Slice(0, FileHeaderLength + 4, "the header");
        _length = ReadUInt32LittleEndian(start[FileHeaderLength..]);
        if (_length is not (CoreLength or (>= 16 and <= 64) or V4Length or V5Length))
            throw input.Error(FileHeaderLength, $"no version of BMP has a header of {_length} bytes");

        // OS/2 may leave out any fields from the end, which are then zero.
        Span<byte> info = stackalloc byte[V5Length];
        input.Slice(FileHeaderLength, _length, "the header").CopyTo(info);
        bool isCore = _length == CoreLength;
        long width = isCore ? ReadUInt16LittleEndian(info[4..]) : ReadInt32LittleEndian(info[4..]);
        long height = isCore ? ReadUInt16LittleEndian(info[6..]) : ReadInt32LittleEndian(info[8..]);
        Bits = ReadUInt16LittleEndian(info[(isCore ? 10 : 14)..]);
        Compression = (BmpCompression)ReadUInt32LittleEndian(info[16..]);
        _colorsUsed = ReadUInt32LittleEndian(info[32..]);
        CheckEncoding();

        input.Budget.CheckSize(SizeOffset, width, Math.Abs(height), Bits);
        (Width, Height, IsTopDown) = ((int)width, (int)Math.Abs(height), height < 0);
        DataOffset = ReadUInt32LittleEndian(start[10..]);
        if (DataOffset < PaletteOffset)
            throw input.Error(10, $"the pixels are said to start at byte {DataOffset}, which is inside the header");
    }

    internal int Width { get; }

    internal int Height { get; }

    internal bool IsTopDown { get; }

    internal int Bits { get; }

    internal BmpCompression Compression { get; }

    internal long DataOffset { get; }

    /// <summary>The name of the colour space of a file that holds its profile.</summary>
    internal static ReadOnlySpan<byte> EmbeddedProfile => "DEBM"u8;

    private int MaskCount => Compression switch
    {
        BmpCompression.BitFields => _length >= InfoLength + 16 ? 4 : 3,
        BmpCompression.AlphaBitFields => 4,
        _ => 0,
    };

    // The later headers have an alpha mask even without bit fields. Browsers heed it unless every alpha is zero.
    private bool UsesSpareByte => Bits == 32 && _length is 56 or >= V4Length
        && ReadUInt32LittleEndian(_input.Bytes[(MasksOffset + 12)..]) == 0xFF000000
        && MemoryMarshal.Cast<byte, uint>(_input.Slice(DataOffset, 4L * Width * Height, "the pixels"))
            .ContainsAnyExceptInRange(0u, 0x00FFFFFFu);

    private long PaletteOffset => Math.Max(FileHeaderLength + _length, MaskCount > 0 ? MasksOffset + 4 * MaskCount : 0);

    /// <summary>The bytes of a stored row, which is padded to a multiple of four.</summary>
    internal static long Stride(int width, int bits) => ((long)width * bits + 31) / 32 * 4;

    internal ColorModel ReadModel() => Bits <= 8 ? ReadPalette() : ReadMasks() switch
    {
        [0xFF0000, 0x00FF00, 0x0000FF, 0] when Bits == 24 => ColorModel.Rgb24,
        var masks => new DirectColorModel(Bits, masks[0], masks[1], masks[2], masks[3]),
    };

    private IndexColorModel ReadPalette()
    {
        int entryLength = _length == CoreLength ? 3 : 4;
        long declared = _colorsUsed == 0 ? 1 << Bits : Math.Min(_colorsUsed, 1 << Bits);
        uint[] colors = new uint[Math.Min(declared, (DataOffset - PaletteOffset) / entryLength)];
        if (colors.Length == 0)
        {
            throw _input.Error(
                PaletteOffset, $"the image is indexed, but its pixels start where its palette should be");
        }

        ReadOnlySpan<byte> entries = _input.Slice(PaletteOffset, colors.Length * entryLength, "the palette");
        for (int i = 0; i < colors.Length; i++, entries = entries[entryLength..])
            colors[i] = Indices.Opaque(entries[2], entries[1], entries[0]);
        return new IndexColorModel(Bits, colors);
    }

    /// <summary>The masks of red, green, blue and alpha in a pixel of 16 bits or more; alpha's may be zero.</summary>
    private uint[] ReadMasks()
    {
        if (MaskCount == 0)
            return Bits == 16 ? [0x7C00, 0x03E0, 0x001F, 0] : [0xFF0000, 0xFF00, 0xFF, UsesSpareByte ? 0xFF000000 : 0];

        uint[] masks = new uint[4];
        uint taken = 0;
        for (int i = 0; i < MaskCount; taken |= masks[i++])
        {
            int offset = MasksOffset + 4 * i;
            uint mask = ReadUInt32LittleEndian(_input.Slice(offset, 4, "the colour masks"));
            masks[i] = mask & (uint.MaxValue >> (32 - Bits));
            bool isOneRun =
                uint.PopCount(masks[i]) + uint.LeadingZeroCount(masks[i]) + uint.TrailingZeroCount(masks[i]) == 32;
            if ((!isOneRun && (i < 3 || masks[i] != 0)) || (masks[i] & taken) != 0)
                throw _input.Error(offset, $"mask {mask:X8} is not one run of bits of its own in a {Bits}-bit pixel");
        }

        return masks;
    }

    internal ImageMetadata ReadMetadata()
    {
        ReadOnlySpan<byte> info = _input.Bytes.Slice(FileHeaderLength, (int)_length);
        return _length < 32 ? ImageMetadata.Empty : new()
        {
            Resolution = Resolution.From(ReadInt32LittleEndian(info[24..]), ReadInt32LittleEndian(info[28..]), Metre),
            IccProfile = _length == V5Length ? ReadProfile(info) : null,
            Blocks = _length >= V4Length && IsCalibrated(info) ? [new("the BMP's calibration")] : [],
        };
    }

    // Colour space 0 is the one that the numbers after it describe.
    private static bool IsCalibrated(ReadOnlySpan<byte> info) =>
        info[56..] is [0, 0, 0, 0, ..] && info[60..V4Length].ContainsAnyExcept((byte)0);

    private byte[]? ReadProfile(ReadOnlySpan<byte> info)
    {
        long offset = FileHeaderLength + (long)ReadUInt32LittleEndian(info[112..]);
        long length = ReadUInt32LittleEndian(info[116..]);
        if (info[56..].StartsWith("KNIL"u8) && _input.TakeMetadata(offset, 0, "the colour profile"))
            _input.Warn(FileHeaderLength + 56, $"the colour profile is left out: it is only named, as another file");
        if (!info[56..].StartsWith(EmbeddedProfile) || !_input.TakeMetadata(offset, length, "the colour profile"))
            return null;
        if (offset + length <= _input.Length)
            return _input.Bytes.Slice((int)offset, (int)length).ToArray();

        _input.RequireWhole();
        _input.Warn(FileHeaderLength + 112, $"the colour profile is left out: it reaches past the end of the file");
        return null;
    }

    private void CheckEncoding()
    {
        bool isKnown = Compression switch
        {
            BmpCompression.None => Bits is 1 or 2 or 4 or 8 or 16 or 24 or 32,
            BmpCompression.Rle8 => Bits == 8,
            BmpCompression.Rle4 => Bits == 4,
            BmpCompression.BitFields or BmpCompression.AlphaBitFields => Bits is 16 or 24 or 32,
            _ => false,
        };
        if (!isKnown)
        {
            throw _input.Error(
                FileHeaderLength + (_length == CoreLength ? 10 : 14),
                $"{Bits} bits a pixel with compression {(uint)Compression} cannot be read");
        }
    }
}
