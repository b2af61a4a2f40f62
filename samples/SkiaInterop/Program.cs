// Shares pixels with SkiaSharp in both directions, without copying. Skia's Bgra8888 is our Argb32.
using System.Runtime.InteropServices;
using Rasterloom;
using Rasterloom.Codecs;
using SkiaSharp;

if (args is not [string output])
{
    Console.Error.WriteLine("usage: SkiaInterop OUT.png");
    return 2;
}

const int Side = 128;
var format = new SKImageInfo(Side, Side, SKColorType.Bgra8888, SKAlphaType.Premul);
var premultiplied = new DirectColorModel(
    32, 0x00FF0000, 0x0000FF00, 0x000000FF, 0xFF000000, isAlphaPremultiplied: true, DataType.Int);

// Skia's memory as our image: valid until the bitmap is disposed.
using var background = new SKBitmap(format);
DataBuffer skiaPixels = DataBuffer.Wrap<int>(background.GetPixels(), background.ByteCount / 4);
var view = new RasterImage(
    premultiplied, Raster.CreatePackedRaster(skiaPixels, Side, Side, background.RowBytes / 4, premultiplied.Masks));
background.Erase(SKColors.Navy);

// Our memory as Skia's bitmap: an array that the collector never moves.
int[] ourPixels = GC.AllocateArray<int>(Side * Side, pinned: true);
var disc = new RasterImage(
    premultiplied, Raster.CreatePackedRaster(new DataBuffer<int>(ourPixels), Side, Side, Side, premultiplied.Masks));
using (var bitmap = new SKBitmap())
{
    bitmap.InstallPixels(format, Marshal.UnsafeAddrOfPinnedArrayElement(ourPixels, 0));
    using var canvas = new SKCanvas(bitmap);
    using var paint = new SKPaint { Color = SKColors.Gold, IsAntialias = true };
    canvas.DrawCircle(Side / 2, Side / 2, Side / 3, paint);
}

// We blend what Skia drew in our memory into Skia's, and Skia reads the result.
view.Draw(disc, 0, 0);
Console.WriteLine($"Skia sees {background.GetPixel(Side / 2, Side / 2)} on {background.GetPixel(0, 0)}");
ImageFile.Save(view.ConvertTo(ColorModel.Rgb24), output);
return 0;
