namespace Rasterloom.Codecs;

/// <summary>Expands GIF's LZW codes. An entry is the place in the output where its string was last written.</summary>
internal sealed class LzwDecoder(Input input)
{
    /// <summary>The most that a byte of codes expands to: 12 bits for a string of under 4096 pixels.</summary>
    internal const int BestRatio = GifSyntax.MaxCodes * 8 / GifSyntax.MaxCodeBits + 1;

    private readonly (int Start, int Length)[] _strings = new (int, int)[GifSyntax.MaxCodes];

    /// <summary>Fills <paramref name="pixels"/>. Codes beyond them, and a missing end code, are harmless.</summary>
    internal void Decode(ReadOnlySpan<byte> codes, int literalBits, Span<byte> pixels, int offset)
    {
        int clear = 1 << literalBits;
        int next = clear + 2, width = literalBits + 1, written = 0, previousLength = 0;
        var bits = new BitReader(codes);
        while (written < pixels.Length)
        {
            int code = bits.Read(width);
            if (code < 0 || code == clear + 1)
                throw input.Error(offset, $"the frame's data ends after {written} of {pixels.Length} pixels");
            if (code == clear)
            {
                (next, width, previousLength) = (clear + 2, literalBits + 1, 0);
                continue;
            }

            // The new entry is the previous string and the first pixel of this one, which lie side by side.
            if (previousLength > 0 && next < GifSyntax.MaxCodes)
                _strings[next++] = (written - previousLength, previousLength + 1);
            if (code >= next || (code < clear && code > byte.MaxValue))
                throw input.Error(offset, $"the frame's data is damaged: code {code} at pixel {written} is undefined");

            previousLength = code < clear ? WriteLiteral(code, pixels, written) : WriteString(code, pixels, written);
            written += previousLength;
            if (next >= 1 << width && width < GifSyntax.MaxCodeBits)
                width++;
        }
    }

    private static int WriteLiteral(int code, Span<byte> pixels, int at)
    {
        pixels[at] = (byte)code;
        return 1;
    }

    private int WriteString(int code, Span<byte> pixels, int at)
    {
        (int start, int length) = _strings[code];
        length = Math.Min(length, pixels.Length - at);

        // The last pixel goes by itself, because in the newest entry it is the first that is written here.
        pixels.Slice(start, length - 1).CopyTo(pixels[at..]);
        pixels[at + length - 1] = pixels[start + length - 1];
        return length;
    }

    private ref struct BitReader(ReadOnlySpan<byte> bytes)
    {
        private readonly ReadOnlySpan<byte> _bytes = bytes;
        private int _position;
        private int _bits;
        private int _count;

        /// <summary>The next code, low bits first, or -1 at the end.</summary>
        internal int Read(int width)
        {
            for (; _count < width; _count += 8)
            {
                if (_position == _bytes.Length)
                    return -1;
                _bits |= _bytes[_position++] << _count;
            }

            int code = _bits & ((1 << width) - 1);
            _bits >>= width;
            _count -= width;
            return code;
        }
    }
}
