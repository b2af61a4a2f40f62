using System.Diagnostics;
using System.Numerics;

namespace Rasterloom;

/// <summary>Makes each band a weighted sum of the source's bands: to mix, swap or separate channels.</summary>
/// <remarks>
/// <para>
/// The products are added in their order and the constant last, in <c>float</c> unless a raster holds doubles. As in
/// Java, an integer result is cut toward zero and is not clamped: it keeps its low bits. A floating-point result is
/// kept. The destination is at least as large as the source, and what lies past the source is left alone.
/// </para>
/// <para>
/// On an image, a matrix of the colours alone leaves alpha as it is. A result with other bands than the source needs a
/// destination that has them. A palette image is refused.
/// </para>
/// </remarks>
[DebuggerDisplay("BandCombineOp, {_matrix.Length} x {Columns}")]
public sealed class BandCombineOp : RasterOp
{
    private readonly float[][] _matrix;

    /// <summary>Copies the matrix.</summary>
    /// <param name="matrix">
    /// A row for each band of the result, with a weight for each band of the source and then perhaps a constant.
    /// </param>
    /// <exception cref="ArgumentException">It is empty or ragged, or a number is not finite.</exception>
    public BandCombineOp(float[][] matrix)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        if (matrix is [] or [null or [], ..])
            throw new ArgumentException("The matrix has 0 rows or 0 columns.", nameof(matrix));

        _matrix = Array.ConvertAll(matrix, row => (float[])[.. row ?? []]);
        for (int row = 0; row < matrix.Length; row++)
        {
            RequireFinite(_matrix[row], Invariant($"row {row}"), nameof(matrix));
            if (_matrix[row].Length != Columns)
            {
                throw new ArgumentException(
                    Invariant($"Row {row} has {_matrix[row].Length} numbers, but row 0 has {Columns}."),
                    nameof(matrix));
            }
        }
    }

    private int Columns => _matrix[0].Length;

    private protected override WritableRaster FilterRaster(Raster source, WritableRaster? destination)
    {
        Pointwise.RequireSize(source, destination ?? source, mayBeLarger: true);
        return Open(new(source), source.NumBands)
            .Into(new Surface(Rendering.WithBands(_matrix.Length, source, destination)), Options);
    }

    private protected override RasterImage FilterImage(RasterImage source, RasterImage? destination)
    {
        Pointwise.RequireSize(source.Raster, (destination ?? source).Raster, mayBeLarger: true);
        Surface surface = Pointwise.WithoutPalette(source);
        int mixed = Array.Find(
            [source.ColorModel.NumColorComponents, source.ColorModel.NumComponents, source.Raster.NumBands],
            bands => _matrix.Length == bands && Columns - bands is 0 or 1);
        if (mixed > 0)
            return Open(surface, mixed).Into(destination ?? source.Blank(), Options);

        if (destination is not null)
            Pointwise.WithoutPalette(destination);
        FilterRaster(source.Raster, destination?.Raster);
        return destination!;
    }

    /// <summary>The matrix takes the first <paramref name="mixed"/> bands, and the others pass through.</summary>
    private Pointwise Open(Surface source, int mixed)
    {
        if (Columns - mixed is not (0 or 1))
        {
            throw new ArgumentException(
                Invariant($"The matrix has {Columns} columns, but {mixed} bands take {mixed} or {mixed + 1}."),
                nameof(source));
        }

        // Each row gets a weight for every band, and then its constant.
        int bands = source.Ranges.Length;
        float[][] rows =
        [
            .. _matrix.Select(row =>
                (float[])[.. row[..mixed], .. new float[bands - mixed], row.ElementAtOrDefault(mixed)]),
            .. Enumerable.Range(mixed, bands - mixed)
                .Select(kept => (float[])[.. new float[kept], 1, .. new float[bands - kept]]),
        ];
        bool keepsInts = mixed < bands && source.Raster.TransferType == DataType.Int
            && source.Raster.SampleModel.SampleSize[mixed..].ContainsAnyInRange(25, 32);
        return new(source, (from, to) =>
        {
            if (from.Raster.SampleModel.SampleType == DataType.Byte && to.Raster.SampleModel.SampleType == DataType.Byte
                && ByteMixing.Takes(rows))
                return Pointwise.Copying(from.Bytes.Map<byte, byte>(rows.Length, new ByteMixing(rows).Row), to.Bytes);

            return keepsInts || from.Raster.TransferType == DataType.Double || to.Raster.TransferType == DataType.Double
                ? Open<double>(from, to, rows)
                : Open<float>(from, to, rows);
        });
    }

    private static Action<CopyArea> Open<T>(Surface source, Surface target, float[][] rows)
        where T : unmanaged, INumber<T>
    {
        // A weight of 0 is left out, so that it does not spread a NaN.
        int[][] used = Array.ConvertAll(
            rows, row => Enumerable.Range(0, row.Length - 1).Where(band => row[band] != 0).ToArray());
        T[][] weights = [.. rows.Select((row, i) => Array.ConvertAll(used[i], band => T.CreateTruncating(row[band])))];
        return Pointwise.ByPlanes(source.Numbers<T>(), target.Numbers<T>(), (planes, sums, pitch, width) =>
        {
            using var starts = new Scratch<int>(rows[0].Length);
            for (int row = 0; row < rows.Length; row++)
            {
                for (int i = 0; i < used[row].Length; i++)
                    starts.Span[i] = used[row][i] * pitch;
                Span<T> sum = sums.Slice(row * pitch, width);
                WeightedSum.Row(planes, starts.Span, weights[row], sum);
                if (rows[row][^1] != 0)
                    WeightedSum.Add(sum, T.CreateTruncating(rows[row][^1]));
            }
        });
    }
}
