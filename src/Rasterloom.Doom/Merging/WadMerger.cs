using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Makes one PWAD of maps and texture packs, whose tables would hide each other if they were loaded.</summary>
public static class WadMerger
{
    /// <summary>Writes all of a stack but its base game as one PWAD, or as a PK3 to a <c>.pk3</c>.</summary>
    /// <remarks>
    /// The later input wins a name, but a mere copy of the base game's definition does not count, and a texture keeps
    /// the patches that came with it. The file is renamed into place, so a failure leaves the old one.
    /// </remarks>
    /// <exception cref="AggregateException">
    /// The inputs have faults. It holds an <see cref="ImageFormatException"/> for each.
    /// </exception>
    /// <exception cref="ImageFormatException">The textures have more patches than one table can number.</exception>
    /// <exception cref="ArgumentException">
    /// Pruning is asked for without a base game, or there is no such game.
    /// </exception>
    /// <exception cref="IOException">The path is one of the inputs, or cannot be written.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled, and has left what was there.</exception>
    public static MergeResult Merge(
        WadStack stack, string path, MergeOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stack);
        stack.ThrowIfInput(path);
        options ??= new MergeOptions();
        if (options.Prune && stack.Iwad is null)
            throw new ArgumentException("Pruning needs the base game, whose textures must stay.", nameof(stack));

        var problems = new Problems();
        var inputs = new MergeInputs(stack, options.Game, problems);
        var merged = new MergedWad(inputs, problems);
        var pruning = new Pruning(merged, inputs, problems);
        if (options.Prune)
            pruning.CheckMaps();
        problems.ThrowIfAny();

        cancellationToken.ThrowIfCancellationRequested();
        (WadWriter whole, Dictionary<int, string> paths) = merged.ToWriter();
        WadWriter wad = whole;
        if (options.Prune)
        {
            pruning.Run(Archive.Open(whole.ToArray(), path), options.Keep);
            (wad, paths) = merged.ToWriter();
        }

        if (stack.Iwad is not null)
            merged.Patches.ReportMissing(problems);
        cancellationToken.ThrowIfCancellationRequested();
        inputs.Paths.ReportLost(ArchiveFile.Save(wad.Save, path, stack.Iwad, problems, paths: paths));
        return new MergeResult
        {
            LumpCount = wad.Directory.Count,
            DroppedTextures = pruning.Textures,
            DroppedFlats = pruning.Flats,
            DroppedPatches = pruning.Patches,
            SavedBytes = whole.Directory.WadLength - wad.Directory.WadLength,
            Warnings = problems.Warnings,
            SummedWarnings = problems.SummedWarnings,
        };
    }
}
