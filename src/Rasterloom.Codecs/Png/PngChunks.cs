using System.Buffers.Binary;
using System.Drawing;
using System.Text;

namespace Rasterloom.Codecs;

/// <summary>The chunks of a PNG, found and sorted before anything is decoded.</summary>
/// <remarks>Only chunks that are used are verified: browsers show a file whose comment has a bad checksum.</remarks>
internal sealed class PngChunks
{
    private readonly Input _input;
    private bool _hasMetImageData;

    /// <summary>Finds all chunks. Where only the headers are wanted, a fault from the pixels on ends them.</summary>
    internal PngChunks(Input input, bool mayEndInPixels)
    {
        _input = input;
        if (!input.Slice(0, PngHeader.Signature.Length, "the signature").SequenceEqual(PngHeader.Signature))
            throw input.Error(4, $"the PNG signature is damaged, as happens when a file is transferred as text");

        PngChunk first = ChunkAt(PngHeader.Signature.Length);
        if (first.Type != "IHDR")
            throw MisplacedHeader(first);
        Still = new PngPicture(PngHeader.Parse(input, first.Verified().Span), PngHeader.Offset);

        int offset = first.Offset + PngChunk.Framing + first.Length;
        try
        {
            while (!(_hasMetImageData && EndsWithoutMarker(offset)) && ChunkAt(offset) is { Type: not "IEND" } chunk)
            {
                Take(chunk);
                offset += PngChunk.Framing + chunk.Length;
            }
        }
        catch (ImageFormatException) when (mayEndInPixels && _hasMetImageData)
        {
            // What describes the pixels has been found.
        }

        if (!_hasMetImageData)
            throw input.Error(offset, $"the file ends without an IDAT chunk");
        if (Header.ColorType == PngColorType.Indexed && Palette.Length < 3)
            throw input.Error(Still.DataOffset, $"the image is indexed, but no PLTE chunk gives it a colour");
        LacksEnd = EndsWithoutMarker(offset);
        if (!mayEndInPixels && !LacksEnd)
            Appended = MetadataBlock.Appended(input.Bytes[(offset + PngChunk.Framing)..]);
    }

    internal PngHeader Header => Still.Header;

    internal PngPicture Still { get; }

    internal ReadOnlyMemory<byte> Palette { get; private set; }

    internal ReadOnlyMemory<byte> Transparency { get; private set; }

    internal Point? Grab { get; private set; }

    internal PngChunk? AnimationControl { get; private set; }

    /// <summary>Every fcTL and fdAT.</summary>
    internal List<PngChunk> FrameChunks { get; } = [];

    /// <summary>The chunks that do not bear on the pixels.</summary>
    internal List<PngChunk> Others { get; } = [];

    internal bool LacksEnd { get; }

    internal MetadataBlock[] Appended { get; } = [];

    // Nothing, a part of IEND, or the zeros that fill a disk's block.
    private bool EndsWithoutMarker(int offset)
    {
        ReadOnlySpan<byte> rest = _input.Bytes[offset..], end = [0, 0, 0, 0, .. "IEND"u8, 0xAE, 0x42, 0x60];
        return end.StartsWith(rest) || !rest.ContainsAnyExcept((byte)0);
    }

    private PngChunk ChunkAt(int offset)
    {
        ReadOnlySpan<byte> start = _input.Slice(offset, 8, "the header of the next chunk");
        string type = Encoding.Latin1.GetString(start[4..]);
        if (!type.All(char.IsAsciiLetter))
            throw _input.Error(offset + 4, $"a chunk's type is not four letters but {Convert.ToHexString(start[4..])}");

        _hasMetImageData |= type == "IDAT";
        long length = BinaryPrimitives.ReadUInt32BigEndian(start);
        return PngChunk.Framing + length > _input.Length - offset
            ? throw _input.Cut(offset, PngChunk.Framing + length, $"chunk {type}")
            : new PngChunk(_input, type, offset, (int)length);
    }

    private void Take(PngChunk chunk)
    {
        switch (chunk.Type)
        {
            case "IHDR":
                throw MisplacedHeader(chunk);
            case "PLTE":
                Palette = Palette.IsEmpty ? chunk.Verified() : Palette;
                break;
            case "IDAT":
                Still.Add(chunk, skipped: 0);
                break;
            case "tRNS" when _hasMetImageData:
                _input.Warn(chunk.Offset, $"chunk tRNS comes after the pixels, so it is ignored, as in browsers");
                break;
            case "tRNS" when Transparency.IsEmpty:
                Transparency = chunk.Verified();
                break;
            case "grAb" when chunk.Length == 8:
                ReadOnlySpan<byte> grab = chunk.Verified().Span;
                Grab = new(BinaryPrimitives.ReadInt32BigEndian(grab), BinaryPrimitives.ReadInt32BigEndian(grab[4..]));
                break;
            case "acTL" when chunk.Length == 8 && !_hasMetImageData:
                AnimationControl ??= chunk;
                break;
            case "fcTL" or "fdAT":
                FrameChunks.Add(chunk);
                break;
            case [>= 'A' and <= 'Z', ..]:
                throw _input.Error(
                    chunk.Offset, $"chunk {chunk.Type} is marked as needed for decoding, but is unknown");
            default:
                Others.Add(chunk);
                break;
        }
    }

    private ImageFormatException MisplacedHeader(PngChunk chunk) =>
        _input.Error(chunk.Offset, $"found chunk {chunk.Type}, but IHDR must come first, and only there");
}
