using System.Buffers;
using System.Drawing;
using System.Runtime.CompilerServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Doom;

/// <summary>How <see cref="PatchWriter"/> writes a picture.</summary>
public sealed class PatchOptions
{
    /// <summary>The value of <see cref="Patch.Offset"/>, each part from -32768 to 32767.</summary>
    public Point Offset { get; init; }

    /// <summary>
    /// Whether posts stay whole, as Heretic's skies need, since they are read as one run of bytes. By default a new
    /// post starts every 128 rows, as sprites need, since the original drawer repeats a longer post.
    /// </summary>
    public bool WholePosts { get; init; }

    /// <summary>Whether the 128 rows are counted from each post's top, as DeuTex counts them.</summary>
    internal bool SplitsFromTop { get; init; }
}

/// <summary>Writes pictures in Doom's own format.</summary>
/// <remarks>
/// Pad bytes repeat a post's end pixels. Only a post that starts below row 254 uses the tall-patch convention, so
/// every picture that the original engine can read is written so that it does. A picture has at most 16384
/// pixels a side, and 4096 x 4096 in all.
/// </remarks>
public static class PatchWriter
{
    private const int LastTop = Post.End - 1;
    private const int SplitRows = 128;

    /// <summary>Encodes an indexed image with its indices unchanged. Entries with alpha 0 are holes.</summary>
    /// <exception cref="ArgumentException">
    /// The image is not indexed with up to 8 bits or is too large, or an offset does not fit 16 bits.
    /// </exception>
    public static byte[] Encode(RasterImage image, PatchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(image);
        if (image.ColorModel is not IndexColorModel { PixelSize: <= 8 } palette)
            throw new ArgumentException("Convert the image to the game's palette first.", nameof(image));

        CheckSize(image.Width, image.Height);
        return Encode(IndexCanvas.FromIndexed(image.Raster, palette), options);
    }

    /// <summary>Encodes indices and holes given apart, so that all 256 indices can stand beside a hole.</summary>
    /// <param name="indices">Its first band holds the palette indices, 0 to 255.</param>
    /// <param name="mask">Of the same size; its first band is 0 for a hole. Null if there are no holes.</param>
    /// <param name="options">The offsets, and how posts are split.</param>
    /// <exception cref="ArgumentException">
    /// The sizes differ or are too large, or an index or an offset is outside its range.
    /// </exception>
    public static byte[] Encode(Raster indices, Raster? mask, PatchOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(indices);
        (int width, int height) = (indices.Width, indices.Height);
        CheckSize(width, height);
        if (mask is not null && (mask.Width, mask.Height) != (width, height))
            throw new ArgumentException($"The mask must be {width}x{height}, as the indices are.", nameof(mask));

        var canvas = new IndexCanvas(width, height);
        indices.GetSamples<byte>(indices.MinX, indices.MinY, width, height, 0, canvas.Indices);
        int[] maskRow = new int[width];
        Array.Fill(maskRow, 1);
        for (int y = 0; y < height; y++)
        {
            mask?.GetSamples<int>(mask.MinX, mask.MinY + y, width, 1, 0, maskRow);
            for (int x = 0; x < width; x++)
                canvas.Opaque[y * width + x] = maskRow[x] == 0 ? (byte)0 : IndexCanvas.Drawn;
        }

        if (indices.SampleModel.GetSampleSize(0) > 8)
            CheckIndices(indices, canvas);
        return Encode(canvas, options);
    }

    internal static byte[] Encode(IndexCanvas canvas, PatchOptions? options = null)
    {
        options ??= new PatchOptions();
        CheckSize(canvas.Width, canvas.Height);
        short left = LumpField.ToShort(options.Offset.X, "The left offset");
        short top = LumpField.ToShort(options.Offset.Y, "The top offset");

        // At worst every other row starts a post, and every 128th may start or lead down to another.
        int mostPosts = canvas.Height / 2 + 2 * (canvas.Height / SplitRows) + 2;
        int end = Patch.HeaderSize + 4 * canvas.Width;
        byte[] lump = ArrayPool<byte>.Shared.Rent(end + canvas.Width * (canvas.Height + Post.Overhead * mostPosts + 1));
        WriteInt16LittleEndian(lump, (short)canvas.Width);
        WriteInt16LittleEndian(lump.AsSpan(2), (short)canvas.Height);
        WriteInt16LittleEndian(lump.AsSpan(4), left);
        WriteInt16LittleEndian(lump.AsSpan(6), top);
        bool hasHoles = canvas.HasHoles;
        for (int x = 0; x < canvas.Width; x++)
        {
            WriteInt32LittleEndian(lump.AsSpan(Patch.HeaderSize + 4 * x), end);
            end += WriteColumn(lump.AsSpan(end), canvas, x, hasHoles, options);
        }

        byte[] bytes = lump[..end];
        ArrayPool<byte>.Shared.Return(lump);
        return bytes;
    }

    private static void CheckSize(int width, int height)
    {
        if (PictureLimits.Check(width, height) is { } excess)
            throw new ArgumentException($"The picture {excess}.");
    }

    // What lies under a hole is not written, and may be anything.
    private static void CheckIndices(Raster indices, IndexCanvas canvas)
    {
        int[] row = new int[indices.Width];
        for (int y = 0; y < canvas.Height; y++)
        {
            indices.GetSamples<int>(indices.MinX, indices.MinY + y, row.Length, 1, 0, row);
            for (int x = 0; x < row.Length; x++)
            {
                if (row[x] is >= 0 and <= byte.MaxValue || canvas.Opaque[y * row.Length + x] == 0)
                    continue;
                throw new ArgumentException(
                    $"The index at ({indices.MinX + x}, {indices.MinY + y}) is {row[x]}, outside 0 to 255.",
                    nameof(indices));
            }
        }
    }

    /// <summary>Returns the number of bytes written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int WriteColumn(Span<byte> column, IndexCanvas canvas, int x, bool hasHoles, PatchOptions options)
    {
        (byte[] indices, byte[] opaque) = (canvas.Indices, canvas.Opaque);
        (int width, int height) = (canvas.Width, canvas.Height);
        int end = 0, previous = -1;
        for (int y = 0; y < height;)
        {
            int first = y * width + x;
            if (opaque[first] == 0)
            {
                y++;
                continue;
            }

            int limit = Math.Min(height - y, LongestPost(y, height, options));
            int length = hasHoles ? 1 : limit;
            while (length < limit && opaque[first + length * width] != 0)
                length++;

            int top = y <= LastTop ? y : LeadDownTo(y, column, ref end, previous);
            Span<byte> post = column.Slice(end, length + Post.Overhead);
            Span<byte> pixels = post.Slice(Post.HeaderSize, length);
            for (int i = 0, at = first; i < pixels.Length; i++, at += width)
                pixels[i] = indices[at];
            (post[0], post[1], post[2], post[^1]) = ((byte)top, (byte)length, pixels[0], pixels[^1]);
            (previous, y, end) = (y, y + length, end + post.Length);
        }

        column[end] = Post.End;
        return end + 1;
    }

    // A whole post that cannot hold the rest of its column ends where the next one can still have a plain top.
    private static int LongestPost(int row, int height, PatchOptions options) =>
        !options.WholePosts ? SplitRows - (options.SplitsFromTop && height <= byte.MaxValue ? 0 : row % SplitRows)
        : row < LastTop && height - row > byte.MaxValue && height <= LastTop + byte.MaxValue ? LastTop - row
        : byte.MaxValue;

    /// <summary>Writes the empty posts that lead to a row past 254, and returns the top of a post there.</summary>
    private static int LeadDownTo(int row, Span<byte> column, ref int end, int previous)
    {
        for (; previous < LastTop || row - previous > LastTop; end += Post.Overhead)
        {
            ((ReadOnlySpan<byte>)[LastTop, 0, 0, 0]).CopyTo(column[end..]);
            previous = previous < LastTop ? LastTop : previous + LastTop;
        }

        return row - previous;
    }
}
