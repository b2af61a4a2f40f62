using System.Drawing;
using System.Runtime.ExceptionServices;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Writes the pictures of a stack as PNGs.</summary>
public static class WadExporter
{
    /// <summary>File systems allow 255 bytes, and the extension takes four.</summary>
    private const int MaxStemLength = 251;

    /// <summary>Writes <c>folder/kind/name.png</c> for each picture that is not the base game's.</summary>
    /// <remarks>
    /// <para>
    /// A PNG has the game's palette and indices, with holes as in <see cref="Patch.ToImage"/>, unless its source has
    /// colours of its own. Sprites, patches and graphics carry their offsets in a <c>grAb</c> chunk.
    /// </para>
    /// <para>
    /// A damaged lump is listed in the result and does not stop the rest. Each file is renamed into place when it is
    /// whole, and other files in the folder are left alone.
    /// </para>
    /// </remarks>
    /// <exception cref="ImageFormatException">Pictures need a palette, and it is missing or damaged.</exception>
    /// <exception cref="IOException">A file or folder cannot be written.</exception>
    /// <exception cref="OperationCanceledException">The export was cancelled; no file is left half written.</exception>
    public static ExportResult Export(
        WadStack stack, string folder, ExportOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stack);
        ArgumentException.ThrowIfNullOrEmpty(folder);
        options ??= new ExportOptions();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxDegreeOfParallelism);
        cancellationToken.ThrowIfCancellationRequested();

        var plan = new ExportPlan(stack, options);
        IReadOnlyList<ExportItem> items = plan.Items;
        if (items.Any(NeedsPalette))
            _ = plan.Textures.Palette;
        CreateFolders(folder, items);

        object[] outcomes = new object[items.Count];
        int done = 0;
        ForEach(items.Count, options.MaxDegreeOfParallelism, i =>
        {
            outcomes[i] = Write(items[i], folder, plan.Textures, options);
            options.Progress?.Invoke(Interlocked.Increment(ref done), items.Count);
        }, cancellationToken);

        return new ExportResult(
            [.. outcomes.OfType<ExportedFile>()],
            [.. plan.Errors.Concat(outcomes.OfType<ImageFormatException>()).DistinctBy(error => error.Message)],
            plan.Warnings);
    }

    /// <summary>Without a palette, a PWAD should get one message and not one for every patch that it borrows.</summary>
    private static bool NeedsPalette(ExportItem item)
    {
        if (item.Texture is not null)
            return !item.Texture.IsScripted && item.Lump.Archive.Kind is ArchiveKind.Iwad or ArchiveKind.Pwad;
        return item.Lump is { Path: null, Defect: null }
            && !PictureReader.IsImageFile(item.Lump.ReadStart(Signatures.Length));
    }

    private static string FolderOf(LumpKind kind) => kind switch
    {
        LumpKind.Texture => "textures",
        LumpKind.Flat => "flats",
        LumpKind.Sprite => "sprites",
        LumpKind.Patch => "patches",
        _ => "graphics",
    };

    private static void CreateFolders(string folder, IReadOnlyList<ExportItem> items)
    {
        foreach (string path in items.Select(item => FolderOf(item.Kind)).Distinct()
            .Select(name => Path.Combine(folder, name)).Prepend(folder))
        {
            if (File.Exists(path))
                throw new IOException($"{path}: cannot be made a folder, because it is a file");
            Directory.CreateDirectory(path);
        }
    }

    private static void ForEach(int count, int threads, Action<int> work, CancellationToken cancellationToken)
    {
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellationToken };
            Parallel.For(0, count, options, (i, loop) =>
            {
                if (!loop.ShouldExitCurrentIteration)
                    work(i);
            });
        }
        catch (AggregateException failures)
        {
            // A full disk fails every thread alike.
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    /// <summary>Returns the <see cref="ExportedFile"/>, or the <see cref="ImageFormatException"/> that kept it out.</summary>
    private static object Write(ExportItem item, string folder, TextureSet textures, ExportOptions options)
    {
        try
        {
            string stem = LumpFileName.FromName(item.Name);
            if (stem.Length > MaxStemLength)
                throw item.Lump.Error($"the name {item.Name} is too long for a file");

            Picture picture = item.Texture?.ToPicture(options.Engine)
                ?? textures.Catalog.Reader.Read(item.Lump, item.Kind, options.Engine);
            RasterImage image = options.Rgba ? picture.AsImage().ConvertTo(ColorModel.Rgba32) : picture.AsImage();
            bool hasOffset = item.Kind == LumpKind.Texture ? picture.Offset != Point.Empty : item.Kind != LumpKind.Flat;

            string path = Path.Combine(folder, FolderOf(item.Kind), stem + ".png");
            ImageFile.Save(new ImageDocument(image) { Offset = hasOffset ? picture.Offset : null }, path, ImageFormat.Png);
            return new ExportedFile(ExportPlan.GroupOf(item.Kind), item.Name, path);
        }
        catch (ImageFormatException error)
        {
            return error;
        }
    }
}
