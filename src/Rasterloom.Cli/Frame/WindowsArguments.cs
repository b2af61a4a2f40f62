namespace Rasterloom.Cli;

/// <summary>Reads a command line as users of Windows mean it. No path there has a quote or a question mark.</summary>
internal static class WindowsArguments
{
    internal static string[] AsMeant(string[] args) =>
        Array.ConvertAll(WithLastBackslash(args), argument => argument == "/?" ? "--help" : argument);

    // The end of "my art\" is taken for an escaped quote, and all that follows is joined to it.
    private static string[] WithLastBackslash(string[] args) =>
        args is [.. var earlier, var last] && last.Split('"') is [var folder, var rest]
            ? [.. earlier, folder + '\\', .. rest.Split(' ', StringSplitOptions.RemoveEmptyEntries)]
            : args;
}
