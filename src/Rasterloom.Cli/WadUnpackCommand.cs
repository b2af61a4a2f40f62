using System.CommandLine;
using Rasterloom.Doom;

namespace Rasterloom.Cli;

/// <summary><c>rasterloom wad unpack</c>.</summary>
internal static class WadUnpackCommand
{
    internal static Command Create()
    {
        var wad = new Argument<string>("WAD")
        {
            Description = "The WAD to unpack.",
            Validators = { result => Options.RefuseEmptyPaths(result, "the WAD's name") },
        };
        var output = Options.Output("DIR", "The folder to write the tree into.");
        var iwad = WadOptions.Iwad();
        var force = new Option<bool>("--force")
        {
            Description = "Write into a folder that holds files, replacing the tree that is there.",
        };
        var command = new ToolCommand(
            "unpack",
            "Write a WAD as PNGs, text and a manifest, from which 'wad pack' returns every lump byte for byte.",
            "rasterloom wad unpack freedoom2.wad -o freedoom2",
            "rasterloom wad unpack mod.wad --iwad freedoom2.wad -o mod --force")
        {
            wad, output, iwad, force,
        };

        command.SetAction(parse =>
        {
            string folder = parse.GetRequiredValue(output);
            using var interrupt = new Interrupt();
            using Archive? game = parse.GetValue(iwad) is { } path ? Archive.Open(path) : null;
            using var archive = Archive.Open(parse.GetRequiredValue(wad));
            UnpackResult result = ProgressBar.Run("Unpacking", report => WadTree.Unpack(archive, folder, new()
            {
                Iwad = game,
                Overwrite = parse.GetValue(force),
                Progress = report,
            }, interrupt.Token));
            return Report(result, folder);
        });
        return command;
    }

    private static int Report(UnpackResult result, string folder)
    {
        foreach (string warning in result.Warnings)
            Terminal.Warning(warning);

        string kept = result.KeptCount == 0 ? "" : $", {result.KeptCount} with original bytes kept";
        string lumps = Terminal.Count(result.LumpCount, "lump");
        string format = result.PictureCount == 1 ? "a PNG" : "PNGs";
        Terminal.Line($"Unpacked {lumps} to {folder}: {result.PictureCount} as {format}{kept}.");
        return ExitCode.Done;
    }
}
