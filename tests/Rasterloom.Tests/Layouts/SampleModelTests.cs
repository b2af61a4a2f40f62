namespace Rasterloom.Tests;

public class SampleModelTests
{
    [Fact]
    public void A_compatible_model_gives_every_sample_a_place_of_its_own() => Dice.Check(600, dice =>
    {
        // Strides and offsets at random, so that the old layout's own samples often collide.
        var (bands, step) = (dice.Between(1, 4), dice.Between(3, 4));
        var (offsets, banks) = (dice.Shuffled(dice.Pick(4, 30))[..bands], Dice.Many(bands, () => dice.Between(0, 1)));
        var slots = dice.Shuffled(step + 1)[..bands];
        var model = dice.Note<SampleModel>(dice.Between(0, 2) switch
        {
            0 => new BandedSampleModel(DataType.Int, 2, 2, dice.Between(0, 9), banks, offsets),
            1 => new PixelInterleavedSampleModel(DataType.Int, 2, 2, step, 9, slots),
            _ => new ComponentSampleModel(DataType.Int, 2, 2, dice.Between(0, 9), dice.Between(0, 9), banks, offsets),
        });
        var (w, h) = (dice.Between(1, 9), dice.Between(1, 9));
        var raster = Raster.CreateWritableRaster(model.CreateCompatibleSampleModel(w, h));
        int[] written = [.. Enumerable.Range(1, w * h * bands)], read = new int[written.Length];

        raster.SetPixels<int>(0, 0, w, h, written);
        raster.GetPixels<int>(0, 0, w, h, read);

        Assert.Equal(written, read);
    });

    [Fact]
    public void Models_with_the_same_numbers_are_equal_and_hash_alike() => Dice.Check(300, dice =>
    {
        var model = dice.Note(Layout.Any(dice, dice.Between(1, 9), 2, dice.Between(1, 4)).Model);
        if (model is BottomUpModel or OwnPackedModel)
            return;

        var (one, two) = (model.CreateCompatibleSampleModel(5, 3), model.CreateCompatibleSampleModel(5, 3));

        Assert.Equal(one, two);
        Assert.Equal(one.GetHashCode(), two.GetHashCode());
        Assert.NotEqual(one, model.CreateCompatibleSampleModel(3, 5));
        Assert.Equal(model, model.CreateSubsetSampleModel([.. Enumerable.Range(0, model.NumBands)]));
    });

    [Fact]
    public void Models_describe_themselves()
    {
        Assert.Equal(
            "PixelInterleavedSampleModel 5x2, 3 bands, Byte, pixel stride 4, scanline stride 24, "
                + "banks [0, 0, 0], offsets [2, 1, 0]",
            new PixelInterleavedSampleModel(DataType.Byte, 5, 2, 4, 24, [2, 1, 0]).ToString());
        Assert.Equal(
            "SinglePixelPackedSampleModel 5x2, 2 bands, UShort, scanline stride 5, masks [0xFF00, 0xF]",
            new SinglePixelPackedSampleModel(DataType.UShort, 5, 2, [0xFF00, 0xF]).ToString());
        Assert.Equal(
            "MultiPixelPackedSampleModel 5x2, 1 band, Byte, 2 bits a pixel, scanline stride 3, bit offset 4",
            new MultiPixelPackedSampleModel(DataType.Byte, 5, 2, 2, 3, 4).ToString());
    }

    [Fact]
    public void Threads_share_a_model_and_write_their_own_rows() => Dice.Check(20, dice =>
    {
        var model = dice.Note(Layout.Components(dice, DataType.Int, 50, 64, 3).Model);
        var buffer = model.CreateDataBuffer();
        var views = new[] { model, model.CreateSubsetSampleModel([0, 1, 2]) };

        Parallel.For(
            0, 64 * 50, i => views[i % 2].SetPixel<int>(i % 50, i / 50, [3 * i, 3 * i + 1, 3 * i + 2], buffer));

        var samples = new int[64 * 50 * 3];
        model.GetPixels<int>(0, 0, 50, 64, samples, buffer);
        Assert.Equal(Enumerable.Range(0, samples.Length), samples);
    });

    [Fact]
    public void Access_by_point_and_by_row_allocates_nothing_once_it_has_begun() => Dice.Check(100, dice =>
    {
        ColorModel model = dice.OneIn(2) ? ColorModels.Direct(dice) : ColorModels.Components(dice);
        var image = Picture.Of(dice, model, 70, 2).Image;
        var (samples, colors) = (new float[70 * image.Raster.NumBands], new uint[70]);
        Action[] uses =
        [
            () => image.SetArgb(3, 1, image.GetArgb(3, 0)),
            () => image.GetArgb(0, 0, 70, 1, colors),
            () => image.Raster.GetPixels<float>(0, 0, 70, 1, samples),
            () => image.Raster.SetPixels<float>(0, 1, 70, 1, samples),
        ];

        Assert.All(uses, use => Assert.Contains(0, Dice.Many(3, () => BytesAllocated(use))));
    });

    private static long BytesAllocated(Action action)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
