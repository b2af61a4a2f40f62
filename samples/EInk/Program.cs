// Dithers a picture straight into the frame buffer of a 1-bit panel, and saves a preview beside it.
using Rasterloom;
using Rasterloom.Codecs;

if (args is not [string input, string output])
{
    Console.Error.WriteLine("usage: EInk PICTURE FRAME.bin");
    return 2;
}

// A common 2.13 inch panel: upright, so its 122 pixels leave 6 spare bits in a row of 16 bytes.
const int Width = 122;
const int Height = 250;
const int Stride = 16;

// The picture goes on white paper in the middle, cropped, with the panel lying on its side.
RasterImage picture = ImageFile.Load(input);
var paper = new RasterImage(ColorModel.Gray8, Height, Width);
for (int y = 0; y < paper.Height; y++)
    paper.Raster.GetWritableRowSpan<byte>(y).Fill(255);
paper.Draw(picture, (paper.Width - picture.Width) / 2, (paper.Height - picture.Height) / 2);

byte[] frame = new byte[Stride * Height];
var layout = new MultiPixelPackedSampleModel(DataType.Byte, Width, Height, 1, Stride, dataBitOffset: 0);
var blackAndWhite = new IndexColorModel(1, [0xFF000000, 0xFFFFFFFF]);
var panel = new RasterImage(blackAndWhite, Raster.CreateWritableRaster(layout, new DataBuffer<byte>(frame)));
paper.Rotate(1).CopyTo(panel, new ConvertOptions { Dither = Dither.FloydSteinberg });

File.WriteAllBytes(output, frame);
ImageFile.Save(panel.Rotate(-1), Path.ChangeExtension(output, ".png"));
return 0;
