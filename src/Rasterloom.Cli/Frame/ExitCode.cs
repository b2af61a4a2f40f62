namespace Rasterloom.Cli;

internal static class ExitCode
{
    internal const int Done = 0;

    /// <summary>A check ran to its end and found errors.</summary>
    internal const int Findings = 1;

    /// <summary>Bad usage or bad input.</summary>
    internal const int BadInput = 2;

    /// <summary>What a shell reports for a program that Ctrl+C ended.</summary>
    internal const int Interrupted = 130;
}
