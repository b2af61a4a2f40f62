using System.CommandLine;

namespace Rasterloom.Cli;

/// <summary>The commands that turn a WAD into a folder and back.</summary>
internal static class TreeCommands
{
    internal static IEnumerable<Command> Create() => [WadUnpackCommand.Create(), WadPackCommand.Create()];
}
