using System.CommandLine;
using System.CommandLine.Invocation;
using Rasterloom.Codecs;

namespace Rasterloom.Cli;

/// <summary>Runs a command, and is the one place that turns failures into lines and an exit status.</summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        try
        {
            // A file's name may start with @, so that does not mean a file of more arguments.
            var syntax = new ParserConfiguration { ResponseFileTokenReplacer = null };
            args = OperatingSystem.IsWindows() ? WindowsArguments.AsMeant(args) : args;
            ParseResult parse = CommandTree.Create().Parse(args, syntax);
            int status = parse.Action is ParseErrorAction
                ? Usage.Report(parse)
                : parse.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
            Terminal.Flush();
            return status;
        }
        catch (OperationCanceledException)
        {
            Terminal.Note("Interrupted.");
            return ExitCode.Interrupted;
        }
        catch (Exception exception)
        {
            IEnumerable<Exception> failures =
                (exception as AggregateException)?.Flatten().InnerExceptions ?? [exception];
            foreach (Exception failure in failures)
                Terminal.Error(Describe(failure));
            return ExitCode.BadInput;
        }
    }

    private static string Describe(Exception failure) => failure switch
    {
        ImageFormatException or UsageException or IOException or UnauthorizedAccessException or NotSupportedException
            => failure.Message,
        OutOfMemoryException => "there is not enough memory",
        _ => $"unexpected {failure.GetType().Name}, please report it: {failure.Message}",
    };
}
