namespace Rasterloom;

// Single pixels, in their four forms: data elements, components, normalised components and colours.
public abstract partial class ColorModel
{
    /// <summary>The data elements of a pixel that bear on its colour.</summary>
    private protected virtual int ColorElementCount => 1;

    /// <summary>The colour of a pixel that is one integer.</summary>
    /// <exception cref="InvalidOperationException">A pixel has several elements, or a floating-point one.</exception>
    public virtual uint GetArgb(int pixel) => ColorOf(Load(pixel));

    /// <summary>The colour of a pixel, given as data elements of the transfer type.</summary>
    /// <exception cref="ArgumentException">The span is too short, or not of the transfer type.</exception>
    public uint GetArgb<T>(ReadOnlySpan<T> elements) where T : unmanaged => ColorOf(Load(elements));

    /// <summary>The red of <see cref="GetArgb(int)"/>, 0 to 255.</summary>
    /// <inheritdoc cref="GetArgb(int)" path="/exception"/>
    public int GetRed(int pixel) => Argb.Red(GetArgb(pixel));

    /// <summary>The green of <see cref="GetArgb(int)"/>, 0 to 255.</summary>
    /// <inheritdoc cref="GetArgb(int)" path="/exception"/>
    public int GetGreen(int pixel) => Argb.Green(GetArgb(pixel));

    /// <summary>The blue of <see cref="GetArgb(int)"/>, 0 to 255.</summary>
    /// <inheritdoc cref="GetArgb(int)" path="/exception"/>
    public int GetBlue(int pixel) => Argb.Blue(GetArgb(pixel));

    /// <summary>The alpha of <see cref="GetArgb(int)"/>, 0 to 255.</summary>
    /// <exception cref="InvalidOperationException">There is alpha, and a pixel is not one integer.</exception>
    public int GetAlpha(int pixel) => HasAlpha || this is IndexColorModel ? Argb.Alpha(GetArgb(pixel)) : 255;

    /// <summary>The red of <see cref="GetArgb{T}"/>, 0 to 255.</summary>
    /// <inheritdoc cref="GetArgb{T}" path="/exception"/>
    public int GetRed<T>(ReadOnlySpan<T> elements) where T : unmanaged => Argb.Red(GetArgb(elements));

    /// <summary>The green of <see cref="GetArgb{T}"/>, 0 to 255.</summary>
    /// <inheritdoc cref="GetArgb{T}" path="/exception"/>
    public int GetGreen<T>(ReadOnlySpan<T> elements) where T : unmanaged => Argb.Green(GetArgb(elements));

    /// <summary>The blue of <see cref="GetArgb{T}"/>, 0 to 255.</summary>
    /// <inheritdoc cref="GetArgb{T}" path="/exception"/>
    public int GetBlue<T>(ReadOnlySpan<T> elements) where T : unmanaged => Argb.Blue(GetArgb(elements));

    /// <summary>The alpha of <see cref="GetArgb{T}"/>, 0 to 255.</summary>
    /// <inheritdoc cref="GetArgb{T}" path="/exception"/>
    public int GetAlpha<T>(ReadOnlySpan<T> elements) where T : unmanaged => Argb.Alpha(GetArgb(elements));

    /// <summary>Gives the pixel nearest to a colour, as data elements of the transfer type.</summary>
    /// <exception cref="ArgumentException">A span is too short, or the elements are of another type.</exception>
    public void GetDataElements<T>(uint argb, Span<T> elements) where T : unmanaged => Store(PixelOf(argb), elements);

    /// <summary>Gives the pixel with these components, as data elements of the transfer type.</summary>
    /// <exception cref="ArgumentException">A span is too short, or the elements are of another type.</exception>
    /// <exception cref="InvalidOperationException">The components are floating-point.</exception>
    public void GetDataElements<T>(ReadOnlySpan<int> components, Span<T> elements) where T : unmanaged =>
        Store(Joined(LoadComponents(components)), elements);

    /// <summary>The same for components of <c>uint</c> or <c>long</c>, of which the low 32 bits count.</summary>
    /// <exception cref="ArgumentException">A span is too short, or the elements are of another type.</exception>
    /// <exception cref="InvalidOperationException">The components are floating-point.</exception>
    public void GetDataElements<T>(ReadOnlySpan<long> components, Span<T> elements) where T : unmanaged =>
        Store(Joined(LoadComponents(components)), elements);

    /// <summary>Gives the pixel nearest to normalised components, as data elements of the transfer type.</summary>
    /// <exception cref="ArgumentException">A span is too short, or the elements are of another type.</exception>
    public void GetDataElements<T>(ReadOnlySpan<float> normalized, Span<T> elements) where T : unmanaged =>
        Store(Joined(Denormalized(normalized)), elements);

    /// <summary>The pixel with these components, as one integer.</summary>
    /// <inheritdoc cref="GetArgb(int)" path="/exception"/>
    /// <exception cref="ArgumentException">The span is shorter than <see cref="NumComponents"/>.</exception>
    public int GetDataElement(ReadOnlySpan<int> components) => AsInteger(Joined(LoadComponents(components)));

    /// <summary>The same for components of <c>uint</c> or <c>long</c>, of which the low 32 bits count.</summary>
    /// <inheritdoc cref="GetArgb(int)" path="/exception"/>
    /// <exception cref="ArgumentException">The span is shorter than <see cref="NumComponents"/>.</exception>
    public int GetDataElement(ReadOnlySpan<long> components) => AsInteger(Joined(LoadComponents(components)));

    /// <summary>The pixel nearest to normalised components, as one integer.</summary>
    /// <inheritdoc cref="GetArgb(int)" path="/exception"/>
    /// <exception cref="ArgumentException">The span is shorter than <see cref="NumComponents"/>.</exception>
    public int GetDataElement(ReadOnlySpan<float> normalized) => AsInteger(Joined(Denormalized(normalized)));

    /// <summary>Gives the components of a pixel that is one integer, as stored.</summary>
    /// <inheritdoc cref="GetArgb(int)" path="/exception"/>
    /// <exception cref="ArgumentException">The span is shorter than <see cref="NumComponents"/>.</exception>
    public void GetComponents(int pixel, Span<int> components) => StoreComponents(Separated(Load(pixel)), components);

    /// <summary>Gives the components of a pixel as stored: unscaled, and premultiplied if it is.</summary>
    /// <exception cref="InvalidOperationException">The components are floating-point.</exception>
    /// <exception cref="ArgumentException">A span is too short, or the elements are of another type.</exception>
    public void GetComponents<T>(ReadOnlySpan<T> elements, Span<int> components) where T : unmanaged =>
        StoreComponents(Separated(Load(elements)), components);

    /// <summary>Scales stored components to 0..1, not premultiplied.</summary>
    /// <exception cref="InvalidOperationException">The components are floating-point.</exception>
    /// <exception cref="ArgumentException">A span is shorter than <see cref="NumComponents"/>.</exception>
    public void GetNormalizedComponents(ReadOnlySpan<int> components, Span<float> normalized) =>
        Normalize(LoadComponents(components), normalized);

    /// <summary>Gives the components of a pixel on the scale 0..1, not premultiplied. Floats are not clamped.</summary>
    /// <exception cref="ArgumentException">A span is too short, or the elements are of another type.</exception>
    public void GetNormalizedPixel<T>(ReadOnlySpan<T> elements, Span<float> normalized) where T : unmanaged =>
        Normalize(Separated(Load(elements)), normalized);

    /// <summary>
    /// Scales components from 0..1, not premultiplied, to the stored form, and holds them to its range.
    /// </summary>
    /// <exception cref="InvalidOperationException">The components are floating-point.</exception>
    /// <exception cref="ArgumentException">A span is shorter than <see cref="NumComponents"/>.</exception>
    public void GetUnnormalizedComponents(ReadOnlySpan<float> normalized, Span<int> components) =>
        StoreComponents(Denormalized(normalized), components);

    /// <summary>Turns data elements into components.</summary>
    private protected abstract PixelValues Separated(PixelValues elements);

    /// <summary>Turns components into data elements.</summary>
    private protected abstract PixelValues Joined(PixelValues components);

    private protected virtual PixelValues PixelOf(uint argb) => Joined(ComponentsOf(argb));

    private protected virtual uint ColorOf(PixelValues elements)
    {
        PixelValues components = Separated(elements);
        return Channels.ToArgb(components);
    }

    private protected PixelValues ComponentsOf(uint argb)
    {
        PixelValues components = default;
        Channels.FromArgb(argb, components);
        return components;
    }

    private PixelValues Denormalized(ReadOnlySpan<float> normalized)
    {
        PixelValues levels = PixelValues.From(normalized, NumComponents);
        PixelValues components = default;
        Channels.Denormalize(levels, components);
        return components;
    }

    private void Normalize(PixelValues components, Span<float> normalized)
    {
        PixelValues levels = default;
        Channels.Normalize(components, levels);
        levels.CopyTo(normalized, NumComponents);
    }

    private PixelValues Load<T>(ReadOnlySpan<T> elements) where T : unmanaged
    {
        DataTypes.RequireTransferType<T>(TransferType, nameof(elements));
        return PixelValues.From(elements, ColorElementCount);
    }

    private void Store<T>(PixelValues pixel, Span<T> elements) where T : unmanaged
    {
        DataTypes.RequireTransferType<T>(TransferType, nameof(elements));
        pixel.CopyTo(elements, ColorElementCount);
    }

    private PixelValues Load(int pixel)
    {
        RequireIntegerPixels();
        return PixelValues.Of(pixel);
    }

    private int AsInteger(PixelValues pixel)
    {
        RequireIntegerPixels();
        return (int)pixel[0];
    }

    private PixelValues LoadComponents(ReadOnlySpan<int> components)
    {
        RequireIntegerComponents();
        return PixelValues.From(components, NumComponents);
    }

    private PixelValues LoadComponents(ReadOnlySpan<long> components)
    {
        Span<int> low = stackalloc int[Math.Min(components.Length, NumComponents)];
        for (int i = 0; i < low.Length; i++)
            low[i] = (int)components[i];
        return LoadComponents(low);
    }

    private void StoreComponents(PixelValues values, Span<int> components)
    {
        RequireIntegerComponents();
        values.CopyTo(components, NumComponents);
    }

    private void RequireIntegerPixels()
    {
        if (ColorElementCount > 1 || TransferType.IsFloatingPoint())
            throw new InvalidOperationException($"A pixel of {this} is not one integer; pass its data elements.");
    }

    private void RequireIntegerComponents()
    {
        if (TransferType.IsFloatingPoint())
            throw new InvalidOperationException($"{this} has no integer components; use the normalised ones.");
    }
}
