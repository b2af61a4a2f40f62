// Draws a wall that runs off into the dark, with the engine's column drawer and its light tables.
using Rasterloom;
using Rasterloom.Codecs;
using Rasterloom.Doom;

if (args is not [string wad, string textureName, string output])
{
    Console.Error.WriteLine("usage: LitWall GAME.wad TEXTURE OUT.png");
    return 2;
}

using WadStack game = WadStack.Open([wad]);
var textures = new TextureSet(game, Engine.Vanilla);
if (textures.Find(textureName) is not { } texture)
{
    Console.Error.WriteLine($"{wad} has no texture {textureName}");
    return 2;
}

var wall = new WallTexture(texture, Engine.Vanilla);
Colormap lights = Colormap.Load(game);
var screen = new RasterImage(textures.Palette, 320, 200);
var drawer = new ColumnDrawer(screen.Raster, textures.Palette);

// The wall is 128 units high with the eye at its middle. On the screen its scale falls in a straight line.
const double NearScale = 1.5;
const double FarScale = 0.3;
const double Length = 512;
for (int x = 0; x < screen.Width; x++)
{
    double across = (double)x / screen.Width;
    double scale = double.Lerp(NearScale, FarScale, across);
    double along = across * FarScale / scale;
    int reach = (int)(64 * scale) - 1;

    var place = new ScreenColumn(
        x, drawer.CenterY - reach, drawer.CenterY + reach, 64 * ScreenColumn.One, (int)(scale * ScreenColumn.One));
    drawer.DrawSolid(place, wall.GetColumn((int)(along * Length)), lights[(int)(along * 26)]);
}

ImageFile.Save(screen, output);
return 0;
