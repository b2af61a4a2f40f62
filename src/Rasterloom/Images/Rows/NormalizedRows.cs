namespace Rasterloom;

/// <summary>Colours of an image at its full precision.</summary>
internal sealed class NormalizedRows(Channels channels, Rows<double> samples)
    : ChannelRows<Rgba, NormalizedRows.Codec>(new(channels), samples, channels.Count)
{
    /// <summary>The rows of a palette image can only be read.</summary>
    internal static Rows<Rgba> Open(RasterImage image) => image.ColorModel is IndexColorModel
        ? new Widened(image.ColorRows)
        : new NormalizedRows(image.ColorModel.Channels, image.Raster.PixelRows<double>());

    internal readonly struct Codec(Channels channels) : IColorCodec<Rgba>
    {
        public Rgba Decode(ReadOnlySpan<double> components)
        {
            Span<double> levels = [1, 1, 1, 1];
            channels.Normalize(components, levels);
            return channels.ColorCount == 1
                ? new(levels[0], levels[0], levels[0], levels[1])
                : new(levels[0], levels[1], levels[2], levels[3]);
        }

        public void Encode(Rgba color, Span<double> components) => channels.Denormalize(
            channels.ColorCount == 1 ? [color.Gray, color.Alpha] : [color.Red, color.Green, color.Blue, color.Alpha],
            components);
    }

    private sealed class Widened(Rows<uint> colors) : DerivedRows<Rgba>(1)
    {
        internal override void Read(int x, int y, Span<Rgba> values)
        {
            using var scratch = new Scratch<uint>(values.Length);
            ReadOnlySpan<uint> row = colors.Peek(x, y, scratch.Span);
            for (int i = 0; i < values.Length; i++)
                values[i] = Rgba.From(row[i]);
        }
    }
}
