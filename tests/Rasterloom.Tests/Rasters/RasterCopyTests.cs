namespace Rasterloom.Tests;

[Trait("Area", "Vectors")]
public class RasterCopyTests
{
    [Fact]
    public void SetRect_copies_the_samples_that_land_inside() => Dice.Check(1500, dice =>
    {
        var bands = dice.Pick(1, 1, 2, 3, 4);
        CheckSetRect(dice, Specimen.Any(dice, bands), Specimen.Any(dice, bands));
    });

    [Fact]
    public void SetRect_between_overlapping_views_equals_a_copy_through_a_temporary() => Dice.Check(1500, dice =>
    {
        var parent = Specimen.Any(dice);
        var bands = dice.Pick(parent.Raster.NumBands, dice.Between(1, parent.Raster.NumBands));
        CheckSetRect(dice, parent.AnyChild(dice, bands), parent.AnyChild(dice, bands));
    });

    [Fact]
    public void SetRect_between_buffers_over_the_same_arrays_equals_a_copy_through_a_temporary() =>
        Dice.Check(300, dice =>
        {
            var layout = Layout.Any(dice, dice.Width(), 4, dice.Between(1, 4));
            var source = Specimen.Over(dice, layout, default);
            var twin = Raster.CreateWritableRaster(layout.Model, source.Memory.Wrap());
            CheckSetRect(dice, source, source with { Raster = twin });
        });

    [Fact]
    public void SetRect_between_packed_rows_of_one_depth_shifts_bits() => Dice.Check(500, dice =>
    {
        var bits = dice.Pick(1, 2, 4);
        Specimen Packed() =>
            Specimen.Over(dice, Layout.MultiPacked(dice, DataType.Byte, dice.Between(1, 1200), 2, bits), default);
        CheckSetRect(dice, Packed(), Packed());
    });

    [Fact]
    public void SetRect_between_equal_masks_keeps_the_unused_bits() => Dice.Check(300, dice =>
    {
        var type = dice.Pick(Layout.Packable);
        var masks = Layout.Masks(dice, DataBuffer.GetDataTypeSize(type), dice.Between(1, 4));
        Specimen Packed() => Specimen.Over(dice, Layout.SinglePacked(dice, type, dice.Width(), 3, masks), default);
        CheckSetRect(dice, Packed(), Packed());
    });

    [Fact]
    public void SetRect_copies_rows_that_are_longer_than_its_working_memory() => Dice.Check(10, dice =>
    {
        Specimen Long() => Specimen.Over(dice, Layout.Any(dice, 6001, 1, 3), default);
        CheckSetRect(dice, Long(), Long());
    });

    [Fact]
    public void SetRect_reads_a_source_whose_own_samples_overlap()
    {
        // Band 1 of each pixel is band 0 of the next, and rows are padded.
        byte[] memory = [1, 2, 3, 0, 4, 5, 6, 0, 0, 0, 0, 0, 0, 0, 0, 0];
        var buffer = new DataBuffer<byte>(memory);
        var source = Raster.CreateInterleavedRaster(buffer, 2, 2, 4, 1, [0, 1]);

        Raster.CreateInterleavedRaster(buffer, 2, 2, 4, 2, [8, 9]).SetRect(source);

        Assert.Equal([1, 2, 2, 3, 4, 5, 5, 6], memory[8..]);
    }

    [Fact]
    public void SetDataElements_from_an_overlapping_view_moves_its_samples() => Dice.Check(500, dice =>
    {
        var whole = Specimen.Any(dice);
        var area = whole.AnyArea(dice);
        var expected = whole.Places(area).Select(place => whole.Memory[place]).ToArray();

        whole.Raster.SetDataElements(whole.Raster.MinX, whole.Raster.MinY, whole.Child(area, default, []).Raster);

        var moved = whole.Places(area with { Location = whole.Raster.Bounds.Location });
        Assert.Equal(expected, moved.Select(place => whole.Memory[place]));
    });

    private static void CheckSetRect(Dice dice, Specimen source, Specimen destination)
    {
        var (from, to) = (source.Raster, destination.Raster);
        var dx = dice.Note(int.CreateSaturating((long)to.MinX - from.MinX + dice.Between(-9, 9)));
        var dy = dice.Note(int.CreateSaturating((long)to.MinY - from.MinY + dice.Pick(0, 0, -1, 1)));
        var expected = destination.Memory.Copy();
        foreach (var (x, y, b) in Specimen.Samples(from.Bounds, from.NumBands))
        {
            var (toX, toY) = ((long)x + dx, (long)y + dy);
            if (toX >= to.MinX && toX < to.Bounds.Right && toY >= to.MinY && toY < to.Bounds.Bottom)
                expected[destination.Locate((int)toX, (int)toY, b)] = source[x, y, b];
        }

        to.SetRect(dx, dy, from);

        destination.Memory.AssertSameAs(expected);
    }
}
