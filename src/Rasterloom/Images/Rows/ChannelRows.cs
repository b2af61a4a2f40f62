namespace Rasterloom;

/// <summary>Colours of any direct or component image, by arithmetic on each pixel's samples.</summary>
internal abstract class ChannelRows<TColor, TCodec>(TCodec codec, Rows<double> samples, int components)
    : Rows<TColor>(1)
    where TCodec : struct, IColorCodec<TColor>
{
    // Doubles are large, so long rows go in pieces.
    private readonly int _pieceWidth = Math.Max(1, 4096 / samples.ValuesPerPixel);

    internal sealed override void Read(int x, int y, Span<TColor> values)
    {
        int bands = samples.ValuesPerPixel;
        using var scratch = new Scratch<double>(Math.Min(_pieceWidth, values.Length) * bands);
        for (int width; !values.IsEmpty; x += width, values = values[width..])
        {
            width = Math.Min(_pieceWidth, values.Length);
            ReadOnlySpan<double> row = samples.Peek(x, y, scratch.Span[..(width * bands)]);
            for (int i = 0; i < width; i++)
                values[i] = codec.Decode(row[(i * bands)..]);
        }
    }

    internal sealed override void Write(int x, int y, ReadOnlySpan<TColor> values)
    {
        int bands = samples.ValuesPerPixel;
        using var scratch = new Scratch<double>(Math.Min(_pieceWidth, values.Length) * bands);
        for (int width; !values.IsEmpty; x += width, values = values[width..])
        {
            width = Math.Min(_pieceWidth, values.Length);
            Span<double> row = scratch.Span[..(width * bands)];
            row = bands > components ? samples.BeginEdit(x, y, row) : samples.BeginWrite(x, y, row);
            for (int i = 0; i < width; i++)
                codec.Encode(values[i], row[(i * bands)..]);
            samples.Commit(x, y, row);
        }
    }
}

/// <summary>Goes between a pixel's components and one form of colour.</summary>
internal interface IColorCodec<TColor>
{
    TColor Decode(ReadOnlySpan<double> components);

    void Encode(TColor color, Span<double> components);
}

/// <summary>The general route to 0xAARRGGBB, for models that have no kernel.</summary>
internal sealed class ChannelRows(Channels channels, Rows<double> samples)
    : ChannelRows<uint, ChannelRows.Codec>(new(channels), samples, channels.Count)
{
    internal readonly struct Codec(Channels channels) : IColorCodec<uint>
    {
        public uint Decode(ReadOnlySpan<double> components) => channels.ToArgb(components);

        public void Encode(uint color, Span<double> components) => channels.FromArgb(color, components);
    }
}
