using Rasterloom.Codecs;
using Rasterloom.Doom;

namespace Rasterloom.Manual.Tests;

public sealed class SampleTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EditPalette_changes_the_colours_and_no_index()
    {
        var day = new RasterImage(new IndexColorModel(2, [0xFF966432, 0xFF966432, 0x00FFFFFF]), 3, 1);
        day.Raster.SetPixels<byte>(0, 0, 3, 1, [1, 0, 2]);
        ImageFile.Save(day, _folder.Path("day.png"));

        Run("EditPalette", _folder.Path("day.png"), _folder.Path("night.png"));

        var night = ImageFile.Load(_folder.Path("night.png"));
        Assert.Equal([0xFF323232, 0xFF323232, 0x00557FFF], ((IndexColorModel)night.ColorModel).Colors.ToArray());
        Assert.Equal([1, 0, 2], Enumerable.Range(0, 3).Select(x => night.Raster.GetSample(x, 0, 0)));
    }

    [Fact]
    public void CameraBuffer_shows_the_planes_in_the_right_bands()
    {
        Run("CameraBuffer", _folder.Path("frame.png"));
        Assert.Equal(
            0xFF000080 | (22 + 100) << 16 | (36 + 50) << 8, ImageFile.Load(_folder.Path("frame.png")).GetArgb(100, 50));
    }

    [Fact]
    public void EInk_writes_a_white_frame_with_the_picture_in_black()
    {
        ImageFile.Save(new RasterImage(ColorModel.Gray8, 10, 122), _folder.Path("bar.png"));
        Run("EInk", _folder.Path("bar.png"), _folder.Path("frame.bin"));

        byte[] white = [.. Enumerable.Repeat((byte)0xFF, 15), 0xC0];
        Assert.Equal(
            Enumerable.Range(0, 250).SelectMany(row => row is >= 120 and < 130 ? new byte[16] : white),
            File.ReadAllBytes(_folder.Path("frame.bin")));
    }

    [Fact]
    public void SkiaInterop_sees_each_sides_drawing_on_the_other()
    {
        Assert.Equal("Skia sees #ffffd700 on #ff000080", Run("SkiaInterop", _folder.Path("disc.png")).Trim());
        Assert.Equal(0xFFFFD700, ImageFile.Load(_folder.Path("disc.png")).GetArgb(64, 64));
    }

    [Fact]
    public void LitWall_starts_bright_with_the_textures_first_column_and_ends_dark()
    {
        var wad = Repository.Path("samples", "demo.wad");
        Run("LitWall", wad, "CHAPEL", _folder.Path("wall.png"));

        using var game = WadStack.Open([wad]);
        var wall = ImageFile.Load(_folder.Path("wall.png"));
        Assert.Equal(new TextureSet(game, Engine.Modern).GetImage("CHAPEL").GetArgb(0, 64), wall.GetArgb(0, 100));

        double Green(int left) =>
            Enumerable.Range(0, 20 * 30).Average(i => wall.GetArgb(left + i % 20, 85 + i / 20) >> 8 & 255);
        Assert.InRange(Green(300), 1, Green(0) * 0.6);
    }

    private static string Run(string sample, params string[] arguments) =>
        External.Run("dotnet", [Built.Program("samples", sample), .. arguments]).Succeeded().Output;
}
