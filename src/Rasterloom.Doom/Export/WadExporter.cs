using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Writes the pictures of a stack as PNGs.</summary>
public static class WadExporter
{
    /// <summary>Writes <c>folder/kind/name.png</c> for each picture that is not the base game's.</summary>
    /// <remarks>
    /// <para>
    /// A PNG has the game's palette and indices, with holes as in <see cref="Patch.ToImage"/>, unless its source has
    /// colours of its own. Sprites, patches and graphics carry their offsets in a <c>grAb</c> chunk.
    /// </para>
    /// <para>
    /// A damaged lump is listed in the result and does not stop the rest. No file is ever seen half written, and
    /// other files in the folder are left alone.
    /// </para>
    /// </remarks>
    /// <exception cref="ImageFormatException">Pictures need a palette, and it is missing or damaged.</exception>
    /// <exception cref="IOException">A file or folder cannot be written, or would change an input.</exception>
    /// <exception cref="OperationCanceledException">The export was cancelled; no file is left half written.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The options name no such engine or game.</exception>
    public static ExportResult Export(
        WadStack stack, string folder, ExportOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stack);
        ArgumentException.ThrowIfNullOrEmpty(folder);
        options ??= new ExportOptions();
        cancellationToken.ThrowIfCancellationRequested();

        if (options.Threads > 1)
            ExportRun.WarmUp();
        var plan = new ExportPlan(stack, options);
        if (plan.Items.Any(NeedsPalette))
            _ = plan.Textures.Palette;

        using var run = new ExportRun(plan, options);
        run.WriteAll(folder, cancellationToken);
        return new ExportResult(
            [.. run.Files],
            [.. plan.Errors.Concat(run.Errors).DistinctBy(error => error.Message)],
            [.. plan.Warnings, .. run.Warnings]);
    }

    /// <summary>Without a palette, a PWAD should get one message and not one for every patch that it borrows.</summary>
    private static bool NeedsPalette(ExportItem item)
    {
        if (item.Texture is not null)
            return item.Texture.Definition.RecordOffset is not null
                && item.Lump.Archive.Kind is ArchiveKind.Iwad or ArchiveKind.Pwad;
        return item.Lump is { Path: null, Defect: null }
            && !PictureReader.IsImageFile(item.Lump.ReadStart(Signatures.Length));
    }
}
