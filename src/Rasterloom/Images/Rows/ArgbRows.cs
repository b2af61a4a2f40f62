namespace Rasterloom;

/// <summary>Picks the kernels that turn an image's rows into 0xAARRGGBB colours and back.</summary>
internal static class ArgbRows
{
    internal static Rows<uint> Open(ColorModel model, Raster raster)
    {
        if (model is IndexColorModel palette)
            return new IndexedRows(palette, raster);

        if (model is DirectColorModel direct && raster.SampleModel is SinglePixelPackedSampleModel packed && OpenPacked(direct, packed, raster) is { } rows)
            return rows;

        if (model is ComponentColorModel { TransferType: DataType.Byte, NumExtraBands: 0, IsAlphaPremultiplied: false })
        {
            if (model.Channels.IsPlainBytes)
                return new ByteComponentRows(model.Channels, raster.PixelRows<byte>());
            if (model.NumComponents == 1)
                return new ShallowGrayRows(model, raster);
        }

        return new ChannelRows(model.Channels, raster.PixelRows<double>());
    }

    private static Rows<uint>? OpenPacked(DirectColorModel model, SinglePixelPackedSampleModel layout, Raster raster)
    {
        bool fieldsOverlap = model.ComponentSize.ToArray().Sum() != uint.PopCount(layout.UsedBits);
        if (model.IsAlphaPremultiplied || fieldsOverlap || model.ComponentSize.ContainsAnyExceptInRange(1, 8))
            return null;

        if (model.Equals(ColorModel.Argb32))
            return raster.ElementRows<uint>();

        if (model.TransferType == DataType.UShort)
            return new Packed16Rows(new(model.BitFields), MaskedRows<ushort>.Over(raster.ElementRows<ushort>(), layout.UsedBits));

        bool wholeBytes = model.Channels.IsPlainBytes && model.BitFields.ToArray().All(field => field.Shift % 8 == 0);
        return wholeBytes ? new PackedByteFieldRows(model.BitFields, MaskedRows<uint>.Over(raster.ElementRows<uint>(), layout.UsedBits)) : null;
    }
}
