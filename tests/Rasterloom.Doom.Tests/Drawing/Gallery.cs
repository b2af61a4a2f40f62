namespace Rasterloom.Doom.Tests;

/// <summary>A small game with a texture of each kind that matters to walls.</summary>
internal static class Gallery
{
    public static readonly TestTexture[] Textures =
    [
        new("NOTHING", 64, 64, ("P64", 0, 0)),
        new("FULL", 64, 128, ("P128", 0, 0)),
        new("HALF", 64, 64, ("P64", 0, 0)),
        new("H72", 64, 72, ("P72", 0, 0)),
        new("STACKED", 64, 128, ("P64", 0, 0), ("P72", 0, 64)),
        new("BESIDE", 128, 128, ("P128", 0, 0), ("P128", 64, 0)),
        new("MIXED", 128, 128, ("P128", 0, 0), ("P64", 64, 0), ("P64", 64, 64)),
        new("GRATE", 64, 128, ("PGRATE", 0, 0)),
        new("SPLIT", 1, 128, ("PSPLIT", 0, 0)),
        new("SW1COMP", 64, 128, ("P128", 0, 0)),
        new("SW2COMP", 64, 72, ("P72", 0, 0)),
        new("BFALL1", 64, 128, ("P128", 0, 0)),
        new("BETWEEN", 64, 64, ("P64", 0, 0)),
        new("BFALL4", 64, 128, ("P128", 0, 0)),
    ];

    /// <summary>The index at a place in every patch here. It is never 0, and differs between rows.</summary>
    public static int Pixel(int x, int y) => 1 + (x * 7 + y) % 200;

    public static bool IsGrateHole(int x, int y) => x % 8 >= 4 && y % 16 >= 8;

    public static TestWad Wad(params TestTexture[] more) => new TestWad(iwad: true).Palette().Colormap()
        .Add("P64", TestPatch.Of(64, 64, Pixel))
        .Add("P72", TestPatch.Of(64, 72, Pixel))
        .Add("P128", TestPatch.Of(64, 128, Pixel))
        .Add("PGRATE", TestPatch.Of(64, 128, (x, y) => IsGrateHole(x, y) ? -1 : Pixel(x, y)))
        .Add("PSPLIT", TestPatch.Posts(128, [[(0, Rows(0, 50)), (50, Rows(50, 78))]]))
        .Between("F", ("FLAT", new byte[4096]), ("F_SKY1", new byte[4096]))
        .Textures("TEXTURE1", [.. Textures, .. more]);

    public static WallTexture Wall(this WadStack stack, string name, Engine engine = Engine.Vanilla) =>
        new(new TextureSet(stack, engine).Find(name), engine);

    /// <summary>A wall's indices as [y][x], with -1 where nothing is drawn.</summary>
    public static int[][] Look(this WadStack stack, string name, WallOptions options, Engine engine = Engine.Vanilla) =>
        WallPicture.Draw(stack.Wall(name, engine), Playpal.Load(stack), options).Indices();

    public static int[][] Indices(this RasterImage image) =>
        Grid(image.Width, image.Height, (x, y) =>
            image.GetArgb(x, y) >> 24 == 0 ? -1 : image.Raster.GetSample(x, y, 0));

    public static int[][] Grid(int width, int height, Func<int, int, int> index) =>
        [.. Enumerable.Range(0, height).Select(y => Enumerable.Range(0, width).Select(x => index(x, y)).ToArray())];

    private static byte[] Rows(int top, int count) => [.. Enumerable.Range(top, count).Select(y => (byte)Pixel(0, y))];
}
