using System.Collections.Concurrent;
using Rasterloom.Codecs;

namespace Rasterloom.Cli;

/// <summary>Holds the library's warnings until the work is done, and then prints one line for each cause.</summary>
internal sealed class WarningLog
{
    private readonly ConcurrentQueue<(string? File, string Message, ImageLoss Loss)> _warnings = new();

    /// <summary>Whether <c>--strip</c> was given, so that it is no remedy for what is still lost.</summary>
    internal bool IsStripping { get; init; }

    /// <summary>Takes a warning about a file, which is null if the message names it.</summary>
    internal void Add(string? file, ImageWarning warning) => Add(file, warning.Message, warning.Loss);

    internal void Add(string? file, string message, ImageLoss loss) => _warnings.Enqueue((file, message, loss));

    /// <param name="isOneJob">Whether all warnings are on the way to one output.</param>
    internal void Print(bool isOneJob)
    {
        List<(string? File, string Message, ImageLoss Loss)> all = [.. _warnings.Distinct()];
        _warnings.Clear();
        if (!isOneJob)
        {
            all = [.. all.OrderBy(warning => warning.File ?? warning.Message, StringComparer.Ordinal)];
        }
        else if (all.FindAll(warning => warning.Loss == ImageLoss.Metadata) is [_, .., var last] dropped)
        {
            all.RemoveAll(dropped.Contains);
            all.Add(last with { Message = string.Join(", and ", dropped.Select(one => one.Message).Distinct()) });
        }

        foreach (var cause in all.GroupBy(warning => (warning.Message, warning.Loss), warning => warning.File))
        {
            string others = cause.Count() > 1 ? $" and {cause.Count() - 1} more" : "";
            string subject = cause.First() is { } file ? $"{file}{others}: " : "";
            Terminal.Warning(subject + cause.Key.Message + Advice(cause.Key.Loss, cause.Key.Message));
        }
    }

    private string Advice(ImageLoss loss, string message) => loss switch
    {
        ImageLoss.None => "",
        ImageLoss.Metadata when IsStripping => "",
        ImageLoss.Metadata when message.Contains("profile") || message.Contains("gamma") =>
            "; --srgb applies a profile or gamma, and --strip drops metadata without a warning",
        ImageLoss.Metadata => "; --strip drops metadata without a warning",
        ImageLoss.Depth => "; --range auto or LOW,HIGH chooses black and white, and --allow-loss depth accepts it",
        ImageLoss.Colors => "; --set-palette colours them unchanged, and --allow-loss colors accepts it",
        _ => $"; accept that with --allow-loss {Options.NameOf(loss)}",
    };
}
