using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace Rasterloom.Doom.Tests;

/// <summary>Runs the real engine, single player, on an X server and in a home folder of its own.</summary>
internal static class ChocolateDoom
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>
    /// Starts a map of Doom II's numbering and returns the engine's screenshot from the player's start: a 320x200 PCX
    /// file of palette indices, after lighting, with no status bar. Fails with the engine's words if it quits instead.
    /// </summary>
    public static byte[] Screenshot(string iwad, int map, params string[] pwads)
    {
        var engine = Require.Tool("chocolate-doom");
        var server = Require.Tool("Xvfb");
        var keyboard = Require.Tool("xdotool");
        using var home = new TempFolder();

        // By default the server resets when a key press disconnects, and turns away a game that is just starting.
        using var x = new Child(
            new(server, ["-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", "320x240x24"]));
        var display = ":" + x.FirstLine();

        // A full-screen view; scan code 25 is the P key.
        var settings = home.Write("doom.cfg", "screenblocks 11\nshow_messages 0\nuse_mouse 0\n"u8.ToArray());
        var extra = home.Write("extra.cfg",
            "key_menu_screenshot 25\npng_screenshots 0\nforce_software_renderer 1\nfullscreen 1\n"u8.ToArray());
        string[] files = pwads.Length > 0 ? ["-file", .. pwads] : [];
        using var game = new Child(new(engine,
        [
            "-iwad", iwad, .. files, "-warp", map.ToString(CultureInfo.InvariantCulture), "-config", settings,
            "-extraconfig", extra, "-nomonsters", "-nosound", "-nogui", "-nograbmouse",
        ])
        {
            WorkingDirectory = home.Root,
            Environment = { ["DISPLAY"] = display, ["HOME"] = home.Root, ["XDG_DATA_HOME"] = home.Root },
        });

        // The second file proves that the first is complete; the third, that the opening wipe is over in the second.
        for (var clock = Stopwatch.StartNew(); !File.Exists(home.Path("DOOM02.pcx")); Thread.Sleep(200))
        {
            Assert.False(game.HasExited || clock.Elapsed > Patience, $"no screenshot\n{game.Output()}");
            External.Run(new ProcessStartInfo(keyboard, ["key", "p"]) { Environment = { ["DISPLAY"] = display } });
        }

        return File.ReadAllBytes(home.Path("DOOM01.pcx"));
    }

    private sealed class Child : IDisposable
    {
        private readonly Process _process;
        private readonly BlockingCollection<string> _lines = [];
        private readonly ConcurrentQueue<string> _errors = [];

        public Child(ProcessStartInfo start)
        {
            start.RedirectStandardOutput = start.RedirectStandardError = true;
            _process = Process.Start(start);
            _process.OutputDataReceived += (_, line) => _lines.Add(line.Data ?? "");
            _process.ErrorDataReceived += (_, line) => _errors.Enqueue(line.Data);
            _process.BeginOutputReadLine();
            _process.BeginErrorReadLine();
        }

        public bool HasExited => _process.HasExited;

        public string FirstLine()
        {
            Assert.True(_lines.TryTake(out var line, Patience) && line.Length > 0, Output());
            return line;
        }

        public string Output()
        {
            if (HasExited)
                _process.WaitForExit();
            return string.Join('\n', _lines.Concat(_errors));
        }

        public void Dispose()
        {
            _process.Kill();
            _process.WaitForExit();
            _process.Dispose();
            _lines.Dispose();
        }
    }
}
