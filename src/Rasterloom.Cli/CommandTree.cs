using System.CommandLine;
using System.CommandLine.Help;

namespace Rasterloom.Cli;

/// <summary>Every command of the tool, in the order that help lists them.</summary>
internal static class CommandTree
{
    internal static RootCommand Create()
    {
        var wad = new ToolCommand(
            "wad",
            "Work with the graphics of Doom WADs and PK3s.",
            "rasterloom wad export freedoom2.wad -o out",
            "rasterloom wad check mymap.wad --iwad freedoom2.wad");
        Command[] wadCommands =
            [WadListCommand.Create(), WadExportCommand.Create(), .. WallCommands.Create(), .. TreeCommands.Create()];
        foreach (Command command in wadCommands)
            wad.Subcommands.Add(command);

        var root = new RootCommand("Export, check and pack Doom graphics, and convert images without losing indices.")
        {
            HelpName = Usage.ToolName,
        };
        foreach (Command command in ImageCommands.Create().Append(wad))
            root.Subcommands.Add(command);

        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        return root;
    }
}
