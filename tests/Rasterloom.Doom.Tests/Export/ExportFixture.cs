using Rasterloom.Codecs;

namespace Rasterloom.Doom.Tests;

/// <summary>Exports into a folder of its own, and reads back what is there.</summary>
public abstract class ExportFixture : IDisposable
{
    private protected TempFolder Temp { get; } = new();

    /// <summary>Every file below the temporary folder, as a path from the output folder.</summary>
    protected string[] Files =>
    [
        .. Directory.GetFiles(Temp.Root, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Temp.Path("out"), path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal),
    ];

    public void Dispose()
    {
        Temp.Dispose();
        GC.SuppressFinalize(this);
    }

    protected ExportResult Export(WadStack stack, ExportOptions options = null) =>
        WadExporter.Export(stack, Temp.Path("out"), options, TestContext.Current.CancellationToken);

    protected ImageDocument Load(string name) => ImageFile.LoadDocument(Temp.Path("out", name + ".png"));

    protected int[] Indices(string name) => TestPatch.IndicesOf(Load(name).Image);

    protected uint[] Colors(string name)
    {
        var image = Load(name).Image;
        var colors = new uint[image.Width * image.Height];
        image.GetArgb(0, 0, image.Width, image.Height, colors);
        return Array.ConvertAll(colors, color => color >> 24 == 0 ? 0 : color);
    }
}
