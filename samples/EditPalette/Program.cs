// Turns a palette image to night colours. Every index, and the order of the palette, stays as it was.
using Rasterloom;
using Rasterloom.Codecs;

if (args is not [string input, string output])
{
    Console.Error.WriteLine("usage: EditPalette INDEXED.png OUT.png");
    return 2;
}

RasterImage day = ImageFile.Load(input);
if (day.ColorModel is not IndexColorModel palette)
{
    Console.Error.WriteLine($"{input} has no palette");
    return 2;
}

uint[] colors = palette.Colors.ToArray();
foreach (ref uint color in colors.AsSpan())
{
    (uint red, uint green) = (color >> 16 & 0xFF, color >> 8 & 0xFF);
    color = color & 0xFF0000FF | (red / 3) << 16 | (green / 2) << 8;
}

// The same raster under another colour model: no pixel is read or written.
var night = new RasterImage(new IndexColorModel(palette.PixelSize, colors), day.Raster);
ImageFile.Save(night, output);
return 0;
