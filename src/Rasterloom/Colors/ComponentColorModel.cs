namespace Rasterloom;

/// <summary>Grey or RGB and optional alpha, one component in each band.</summary>
/// <remarks>
/// An unsigned component of n bits runs from 0 to 2^n - 1, a Short from 0 to 32767, and a floating-point one from 0
/// to 1. Values outside are kept by the raster, and clamped when read as a colour.
/// </remarks>
public sealed class ComponentColorModel : ColorModel
{
    /// <summary>Makes a model whose components are all of one depth.</summary>
    /// <param name="colorSpace">Grey or RGB.</param>
    /// <param name="transferType">The type of the samples.</param>
    /// <param name="hasAlpha">Whether an alpha band follows the colour.</param>
    /// <param name="isAlphaPremultiplied">Whether the colour is stored multiplied by alpha.</param>
    /// <param name="bitsPerComponent">The bits used of each Byte, UShort or Int sample, as in 12; 0 for all.</param>
    /// <param name="extraBands">Further bands that carry no colour, such as infrared or depth: 0 to 65535.</param>
    /// <exception cref="ArgumentException">
    /// A number is outside its range, or there is no such space or type.
    /// </exception>
    public ComponentColorModel(
        ColorSpace colorSpace,
        DataType transferType,
        bool hasAlpha = false,
        bool isAlphaPremultiplied = false,
        int bitsPerComponent = 0,
        int extraBands = 0)
        : this(
            Describe(
                colorSpace, AllOf(bitsPerComponent), hasAlpha, isAlphaPremultiplied, transferType,
                nameof(bitsPerComponent)),
            bitsPerComponent == 1 ? Transparency.Bitmask : Transparency.Translucent,
            transferType,
            extraBands)
    {
    }

    /// <summary>Makes a model whose components use the whole of their type.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such space, transparency or type.</exception>
    public ComponentColorModel(
        ColorSpace colorSpace,
        bool hasAlpha,
        bool isAlphaPremultiplied,
        Transparency transparency,
        DataType transferType)
        : this(colorSpace, [], hasAlpha, isAlphaPremultiplied, transparency, transferType)
    {
    }

    /// <summary>Makes a model with a depth for each component. Short, Float and Double ignore the depths.</summary>
    /// <remarks>
    /// The depths are in component order; none means the whole type. Without alpha, the model is opaque and not
    /// premultiplied, whatever the other arguments say.
    /// </remarks>
    /// <exception cref="ArgumentException">The depths are too few, or one is outside 1 to the type's bits.</exception>
    /// <inheritdoc cref="ComponentColorModel(ColorSpace, bool, bool, Transparency, DataType)" path="/exception"/>
    public ComponentColorModel(
        ColorSpace colorSpace,
        ReadOnlySpan<int> bits,
        bool hasAlpha,
        bool isAlphaPremultiplied,
        Transparency transparency,
        DataType transferType)
        : this(Describe(colorSpace, bits, hasAlpha, isAlphaPremultiplied, transferType), transparency, transferType, 0)
    {
    }

    private ComponentColorModel(Channels channels, Transparency transparency, DataType transferType, int extraBands)
        : base(
            channels.Count * DataBuffer.GetDataTypeSize(transferType),
            transferType,
            channels.HasAlpha ? transparency : Transparency.Opaque,
            channels)
    {
        if (!Enum.IsDefined(transparency))
            throw new ArgumentOutOfRangeException(nameof(transparency), transparency, "There is no such transparency.");
        Guard.Index(extraBands, ushort.MaxValue + 1);
        NumExtraBands = extraBands;
    }

    /// <summary>
    /// The bands after colour and alpha. Setting a colour leaves them alone; copying between equal models copies them.
    /// </summary>
    public int NumExtraBands { get; }

    private protected override int ColorElementCount => NumComponents;

    /// <summary>Makes a model for signed samples of fewer bits than the Short that holds each.</summary>
    /// <param name="bitsPerComponent">2 to 16, with the sign: at 8, the level 127 is full. Under 0 is black.</param>
    /// <param name="colorSpace">Grey or RGB.</param>
    /// <param name="hasAlpha">Whether an alpha band follows the colour.</param>
    /// <param name="isAlphaPremultiplied">Whether the colour is stored multiplied by alpha.</param>
    /// <param name="extraBands">Further bands that carry no colour: 0 to 65535.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A number is outside its range, or there is no such space.
    /// </exception>
    public static ComponentColorModel CreateSigned(
        int bitsPerComponent,
        ColorSpace colorSpace,
        bool hasAlpha = false,
        bool isAlphaPremultiplied = false,
        int extraBands = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(bitsPerComponent, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bitsPerComponent, 16);
        Channels unsigned = Describe(colorSpace, AllOf(bitsPerComponent), hasAlpha, false, DataType.UShort);
        var channels = new Channels(colorSpace, unsigned.Bits.ToArray(), isAlphaPremultiplied, DataType.Short);
        return new(channels, Transparency.Translucent, DataType.Short, extraBands);
    }

    /// <summary>
    /// Whether the layout has one element of the transfer type for each band, or packs grey of this depth.
    /// </summary>
    public override bool IsCompatibleSampleModel(SampleModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model.TransferType == TransferType && model.NumBands == NumComponents + NumExtraBands && model switch
        {
            ComponentSampleModel => true,
            MultiPixelPackedSampleModel { PixelBitStride: < 8 and var bits } => bits == ComponentSize[0],
            _ => model.IsCustom && model.NumDataElements == model.NumBands,
        };
    }

    /// <summary>One element for each sample, interleaved in band order.</summary>
    /// <inheritdoc path="/exception"/>
    public override SampleModel CreateCompatibleSampleModel(int w, int h)
    {
        var dense = PixelInterleavedSampleModel.Dense(TransferType, w, h, NumComponents + NumExtraBands);
        return TransferType is DataType.Byte or DataType.UShort
            ? dense
            : new ComponentSampleModel(TransferType, w, h, dense.PixelStride, dense.ScanlineStride, dense.BandOffsets);
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) =>
        base.Equals(obj) && NumExtraBands == ((ComponentColorModel)obj).NumExtraBands;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(base.GetHashCode(), NumExtraBands);

    /// <inheritdoc/>
    public override string ToString() =>
        $"{base.ToString()}, {ColorSpace} [{string.Join(", ", ComponentSize.ToArray())}]"
        + (NumExtraBands > 0 ? Invariant($", {NumExtraBands} extra bands") : "");

    internal override ColorModel WithPremultipliedAlpha(bool isAlphaPremultiplied)
    {
        var channels = new Channels(ColorSpace, ComponentSize.ToArray(), isAlphaPremultiplied, TransferType);
        return new ComponentColorModel(channels, Transparency, TransferType, NumExtraBands);
    }

    private protected override PixelValues Separated(PixelValues elements) => elements;

    private protected override PixelValues Joined(PixelValues components) => components;

    private static int[] AllOf(int bits) => bits == 0 ? [] : [bits, bits, bits, bits];

    private static Channels Describe(
        ColorSpace colorSpace,
        ReadOnlySpan<int> bits,
        bool hasAlpha,
        bool isAlphaPremultiplied,
        DataType transferType,
        string bitsName = "bits")
    {
        if (!Enum.IsDefined(colorSpace))
            throw new ArgumentOutOfRangeException(nameof(colorSpace), colorSpace, "There is no such colour space.");

        int typeSize = ArgumentNames.Blaming(nameof(transferType), () => DataBuffer.GetDataTypeSize(transferType));
        int[] sizes = new int[(colorSpace == ColorSpace.Gray ? 1 : 3) + (hasAlpha ? 1 : 0)];
        Array.Fill(sizes, typeSize);
        if (!bits.IsEmpty && transferType is DataType.Byte or DataType.UShort or DataType.Int)
        {
            Guard.Length(bits, sizes.Length);
            bits[..sizes.Length].CopyTo(sizes);
        }

        foreach (int size in sizes)
        {
            if (size < 1 || size > typeSize)
            {
                throw new ArgumentException(
                    Invariant($"A component of type {transferType} has 1 to {typeSize} bits, not {size}."), bitsName);
            }
        }

        return new(colorSpace, sizes, isAlphaPremultiplied, transferType);
    }
}
