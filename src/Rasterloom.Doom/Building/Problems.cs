using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Collects errors and warnings from any thread, so that one run reports them all, in a fixed order.</summary>
internal sealed class Problems
{
    private readonly Lock _lock = new();
    private readonly List<ImageFormatException> _errors = [];
    private readonly List<ImageFormatException> _warnings = [];

    internal IReadOnlyList<ImageFormatException> Errors => Sorted(_errors);

    internal IReadOnlyList<string> Warnings => Sorted(_warnings).ConvertAll(warning => warning.Message);

    internal void Add(ImageFormatException error) => Add(_errors, error);

    internal void Warn(ImageFormatException warning) => Add(_warnings, warning);

    internal void Warn(Place place, string text) => Warn(place.Error(text));

    /// <summary>Runs one step, and notes bad input instead of stopping at it.</summary>
    internal bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (ImageFormatException error)
        {
            Add(error);
            return false;
        }
    }

    internal void ThrowIfAny()
    {
        if (Errors is { Count: > 0 } errors)
            throw new AggregateException(errors);
    }

    private void Add(List<ImageFormatException> list, ImageFormatException problem)
    {
        lock (_lock)
            list.Add(problem);
    }

    private static List<ImageFormatException> Sorted(List<ImageFormatException> problems) =>
        problems.Count == 0 ? [] :
        [
            .. problems.DistinctBy(problem => problem.Message)
                .OrderBy(problem => problem.FileName, StringComparer.Ordinal)
                .ThenBy(problem => problem.Line ?? 0)
                .ThenBy(problem => problem.Message, StringComparer.Ordinal),
        ];
}
