using System.CommandLine;
using Rasterloom.Doom;

namespace Rasterloom.Cli;

/// <summary><c>rasterloom wad merge</c>.</summary>
internal static class WadMergeCommand
{
    private const int NamesPerLine = 10;

    internal static Command Create()
    {
        var output = Options.Output("FILE", "The PWAD to write, or the PK3 if the name ends in .pk3.");
        var prune = new Option<bool>("--prune")
        {
            Description = "Drop the textures, flats and patches that no map can show and no script names.",
        };
        var keep = new Option<string[]>("--keep")
        {
            Description = "With --prune: also keep these names, such as 'SKY*'. It may be repeated.",
            HelpName = "GLOB",
        };
        var allWarnings = WadOptions.AllWarnings();
        var game = WadOptions.Game();
        var command = new ToolCommand(
            "merge",
            "Write one PWAD from maps and texture packs, with their tables, animations and switches joined.",
            "rasterloom wad merge bricks.wad metal.wad maps.wad --iwad freedoom2.wad --prune -o release.wad")
        {
            output, prune, keep, allWarnings, game,
        };
        var stackOptions = new StackOptions(command);

        command.SetAction(parse =>
        {
            var options = new MergeOptions
            {
                Prune = parse.GetValue(prune),
                Keep = [.. (parse.GetValue(keep) ?? []).SelectMany(globs => globs.Split(','))],
                Game = parse.GetValue(game),
            };
            if (options.Prune && stackOptions.Iwad(parse) is null)
                throw new UsageException("--prune needs the base game, whose textures must stay; name it with --iwad");
            if (!options.Prune && options.Keep.Count > 0)
                Terminal.Warning("--keep has no effect without --prune");

            string path = parse.GetRequiredValue(output);
            using var interrupt = new Interrupt();
            using WadStack stack = stackOptions.Open(parse);
            MergeResult result = WadMerger.Merge(stack, path, options, interrupt.Token);
            foreach (string warning in parse.GetValue(allWarnings) ? result.Warnings : result.SummedWarnings)
                Terminal.Warning(warning);
            if (options.Prune)
                PrintDropped(result);
            Terminal.Line($"Merged {Terminal.Count(result.LumpCount, "lump")} into {path}.");
            return ExitCode.Done;
        });
        return command;
    }

    private static void PrintDropped(MergeResult result)
    {
        Print(result.DroppedTextures, "texture");
        Print(result.DroppedFlats, "flat");
        Print(result.DroppedPatches, "patch");
        Terminal.Line($"Pruning saved {Terminal.Count(result.SavedBytes, "byte")}.");

        static void Print(IReadOnlyList<string> names, string noun)
        {
            if (names.Count > 0)
                Terminal.Line($"Dropped {Terminal.Count(names.Count, noun)}:");
            foreach (string[] line in names.Chunk(NamesPerLine))
                Terminal.Line("  " + string.Join(' ', line));
        }
    }
}
