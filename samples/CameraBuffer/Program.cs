// Views a device's frame in native memory, three planes with padded rows, without copying it.
using System.Runtime.InteropServices;
using Rasterloom;
using Rasterloom.Codecs;

if (args is not [string output])
{
    Console.Error.WriteLine("usage: CameraBuffer OUT.png");
    return 2;
}

const int Width = 300;
const int Height = 200;
const int Stride = 320;
const int PlaneSize = Stride * Height;

nint frame = Marshal.AllocHGlobal(3 * PlaneSize);
try
{
    // The device stores blue, green and red, in that order. The band offsets put red first.
    DataBuffer buffer = DataBuffer.Wrap<byte>(frame, 3 * PlaneSize);
    var layout = new BandedSampleModel(DataType.Byte, Width, Height, Stride, [0, 0, 0], [2 * PlaneSize, PlaneSize, 0]);
    var image = new RasterImage(ColorModel.Rgb24, Raster.CreateWritableRaster(layout, buffer));

    // The view was made first, and shows what arrives later. So does a window into it.
    Expose(frame);
    ImageFile.Save(image.GetSubimage(22, 36, 256, 128), output);
}
finally
{
    Marshal.FreeHGlobal(frame);
}

return 0;

// Stands in for the camera: red rises to the right and green downward, over half blue.
static void Expose(nint frame)
{
    for (int at = 0; at < PlaneSize; at++)
    {
        Marshal.WriteByte(frame, at, 128);
        Marshal.WriteByte(frame, PlaneSize + at, (byte)(at / Stride));
        Marshal.WriteByte(frame, 2 * PlaneSize + at, byte.CreateSaturating(at % Stride));
    }
}
