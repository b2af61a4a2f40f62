namespace Rasterloom;

/// <summary>Copies to an image of over 8 bits a component, with all the precision that the source has.</summary>
/// <remarks>Every route gives what the last one would. They are tried from the narrowest arithmetic up.</remarks>
internal sealed class DeepCopy(RasterImage source, RasterImage destination, CopyArea area, int threads)
{
    private readonly ColorModel _from = source.ColorModel;
    private readonly ColorModel _to = destination.ColorModel;

    private bool Weighs => _from.NumColorComponents > _to.NumColorComponents;

    internal void Run()
    {
        // Grey is scaled once for all three colours, so they must be of one depth.
        bool areColorsAlike = LevelRows.AreAlike(_to.ComponentSize[.._to.NumColorComponents].ToArray());
        bool hasNarrowRoute = !_to.IsAlphaPremultiplied && LevelRows.TypeOf(_from) is not null
            && (_from.NumColorComponents == 3 || areColorsAlike);
        bool isDone = hasNarrowRoute && LevelRows.TypeOf(_to) switch
        {
            DataType.UShort => TryRepacking() || TryLevels<ushort>(),
            DataType.Float => TryLevels<float>(),
            _ => false,
        };
        if (!isDone)
            Precisely(weighsLight: false);
    }

    /// <param name="weighsLight">Whether colours become the grey that gives as much light.</param>
    internal void Precisely(bool weighsLight)
    {
        (PreciseRows from, PreciseRows to) = (PreciseRows.Open(source), PreciseRows.Open(destination));
        RowCopy.InStrips(area, threads, strip =>
        {
            using var colors = new ColorPlanes(Math.Min(strip.Width, ColorPlanes.MaxWidth));
            foreach ((int x, int y, int width) in strip.Pieces(ColorPlanes.MaxWidth))
            {
                from.ReadAs(weighsLight ? 3 : to.ColorCount, x, strip.From.Y + y, width, colors);
                if (weighsLight)
                    LinearLight.Weigh(colors[0][..width], colors[1], colors[2]);
                to.Write(x, strip.To.Y + y, width, colors);
            }
        });
    }

    private bool TryRepacking()
    {
        if ((_from, _to) is not (DirectColorModel { IsAlphaPremultiplied: false } from, DirectColorModel to)
            || source.SampleModel.IsCustom || destination.SampleModel.IsCustom
            || !Repacking.Takes(from.BitFields, to.BitFields))
        {
            return false;
        }

        Rows<uint> repacked =
            source.Raster.ElementRows<uint>().Map<uint, uint>(1, new Repacking(from.BitFields, to.BitFields).Row);
        RowCopy.Run(repacked, PackedRows.OpenElements<uint>(destination.Raster), area, threads);
        return true;
    }

    private bool TryLevels<T>() where T : unmanaged
    {
        int[] fulls = LevelRows.Fulls(_to);

        // For each of our components, the one that it comes from once the colour is straight and weighed.
        int colors = Weighs ? 1 : _from.NumColorComponents;
        int[] bands = Array.ConvertAll(BandOrder.First(_to.NumComponents), i =>
            i < _to.NumColorComponents ? i % colors : _from.HasAlpha ? colors : BandOrder.Filler);
        int[] scaledTo = Array.ConvertAll(
            BandOrder.Inverse(bands, colors + (_from.HasAlpha ? 1 : 0)), band => fulls[Math.Max(band, 0)]);

        Rows<T>? levels = Weighs || _from.IsAlphaPremultiplied
            ? MixedLevelRows.Open<T>(_from, source.Raster, _to.HasAlpha ? scaledTo : scaledTo[..colors], colors)
            : LevelRows.Open<T>(_from, source.Raster, scaledTo);
        if (levels is null)
            return false;

        RowCopy.Run(
            levels.Select(bands, SampleConversion.Value<int, T>(fulls[^1])),
            LevelRows.Components<T>(_to, destination.Raster), area, threads);
        return true;
    }
}
