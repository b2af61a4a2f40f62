using System.Diagnostics;
using static Rasterloom.Testing.TestPatch;

namespace Rasterloom.Doom.Tests;

/// <summary>The real engines judge the check: a mod has errors exactly if it stops one.</summary>
public class EngineVerdictTests
{
    private static readonly byte[] Dot = Solid(8, 8, 80), Png = LayerTests.Png(0xFF800000, 8, 8);

    // Three tics of standing still in MAP01.
    private static readonly byte[] Demo = [109, 2, 1, 1, 0, 0, 0, 1, 0, 1, 0, 0, 0, .. new byte[12], 0x80];

    [Theory]
    [InlineData(Engine.Vanilla, "chocolate-doom")]
    [InlineData(Engine.Boom, "dsda-doom woof")]
    public void A_mod_has_errors_exactly_if_an_engine_stops(Engine engine, string programs)
    {
        using var folder = new TempFolder();
        using var game = Archive.Open(Require.Freedoom());
        string[] tools = [.. programs.Split(' ').Select(Require.Tool)];
        bool HasErrors(Mod mod) =>
            CheckReport.Create(new([mod.ToWad().Open()], game), new() { Engine = engine }).ErrorCount > 0;
        bool Stops(Mod mod) => tools.Any(tool => !Starts(tool, mod.ToWad().Save(folder.Path("mod.wad")), folder));

        var byVerdict = Changes(game).ToLookup(change => HasErrors(new Mod(game).With(change.Value)));

        // An engine takes long to start and little to stop, so all that is called harmless goes into one mod.
        var harmless = byVerdict[false].Aggregate(new Mod(game), (mod, change) => mod.With(change.Value));
        Assert.True(byVerdict[true].Count() >= 8 && byVerdict[false].Count() >= 5);
        Assert.All(byVerdict[true], change => Assert.True(Stops(new Mod(game).With(change.Value)), change.Key));
        Assert.False(HasErrors(harmless) || Stops(harmless));
    }

    private static Dictionary<string, Action<Mod>> Changes(Archive game) => new()
    {
        ["a lost sky"] = mod => mod.Rename("SKY1"),
        ["a lost switch"] = mod => mod.Rename("SW1BLUE"),
        ["a lost texture that nothing needs"] = mod => mod.Rename("AASHITTY"),
        ["a missing patch"] = mod => mod.Lumps.Add(("PNAMES", Mod.Renamed(game.Find("PNAMES").Read(), "RSKY3"))),
        ["the first frame alone"] = mod => mod.Flats.Add("NUKAGE1"),
        ["all frames"] = mod => mod.Flats.AddRange(["BLOOD1", "BLOOD2", "BLOOD3"]),
        ["a backward record"] = mod => mod.Lumps.Add(
            ("ANIMATED", TestMap.Pack([(byte)1, "BFALL1", (byte)0, "BFALL4", (byte)0, 8, 0, (byte)255]))),
        ["a missing named sky"] = mod => mod.Lumps.Add(("UMAPINFO", [.. "map MAP01 { skytexture = \"GONE\" }"u8])),
        ["one rotation"] = mod => mod.Sprites.Add(("BON1E1", Dot)),
        ["one rotation over all"] = mod => mod.Sprites.Add(("BON2A1", Dot)),
        ["one rotation of a strange name"] = mod => mod.Sprites.Add(("ZZZZA1", Dot)),
        ["all over rotations"] = mod => mod.Sprites.Add(("TROOA0", Dot)),
        ["a gap in the frames"] = mod => mod.Sprites.Add(("ARM1E0", Dot)),
        ["a name without a frame"] = mod => mod.Sprites.Add(("BON1", Dot)),
        ["a PNG weapon"] = mod => mod.Sprites.Add(("PISGA0", Png)),
        ["a PNG status bar"] = mod => mod.Lumps.Add(("STBAR", Png)),
        ["a wide status bar"] = mod => mod.Lumps.Add(("STBAR", Solid(426, 32, 80).WithOffsets(53, 0))),
        ["a wide zero"] = mod => mod.Lumps.Add(("STTNUM0", Solid(15, 16, 80))),
        ["a PNG for both keys"] = mod => mod.Lumps.Add(("STKEYS6", Png)),
        ["one rotation of a port's sprite"] = mod => mod.Sprites.Add(("TNT1B1", Dot)),
        ["a divider named like a sprite"] = mod => mod.Sprites.Add(("PLAYER", [])),
        ["a record without a speed"] = mod => mod.Lumps.Add(
            ("ANIMATED", TestMap.Pack([(byte)1, "SFALL4", (byte)0, "SFALL1", (byte)0, 0, 0, (byte)255]))),
        ["a PNG for high resolutions"] = mod => mod.Lumps.AddRange([("HI_START", []), ("STARMS", Png), ("HI_END", [])]),
    };

    private static bool Starts(string program, string mod, TempFolder home)
    {
        string[] load = Path.GetFileName(program) switch
        {
            "chocolate-doom" => ["-nogui", "-merge"],
            "woof" => ["-nogui", "-file"],
            _ => ["-file"],
        };
        var result = External.Run(new ProcessStartInfo(program,
            ["-iwad", Require.Freedoom(), .. load, mod, "-nosound", "-timedemo", home.Write("still.lmp", Demo)])
        {
            WorkingDirectory = home.Root,
            Environment =
            {
                ["SDL_VIDEODRIVER"] = "dummy", ["SDL_AUDIODRIVER"] = "dummy", ["HOME"] = home.Root,
                ["XDG_DATA_HOME"] = home.Root,
            },
        });
        return (result.Output + result.Error).Contains("timed ", StringComparison.OrdinalIgnoreCase);
    }

    private sealed class Mod(Archive game)
    {
        private byte[] _table = game.Find("TEXTURE1").Read();

        public List<(string Name, byte[] Data)> Lumps { get; } = [];

        public List<(string, byte[])> Sprites { get; } = [];

        public List<string> Flats { get; } = [];

        public static byte[] Renamed(byte[] table, string name) =>
            table.With(table.AsSpan().IndexOf(TestWad.Name(name)), [(byte)'X']);

        public void Rename(string texture) => _table = Renamed(_table, texture);

        public Mod With(Action<Mod> change)
        {
            change(this);
            return this;
        }

        public TestWad ToWad() => Lumps.Aggregate(new TestWad(), (wad, lump) => wad.Add(lump.Name, lump.Data))
            .Add("TEXTURE1", _table).Between("SS", [.. Sprites])
            .Between("FF", [.. Flats.Select(name => (name, new byte[4096]))]);
    }
}
