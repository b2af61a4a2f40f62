namespace Rasterloom;

// Single pixels. Their data elements travel as doubles, which hold every transfer type exactly.
public abstract partial class ColorModel
{
    /// <summary>The data elements of a pixel that bear on its colour.</summary>
    private protected virtual int ColorElementCount => 1;

    /// <summary>The colour of a pixel that is one integer.</summary>
    /// <exception cref="InvalidOperationException">This model's pixels have several elements, or floating-point ones.</exception>
    public virtual uint GetArgb(int pixel) => ColorOf([OnlyElement(pixel)]);

    /// <summary>The colour of a pixel, given as data elements of the transfer type.</summary>
    public uint GetArgb<T>(ReadOnlySpan<T> elements) where T : unmanaged =>
        ColorOf(Load(elements, stackalloc double[ColorElementCount]));

    /// <summary>The red of <see cref="GetArgb(int)"/>, 0 to 255.</summary>
    public int GetRed(int pixel) => Argb.Red(GetArgb(pixel));

    /// <summary>The green of <see cref="GetArgb(int)"/>, 0 to 255.</summary>
    public int GetGreen(int pixel) => Argb.Green(GetArgb(pixel));

    /// <summary>The blue of <see cref="GetArgb(int)"/>, 0 to 255.</summary>
    public int GetBlue(int pixel) => Argb.Blue(GetArgb(pixel));

    /// <summary>The alpha of <see cref="GetArgb(int)"/>, 0 to 255.</summary>
    public int GetAlpha(int pixel) => HasAlpha || this is IndexColorModel ? Argb.Alpha(GetArgb(pixel)) : 255;

    /// <summary>The red of <see cref="GetArgb{T}"/>, 0 to 255.</summary>
    public int GetRed<T>(ReadOnlySpan<T> elements) where T : unmanaged => Argb.Red(GetArgb(elements));

    /// <summary>The green of <see cref="GetArgb{T}"/>, 0 to 255.</summary>
    public int GetGreen<T>(ReadOnlySpan<T> elements) where T : unmanaged => Argb.Green(GetArgb(elements));

    /// <summary>The blue of <see cref="GetArgb{T}"/>, 0 to 255.</summary>
    public int GetBlue<T>(ReadOnlySpan<T> elements) where T : unmanaged => Argb.Blue(GetArgb(elements));

    /// <summary>The alpha of <see cref="GetArgb{T}"/>, 0 to 255.</summary>
    public int GetAlpha<T>(ReadOnlySpan<T> elements) where T : unmanaged => Argb.Alpha(GetArgb(elements));

    /// <summary>Gives the pixel nearest to a colour, as data elements of the transfer type.</summary>
    public void GetDataElements<T>(uint argb, Span<T> elements) where T : unmanaged
    {
        Span<double> pixel = stackalloc double[ColorElementCount];
        PixelOf(argb, pixel);
        Store(pixel, elements);
    }

    /// <summary>Gives the pixel with these components, as data elements of the transfer type.</summary>
    public void GetDataElements<T>(ReadOnlySpan<int> components, Span<T> elements) where T : unmanaged
    {
        RequireIntegerComponents();
        Store(Joined(Widen(components, stackalloc double[NumComponents]), stackalloc double[ColorElementCount]), elements);
    }

    /// <summary>Gives the pixel nearest to normalised components, as data elements of the transfer type.</summary>
    public void GetDataElements<T>(ReadOnlySpan<float> normalized, Span<T> elements) where T : unmanaged =>
        Store(Joined(Denormalized(normalized, stackalloc double[NumComponents]), stackalloc double[ColorElementCount]), elements);

    /// <summary>The pixel with these components, as one integer.</summary>
    /// <inheritdoc cref="GetArgb(int)" path="/exception"/>
    public int GetDataElement(ReadOnlySpan<int> components)
    {
        OnlyElement(0);
        return (int)Joined(Widen(components, stackalloc double[NumComponents]), stackalloc double[1])[0];
    }

    /// <summary>The pixel nearest to normalised components, as one integer.</summary>
    /// <inheritdoc cref="GetArgb(int)" path="/exception"/>
    public int GetDataElement(ReadOnlySpan<float> normalized)
    {
        OnlyElement(0);
        return (int)Joined(Denormalized(normalized, stackalloc double[NumComponents]), stackalloc double[1])[0];
    }

    /// <summary>Gives the components of a pixel that is one integer, as stored: unscaled, and premultiplied if it is.</summary>
    /// <inheritdoc cref="GetArgb(int)" path="/exception"/>
    public void GetComponents(int pixel, Span<int> components) =>
        Narrow(Separated([OnlyElement(pixel)], stackalloc double[NumComponents]), components);

    /// <summary>Gives the components of a pixel as stored: unscaled, and premultiplied if it is.</summary>
    public void GetComponents<T>(ReadOnlySpan<T> elements, Span<int> components) where T : unmanaged
    {
        RequireIntegerComponents();
        Narrow(Separated(Load(elements, stackalloc double[ColorElementCount]), stackalloc double[NumComponents]), components);
    }

    /// <summary>Scales stored components to 0..1, not premultiplied.</summary>
    public void GetNormalizedComponents(ReadOnlySpan<int> components, Span<float> normalized)
    {
        RequireIntegerComponents();
        Normalize(Widen(components, stackalloc double[NumComponents]), normalized);
    }

    /// <summary>Gives the components of a pixel on the scale 0..1, not premultiplied. Floats are not clamped.</summary>
    public void GetNormalizedPixel<T>(ReadOnlySpan<T> elements, Span<float> normalized) where T : unmanaged =>
        Normalize(Separated(Load(elements, stackalloc double[ColorElementCount]), stackalloc double[NumComponents]), normalized);

    /// <summary>Scales components from 0..1, not premultiplied, to the stored form.</summary>
    public void GetUnnormalizedComponents(ReadOnlySpan<float> normalized, Span<int> components)
    {
        RequireIntegerComponents();
        Narrow(Denormalized(normalized, stackalloc double[NumComponents]), components);
    }

    /// <summary>Turns data elements into components, and returns the span it was given for them.</summary>
    private protected abstract Span<double> Separated(scoped ReadOnlySpan<double> elements, Span<double> components);

    /// <summary>Turns components into data elements, and returns the span it was given for them.</summary>
    private protected abstract Span<double> Joined(scoped ReadOnlySpan<double> components, Span<double> elements);

    private protected virtual void PixelOf(uint argb, Span<double> elements)
    {
        Span<double> components = stackalloc double[NumComponents];
        Channels.FromArgb(argb, components);
        Joined(components, elements);
    }

    private protected virtual uint ColorOf(ReadOnlySpan<double> elements) =>
        Channels.ToArgb(Separated(elements, stackalloc double[NumComponents]));

    private double OnlyElement(int pixel) => ColorElementCount == 1 && !TransferType.IsFloatingPoint()
        ? pixel
        : throw new InvalidOperationException($"A pixel of {this} is not one integer; pass its data elements.");

    private void RequireIntegerComponents()
    {
        if (TransferType.IsFloatingPoint())
            throw new InvalidOperationException($"{this} has no integer components; use the normalised ones.");
    }

    private Span<double> Denormalized(ReadOnlySpan<float> normalized, Span<double> components)
    {
        Channels.Denormalize(Widen(normalized, stackalloc double[NumComponents], nameof(normalized)), components);
        return components;
    }

    private void Normalize(ReadOnlySpan<double> components, Span<float> normalized)
    {
        Span<double> exact = stackalloc double[NumComponents];
        Channels.Normalize(components, exact);
        Narrow(exact, normalized, nameof(normalized));
    }

    private Span<double> Load<T>(ReadOnlySpan<T> elements, Span<double> pixel) where T : unmanaged
    {
        DataTypes.RequireTransferType<T>(TransferType, nameof(elements));
        return Widen(elements, pixel, nameof(elements));
    }

    private void Store<T>(ReadOnlySpan<double> pixel, Span<T> elements) where T : unmanaged
    {
        DataTypes.RequireTransferType<T>(TransferType, nameof(elements));
        Narrow(pixel, elements, nameof(elements));
    }

    private static Span<double> Widen<T>(ReadOnlySpan<T> values, Span<double> wide, string paramName = "components")
        where T : unmanaged
    {
        Guard.Length(values, wide.Length, paramName);
        SampleConversion.Row(values[..wide.Length], wide);
        return wide;
    }

    private static void Narrow<T>(ReadOnlySpan<double> wide, Span<T> values, string paramName = "components")
        where T : unmanaged
    {
        Guard.Length<T>(values, wide.Length, paramName);
        SampleConversion.Row(wide, values[..wide.Length]);
    }
}
