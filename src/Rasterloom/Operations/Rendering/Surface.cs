using System.Drawing;
using System.Numerics;

namespace Rasterloom;

/// <summary>Work that takes pixels from one place to another and leaves their samples as they are.</summary>
internal interface ISampleMover
{
    Action<CopyArea> Between<T>(Rows<T> source, Rows<T> target) where T : unmanaged;
}

/// <summary>What an operation reads or writes: a raster, and for an image what its bands mean.</summary>
internal sealed class Surface
{
    // The bands, where they are colours that the raster does not store as such.
    private readonly Rows<byte>? _colors;

    internal Surface(RasterImage image)
        : this(image.Raster, image.ColorModel)
    {
    }

    internal Surface(Raster raster, ColorModel? model = null)
    {
        (Raster, Model, Ranges) = (raster, model, new SampleRange[raster.NumBands]);
        for (int band = 0; band < Ranges.Length; band++)
        {
            Ranges[band] = SampleRange.Of(raster.SampleModel, band);
            if (model is null or IndexColorModel || band >= model.NumComponents)
                continue;

            // A component of 31 bits fills an int but for its sign, as one of 15 does a short.
            double full = model.Channels.Full[band];
            bool isSigned =
                model.TransferType == DataType.Short || (model is ComponentColorModel && full == int.MaxValue);
            Ranges[band] = Ranges[band].Narrowed(full, isSigned);
        }
    }

    private Surface(RasterImage image, bool hasAlpha)
    {
        (Raster, Model) = (image.Raster, hasAlpha ? ColorModel.Rgba32 : ColorModel.Rgb24);
        _colors = image.ColorRows.AsBytes().Select(hasAlpha ? [2, 1, 0, 3] : [2, 1, 0]);
        Ranges = [.. Enumerable.Repeat(SampleRange.Bytes, Model.NumComponents)];
    }

    internal Raster Raster { get; }

    internal ColorModel? Model { get; }

    /// <summary>For each band. Those of an image's components are their levels, so 32 bits are unsigned.</summary>
    internal SampleRange[] Ranges { get; }

    internal bool HoldsBytes => Array.TrueForAll(Ranges, range => range == SampleRange.Bytes);

    /// <summary>Whether it has red, green, blue and alpha as bytes, and nothing else.</summary>
    internal bool HoldsColorBytes => HoldsBytes && Ranges.Length == 4 && Model is { NumComponents: 4 };

    internal Rows<byte> Bytes => _colors ?? Raster.PixelRows<byte>();

    /// <summary>An image whose bands can be mixed: a palette's indices are read as their colours.</summary>
    internal static Surface OfColors(RasterImage image) =>
        image.ColorModel is IndexColorModel ? new(image, image.ColorModel.HasAlpha) : new(image);

    /// <summary>The same, with the bands of a destination that only adds colour or alpha to those of 8 bits.</summary>
    internal static Surface OfColors(RasterImage image, RasterImage destination)
    {
        Surface own = OfColors(image);
        return own.HoldsBytes && !own.Model!.HasAlpha && !own.HasBandsOf(destination)
            && new Surface(image, destination.ColorModel.HasAlpha) is var wider && wider.HasBandsOf(destination)
            ? wider
            : own;
    }

    /// <summary>Whether each band means the same in another image, if perhaps at another depth.</summary>
    internal bool HasBandsOf(RasterImage image) =>
        image.ColorModel is not IndexColorModel and var other
        && image.Raster.NumBands == Ranges.Length
        && (other.ColorSpace, other.HasAlpha, other.IsAlphaPremultiplied)
            == (Model!.ColorSpace, Model.HasAlpha, Model.IsAlphaPremultiplied);

    /// <summary>The samples as real numbers, which are stored by the rules of <see cref="DataBuffer"/>.</summary>
    internal Rows<T> Numbers<T>() where T : unmanaged, INumber<T>
    {
        Rows<T> samples = _colors is null ? Raster.PixelRows<T>() : _colors.ConvertedTo<byte, T>();
        return Array.Exists(Ranges, range => range.IsUnsignedInt)
            ? Raster.PixelRows<double>().Map<double, T>(
                Ranges.Length, (from, to) => Wrap(from, to, 0), (from, to) => Wrap(from, to, int.MinValue))
            : samples;
    }

    /// <summary>Whether it holds bytes with an alpha that is full everywhere, and so need not be weighed.</summary>
    internal bool HasOpaqueBytes()
    {
        if (!HoldsColorBytes)
            return false;

        Rows<uint> colors = Bytes.Select(Bytes.CheapestColorOrder()).AsColors();
        using var scratch = new Scratch<uint>(Math.Min(colors.PieceWidth, Raster.Width));
        foreach ((int x, int y, int width) in CopyArea.Whole(Raster).Pieces(colors.PieceWidth))
        {
            if (colors.Peek(x, y, scratch.Span[..width]).ContainsAnyInRange(0u, Argb.OpaqueAlpha - 1))
                return false;
        }

        return true;
    }

    /// <summary>The same, over a copy of the raster if writing the other could change it.</summary>
    internal Surface DetachedFrom(Raster destination) => Raster.DataBuffer.Overlaps(destination.DataBuffer)
        ? new(RasterCopy.Duplicate(Raster, Point.Empty, Raster.Bounds.Size), Model)
        : this;

    /// <summary>Opens a mover in the narrowest type, and in the order that the target stores its bands in.</summary>
    internal Action<CopyArea> Move(Surface target, ISampleMover mover) =>
        Raster.SampleModel is SinglePixelPackedSampleModel from && from.PacksLike(target.Raster.SampleModel)
            ? Raster.TransferType.Dispatch(new Moving(Raster, target.Raster, mover, wholeElements: true))
            : Raster.SampleModel.SampleType.Dispatch(new Moving(Raster, target.Raster, mover, wholeElements: false));

    /// <summary>A component of 32 bits is unsigned, but a raster hands it over as an int.</summary>
    private void Wrap<TFrom, TTo>(ReadOnlySpan<TFrom> from, Span<TTo> to, long lowest)
        where TFrom : INumber<TFrom>
        where TTo : INumber<TTo>
    {
        for (int at = 0; at < from.Length; at++)
        {
            to[at] = Ranges[at % Ranges.Length].IsUnsignedInt
                ? TTo.CreateTruncating(lowest + (uint)(long.CreateSaturating(from[at]) - lowest))
                : TTo.CreateTruncating(from[at]);
        }
    }

    private sealed class Moving(Raster source, Raster target, ISampleMover mover, bool wholeElements)
        : ITypedWork<Action<CopyArea>>
    {
        public Action<CopyArea> Run<T>() where T : unmanaged
        {
            (Rows<T> from, Rows<T> to) = wholeElements
                ? (source.ElementRows<T>(), RasterCopy.GuardedElements<T>(target))
                : target.PixelRows<T>().Meet(source.PixelRows<T>());
            return mover.Between(from, to);
        }
    }
}
