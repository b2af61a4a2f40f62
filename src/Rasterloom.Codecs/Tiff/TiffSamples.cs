using System.Buffers;
using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace Rasterloom.Codecs;

/// <summary>
/// Moves samples between a file's rows and memory. Depths that no type has are a stream of bits, high first.
/// </summary>
internal static class TiffSamples
{
    /// <summary>
    /// Puts the first <paramref name="count"/> samples of a decoded row into a stored row that is still zero.
    /// </summary>
    internal static void Widen(TiffPage page, ReadOnlySpan<byte> source, Span<byte> row, int start, int count)
    {
        int bits = page.Bits;
        if (bits == page.StoredBits && (long)start * bits % 8 == 0 && ((long)count * bits % 8 == 0 || !page.IsTiled))
        {
            source[..(int)Input.RowBytes(count, bits)].CopyTo(row[(int)((long)start * bits / 8)..]);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            if (page.SampleFormat == SampleFormat.IEEEFP)
                MemoryMarshal.Cast<byte, float>(row)[start + i] = (float)MemoryMarshal.Cast<byte, Half>(source)[i];
            else if (page.SampleFormat == SampleFormat.INT)
                MemoryMarshal.Cast<byte, short>(row)[start + i] = (sbyte)source[i];
            else if (page.DataType == DataType.UShort)
                MemoryMarshal.Cast<byte, ushort>(row)[start + i] = (ushort)GetBits(source, i, bits);
            else
                BitRow.Put(row, start + i, page.StoredBits, GetBits(source, i, bits));
        }
    }

    /// <summary>Writes a row of samples as the file has them: whole types in the machine's byte order.</summary>
    internal static void ReadRow(Raster raster, int y, int bits, Span<byte> row)
    {
        switch (bits, raster.SampleModel.DataType)
        {
            case (64, _): ReadAs<double>(raster, y, row); break;
            case (32, DataType.Float): ReadAs<float>(raster, y, row); break;
            case (32, _): ReadAs<int>(raster, y, row); break;
            case (16, _): ReadAs<ushort>(raster, y, row); break;
            case (8, _): ReadAs<byte>(raster, y, row); break;
            default: Pack(raster, y, bits, row); break;
        }
    }

    private static void ReadAs<T>(Raster raster, int y, Span<byte> row)
        where T : unmanaged => raster.GetPixels(0, y, raster.Width, 1, MemoryMarshal.Cast<byte, T>(row));

    private static int GetBits(ReadOnlySpan<byte> source, int index, int bits)
    {
        int first = index * bits, end = first + bits, window = 0;
        for (int i = first / 8; i * 8L < end; i++)
            window = (window << 8) | source[i];
        return (window >> (-end & 7)) & ((1 << bits) - 1);
    }

    private static void Pack(Raster raster, int y, int bits, Span<byte> row)
    {
        int count = raster.Width * raster.NumBands;
        ushort[] samples = ArrayPool<ushort>.Shared.Rent(count);
        raster.GetPixels(0, y, raster.Width, 1, samples.AsSpan(0, count));
        int window = 0, held = 0, length = 0;
        foreach (ushort sample in samples.AsSpan(0, count))
        {
            window = (window << bits) | (sample & ((1 << bits) - 1));
            for (held += bits; held >= 8; held -= 8)
                row[length++] = (byte)(window >> (held - 8));
        }

        if (held > 0)
            row[length] = (byte)(window << (8 - held));
        ArrayPool<ushort>.Shared.Return(samples);
    }
}
