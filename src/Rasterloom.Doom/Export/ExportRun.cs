using System.Drawing;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Carries out a plan on several threads.</summary>
internal sealed class ExportRun(ExportPlan plan, ExportOptions options) : IDisposable
{
    /// <summary>File systems allow 255 bytes, and the extension takes four.</summary>
    private const int MaxStemLength = 251;

    /// <summary>Doom's art is noisy: the default level takes half as long again, for files 4% smaller.</summary>
    private static readonly SaveOptions QuickCompression = new() { CompressionLevel = 2 };

    private readonly OutputFolder?[] _folders = new OutputFolder?[(int)LumpKind.Graphic + 1];
    private readonly Outcome[] _outcomes = new Outcome[plan.Items.Count];
    private readonly ThreadLocal<MemoryStream> _buffers = new(() => new MemoryStream());
    private int _done;

    internal IEnumerable<ExportedFile> Files => _outcomes.Select(outcome => outcome.File).OfType<ExportedFile>();

    internal IEnumerable<ImageFormatException> Errors =>
        _outcomes.Select(outcome => outcome.Error).OfType<ImageFormatException>();

    internal IEnumerable<string> Warnings => _outcomes.Select(outcome => outcome.Warning).OfType<string>();

    /// <summary>Has another core load and compile the PNG writer, while this one makes the plan.</summary>
    internal static void WarmUp() => _ = Task.Run(() =>
    {
        RasterImage image = new IndexCanvas(1, 1).ToImage(new IndexColorModel(8, new uint[Playpal.ColorCount]));
        ImageFile.Save(image, Stream.Null, ImageFormat.Png, QuickCompression);
    });

    internal void WriteAll(string folder, CancellationToken cancellationToken)
    {
        IReadOnlyList<ExportItem> items = plan.Items;
        foreach (LumpKind kind in items.Select(item => item.Kind).Distinct())
            plan.Textures.Stack.ThrowIfInput(Path.Combine(folder, FolderOf(kind), "NAME.png"));

        AtomicFile.CreateFolder(folder);
        foreach (ExportItem item in items)
            _folders[(int)item.Kind] ??= new OutputFolder(folder, FolderOf(item.Kind));

        ParallelLoop.ForEach(items.Count, options.Threads, i =>
        {
            _outcomes[i] = TryWrite(items[i]);
            options.Progress?.Invoke(Interlocked.Increment(ref _done), items.Count);
        }, cancellationToken);
    }

    public void Dispose()
    {
        _buffers.Dispose();
        foreach (OutputFolder? folder in _folders)
            folder?.Dispose();
    }

    private static string FolderOf(LumpKind kind) => kind switch
    {
        LumpKind.Texture => "textures",
        LumpKind.Flat => "flats",
        LumpKind.Sprite => "sprites",
        LumpKind.Patch => "patches",
        _ => "graphics",
    };

    private Outcome TryWrite(ExportItem item)
    {
        try
        {
            string stem = LumpFileName.FromName(item.Name);
            if (stem.Length > MaxStemLength)
                throw item.Lump.Error($"the name {item.Name} is too long for a file");

            MemoryStream buffer = _buffers.Value!;
            buffer.SetLength(0);
            Picture picture = Draw(item);
            ImageDocument document = ToDocument(item, picture);
            ImageFile.Save(document, buffer, ImageFormat.Png, QuickCompression);
            ReadOnlyMemory<byte> png = buffer.GetBuffer().AsMemory(0, (int)buffer.Length);
            string path = _folders[(int)item.Kind]!.Write(stem + ".png", png);
            return new(new ExportedFile(ExportPlan.GroupOf(item.Kind), item.Name, path), Error: null)
            {
                Warning = picture.Canvas is null || options.Rgba || document.Image.ColorModel is IndexColorModel
                    ? null
                    : $"{path}: is RGBA, because {item.Name} has holes and all 256 indices; where the palette repeats "
                        + "a colour the index is lost, which 'wad unpack' keeps",
            };
        }
        catch (ImageFormatException error)
        {
            return new(File: null, error);
        }
    }

    private Picture Draw(ExportItem item) => item.Texture?.ToPicture(options.Engine)
        ?? (item.Kind == LumpKind.Patch && plan.Textures.Rules.ReadsTallPatches
            ? plan.Textures.Patches.GetPicture(item.Lump)
            : plan.Textures.Catalog.Reader.Read(item.Lump, item.Kind, options.Engine));

    private ImageDocument ToDocument(ExportItem item, Picture picture)
    {
        RasterImage image = options.Rgba ? picture.AsImage().ConvertTo(ColorModel.Rgba32) : picture.AsImage();
        bool hasOffset = item.Kind == LumpKind.Texture ? picture.Offset != Point.Empty : item.Kind != LumpKind.Flat;
        return new ImageDocument(image) { Offset = hasOffset ? picture.Offset : null };
    }

    /// <summary>The file that was written, or the error that kept it out.</summary>
    private readonly record struct Outcome(ExportedFile? File, ImageFormatException? Error, string? Warning = null);
}
