using System.CommandLine;

namespace Rasterloom.Cli;

/// <summary>The commands for image files.</summary>
internal static class ImageCommands
{
    internal static IEnumerable<Command> Create() => [InfoCommand.Create(), ConvertCommand.Create()];
}
