namespace Rasterloom;

/// <summary>RGB and optional alpha as bit fields of one integer, as in ARGB, 565 or 2-10-10-10.</summary>
public sealed class DirectColorModel : ColorModel
{
    private readonly uint[] _masks;
    private readonly BitField[] _fields;

    /// <summary>
    /// Takes the narrowest transfer type for <paramref name="bits"/>. An alpha mask of 0 means opaque.
    /// </summary>
    /// <exception cref="ArgumentException">A mask is not one run of bits, or reaches past the pixel.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The bits are not 1 to 32.</exception>
    public DirectColorModel(int bits, uint redMask, uint greenMask, uint blueMask, uint alphaMask = 0)
        : this(bits, redMask, greenMask, blueMask, alphaMask, isAlphaPremultiplied: false, DataTypes.SmallestFor(bits))
    {
    }

    /// <summary>Each mask is one run of bits among the lowest <paramref name="bits"/>, 1 to 32.</summary>
    /// <remarks>
    /// An alpha mask of 0 means opaque. The transfer type is Byte, UShort or Int, and holds that many bits.
    /// </remarks>
    /// <exception cref="ArgumentException">
    /// A mask is not one run of bits or reaches past the pixel, or the type is another.
    /// </exception>
    /// <exception cref="ArgumentOutOfRangeException">The bits are not from 1 to the type's.</exception>
    public DirectColorModel(
        int bits,
        uint redMask,
        uint greenMask,
        uint blueMask,
        uint alphaMask,
        bool isAlphaPremultiplied,
        DataType transferType)
        : this(
            bits,
            Fields(bits, [redMask, greenMask, blueMask, alphaMask], transferType),
            isAlphaPremultiplied,
            transferType)
    {
    }

    private DirectColorModel(int bits, BitField[] fields, bool isAlphaPremultiplied, DataType transferType)
        : base(
            bits,
            transferType,
            TransparencyOf(fields),
            new(ColorSpace.Rgb, Array.ConvertAll(fields, field => field.Size), isAlphaPremultiplied, transferType))
    {
        _fields = fields;
        _masks = Array.ConvertAll(fields, field => field.Mask);
    }

    /// <summary>The masks of red, green, blue and, if there is one, alpha.</summary>
    public ReadOnlySpan<uint> Masks => _masks;

    /// <summary>The bits that hold red.</summary>
    public uint RedMask => _masks[0];

    /// <summary>The bits that hold green.</summary>
    public uint GreenMask => _masks[1];

    /// <summary>The bits that hold blue.</summary>
    public uint BlueMask => _masks[2];

    /// <summary>The bits that hold alpha, or 0.</summary>
    public uint AlphaMask => HasAlpha ? _masks[3] : 0;

    internal ReadOnlySpan<BitField> BitFields => _fields;

    /// <summary>The mask of one component, numbered as in <see cref="Masks"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such component.</exception>
    public uint GetMask(int component)
    {
        Guard.Index(component, NumComponents);
        return _masks[component];
    }

    /// <inheritdoc/>
    public override bool IsCompatibleSampleModel(SampleModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model.TransferType == TransferType && (model is SinglePixelPackedSampleModel packed
            ? packed.BitMasks.SequenceEqual(Masks)
            : model.IsCustom && model.NumDataElements == 1 && model.SampleSize.SequenceEqual(ComponentSize));
    }

    /// <inheritdoc/>
    public override SampleModel CreateCompatibleSampleModel(int w, int h) =>
        new SinglePixelPackedSampleModel(TransferType, w, h, _masks);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => base.Equals(obj) && Masks.SequenceEqual(((DirectColorModel)obj).Masks);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(base.GetHashCode(), RedMask, GreenMask, BlueMask, AlphaMask);

    /// <inheritdoc/>
    public override string ToString() =>
        $"{base.ToString()}, masks [{string.Join(", ", _masks.Select(mask => $"0x{mask:X}"))}]";

    internal override ColorModel WithPremultipliedAlpha(bool isAlphaPremultiplied) =>
        new DirectColorModel(PixelSize, _fields, isAlphaPremultiplied, TransferType);

    private protected override PixelValues Separated(PixelValues elements)
    {
        PixelValues components = default;
        for (int i = 0; i < _fields.Length; i++)
            components[i] = _fields[i].Extract((int)elements[0]);
        return components;
    }

    private protected override PixelValues Joined(PixelValues components)
    {
        int pixel = 0;
        for (int i = 0; i < _fields.Length; i++)
            pixel |= _fields[i].Insert(0, (int)components[i]);
        return PixelValues.Of(pixel);
    }

    private static Transparency TransparencyOf(BitField[] fields) =>
        fields.Length == 3 ? Transparency.Opaque
        : fields[3].Size == 1 ? Transparency.Bitmask
        : Transparency.Translucent;

    private static BitField[] Fields(int bits, uint[] masks, DataType transferType)
    {
        DataTypes.RequirePackable(transferType);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bits);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bits, DataBuffer.GetDataTypeSize(transferType));

        string[] names = ["redMask", "greenMask", "blueMask", "alphaMask"];
        var fields = new BitField[masks[3] == 0 ? 3 : 4];
        for (int i = 0; i < fields.Length; i++)
        {
            if (masks[i] > BitField.LowBits(bits))
                throw new ArgumentException(Invariant($"The mask 0x{masks[i]:X} reaches past {bits} bits."), names[i]);
            fields[i] = new(masks[i], names[i]);
        }

        return fields;
    }
}
