namespace Rasterloom;

/// <summary>
/// The bytes of the colours of pixels that are each one integer, where a kernel does all fields at once.
/// </summary>
internal static class PackedRows
{
    private static ReadOnlySpan<BitField> ColorFields => ((DirectColorModel)ColorModel.Argb32).BitFields;

    internal static Rows<byte>? Open(DirectColorModel model, Raster raster)
    {
        ReadOnlySpan<BitField> fields = model.BitFields;
        if (raster.SampleModel is not SinglePixelPackedSampleModel)
            return null;
        if (model.TransferType != DataType.Int)
            return Packed16.Takes(fields) ? new Words(new(fields), OpenElements<ushort>(raster)) : null;
        if (AreWholeBytes(fields))
            return OpenBytes(fields, raster);

        return Repacking.Takes(fields, ColorFields) && Repacking.Takes(ColorFields, fields)
            ? OpenElements<uint>(raster)
                .Map<uint, uint>(1, new Repacking(fields, ColorFields).Row, new Repacking(ColorFields, fields).Row)
                .AsBytes()
            : null;
    }

    /// <summary>The pixels in a type at least as wide as theirs. Writing leaves their unused bits alone.</summary>
    internal static Rows<T> OpenElements<T>(Raster raster) where T : unmanaged => raster.TransferType switch
    {
        DataType.Byte => RasterCopy.GuardedElements<byte>(raster).ConvertedTo<byte, T>(),
        DataType.UShort => RasterCopy.GuardedElements<ushort>(raster).ConvertedTo<ushort, T>(),
        _ => RasterCopy.GuardedElements<T>(raster),
    };

    private static bool AreWholeBytes(ReadOnlySpan<BitField> fields)
    {
        foreach (BitField field in fields)
        {
            if (field.Size != 8 || field.Shift % 8 != 0)
                return false;
        }

        return BitField.AreApart(fields);
    }

    private static Rows<byte> OpenBytes(ReadOnlySpan<BitField> fields, Raster raster)
    {
        // Without alpha, the byte that is left takes it, and the mask keeps it out.
        (int blue, int green, int red) = (fields[2].Shift / 8, fields[1].Shift / 8, fields[0].Shift / 8);
        int[] places = [blue, green, red, 6 - blue - green - red];
        Rows<byte> bytes = raster.ElementRows<uint>().AsBytes();
        return fields.Length == 4
            ? bytes.Select(places)
            : new TwoWayRows<byte>(
                bytes.Select([blue, green, red, BandOrder.Filler], byte.MaxValue),
                OpenElements<uint>(raster).AsBytes().Select(places));
    }

    private sealed class Words(Packed16 format, Rows<ushort> pixels) : TwoWayRows<byte>(
        pixels.Map<ushort, uint>(1, format.Decode).AsBytes(), pixels.Map<ushort, byte>(4, read: null, format.Encode))
    {
        /// <summary>A source is encoded as it is stored.</summary>
        internal override (Rows<byte> From, Rows<byte> To) Meet(Rows<byte> source)
        {
            (Rows<byte> stored, int[] places) = source.Unshuffled;
            if (stored.ValuesPerPixel > 4)
                return base.Meet(source);

            RowFunction<byte, ushort> encode = (stored.ValuesPerPixel, places) is (1, [0, 0, 0, < 0])
                ? format.EncodeGrays
                : new Packed16.Encoder(format, stored.ValuesPerPixel, places).Row;
            return (stored.Map(1, encode).AsBytes(), pixels.AsBytes());
        }
    }
}
