using System.Runtime.CompilerServices;
using Spectre.Console;

namespace Rasterloom.Cli;

/// <summary>Shows how far some work is, on a terminal only.</summary>
internal static class ProgressBar
{
    /// <summary>The work gets a function to call, from any thread, with the steps done and their total.</summary>
    internal static T Run<T>(string title, Func<Action<int, int>, T> work) =>
        Terminal.IsInteractive ? RunWithBar(title, work) : work((_, _) => { });

    // Kept apart so that a run without a terminal never loads Spectre.Console.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T RunWithBar<T>(string title, Func<Action<int, int>, T> work)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
            Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            ColorSystem = Terminal.HasColor ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
        });
        return console.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn())
            .Start(context =>
            {
                ProgressTask task = context.AddTask(Markup.Escape(Terminal.Escape(title)));
                return work((done, total) => Advance(task, 100L * done / total));
            });
    }

    // Spectre.Console keeps a sample for each update, so it gets only those that move the bar.
    private static void Advance(ProgressTask task, long percent)
    {
        if (percent > task.Value)
            task.Value = percent;
    }
}
