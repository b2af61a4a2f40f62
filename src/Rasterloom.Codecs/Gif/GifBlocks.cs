using System.Drawing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

/// <summary>The blocks of a GIF, found before anything is decoded.</summary>
internal sealed class GifBlocks(Input input)
{
    internal const int ScreenOffset = 6;

    private const int MaxStrayBytes = 64;

    // The frame that the last graphic control extension has begun to describe.
    private GifFrame? _next;
    private ReadOnlyMemory<byte> _globalTable;
    private int _position;

    /// <summary>Those that have pixels. One is listed as soon as its header has been read.</summary>
    internal List<GifFrame> Frames { get; } = [];

    internal GifMetadata Metadata { get; } = new(input);

    internal int? LoopCount { get; private set; }

    // Browsers enlarge a screen that is too small for the first frame.
    internal Size Canvas => new(
        Math.Clamp(Frames[0].Bounds.Right, ReadUInt16LittleEndian(Screen), ushort.MaxValue),
        Math.Clamp(Frames[0].Bounds.Bottom, ReadUInt16LittleEndian(Screen[2..]), ushort.MaxValue));

    private ReadOnlySpan<byte> Screen => input.Bytes[ScreenOffset..];

    internal void ReadAll()
    {
        _globalTable = TakeColorTable(Take(13, "the header")[ScreenOffset + 4]);
        while (ReadBlock())
        {
        }

        if (Frames.Count == 0)
            throw input.Error(_position - 1, $"the file ends without an image");
        Metadata.TakeAppended(input.Bytes[_position..]);
    }

    /// <summary>The data of a chain of sub-blocks, without their lengths.</summary>
    internal static Span<byte> Join(ReadOnlySpan<byte> blocks, Span<byte> joined)
    {
        int length = 0;
        for (; blocks is [> 0, ..]; length += blocks[0], blocks = blocks[(1 + blocks[0])..])
            blocks.Slice(1, blocks[0]).CopyTo(joined[length..]);
        return joined[..length];
    }

    // An early draft of the specification numbered "restore" 4.
    private static FrameDisposal DisposalOf(int method) =>
        method switch { <= 3 => (FrameDisposal)method, 4 => FrameDisposal.RestorePrevious, _ => default };

    private bool ReadBlock()
    {
        SkipStrayBytes();
        if (_position == input.Length && Frames.Count > 0 && _next is null)
        {
            input.Warn(_position, $"the file lacks its trailer: its frames are whole, but more may have followed");
            return false;
        }

        byte introducer = Take(1, "the next block or the trailer")[0];
        if (introducer == GifSyntax.Extension)
            ReadExtension();
        else if (introducer == GifSyntax.Image)
            ReadImage();
        return introducer != GifSyntax.Trailer;
    }

    // Some writers end a block twice, and some transfers add a line ending. Much more is the rest of a damaged block.
    private void SkipStrayBytes()
    {
        ReadOnlySpan<byte> rest = input.Bytes[_position..];
        int end = rest.IndexOfAny(GifSyntax.Extension, GifSyntax.Image, GifSyntax.Trailer);
        ReadOnlySpan<byte> stray = end < 0 ? rest : rest[..end];
        if (stray.IndexOfAnyExcept((byte)0) is >= 0 and var first)
        {
            bool hidesFrames = end >= 0 && rest[end] == GifSyntax.Trailer && rest[end..].Contains(GifSyntax.Image);
            if (stray.Length - stray.Count((byte)0) > MaxStrayBytes || hidesFrames)
                throw input.Error(_position + first, $"no kind of block starts with the byte {stray[first]:X2}");
            input.Warn(_position + first, $"stray bytes between the blocks were passed over");
        }

        _position += stray.Length;
    }

    private void ReadExtension()
    {
        int offset = _position - 1;
        byte label = Take(1, "an extension")[0];
        ReadOnlySpan<byte> blocks = TakeSubBlocks("an extension", mayEndFile: false).Span;
        if (label == GifSyntax.GraphicControl && blocks[0] >= 4)
        {
            _next = new GifFrame
            {
                Disposal = DisposalOf((blocks[1] >> 2) & 7),
                Delay = ReadUInt16LittleEndian(blocks[2..]) * GifSyntax.DelayUnit,
                TransparentIndex = (blocks[1] & GifSyntax.HasTransparentIndex) != 0 ? blocks[4] : -1,
            };
        }
        else if (label == GifSyntax.Application && blocks.StartsWith(GifSyntax.LoopBlock))
        {
            LoopCount = ReadUInt16LittleEndian(blocks[GifSyntax.LoopBlock.Length..]);
        }
        else
        {
            Metadata.Take(offset, label, blocks);
        }
    }

    private void ReadImage()
    {
        GifFrame frame = _next ?? new GifFrame();
        (frame.Offset, _next) = (_position - 1, null);
        ReadOnlySpan<byte> fields = Take(9, "a frame's header");
        frame.Bounds = new Rectangle(
            ReadUInt16LittleEndian(fields), ReadUInt16LittleEndian(fields[2..]),
            ReadUInt16LittleEndian(fields[4..]), ReadUInt16LittleEndian(fields[6..]));
        frame.IsInterlaced = (fields[8] & GifSyntax.IsInterlaced) != 0;
        frame.Table = TakeColorTable(fields[8]) is { IsEmpty: false } local ? local : _globalTable;
        frame.LiteralBits = Take(1, "a frame's data")[0];
        if (frame.LiteralBits is < 1 or >= GifSyntax.MaxCodeBits)
            throw input.Error(_position - 1, $"the frame's code size is {frame.LiteralBits}, not from 1 to 11");

        if (frame.Bounds is { Width: > 0, Height: > 0 })
            Frames.Add(frame);
        frame.Blocks = TakeSubBlocks("a frame's data", mayEndFile: true);
    }

    private ReadOnlySpan<byte> Take(int length, string part)
    {
        ReadOnlySpan<byte> bytes = input.Slice(_position, length, part);
        _position += length;
        return bytes;
    }

    private ReadOnlyMemory<byte> TakeColorTable(byte flags)
    {
        int start = _position;
        if ((flags & GifSyntax.HasColorTable) != 0)
            Take(3 * (2 << (flags & 7)), "a colour table");
        return input.Memory[start.._position];
    }

    /// <summary>A chain of sub-blocks, with their length bytes and the zero that ends them.</summary>
    private ReadOnlyMemory<byte> TakeSubBlocks(string part, bool mayEndFile)
    {
        int start = _position;
        while (Take(1, part)[0] is > 0 and var length)
        {
            // Writers fill all sub-blocks but the last with 254 or 255 bytes.
            Take(length, part);
            if (mayEndFile && _position == input.Length && length < 254)
                break;
        }

        return input.Memory[start.._position];
    }
}
