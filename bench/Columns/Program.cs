// Draws a full screen of wall columns with ColumnDrawer and with columns.c at -O2, in turns in one process.
// Run it with: dotnet run -c Release --project bench/Columns
using System.Diagnostics;
using System.Runtime.InteropServices;
using Columns;
using Rasterloom;
using Rasterloom.Doom;

const int Seconds = 5;

nint peer = CompilePeer();
Console.WriteLine("| Screen | ColumnDrawer, Mpixel/s | C at -O2, Mpixel/s | Ratio |\n|---|---|---|---|");
return Compare(320, 200) && Compare(1920, 1080) ? 0 : 1;

bool Compare(int width, int height)
{
    var scene = new Scene(width, height);
    byte[] screen = new byte[width * height];
    var raster = Raster.CreateInterleavedRaster(new DataBuffer<byte>(screen), width, height, width, 1, [0]);
    var drawer = new ColumnDrawer(raster, new IndexColorModel(8, [0xFF000000]));
    Action ours = () => DrawWalls(drawer, scene, height), theirs = () => DrawWallsInC(peer, screen, scene, height);

    ours();
    byte[] drawn = [.. screen];
    Array.Clear(screen);
    theirs();
    if (!drawn.AsSpan().SequenceEqual(screen))
    {
        Console.Error.WriteLine($"The two screens differ at {width}x{height}.");
        return false;
    }

    // Each side's best frame counts, which leaves out the JIT's warm-up and other work on the machine.
    double ourRate = 0, theirRate = 0;
    for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < Seconds;)
        (ourRate, theirRate) = (Math.Max(ourRate, Rate(ours)), Math.Max(theirRate, Rate(theirs)));
    Console.WriteLine(FormattableString.Invariant(
        $"| {width}x{height} | {ourRate:F0} | {theirRate:F0} | {ourRate / theirRate:F2}x |"));
    return true;

    double Rate(Action draw)
    {
        long start = Stopwatch.GetTimestamp();
        draw();
        return screen.Length / Stopwatch.GetElapsedTime(start).TotalMicroseconds;
    }
}

static void DrawWalls(ColumnDrawer drawer, Scene scene, int height)
{
    for (int x = 0; x < scene.Columns.Length; x++)
    {
        Column column = scene.Columns[x];
        var at = new ScreenColumn(x, 0, height - 1, Scene.TextureMid, column.Scale);
        drawer.DrawSolid(at, scene.Wall.GetColumn(column.TextureX), scene.Colormap[column.Light]);
    }
}

static unsafe void DrawWallsInC(nint function, byte[] screen, Scene scene, int height)
{
    var draw = (delegate* unmanaged<byte*, int, int, Column*, int, byte*, byte*, void>)function;
    fixed (byte* pixels = screen, texels = scene.Texels, lights = scene.Lights)
    fixed (Column* columns = scene.Columns)
        draw(pixels, scene.Columns.Length, height, columns, Scene.TextureMid, texels, lights);
}

static nint CompilePeer()
{
    string source = Path.Combine(AppContext.BaseDirectory, "columns.c"), library = Path.ChangeExtension(source, ".so");
    using var compiler = Process.Start("cc", ["-O2", "-shared", "-fPIC", "-o", library, source]);
    compiler.WaitForExit();
    return compiler.ExitCode == 0
        ? NativeLibrary.GetExport(NativeLibrary.Load(library), "draw_walls")
        : throw new InvalidOperationException("cc could not compile columns.c.");
}
