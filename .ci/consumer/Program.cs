using Rasterloom;
using Rasterloom.Codecs;
using Rasterloom.Doom;

using WadStack wads = WadStack.Open([args[0]]);
RasterImage chapel = new TextureSet(wads, Engine.Modern).GetImage("CHAPEL");
ImageFile.Save(chapel, args[1]);
