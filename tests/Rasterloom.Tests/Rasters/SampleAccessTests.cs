namespace Rasterloom.Tests;

/// <summary>Reads and writes of every layout, held against the raw arrays and the documented formulas.</summary>
[Trait("Area", "Vectors")]
public class SampleAccessTests
{
    public static TheoryData<object> SpanTypes => new(new object[] { (byte)0, (ushort)0, (short)0, 0, 0u, 0f, 0d });

    [Fact]
    public void A_sample_is_read_from_its_place() => Dice.Check(300, dice =>
    {
        var specimen = Specimen.Any(dice);
        foreach (var (x, y, b) in Specimen.Samples(specimen.AnyArea(dice), specimen.Raster.NumBands).Take(40))
        {
            Assert.Equal(specimen[x, y, b], specimen.Raster.GetSampleDouble(x, y, b));
            Assert.Equal(Banks.As<float>(specimen[x, y, b]), specimen.Raster.GetSampleFloat(x, y, b));
            Assert.Equal(Banks.As<int>(specimen[x, y, b]), specimen.Raster.GetSample(x, y, b));
        }
    });

    [Fact]
    public void A_sample_is_written_to_its_place_and_read_back() => Dice.Check(300, dice =>
    {
        var specimen = Specimen.Any(dice);
        var (raster, expected) = (specimen.Raster, specimen.Memory.Copy());
        foreach (var (x, y, b) in Specimen.Samples(specimen.AnyArea(dice), raster.NumBands).Take(40))
        {
            var (value, overload) = (dice.Number(), dice.Between(0, 2));
            if (overload == 0)
                raster.SetSample(x, y, b, (int)(value = Banks.As<int>(value)));
            else if (overload == 1)
                raster.SetSample(x, y, b, (float)(value = (float)value));
            else
                raster.SetSample(x, y, b, value);

            expected[specimen.Locate(x, y, b)] = value;
            Assert.Equal(expected[specimen.Locate(x, y, b)], raster.GetSampleDouble(x, y, b));
        }

        specimen.Memory.AssertSameAs(expected);
    });

    [Theory, MemberData(nameof(SpanTypes))]
    public void Bulk_reads_equal_the_samples_one_by_one<T>(T untouched) where T : unmanaged => Dice.Check(300, dice =>
    {
        var specimen = Specimen.Any(dice);
        var area = dice.Note(specimen.AnyArea(dice));
        int? band = dice.OneIn(3) ? dice.Between(0, specimen.Raster.NumBands - 1) : null;
        foreach (var place in specimen.Places(area, band))
            specimen.Memory[place] = dice.Number();
        T[] expected = [.. specimen.Places(area, band).Select(at => Banks.As<T>(specimen.Memory[at])), untouched];

        var actual = new T[expected.Length];
        if (band is { } b)
            specimen.Raster.GetSamples<T>(area.X, area.Y, area.Width, area.Height, b, actual);
        else
            specimen.Raster.GetPixels<T>(area.X, area.Y, area.Width, area.Height, actual);

        Assert.Equal(expected, actual);
    });

    [Theory, MemberData(nameof(SpanTypes))]
    public void Bulk_writes_change_their_samples_and_no_other_bit<T>(T surplus) where T : unmanaged =>
        Dice.Check(300, dice =>
        {
            var specimen = Specimen.Any(dice);
            var area = dice.Note(specimen.AnyArea(dice));
            int? band = dice.OneIn(3) ? dice.Between(0, specimen.Raster.NumBands - 1) : null;
            var (places, expected) = (specimen.Places(area, band), specimen.Memory.Copy());
            T[] values = [.. places.Select(_ => Banks.As<T>(dice.Number())), surplus];
            for (var i = 0; i < places.Length; i++)
                expected[places[i]] = Banks.Get(values, i);

            if (band is { } b)
                specimen.Raster.SetSamples<T>(area.X, area.Y, area.Width, area.Height, b, values);
            else
                specimen.Raster.SetPixels<T>(area.X, area.Y, area.Width, area.Height, values);

            specimen.Memory.AssertSameAs(expected);
        });

    [Theory, MemberData(nameof(SpanTypes))]
    public void Data_elements_are_the_samples_or_the_whole_packed_pixel<T>(T zero) where T : unmanaged =>
        Dice.Check(100, dice =>
        {
            var specimen = Specimen.Any(dice);
            while (specimen.Raster.TransferType != DataTypes.Of<T>())
                specimen = Specimen.Any(dice);
            var (raster, area, expected) = (specimen.Raster, specimen.AnyArea(dice), specimen.Memory.Copy());
            var places = raster.SampleModel is SinglePixelPackedSampleModel or OwnPackedModel
                ? [.. specimen.Places(area, band: 0).Select(place => place with { Mask = null })]
                : specimen.Places(area);

            var values = Dice.Many(places.Length, () => zero);
            raster.GetDataElements<T>(area.X, area.Y, area.Width, area.Height, values);
            Assert.Equal(places.Select(place => Banks.As<T>(expected[place])), values);

            values = Dice.Many(places.Length, () => Banks.As<T>(dice.Number()));
            raster.SetDataElements<T>(area.X, area.Y, area.Width, area.Height, values);
            for (var i = 0; i < places.Length; i++)
                expected[places[i]] = Banks.Get(values, i);
            specimen.Memory.AssertSameAs(expected);
        });

    [Fact]
    public void A_child_and_its_parent_see_each_others_writes() => Dice.Check(300, dice =>
    {
        var parent = Specimen.Any(dice);
        var (area, bands) = (parent.AnyArea(dice), dice.Shuffled(parent.Raster.NumBands));
        var child = parent.Raster.CreateWritableChild(area.X, area.Y, area.Width, area.Height, 7, -3, bands);
        var (x, y) = (area.Width - 1, area.Height - 1);

        child.SetSample(7 + x, -3 + y, 0, 1);
        Assert.Equal(1, parent.Raster.GetSample(area.X + x, area.Y + y, bands[0]));
        parent.Raster.SetSample(area.X + x, area.Y + y, bands[0], 0);
        Assert.Equal(0, child.GetSample(7 + x, -3 + y, 0));
        Assert.Same(parent.Raster, child.WritableParent);
        Assert.Same(parent.Raster.DataBuffer, child.DataBuffer);
    });

    [Fact]
    public void A_row_span_runs_from_the_first_stored_sample_to_the_last() => Dice.Check(600, dice =>
    {
        var specimen = Specimen.Any(dice);
        var (raster, y) = (specimen.Raster, specimen.AnyArea(dice).Y);
        if (raster.DataBuffer is not DataBuffer<byte> bytes)
            return;
        if (!raster.HasRowSpans)
        {
            Assert.Throws<InvalidOperationException>(() => raster.GetRowSpan<byte>(y));
            return;
        }

        var places = specimen.Places(new(raster.MinX, y, raster.Width, 1));
        var (first, last) = (places.Min(place => place.Element), places.Max(place => place.Element));
        var bank = Assert.Single(places.Select(place => place.Bank).Distinct());
        Assert.True(bytes.GetData(bank).Span[first..(last + 1)] == raster.GetWritableRowSpan<byte>(y));
    });

    [Fact]
    public void A_row_of_more_bits_than_an_int_counts_is_reached_at_its_end()
    {
        const int Width = (1 << 29) + 6;
        var raster = Raster.CreatePackedRaster(DataType.Byte, Width, 1, bands: 1, bitsPerBand: 4);

        raster.SetPixels<byte>(Width - 3, 0, 3, 1, [1, 2, 3]);
        raster.SetRect(raster.CreateChild(Width - 3, 0, 3, 1, Width - 6, 0));

        Assert.Equal([0x12, 0x31, 0x23], raster.GetRowSpan<byte>(0)[^3..].ToArray());
        Assert.Equal(3, raster.GetSample(Width - 1, 0, 0));
    }

    [Fact]
    public void A_span_may_lie_in_the_rasters_own_memory()
    {
        byte[] memory = [1, 2, 3, 4, 5, 6];
        var bgr = Raster.CreateInterleavedRaster(new DataBuffer<byte>(memory), 1, 2, 3, 3, [2, 1, 0]);

        bgr.GetPixels<byte>(0, 0, 1, 2, memory);
        Assert.Equal([3, 2, 1, 6, 5, 4], memory);
        bgr.SetPixels<byte>(0, 1, 1, 1, memory.AsSpan(2));
        Assert.Equal([3, 2, 1, 5, 6, 1], memory);
    }
}
