using System.Globalization;

namespace Rasterloom.Codecs;

/// <summary>What is left of one file's <see cref="LoadOptions"/> limits.</summary>
internal sealed class Budget(string name, LoadOptions limits)
{
    private long _reservedPixels;
    private long _reservedBytes;

    /// <summary>The same limits with nothing counted against them.</summary>
    internal Budget Afresh() => new(name, limits);

    /// <summary>Counts a frame against the limits, given the place of the header that states its size.</summary>
    internal void Reserve(long? offset, long width, long height, long bitsPerPixel)
    {
        CheckSize(offset, width, height, bitsPerPixel);
        _reservedPixels += width * height;
        _reservedBytes += Input.RowBytes(width, bitsPerPixel) * height;
        if (_reservedPixels > limits.MaxPixels)
            throw Error(offset, $"the frames together have more than the limit of {limits.MaxPixels} pixels");
        if (_reservedBytes > limits.MaxBytes)
            throw Error(offset, $"the frames together take more than the limit of {limits.MaxBytes} bytes");
    }

    /// <summary>Checks one block of pixels against the limits without counting it.</summary>
    internal void CheckSize(long? offset, long width, long height, long bitsPerPixel)
    {
        if (width <= 0 || height <= 0)
            throw Error(offset, $"the size is {width}x{height}, but an image needs at least one pixel");
        if (width > limits.MaxPixels / height)
            throw Error(offset, $"{width}x{height} pixels are more than the limit of {limits.MaxPixels}");

        Int128 size = ((Int128)width * bitsPerPixel + 7) / 8 * height;
        if (size > limits.MaxBytes)
            throw Error(offset, $"{width}x{height} pixels take {size} bytes, more than the limit of {limits.MaxBytes}");
        if (size > Array.MaxLength || width * height > Array.MaxLength || width * bitsPerPixel > int.MaxValue)
            throw Error(offset, $"{width}x{height} pixels of {bitsPerPixel} bits are more than a raster can hold");
    }

    /// <summary>Runs what allocates. The limits may well allow more than the process can have.</summary>
    internal T Spend<T>(Func<T> allocate)
    {
        try
        {
            return allocate();
        }
        catch (OutOfMemoryException exception)
        {
            throw new ImageFormatException(name, offset: null, "there is not enough memory to load it", exception);
        }
    }

    private ImageFormatException Error(long? offset, FormattableString cause) =>
        new(name, offset, cause.ToString(CultureInfo.InvariantCulture));
}
