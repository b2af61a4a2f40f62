using Rasterloom.Codecs;

namespace Rasterloom.Fuzz;

/// <summary>A parser to fuzz: valid inputs to start from, and what to do with a mutated one.</summary>
internal sealed record Target(string Name, Func<IEnumerable<byte[]>> Seeds, Action<byte[]> Exercise)
{
    public static IEnumerable<Target> All =>
        [.. CodecTargets.All, .. MetadataTargets.All, .. ProfileTargets.All, .. DoomTargets.All, .. TreeTargets.All];

    /// <summary>Runs one step. Refusing the input is right; any other exception is a finding.</summary>
    public static void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (Exception exception) when (IsRefusal(exception))
        {
        }
    }

    /// <summary>Makes a finding of a promise that was not kept.</summary>
    public static void Expect(bool isKept, string promise)
    {
        if (!isKept)
            throw new InvalidOperationException($"Broken promise: {promise}.");
    }

    private static bool IsRefusal(Exception exception) =>
        exception is ImageFormatException
            || (exception is AggregateException all && all.InnerExceptions.All(IsRefusal));
}
