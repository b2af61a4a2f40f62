using System.Runtime.InteropServices;

namespace Rasterloom;

/// <summary>Colours of 8-bit grey or RGB samples, with or without straight alpha.</summary>
internal sealed class ByteComponentRows(Channels channels, Rows<byte> samples) : Rows<uint>(1)
{
    // A colour's bytes are B, G, R, A. By the number of components: grey, grey and alpha, RGB, RGBA.
    private static readonly ByteShuffle[] ToColors =
    [
        new(1, [0, 0, 0, ByteShuffle.Full]),
        new(2, [0, 0, 0, 1]),
        new(3, [2, 1, 0, ByteShuffle.Full]),
        new(4, [2, 1, 0, 3]),
    ];

    private static readonly ByteShuffle[] FromColors =
        [new(4, [0]), new(4, [0, 3]), new(4, [2, 1, 0]), new(4, [2, 1, 0, 3])];

    internal override void Read(int x, int y, Span<uint> values)
    {
        using var scratch = new Scratch<byte>(values.Length * channels.Count);
        ToColors[channels.Count - 1].Row(samples.Peek(x, y, scratch.Span), MemoryMarshal.AsBytes(values));
    }

    internal override void Write(int x, int y, ReadOnlySpan<uint> values)
    {
        if (channels.ColorCount == 3)
        {
            WriteBytes(x, y, values);
            return;
        }

        using var gray = new Scratch<uint>(values.Length);
        Grayscale.Row(values, gray.Span);
        WriteBytes(x, y, gray.Span);
    }

    private void WriteBytes(int x, int y, ReadOnlySpan<uint> colors)
    {
        using var scratch = new Scratch<byte>(colors.Length * channels.Count);
        Span<byte> row = samples.BeginWrite(x, y, scratch.Span);
        FromColors[channels.Count - 1].Row(MemoryMarshal.AsBytes(colors), row);
        samples.Commit(x, y, row);
    }
}
