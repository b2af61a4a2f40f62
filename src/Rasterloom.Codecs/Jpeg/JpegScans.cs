namespace Rasterloom.Codecs;

/// <summary>Follows a JPEG's tables and scans, to know that together they give every pixel a value.</summary>
/// <remarks>The decoder does not ask: for whatever a file leaves out, it returns memory that was never set.</remarks>
internal sealed class JpegScans(Input input)
{
    private const int AcTable = 0x10;

    private readonly HashSet<int> _quantizationTables = [];
    private readonly HashSet<int> _huffmanTables = [];
    private readonly List<Component> _components = [];
    private int _width;
    private int _height;
    private bool _isProgressive;

    /// <summary>The units of blocks from one restart marker to the next, or 0 if there are no such markers.</summary>
    internal int RestartInterval { get; set; }

    internal void TakeFrame(int width, int height, bool isProgressive, ReadOnlySpan<byte> components)
    {
        (_width, _height, _isProgressive) = (width, height, isProgressive);
        for (; components is [var id, var sampling, var table, ..]; components = components[3..])
            _components.Add(new Component(id, Math.Max(1, sampling >> 4), Math.Max(1, sampling & 15), table));
    }

    internal void TakeQuantizationTables(ReadOnlySpan<byte> data, int offset)
    {
        int at = 0;
        for (; at < data.Length; at += data[at] < 16 ? 1 + 64 : 1 + 128)
            _quantizationTables.Add(data[at] & 15);
        CheckTablesFill(at, data.Length, offset);
    }

    internal void TakeHuffmanTables(ReadOnlySpan<byte> data, int offset)
    {
        int at = 0;
        for (; at + 17 <= data.Length; at += 17 + data.Slice(at + 1, 16).ToArray().Sum(symbols => symbols))
            _huffmanTables.Add(data[at]);
        CheckTablesFill(at, data.Length, offset);
    }

    internal void TakeScan(ReadOnlySpan<byte> header, int restarts, int offset)
    {
        if (header is not [> 0 and var count, .. var members, var firstCoefficient, _, var precision]
            || members.Length != 2 * count)
        {
            throw input.Error(offset, $"a scan's header does not fit its length");
        }

        bool setsBlocks = !_isProgressive || (firstCoefficient == 0 && precision >> 4 == 0);
        bool usesAc = !_isProgressive || firstCoefficient > 0;
        Component[] scanned = new Component[count];
        for (int i = 0; i < count; i++)
        {
            (int id, int tables) = (members[2 * i], members[2 * i + 1]);
            scanned[i] = _components.Find(component => component.Id == id)
                ?? throw input.Error(offset, $"a scan is of component {id}, which the frame does not have");
            if (!_quantizationTables.Contains(scanned[i].QuantizationTable)
                || (setsBlocks && !_huffmanTables.Contains(tables >> 4))
                || (usesAc && !_huffmanTables.Contains(AcTable | (tables & 15))))
            {
                throw input.Error(offset, $"a scan of component {id} uses a table that has not been defined");
            }

            scanned[i].IsSet |= setsBlocks;
        }

        if (RestartInterval > 0 && restarts < (UnitsOf(scanned) - 1) / RestartInterval)
            throw input.Error(offset, $"the scan is cut: it ends after {restarts} restart markers");
    }

    internal void CheckComplete(int offset)
    {
        if (_components.Count == 0 || _components.Exists(component => !component.IsSet))
            throw input.Error(offset, $"the file ends without a scan for each component of an image");
    }

    private void CheckTablesFill(int tableBytes, int segmentBytes, int offset)
    {
        if (tableBytes != segmentBytes)
            throw input.Error(offset, $"tables of {tableBytes} bytes stand in a segment of {segmentBytes}");
    }

    // Alone, a component is scanned block by block; with others, in units that hold a few blocks of each.
    private long UnitsOf(Component[] scanned)
    {
        (int across, int down) = scanned is [var only] ? (only.Across, only.Down) : (1, 1);
        return Units(_width * across, _components.Max(component => component.Across))
            * Units(_height * down, _components.Max(component => component.Down));

        static long Units(int samples, int blocks) => (samples - 1) / (8 * blocks) + 1;
    }

    private sealed record Component(int Id, int Across, int Down, int QuantizationTable)
    {
        internal bool IsSet { get; set; }
    }
}
