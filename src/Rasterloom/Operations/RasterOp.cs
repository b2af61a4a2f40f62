using System.Diagnostics.CodeAnalysis;

namespace Rasterloom;

/// <summary>Makes one raster or image of another, in any layout and data type and with any number of bands.</summary>
/// <remarks>
/// <para>
/// An operation is immutable, and safe across threads. Its result is the same on every processor and at every thread
/// count. All arguments are checked before anything is written.
/// </para>
/// <para>
/// Source and destination are paired corner to corner, whatever their coordinates. They may share memory: the result
/// is that of working from a copy of the source.
/// </para>
/// </remarks>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter.")]
public abstract class RasterOp
{
    private protected RasterOp()
    {
    }

    /// <inheritdoc cref="ConvertOptions.MaxDegreeOfParallelism"/>
    /// <exception cref="ArgumentOutOfRangeException">The value is neither positive nor -1.</exception>
    public int MaxDegreeOfParallelism
    {
        get => Options.MaxDegreeOfParallelism;
        init => Options = new() { MaxDegreeOfParallelism = value };
    }

    private protected ConvertOptions Options { get; private init; } = ConvertOptions.Default;

    /// <summary>Works on samples as numbers: alpha is one more band, and an index is just a number.</summary>
    /// <param name="source">The raster to read.</param>
    /// <param name="destination">Of any layout and data type, or null for a new one with the source's.</param>
    /// <returns>The destination.</returns>
    /// <exception cref="ArgumentException">The bands, sizes or samples do not suit the operation.</exception>
    public WritableRaster Filter(Raster source, WritableRaster? destination = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        destination?.DataBuffer.RequireWritable();
        return FilterRaster(source, destination);
    }

    /// <summary>Works on an image, with regard to its alpha and palette.</summary>
    /// <param name="source">The image to read.</param>
    /// <param name="destination">
    /// An image of any model, which the result reaches as by <see cref="RasterImage.CopyTo"/>; or null for a new one.
    /// </param>
    /// <returns>The destination.</returns>
    /// <exception cref="ArgumentException">The bands, sizes or samples do not suit the operation.</exception>
    public RasterImage Filter(RasterImage source, RasterImage? destination = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        destination?.Raster.DataBuffer.RequireWritable();
        return FilterImage(source, destination);
    }

    private protected abstract WritableRaster FilterRaster(Raster source, WritableRaster? destination);

    private protected abstract RasterImage FilterImage(RasterImage source, RasterImage? destination);

    private protected static void RequireFinite(ReadOnlySpan<float> numbers, string what, string paramName)
    {
        for (int i = 0; i < numbers.Length; i++)
        {
            if (!float.IsFinite(numbers[i]))
                throw new ArgumentException(Invariant($"Number {i} of {what} is {numbers[i]}."), paramName);
        }
    }
}
