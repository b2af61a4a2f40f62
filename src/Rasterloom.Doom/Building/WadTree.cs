using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>Turns a WAD into a folder of PNGs and text, and such a folder into a WAD.</summary>
public static class WadTree
{
    /// <summary>Writes a WAD as a tree from which <see cref="Pack"/> returns every lump, byte for byte.</summary>
    /// <remarks>
    /// The tree needs no base game to be packed. Pictures and tables that cannot be decoded are stored as they are,
    /// with a warning. The files are moved into place when all are written, so a failure leaves what was there.
    /// </remarks>
    /// <exception cref="ImageFormatException">The archive is no WAD, or its lumps add up to over 2 GiB.</exception>
    /// <exception cref="AggregateException">
    /// Lumps lie outside the file. It holds an <see cref="ImageFormatException"/> for each.
    /// </exception>
    /// <exception cref="IOException">The folder holds files that must stay, or cannot be written.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled, and has left what was there.</exception>
    public static UnpackResult Unpack(
        Archive wad, string folder, UnpackOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(wad);
        ArgumentException.ThrowIfNullOrEmpty(folder);
        return TreeUnpacker.Run(wad, folder, options ?? new UnpackOptions(), cancellationToken);
    }

    /// <summary>Builds a WAD from a tree with a manifest, a tree that DeuTex extracted, or a plain folder.</summary>
    /// <remarks>
    /// The same files always give the same bytes. The WAD is written beside <paramref name="path"/> and renamed into
    /// place, so a failure leaves the old one. A path that ends in <c>.pk3</c> or <c>.zip</c> gets a PK3. Of a DeuTex
    /// tree only the graphics are packed: see <see cref="Build"/>.
    /// </remarks>
    /// <exception cref="AggregateException">
    /// The folder has faults. It holds an <see cref="ImageFormatException"/> for each, by file and line.
    /// </exception>
    /// <exception cref="IOException">There is no such folder, or the WAD cannot be written.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled, and has left what was there.</exception>
    public static PackResult Pack(
        string folder, string path, PackOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        ArgumentException.ThrowIfNullOrEmpty(path);
        return PackRun.Folder(folder, path, options ?? new PackOptions(), cancellationToken);
    }

    /// <summary>
    /// Builds the whole WAD that a list of DeuTex's describes, from the folders beside that list, whose path is
    /// <paramref name="list"/>.
    /// </summary>
    /// <remarks>
    /// The lumps are those of <c>deutex -build</c>, in its order, but pictures get the exact nearest colours. The file
    /// is written as by <see cref="Pack"/>.
    /// </remarks>
    /// <exception cref="AggregateException">
    /// The list or its files have faults. It holds an <see cref="ImageFormatException"/> for each, by file and line.
    /// </exception>
    /// <exception cref="IOException">There is no such list, or the WAD cannot be written.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled, and has left what was there.</exception>
    public static PackResult Build(
        string list, string path, PackOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(list);
        ArgumentException.ThrowIfNullOrEmpty(path);
        return PackRun.List(list, path, options ?? new PackOptions(), cancellationToken);
    }
}
