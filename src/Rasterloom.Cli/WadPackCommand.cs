using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Rasterloom.Doom;

namespace Rasterloom.Cli;

/// <summary><c>rasterloom wad pack</c>.</summary>
internal static class WadPackCommand
{
    private delegate PackResult Packer(string source, string path, PackOptions options, CancellationToken token);

    internal static Command Create()
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "A tree from 'wad unpack', or a folder with textures/, flats/, sprites/ and so on; "
                + "or DeuTex's list, such as wadinfo.txt, to build all that DeuTex does.",
            HelpName = "DIR|LIST",
            Validators = { result => Options.RefuseEmptyPaths(result, "the folder's name") },
        };
        var output = Options.Output("FILE", "The WAD to write, or the PK3 if the name ends in .pk3.");
        var iwad = WadOptions.Iwad();
        var key = new Option<uint?>("--key")
        {
            Description = "A colour that stands for a hole, such as 00ffff or 0,255,255.",
            HelpName = "COLOR",
            CustomParser = ParseColor,
        };
        var wholePosts = new Option<bool>("--whole-posts")
        {
            Description = "Do not split the posts of unlisted wall patches at row 128. Heretic's skies need this.",
        };
        var type = ImageOptions.Word(
            "--type", "iwad gives the header and markers of a whole game. [default: pwad]", ["iwad", "pwad"]);
        var pngOffsets = new Option<bool>("--png-offsets")
        {
            Description = "Let the offsets in a PNG's grAb chunk win over those of its line.",
        };
        var allWarnings = WadOptions.AllWarnings();
        var command = new ToolCommand(
            "pack",
            "Build a WAD or PK3 from a folder of pictures and definitions, or from a DeuTex list.",
            "rasterloom wad pack mod -o mod.wad",
            "rasterloom wad pack wadinfo.txt --type iwad -o game.wad",
            "rasterloom wad pack art --iwad freedoom2.wad --key 00ffff -o art.wad")
        {
            folder, output, iwad, type, pngOffsets, key, wholePosts, allWarnings,
        };

        command.SetAction(parse =>
        {
            string source = parse.GetRequiredValue(folder);
            string path = parse.GetRequiredValue(output);
            using var interrupt = new Interrupt();
            using Archive? game = parse.GetValue(iwad) is { } gamePath ? Archive.Open(gamePath) : null;
            Packer pack = File.Exists(source) ? WadTree.Build : WadTree.Pack;
            PackResult result = ProgressBar.Run("Packing", report => pack(source, path, new()
            {
                Iwad = game,
                IsIwad = parse.GetValue(type) is { } word ? word == "iwad" : null,
                PngOffsets = parse.GetValue(pngOffsets),
                KeyColor = parse.GetValue(key),
                WholePosts = parse.GetValue(wholePosts),
                Progress = report,
            }, interrupt.Token));
            return Report(result, path, parse.GetValue(allWarnings));
        });
        return command;
    }

    private static uint? ParseColor(ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        CultureInfo invariant = CultureInfo.InvariantCulture;
        if (text.TrimStart('#') is { Length: 6 } hex && hex.All(char.IsAsciiHexDigit))
            return Convert.ToUInt32(hex, 16);
        if (text.Split(',') is [string r, string g, string b]
            && byte.TryParse(r, invariant, out byte red)
            && byte.TryParse(g, invariant, out byte green)
            && byte.TryParse(b, invariant, out byte blue))
        {
            return (uint)(red << 16 | green << 8 | blue);
        }

        result.AddError($"--key takes a colour as RRGGBB or R,G,B, not '{text}'");
        return null;
    }

    private static int Report(PackResult result, string path, bool allWarnings)
    {
        foreach (string warning in allWarnings ? result.Warnings : result.SummedWarnings)
            Terminal.Warning(warning);

        Terminal.Line($"Packed {Terminal.Count(result.LumpCount, "lump")} into {path}.");
        if (result.MappedPictureCount > 0)
        {
            Terminal.Line(
                $"Mapped {Terminal.Count(result.MappedPictureCount, "picture")} to the palette by colour, " +
                $"with {Terminal.Count(result.OffPalettePixelCount, "off-palette pixel")}.");
        }

        return ExitCode.Done;
    }
}
