using System.Diagnostics;
using System.Globalization;
using Rasterloom.Doom;

namespace Rasterloom.Bench;

/// <summary>What every contestant works on, and the folder through which peers in other processes get it.</summary>
internal sealed class Inputs : IDisposable
{
    internal const int Width = 1920;
    internal const int Height = 1080;
    internal const int Pixels = Width * Height;

    private readonly string _folder = Directory.CreateTempSubdirectory("rasterloom-bench-").FullName;

    internal Inputs(string wad)
    {
        using var game = WadStack.Open([wad]);
        Colors = Playpal.Load(game).Colors.ToArray();
        Indexed = Photo.ConvertTo(NewPalette());
        File.WriteAllBytes(PathOf("palette.bin"),
            [.. Colors.SelectMany(color => new[] { (byte)(color >> 16), (byte)(color >> 8), (byte)color })]);
    }

    internal static ConvertOptions OneThread { get; } = new() { MaxDegreeOfParallelism = 1 };

    internal uint[] Colors { get; }

    internal RasterImage Photo { get; } = Pictures.Photo(Width, Height);

    internal RasterImage Indexed { get; }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    internal IndexColorModel NewPalette() => new(8, Colors);

    internal string PathOf(string name) => Path.Combine(_folder, name);

    internal Entry Jdk(string task, byte[] input) =>
        new("JDK", () => Ask("java", ["-Djava.awt.headless=true", Beside("JdkPeer.java")], task, input));

    internal Entry Pillow(string task, byte[] input) =>
        new("Pillow", () =>
            Ask(Environment.GetEnvironmentVariable("PYTHON") ?? "python3", [Beside("pillow_peer.py")], task, input));

    /// <summary>Runs a program to its end and returns what it printed.</summary>
    internal static string Run(string program, IEnumerable<string> arguments)
    {
        using Process process =
            Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program} ended with status {process.ExitCode}");
    }

    private static string Beside(string name) => Path.Combine(AppContext.BaseDirectory, name);

    /// <summary>
    /// A peer reads input.bin and palette.bin, writes output.bin, and prints its best time in seconds.
    /// </summary>
    private Outcome Ask(string program, string[] arguments, string task, byte[] input)
    {
        File.WriteAllBytes(PathOf("input.bin"), input);
        File.Delete(PathOf("output.bin"));
        double seconds = double.Parse(Run(program, [.. arguments, task, _folder]), CultureInfo.InvariantCulture);
        return new(seconds, File.ReadAllBytes(PathOf("output.bin")));
    }
}
