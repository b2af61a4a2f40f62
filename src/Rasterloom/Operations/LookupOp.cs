using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Rasterloom;

/// <summary>Replaces each sample <c>s</c> with <c>table[s - offset]</c>: for curves, thresholds and classes.</summary>
/// <remarks>
/// A floating-point sample is first cut toward zero, and an entry too wide for its place keeps its low bits. Source and
/// destination have the same size. An image keeps its alpha unless there is a table for it; a palette image is refused.
/// </remarks>
[DebuggerDisplay("LookupOp, {_tables.Length} tables from {_offset}")]
public sealed class LookupOp : RasterOp
{
    private readonly int _offset;
    private readonly int[][] _tables;

    /// <summary>Copies the tables.</summary>
    /// <param name="offset">The sample that a table's first entry is for, 0 or more.</param>
    /// <param name="tables">
    /// One for all bands, or one for each; for an image also one for each colour. A table need only cover the samples
    /// that occur.
    /// </param>
    /// <exception cref="ArgumentException">The offset is negative, there is no table, or one is empty.</exception>
    public LookupOp(int offset, params int[][] tables)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(offset);
        ArgumentNullException.ThrowIfNull(tables);
        if (tables.Length == 0)
            throw new ArgumentException("There are 0 tables; at least 1 is needed.", nameof(tables));
        if (Array.FindIndex(tables, table => table is null or []) is >= 0 and var empty)
            throw new ArgumentException(Invariant($"Table {empty} has 0 entries."), nameof(tables));

        (_offset, _tables) = (offset, Array.ConvertAll(tables, table => (int[])[.. table]));
    }

    private protected override WritableRaster FilterRaster(Raster source, WritableRaster? destination) =>
        Pointwise.Filter(source, destination, Open, Options);

    private protected override RasterImage FilterImage(RasterImage source, RasterImage? destination) =>
        Pointwise.Filter(source, destination, Open, Options);

    private Pointwise Open(Surface surface)
    {
        int[]?[] tables = Array.ConvertAll(
            Pointwise.Assign(_tables.Length, "tables", surface), table => table < 0 ? null : _tables[table]);
        for (int band = 0; band < tables.Length; band++)
        {
            if (tables[band] is { } table)
                RequireCovered(surface.Raster, band, last: _offset + (table.Length - 1L));
        }

        return new(surface, (source, target) =>
            Pointwise.ByTables(source.Raster, target.Raster, (band, level) =>
                tables[band] is { } table ? table[Math.Clamp(level - _offset, 0, table.Length - 1)] : level)
            ?? (source.Ranges[0].IsWhole ? Open<int>(source, target, tables) : Open<double>(source, target, tables)));
    }

    private Action<CopyArea> Open<T>(Surface source, Surface target, int[]?[] tables) where T : unmanaged =>
        Pointwise.Copying(
            source.Raster.PixelRows<T>().Map<T, T>(tables.Length, (old, next) => Row(old, tables, _offset, next)),
            target.Raster.PixelRows<T>());

    [MethodImpl(Kernel.Hot)]
    private static void Row<T>(ReadOnlySpan<T> samples, int[]?[] tables, int offset, Span<T> entries)
        where T : unmanaged
    {
        for (int band = 0; band < tables.Length; band++)
        {
            int[]? table = tables[band];
            for (int at = band; at < samples.Length; at += tables.Length)
            {
                entries[at] = table is null
                    ? samples[at]
                    : SampleConversion.Value<int, T>(table[SampleConversion.Value<T, int>(samples[at]) - offset]);
            }
        }
    }

    /// <summary>Looks at the samples first, unless the table has every one that the band can hold.</summary>
    private void RequireCovered(Raster source, int band, long last)
    {
        if (SampleRange.Of(source.SampleModel, band) is var range && range.Low >= _offset && range.High <= last)
            return;

        Rows<int> rows = source.BandRows<int>(band);
        using var scratch = new Scratch<int>(Math.Min(rows.PieceWidth, source.Width));
        foreach ((int x, int y, int width) in CopyArea.Whole(source).Pieces(rows.PieceWidth))
        {
            ReadOnlySpan<int> samples = rows.Peek(x, y, scratch.Span[..width]);
            if (samples.IndexOfAnyExceptInRange(_offset, int.CreateSaturating(last)) is >= 0 and var at)
            {
                throw new ArgumentException(
                    Invariant($"Band {band} at ({source.MinX + x + at}, {source.MinY + y}) is {samples[at]}, ")
                        + Invariant($"but its table of {last - _offset + 1} entries covers {_offset} to {last}."),
                    nameof(source));
            }
        }
    }
}
