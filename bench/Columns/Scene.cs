using Rasterloom;
using Rasterloom.Doom;

namespace Columns;

/// <summary>What differs between screen columns. The C loop reads the same struct.</summary>
internal readonly record struct Column(int TextureX, int Scale, int Light);

/// <summary>A wall that fills the screen and runs into the distance, with random pixels and light tables.</summary>
internal sealed class Scene
{
    public const int TextureMid = 41 * ScreenColumn.One;

    private const short TextureWidth = 256, TextureHeight = 128;
    private const int LightLevels = 32;

    public Scene(int width, int height)
    {
        var random = new Random(1);
        random.NextBytes(Texels);
        random.NextBytes(Lights);
        Columns =
        [
            .. Enumerable.Range(0, width).Select(x => new Column(
                TextureX: x * 600 / width % TextureWidth,
                Scale: (int)(ScreenColumn.One * (height / 200.0) * (2.5 - 2.0 * x / width)),
                Light: x * LightLevels / width)),
        ];

        var stack = new WadStack([Archive.Open(Wad(), "scene.wad")]);
        Wall = new(new TextureSet(stack, Engine.Vanilla).Textures[0], Engine.Vanilla);
        Colormap = Colormap.Parse(Lights, "COLORMAP");
    }

    /// <summary>The texture, column after column.</summary>
    public byte[] Texels { get; } = new byte[TextureWidth * TextureHeight];

    public byte[] Lights { get; } = new byte[LightLevels * 256];

    public Column[] Columns { get; }

    public WallTexture Wall { get; }

    public Colormap Colormap { get; }

    private byte[] Wad()
    {
        var byColumn = new ComponentSampleModel(DataType.Byte, TextureWidth, TextureHeight, TextureHeight, 1, [0]);
        var pixels = Raster.CreateWritableRaster(byColumn, new DataBuffer<byte>(Texels));
        var texture = new TextureDefinition
        {
            Name = "WALL",
            Width = TextureWidth,
            Height = TextureHeight,
            Patches = [new() { Name = "PATCH" }],
        };
        var wad = new WadWriter();
        wad.Add("PATCH", PatchWriter.Encode(pixels, mask: null));
        wad.Add("PNAMES", PatchNames.Encode(["PATCH"]));
        wad.Add("TEXTURE1", new TextureTable([texture]).Encode(["PATCH"]));
        return wad.ToArray();
    }
}
