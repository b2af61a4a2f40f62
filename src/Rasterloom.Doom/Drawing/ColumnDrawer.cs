using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Rasterloom.Doom;

/// <summary>The engine's column and patch drawers, in its fixed-point arithmetic, onto an 8-bit raster.</summary>
/// <remarks>
/// Coordinates count from the raster's top left, and everything is clipped to the raster. Drawing allocates nothing.
/// A <c>light</c> is a row of the <see cref="Colormap"/>, or empty for the indices as they are. Use one drawer for each
/// thread; several may draw different columns of one raster at once.
/// </remarks>
[DebuggerDisplay("ColumnDrawer {_screen.Width}x{_screen.Height}, {Overrun}")]
public sealed partial class ColumnDrawer
{
    private const int TableSize = 256;

    private static readonly byte[] Identity = [.. Enumerable.Range(0, TableSize).Select(index => (byte)index)];

    private readonly ByteScreen _screen;
    private readonly OverrunFill _fill;
    private readonly ByteScreen? _undefined;

    /// <summary>Makes a drawer for a screen.</summary>
    /// <param name="screen">One band of bytes, top-down at any strides; a child raster is a view window.</param>
    /// <param name="palette">Where the overrun policies find their black, red and white.</param>
    /// <param name="undefined">
    /// A raster of the same kind and size. Under <see cref="OverrunPolicy.Vanilla"/> it is set to 255 at each pixel
    /// that depends on the engine's memory; it is never cleared.
    /// </param>
    /// <exception cref="ArgumentException">A raster is of another kind, or the sizes differ.</exception>
    /// <exception cref="InvalidOperationException">A raster lies in read-only memory.</exception>
    public ColumnDrawer(WritableRaster screen, IndexColorModel palette, WritableRaster? undefined = null)
    {
        ArgumentNullException.ThrowIfNull(palette);

        _screen = new(screen, nameof(screen));
        _undefined = undefined is null ? null : new(undefined, nameof(undefined));
        if (undefined is not null && (undefined.Width, undefined.Height) != (screen.Width, screen.Height))
            throw new ArgumentException("The raster must have the screen's size.", nameof(undefined));
        _fill = new(palette);
        CenterY = screen.Height / 2;
    }

    /// <summary>The screen row at eye level. It starts as half the screen's height.</summary>
    public int CenterY { get; set; }

    /// <summary>What a read outside a column's own pixels gives. It starts as the engine's behaviour.</summary>
    public OverrunPolicy Overrun
    {
        get => _fill.Policy;
        set => _fill.Policy = value is >= OverrunPolicy.Vanilla and <= OverrunPolicy.Tile
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>The seed of <see cref="OverrunPolicy.Noise"/>.</summary>
    public int Seed { get => _fill.Seed; set => _fill.Seed = value; }

    /// <summary>By how many texels the stripes of the barber pole have moved down. They repeat after 8.</summary>
    public int Phase { get => _fill.Phase; set => _fill.Phase = value; }

    /// <summary>Draws a column of an upper, lower or one-sided wall: the engine's <c>R_DrawColumn</c>.</summary>
    /// <remarks>Posts are not parsed, and the rows repeat at 128 whatever the texture's height.</remarks>
    /// <exception cref="ArgumentException">The light is neither empty nor 256 bytes.</exception>
    public void DrawSolid(in ScreenColumn at, TextureColumn column, ReadOnlySpan<byte> light = default)
    {
        ArgumentNullException.ThrowIfNull(column);
        light = Table(light);
        if (!TryClip(at, at.Top, at.Bottom, at.TextureMid, out Run run))
            return;

        if (IsTiled(column))
            DrawTiled(run, column, light);
        else if (run.WrapsBelow(column.UnbrokenLength) || ReadsFreely(column))
            DrawUnchecked(run, column.Bytes.Span[column.Address..], light);
        else
            DrawStored(run, column, column.Length, light);
    }

    private void DrawTiled(in Run run, TextureColumn column, ReadOnlySpan<byte> light)
    {
        int height = column.Texture.Height;
        bool wrapsAlike = height == TextureColumn.WrapHeight || run.ReadsBelow(height);
        if (wrapsAlike && !column.UnpackedOpaque.Contains((byte)0))
            DrawUnchecked(run, column.UnpackedIndices, light);
        else
            DrawChecked(run, new TiledTexels(column, _fill), light, Identity);
    }

    private void DrawStored(in Run run, TextureColumn column, int length, ReadOnlySpan<byte> light) =>
        DrawChecked(run, Stored(column, column.Address, length), light, Identity);

    private bool IsTiled(TextureColumn column) =>
        Overrun == OverrunPolicy.Tile || column.Texture.IsWhole;

    // Unwritten bytes of the block hold the 0 that is drawn for them, so they matter only if they must be reported.
    private bool ReadsFreely(TextureColumn column) =>
        Overrun == OverrunPolicy.Vanilla
        && column.Address <= column.Bytes.Length - TextureColumn.WrapHeight
        && (_undefined is null || column.Written.IsEmpty);

    private StoredTexels Stored(TextureColumn column, int address, int length) => new()
    {
        Bytes = column.Bytes.Span,
        Written = column.Written.Span,
        Address = address,
        Length = length,
        RowMask = StoredTexels.Wrapped,
        X = column.X,
        Fill = _fill,
    };

    private static ReadOnlySpan<byte> Table(
        ReadOnlySpan<byte> table, [CallerArgumentExpression(nameof(table))] string? name = null) =>
        table.Length == TableSize ? table : table.IsEmpty ? Identity : throw WrongSize(table.Length, name);

    private static ArgumentException WrongSize(int length, string? name) =>
        new($"The table must have {TableSize} bytes or none, but has {length}.", name);

    /// <summary>Cuts some screen rows to the column's limits and to the screen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryClip(in ScreenColumn at, long top, long bottom, long textureMid, out Run run)
    {
        top = Math.Max(top, Math.Max(at.Top, 0));
        bottom = Math.Min(bottom, Math.Min(at.Bottom, _screen.Height - 1));
        run = new(at.X, (int)top, (int)bottom, textureMid + (top - CenterY) * at.Step, at.Step);
        return top <= bottom && (uint)at.X < (uint)_screen.Width;
    }

    // A tall column outgrows the first-level cache. Going up every other one starts on the rows that are still in it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DrawUnchecked(in Run run, ReadOnlySpan<byte> texels, ReadOnlySpan<byte> light) =>
        ColumnKernel.Draw(
            _screen.Column(run.X, run.Top, run.Bottom), _screen.RowStride, run.Count, texels, light,
            (uint)run.Position, run.Step, upwards: (run.X & 1) != 0);

    private void DrawChecked<T>(in Run run, T texels, ReadOnlySpan<byte> light, ReadOnlySpan<byte> translation)
        where T : ITexels, allows ref struct
    {
        Span<byte> pixels = _screen.Column(run.X, run.Top, run.Bottom);
        long position = run.Position;
        for (int row = 0; row < run.Count; row++, position += run.Step)
        {
            int texel = texels.Read(position >> 16);
            if (texel == Texel.None)
                continue;

            pixels[row * _screen.RowStride] = light[translation[(byte)texel]];
            if (texel == Texel.Undefined)
                _undefined?.Fill(run.X, run.Top + row, run.Top + row, byte.MaxValue);
        }
    }

    /// <summary>Pixels of one screen column, with the 16.16 texture row of the first.</summary>
    private readonly record struct Run(int X, int Top, int Bottom, long Position, uint Step)
    {
        internal int Count => Bottom - Top + 1;

        /// <summary>Whether every row that is read, not wrapped, is below both a limit and 128.</summary>
        internal bool ReadsBelow(int limit)
        {
            long end = (long)Math.Min(limit, TextureColumn.WrapHeight) << 16;
            return Position >= 0 && Position < end - (long)(Bottom - Top) * Step;
        }

        /// <summary>Whether every row that is read, wrapped at 128, is below a limit.</summary>
        internal bool WrapsBelow(int limit) =>
            limit >= TextureColumn.WrapHeight
            || (this with { Position = Position & ((TextureColumn.WrapHeight << 16) - 1) }).ReadsBelow(limit);
    }
}
