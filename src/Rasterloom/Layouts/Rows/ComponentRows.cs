namespace Rasterloom;

/// <summary>Picks the row access for a layout with one sample in each element.</summary>
internal static class ComponentRows
{
    /// <summary>
    /// Opens bands whose samples of pixel (0, 0) lie at <paramref name="starts"/> in <paramref name="banks"/>.
    /// </summary>
    internal static Rows<T> Open<T>(DataBuffer data, int[] banks, int[] starts, int pixelStride, int scanlineStride)
        where T : unmanaged =>
        data.DataType.Dispatch(new Opening<T>(data, banks, starts, pixelStride, scanlineStride));

    private sealed class Opening<T>(DataBuffer data, int[] banks, int[] starts, int pixelStride, int scanlineStride)
        : ITypedWork<Rows<T>>
        where T : unmanaged
    {
        public Rows<T> Run<TElement>() where TElement : unmanaged
        {
            var buffer = (DataBuffer<TElement>)data;
            bool oneBank = !banks.AsSpan().ContainsAnyExcept(banks[0]);
            if (oneBank && pixelStride == starts.Length && AreConsecutive(starts))
                return new DenseRows<TElement, T>(buffer.GetData(banks[0])[starts[0]..], pixelStride, scanlineStride);

            if (data is DataBuffer<byte> bytes && OpenByteKernel(bytes, oneBank) is { } kernel)
                return kernel as Rows<T> ?? new ConvertedRows<byte, T>(kernel);

            return new StridedRows<TElement, T>(Bands(buffer), pixelStride, scanlineStride);
        }

        private Rows<byte>? OpenByteKernel(DataBuffer<byte> bytes, bool oneBank)
        {
            if (pixelStride == 1 && starts.Length is 3 or 4)
                return new PlanarByteRows(Bands(bytes), scanlineStride);

            int first = starts.Min();
            bool withinPixel = oneBank && starts.Length <= pixelStride && starts.Max() - first < pixelStride;
            if (!withinPixel || pixelStride > ByteShuffle.MaxStride)
                return null;

            int[] offsets = Array.ConvertAll(starts, start => start - first);
            return new ShuffledByteRows(bytes.GetData(banks[0])[first..], offsets, pixelStride, scanlineStride);
        }

        private Memory<TElement>[] Bands<TElement>(DataBuffer<TElement> buffer) where TElement : unmanaged
        {
            var bands = new Memory<TElement>[starts.Length];
            for (int band = 0; band < bands.Length; band++)
                bands[band] = buffer.GetData(banks[band])[starts[band]..];
            return bands;
        }

        private static bool AreConsecutive(int[] values)
        {
            for (int i = 1; i < values.Length; i++)
            {
                if (values[i] != values[0] + i)
                    return false;
            }

            return true;
        }
    }
}
