using System.Drawing;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Shows a wall square-on, a texel for each pixel, through a <see cref="ColumnDrawer"/>.</summary>
public static class WallPicture
{
    private static readonly TimeSpan FrameDelay = TimeSpan.FromMilliseconds(80);

    /// <summary>Draws a wall in the palette's indices.</summary>
    /// <returns>
    /// An indexed image. Pixels that nothing was drawn on take an index that the picture does not use, marked
    /// transparent; only a picture that leaves none free is RGBA.
    /// </returns>
    /// <exception cref="ArgumentException">
    /// An option is out of range, or the palette does not have 8 bits and 256 entries.
    /// </exception>
    public static RasterImage Draw(WallTexture texture, IndexColorModel palette, WallOptions? options = null) =>
        new Painter(texture, palette, options ?? new()).Paint(phase: 0).ToImage(palette);

    /// <summary>Draws a loop of eight frames, in which the stripes of the barber pole go round once.</summary>
    /// <remarks>Under any other policy nothing moves, and there is one frame.</remarks>
    /// <inheritdoc cref="Draw" path="/exception"/>
    public static ImageDocument Animate(WallTexture texture, IndexColorModel palette, WallOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (options.Overrun != OverrunPolicy.BarberPole)
            return new(Draw(texture, palette, options));

        var painter = new Painter(texture, palette, options);
        IEnumerable<ImageFrame> frames = Enumerable.Range(0, OverrunFill.StripePeriod)
            .Select(phase => new ImageFrame(painter.Paint(phase).ToImage(palette)) { Delay = FrameDelay });
        return new(frames) { LoopCount = 0 };
    }

    /// <summary>
    /// Makes an 8-bit grey image that is 255 where the engine's picture depends on its memory, and 0 elsewhere. The
    /// overrun policy and the light play no part.
    /// </summary>
    /// <exception cref="ArgumentException">The size, offset or use is out of range.</exception>
    public static RasterImage DrawUndefined(
        WallTexture texture, IndexColorModel palette, WallOptions? options = null) =>
        new Painter(texture, palette, (options ?? new()) with { Overrun = OverrunPolicy.Vanilla }).PaintUndefined();

    private sealed class Painter
    {
        /// <summary>A light that makes every drawn pixel 255, and so shows which were drawn.</summary>
        private static readonly byte[] Coverage = [.. Enumerable.Repeat(IndexCanvas.Drawn, 256)];

        private readonly WallTexture _texture;
        private readonly IndexColorModel _palette;
        private readonly WallOptions _options;
        private readonly Size _size;

        internal Painter(WallTexture texture, IndexColorModel palette, WallOptions options)
        {
            ArgumentNullException.ThrowIfNull(texture);
            ArgumentNullException.ThrowIfNull(palette);

            (_texture, _palette, _options) = (texture, palette, options);
            _size = options.Size
                ?? new(Math.Min(texture.Width, WallOptions.MaxSide), Math.Min(texture.Height, WallOptions.MaxSide));
            if (_size is not { Width: >= 1 and <= WallOptions.MaxSide, Height: >= 1 and <= WallOptions.MaxSide })
                throw new ArgumentException($"Each side must be from 1 to {WallOptions.MaxSide}.", nameof(options));
            if (options.Offset.X != (short)options.Offset.X || options.Offset.Y != (short)options.Offset.Y)
                throw new ArgumentException("The offsets must be from -32768 to 32767.", nameof(options));
        }

        internal IndexCanvas Paint(int phase)
        {
            var canvas = new IndexCanvas(_size.Width, _size.Height);
            DrawColumns(new(Screen(canvas.Indices), _palette) { Phase = phase }, _options.Light.Span);
            DrawColumns(new(Screen(canvas.Opaque), _palette), Coverage);
            return canvas;
        }

        internal RasterImage PaintUndefined()
        {
            var undefined = new RasterImage(ColorModel.Gray8, _size.Width, _size.Height);
            DrawColumns(new(Screen(new byte[_size.Width * _size.Height]), _palette, undefined.Raster), light: default);
            return undefined;
        }

        private WritableRaster Screen(byte[] pixels) =>
            IndexCanvas.Wrap(pixels, _size.Width, _size.Height, _palette).Raster;

        private void DrawColumns(ColumnDrawer drawer, ReadOnlySpan<byte> light)
        {
            (drawer.CenterY, drawer.Overrun, drawer.Seed) = (0, _options.Overrun, _options.Seed);
            for (int x = 0; x < _size.Width; x++)
            {
                // An exact step, because the engine's own, 65535, would double a row.
                var at = new ScreenColumn(x, 0, _size.Height - 1, _options.Offset.Y << 16, ScreenColumn.One)
                {
                    Step = ScreenColumn.One,
                };
                TextureColumn column = _texture.GetColumn(_options.Offset.X + x, _options.Use);
                if (_options.Use == WallUse.Masked)
                    drawer.DrawMasked(at, column, light);
                else
                    drawer.DrawSolid(at, column, light);
            }
        }
    }
}
