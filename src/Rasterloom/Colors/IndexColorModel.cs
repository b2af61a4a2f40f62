using System.Numerics;
using System.Runtime.InteropServices;

namespace Rasterloom;

/// <summary>A palette: each pixel is an index of 1 to 16 bits into a table of colours.</summary>
/// <remarks>
/// The entries keep their order, repeated and unused ones too. Bits of a pixel above its size are ignored, where 3 bits
/// count as 4, and 5 to 7 as 8. An index past the table, and a hole in it, read as 0x00000000.
/// </remarks>
public sealed partial class IndexColorModel : ColorModel
{
    private static readonly Channels Rgb = new(ColorSpace.Rgb, [8, 8, 8], isPremultiplied: false, DataType.Byte);
    private static readonly Channels Rgba = new(ColorSpace.Rgb, [8, 8, 8, 8], isPremultiplied: false, DataType.Byte);

    private readonly PaletteEntries _entries;
    private PaletteExpansion? _expansion;
    private NearestColor?[]? _nearestByRule;
    private IndexColorModel? _opaquePart;

    private IndexColorModel(int bits, DataType transferType, PaletteEntries entries)
        : base(bits, transferType, entries.Transparency, entries.Transparency == Transparency.Opaque ? Rgb : Rgba)
    {
        if (bits is < 1 or > 16)
            throw new ArgumentOutOfRangeException(nameof(bits), Invariant($"An index has 1 to 16 bits, not {bits}."));
        if (transferType is not (DataType.Byte or DataType.UShort))
            throw new ArgumentException($"Indices travel as Byte or UShort, not {transferType}.", nameof(transferType));

        _entries = entries;
        PixelMask = (int)BitField.LowBits(bits < 8 ? (int)BitOperations.RoundUpToPowerOf2((uint)bits) : bits);
    }

    /// <summary>The number of entries, holes included.</summary>
    public int MapSize => _entries.Colors.Length;

    /// <summary>The entries, as 0xAARRGGBB.</summary>
    public ReadOnlySpan<uint> Colors => _entries.Colors;

    /// <summary>The entry that was marked transparent, else the first with alpha 0, else -1.</summary>
    public int TransparentPixel => _entries.TransparentPixel;

    /// <summary>A set bit for each entry that is no hole.</summary>
    public BigInteger ValidPixels => Bits(IsValid);

    internal int PixelMask { get; }

    /// <summary>Whether some index that a raster can hold has no entry, and so reads as clear.</summary>
    internal bool HasGaps(int indexCount) => _entries.HasHoles || MapSize < Math.Min(indexCount, PixelMask + 1);

    internal bool IsOpaqueGray => _entries.IsOpaqueGray;

    internal PaletteExpansion Expansion => _expansion ??= new(GetArgb);

    internal NearestColor Nearest => NearestBy(NearestRule.Levels);

    /// <summary>This palette with holes for its see-through entries, unless it has no others.</summary>
    internal IndexColorModel OpaquePart => _opaquePart ??=
        HasAlpha && Colors.ContainsAnyInRange(Argb.OpaqueAlpha, uint.MaxValue)
            ? new(PixelSize, Colors, validPixels: Bits(index => Colors[index] >= Argb.OpaqueAlpha))
            : this;

    internal NearestColor NearestBy(NearestRule rule)
    {
        rule = rule == NearestRule.Looks && !HasAlpha ? NearestRule.Levels : rule;
        return (_nearestByRule ??= new NearestColor?[NearestColor.RuleCount])[(int)rule] ??= new(_entries, rule);
    }

    /// <summary>Whether the table has no holes.</summary>
    public bool IsValid() => !_entries.HasHoles;

    /// <summary>Whether an index lies inside the table and is no hole.</summary>
    public bool IsValid(int pixel) => _entries.IsValid(pixel);

    /// <summary>The colour of an index: 0 for a hole, or past the table.</summary>
    public override uint GetArgb(int pixel)
    {
        uint[] colors = _entries.Colors;
        return (pixel & PixelMask) < colors.Length ? colors[pixel & PixelMask] : 0;
    }

    /// <summary>The index of the valid entry nearest to a colour; of equally near ones, the lowest.</summary>
    /// <remarks>
    /// An opaque palette ignores alpha and takes the least squared RGB distance; if all its entries are grey, the level
    /// nearest to <c>(77r + 150g + 29b + 128) / 256</c>. A palette with alpha gives <see cref="TransparentPixel"/>, if
    /// it has one, for alpha 0, and else takes the least squared ARGB distance. Bulk conversion gives the same answers.
    /// </remarks>
    public int FindNearest(uint argb) => Nearest.Find(argb);

    /// <summary>Copies the red of every entry.</summary>
    /// <exception cref="ArgumentException">The span is shorter than <see cref="MapSize"/>.</exception>
    public void GetReds(Span<byte> destination) => CopyComponent(destination, shift: 16);

    /// <summary>Copies the green of every entry.</summary>
    /// <exception cref="ArgumentException">The span is shorter than <see cref="MapSize"/>.</exception>
    public void GetGreens(Span<byte> destination) => CopyComponent(destination, shift: 8);

    /// <summary>Copies the blue of every entry.</summary>
    /// <exception cref="ArgumentException">The span is shorter than <see cref="MapSize"/>.</exception>
    public void GetBlues(Span<byte> destination) => CopyComponent(destination, shift: 0);

    /// <summary>Copies the alpha of every entry.</summary>
    /// <exception cref="ArgumentException">The span is shorter than <see cref="MapSize"/>.</exception>
    public void GetAlphas(Span<byte> destination) => CopyComponent(destination, shift: 24);

    /// <summary>
    /// Whether the raster has one band of the transfer type, wide enough for every index of the table.
    /// </summary>
    public override bool IsCompatibleRaster(Raster raster)
    {
        ArgumentNullException.ThrowIfNull(raster);
        return raster.TransferType == TransferType
            && raster.NumBands == 1
            && MapSize - 1 <= BitField.LowBits(raster.SampleModel.GetSampleSize(0));
    }

    /// <inheritdoc/>
    public override bool IsCompatibleSampleModel(SampleModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model is not SinglePixelPackedSampleModel && model.TransferType == TransferType && model.NumBands == 1;
    }

    /// <summary>Several pixels in a byte for 1, 2 and 4 bits, and else one in an element.</summary>
    /// <inheritdoc path="/exception"/>
    public override SampleModel CreateCompatibleSampleModel(int w, int h) =>
        PixelSize is 1 or 2 or 4 && TransferType == DataType.Byte
            ? new MultiPixelPackedSampleModel(TransferType, w, h, PixelSize)
            : new ComponentSampleModel(TransferType, w, h, pixelStride: 1, scanlineStride: w, [0]);

    /// <inheritdoc/>
    public override WritableRaster CreateCompatibleWritableRaster(int w, int h) =>
        CreateCompatibleSampleModel(w, h) is MultiPixelPackedSampleModel packed
            ? Raster.CreateWritableRaster(packed)
            : Raster.CreateInterleavedRaster(TransferType, w, h, bands: 1);

    /// <summary>Null, since alpha comes from the table.</summary>
    public override WritableRaster? GetAlphaRaster(WritableRaster raster) => null;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => ReferenceEquals(this, obj)
        || (obj is IndexColorModel other
            && base.Equals(other)
            && TransparentPixel == other.TransparentPixel
            && Colors.SequenceEqual(other.Colors)
            && ((IsValid() && other.IsValid()) || ValidPixels == other.ValidPixels));

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.Add(base.GetHashCode());
        hash.AddBytes(MemoryMarshal.AsBytes(Colors));
        return hash.ToHashCode();
    }

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{base.ToString()}, {MapSize} entries")
        + (TransparentPixel >= 0 ? Invariant($", transparent pixel {TransparentPixel}") : "");

    private protected override uint ColorOf(PixelValues elements) => GetArgb((int)elements[0]);

    private protected override PixelValues PixelOf(uint argb) => PixelValues.Of(FindNearest(argb));

    private protected override PixelValues Separated(PixelValues elements) => ComponentsOf(ColorOf(elements));

    private protected override PixelValues Joined(PixelValues components) => PixelOf(Channels.ToArgb(components));

    private BigInteger Bits(Func<int, bool> isSet)
    {
        byte[] bits = new byte[MapSize / 8 + 1];
        for (int i = 0; i < MapSize; i++)
            bits[i / 8] |= (byte)(isSet(i) ? 1 << (i % 8) : 0);
        return new(bits, isUnsigned: true);
    }

    private void CopyComponent(Span<byte> destination, int shift)
    {
        Guard.Length<byte>(destination, MapSize, nameof(destination));
        for (int i = 0; i < MapSize; i++)
            destination[i] = (byte)(Colors[i] >> shift);
    }
}
