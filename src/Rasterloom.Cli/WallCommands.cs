using System.CommandLine;

namespace Rasterloom.Cli;

/// <summary>The commands that draw, check and repair walls.</summary>
internal static class WallCommands
{
    internal static IEnumerable<Command> Create() =>
        [WadWallCommand.Create(), WadCheckCommand.Create(), WadFixCommand.Create()];
}
