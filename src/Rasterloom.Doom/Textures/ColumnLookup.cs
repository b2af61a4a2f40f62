namespace Rasterloom.Doom;

/// <summary>Where the original engine fetches one column of a texture from.</summary>
internal readonly struct ColumnSource
{
    /// <summary>How many of the texture's patches cover the column, whatever their y and their holes.</summary>
    internal int PatchCount { get; init; }

    /// <summary>The last of the definition's patches that covers the column, or -1.</summary>
    internal int Entry { get; init; }

    /// <summary>The patch that holds the column; null if the composite block does, or nothing.</summary>
    internal Patch? Patch { get; init; }

    /// <summary>Which column of the last covering patch lies here.</summary>
    internal int PatchColumn { get; init; }

    internal bool InBlock => Patch is null && PatchCount > 0;

    /// <summary>Where the first pixel is, in the block or in the patch's lump.</summary>
    internal int Address { get; init; }

    /// <summary>Whether the column lies past 64 KB in its lump, so that the 16-bit address points elsewhere.</summary>
    internal bool IsWrapped => Patch is not null && Address != Patch.GetColumnOffset(PatchColumn) + Post.HeaderSize;
}

/// <summary>The original engine's table of a texture's columns, and the block for its composed ones.</summary>
/// <remarks>
/// A column under one patch is served straight from that lump, posts and all. Columns under several are unpacked
/// side by side into the block, with no headers and no room for the others.
/// </remarks>
internal sealed class ColumnLookup
{
    private readonly TextureDefinition _texture;
    private readonly IReadOnlyList<Patch> _patches;
    private readonly ColumnSource[] _columns;
    private readonly Lazy<(byte[] Block, byte[] Written)> _composite;

    /// <summary>Takes a definition whose size was checked, and the patch of each of its entries.</summary>
    internal ColumnLookup(TextureDefinition texture, IReadOnlyList<Patch> patches)
    {
        _texture = texture;
        _patches = patches;
        _composite = new(Compose);
        _columns = new ColumnSource[texture.Width];

        int[] counts = new int[texture.Width];
        int[] lastEntries = new int[texture.Width];
        for (int entry = 0; entry < patches.Count; entry++)
        {
            for ((int x, int end) = Covered(entry); x < end; x++)
                (counts[x], lastEntries[x]) = (counts[x] + 1, entry);
        }

        // The engine gives up its scan at an empty column, and those to the right keep their last patch.
        FirstEmptyColumn = Array.IndexOf(counts, 0);
        for (int x = 0; x < _columns.Length; x++)
        {
            bool inBlock = counts[x] > 1 && (FirstEmptyColumn < 0 || x < FirstEmptyColumn);
            _columns[x] = counts[x] == 0
                ? new ColumnSource { Entry = -1 }
                : Locate(x, counts[x], lastEntries[x], inBlock);
            BlockSize += inBlock ? texture.Height : 0;
        }
    }

    /// <summary>What the engine masks a wall's x with: a width of 96 repeats every 64 columns.</summary>
    internal int WidthMask => (1 << int.Log2(_texture.Width)) - 1;

    /// <summary>The first column that no patch covers, or -1.</summary>
    internal int FirstEmptyColumn { get; }

    /// <summary>The block's length. The engine refuses to start if it is over 65536; here it just works.</summary>
    internal int BlockSize { get; }

    /// <summary>The composed columns. The engine leaves unwritten bytes undefined; here they are 0.</summary>
    internal ReadOnlyMemory<byte> Block => _composite.Value.Block;

    /// <summary>For each byte of the block, 255 if a post wrote it and 0 if not.</summary>
    internal ReadOnlyMemory<byte> Written => _composite.Value.Written;

    internal ColumnSource this[int x] => _columns[x];

    /// <summary>The texture as the engine holds it, with every column unpacked and its holes left open.</summary>
    internal IndexCanvas ToCanvas()
    {
        var canvas = new IndexCanvas(_texture.Width, _texture.Height);
        for (int x = 0; x < _columns.Length; x++)
        {
            ColumnSource column = _columns[x];
            if (column.Patch is { } patch)
            {
                foreach (Post post in new PatchColumn(patch.Bytes.Span, column.Address - Post.HeaderSize))
                    canvas.DrawPost(x, post.Top, post.Pixels);
            }
            else if (column.InBlock)
            {
                (byte[] block, byte[] written) = _composite.Value;
                for (int y = 0, at = x; y < canvas.Height; y++, at += canvas.Width)
                    (canvas.Indices[at], canvas.Opaque[at]) = (block[column.Address + y], written[column.Address + y]);
            }
        }

        return canvas;
    }

    private (int Start, int End) Covered(int entry)
    {
        int left = _texture.Patches[entry].X;
        return (Math.Max(left, 0), Math.Min(left + _patches[entry].Width, _texture.Width));
    }

    private ColumnSource Locate(int x, int count, int entry, bool inBlock)
    {
        int column = x - _texture.Patches[entry].X;
        return new ColumnSource
        {
            PatchCount = count,
            Entry = entry,
            PatchColumn = column,
            Patch = inBlock ? null : _patches[entry],
            Address = inBlock ? BlockSize : (ushort)(_patches[entry].GetColumnOffset(column) + Post.HeaderSize),
        };
    }

    private (byte[] Block, byte[] Written) Compose()
    {
        byte[] block = new byte[BlockSize];
        byte[] written = new byte[BlockSize];
        for (int entry = 0; entry < _patches.Count; entry++)
        {
            PatchPlacement placement = _texture.Patches[entry];
            for ((int x, int end) = Covered(entry); x < end; x++)
            {
                if (!_columns[x].InBlock)
                    continue;

                var rows = new Range(_columns[x].Address, _columns[x].Address + _texture.Height);
                foreach (Post post in _patches[entry].GetColumn(x - placement.X))
                    Fill(block.AsSpan(rows), written.AsSpan(rows), placement.Y + post.Top, post.Pixels);
            }
        }

        return (block, written);
    }

    // A post above the top is shortened but still copied from its start, so it loses its end: the negative-y bug.
    private static void Fill(Span<byte> column, Span<byte> written, int row, ReadOnlySpan<byte> pixels)
    {
        int start = Math.Max(row, 0);
        int count = Math.Min(row + pixels.Length, column.Length) - start;
        if (count <= 0)
            return;

        pixels[..count].CopyTo(column[start..]);
        written.Slice(start, count).Fill(IndexCanvas.Drawn);
    }
}
