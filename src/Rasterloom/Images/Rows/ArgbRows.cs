namespace Rasterloom;

/// <summary>Picks the kernels that turn an image's rows into 0xAARRGGBB colours and back.</summary>
internal static class ArgbRows
{
    internal static Rows<uint> Open(ColorModel model, Raster raster) =>
        model switch
        {
            IndexColorModel palette => new IndexedRows(palette, raster),
            { IsAlphaPremultiplied: true } => OpenPremultiplied(model, raster),
            DirectColorModel direct => OpenPacked(direct, raster),
            ComponentColorModel { TransferType: DataType.Byte, NumExtraBands: 0 } => OpenBytes(model, raster),
            ComponentColorModel { TransferType: DataType.UShort, NumExtraBands: 0 } => OpenWords(model, raster),
            _ => null,
        } ?? new ChannelRows(model.Channels, raster.PixelRows<double>());

    // Here and for 16 bits, grey has no kernel: working it out from a colour would round twice.
    private static PremultipliedRows? OpenPremultiplied(ColorModel model, Raster raster) =>
        model.ComponentSize is [8, 8, 8, 8] && (model is DirectColorModel || model.TransferType == DataType.Byte)
            ? new(Open(model.WithPremultipliedAlpha(false), raster))
            : null;

    private static ByteComponentRows? OpenWords(ColorModel model, Raster raster) =>
        model.ComponentSize is [16, 16, 16] or [16, 16, 16, 16]
            ? new(model.Channels, new SixteenBitRows(raster.PixelRows<ushort>()))
            : null;

    private static Rows<uint>? OpenBytes(ColorModel model, Raster raster) =>
        model.Channels.IsPlainBytes ? new ByteComponentRows(model.Channels, raster.PixelRows<byte>())
        : model.NumComponents == 1 ? new ShallowGrayRows(model, raster)
        : null;

    private static Rows<uint>? OpenPacked(DirectColorModel model, Raster raster)
    {
        if (raster.SampleModel is not SinglePixelPackedSampleModel layout)
            return null;

        bool fieldsOverlap = model.ComponentSize.ToArray().Sum() != uint.PopCount(layout.UsedBits);
        if (fieldsOverlap || model.ComponentSize.ContainsAnyExceptInRange(1, 8))
            return null;

        Rows<T> Pixels<T>() where T : unmanaged => MaskedRows<T>.Over(raster.ElementRows<T>(), layout.UsedBits);

        bool wholeBytes = model.Channels.IsPlainBytes && model.BitFields.ToArray().All(field => field.Shift % 8 == 0);
        return model.Equals(ColorModel.Argb32) ? Pixels<uint>()
            : model.TransferType == DataType.UShort ? new Packed16Rows(new(model.BitFields), Pixels<ushort>())
            : wholeBytes ? new PackedByteFieldRows(model.BitFields, Pixels<uint>())
            : null;
    }
}
