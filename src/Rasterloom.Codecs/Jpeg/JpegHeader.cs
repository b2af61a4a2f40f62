using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Codecs;

/// <summary>What a JPEG's segments have said so far: its frame, the tables in force, and notes.</summary>
internal sealed class JpegHeader(Input input)
{
    private const int AcTable = 0x10;

    private readonly Dictionary<int, ReadOnlyMemory<byte>> _quantizationTables = [];
    private readonly Dictionary<int, JpegHuffmanTable> _huffmanTables = [];
    private readonly Dictionary<int, int> _conditioning = [];
    private JpegFrame? _frame;
    private int? _adobeTransform;

    internal JpegFrame Frame => _frame!;

    /// <summary>The application segments and comments.</summary>
    internal List<JpegSegment> Notes { get; } = [];

    /// <summary>The units from one restart marker to the next, or 0 if there are no such markers.</summary>
    internal int RestartInterval { get; private set; }

    internal bool IsJfif { get; private set; }

    /// <summary>Whether the first three components are luma and chroma, by libjpeg's rules.</summary>
    internal bool IsYCbCr => Frame.Components switch
    {
        [_, _, _, _] => _adobeTransform is not (null or 0),
        [_, _, _] when IsJfif || _adobeTransform is not null => IsJfif || _adobeTransform != 0,
        [{ Id: 'R' }, { Id: 'G' }, { Id: 'B' }] => false,
        _ => Frame.Components.Length == 3,
    };

    /// <summary>Takes segments up to the first scan, which it returns. The frame is then known.</summary>
    internal JpegSegment ReadToFirstScan(JpegSegments segments) => ReadToScan(segments) switch
    {
        null => throw segments.Cut("its first scan"),
        { Marker: JpegMarker.StartOfScan } scan when _frame is not null => scan,
        { Offset: var offset } => throw input.Error(offset, $"no frame header and scan come before this marker"),
    };

    /// <summary>Takes segments up to a scan or the end marker, which it returns; null if neither comes.</summary>
    internal JpegSegment? ReadToScan(JpegSegments segments)
    {
        JpegSegment? next;
        while ((next = segments.Next()) is { Marker: not (JpegMarker.StartOfScan or JpegMarker.EndOfImage) } segment)
            Take(segment);
        return next;
    }

    /// <summary>The notes that start with a name, without it.</summary>
    internal List<JpegSegment> Named(JpegMarker marker, ReadOnlySpan<byte> name)
    {
        List<JpegSegment> found = [];
        foreach (JpegSegment segment in Notes)
        {
            if (segment.Marker == marker && segment.Data.Span.StartsWith(name))
                found.Add(segment with { Data = segment.Data[name.Length..] });
        }

        return found;
    }

    /// <summary>A table's precision and number, then its steps.</summary>
    internal ReadOnlySpan<byte> QuantizationTable(int number, int offset) =>
        _quantizationTables.TryGetValue(number, out ReadOnlyMemory<byte> table)
            ? table.Span
            : throw input.Error(offset, $"the scan uses quantization table {number}, which has not been defined");

    internal JpegHuffmanTable HuffmanTable(int number, bool isAc, int offset)
    {
        int id = isAc ? AcTable | number : number;
        return _huffmanTables.GetValueOrDefault(id) ?? JpegHuffmanTable.Standard(id)
            ?? throw input.Error(offset, $"the scan uses Huffman table {number}, which has not been defined");
    }

    /// <summary>The bounds by which arithmetic coding tells small values from large ones.</summary>
    internal int Conditioning(int number, bool isAc) =>
        _conditioning.GetValueOrDefault(isAc ? AcTable | number : number, isAc ? 5 : 0x10);

    private void Take(JpegSegment segment)
    {
        ReadOnlySpan<byte> data = segment.Data.Span;
        switch (segment.Marker)
        {
            case JpegMarker.HuffmanTables:
                foreach (ReadOnlyMemory<byte> table in Tables(segment, JpegHuffmanTable.LengthOf))
                {
                    _huffmanTables[table.Span[0]] = JpegHuffmanTable.IsSound(table.Span)
                        ? new JpegHuffmanTable(table)
                        : throw input.Error(segment.Offset, $"a Huffman table has more codes than can be told apart");
                }

                break;
            case JpegMarker.QuantizationTables:
                foreach (ReadOnlyMemory<byte> table in Tables(segment, start => start[0] < 16 ? 1 + 64 : 1 + 128))
                    _quantizationTables[table.Span[0] & 15] = table;
                break;
            case JpegMarker.ArithmeticConditioning:
                foreach (ReadOnlyMemory<byte> table in Tables(segment, _ => 2))
                    _conditioning[table.Span[0]] = table.Span[1];
                break;
            case <= JpegMarker.LastFrame:
                _frame = _frame is null
                    ? new JpegFrame(input, segment)
                    : throw input.Error(segment.Offset, $"there is a second frame header");
                break;
            case JpegMarker.RestartInterval:
                RestartInterval = data.Length == 2
                    ? ReadUInt16BigEndian(data)
                    : throw input.Error(segment.Offset, $"a restart interval has {data.Length} bytes, not 2");
                break;
            case JpegMarker.Adobe when data.StartsWith("Adobe"u8) && data.Length >= 12:
                _adobeTransform = data[11];
                break;
            case >= JpegMarker.Jfif:
                IsJfif |= segment.Marker == JpegMarker.Jfif && data.StartsWith("JFIF\0"u8);
                Notes.Add(segment);
                break;
        }
    }

    private IEnumerable<ReadOnlyMemory<byte>> Tables(JpegSegment segment, Func<ReadOnlySpan<byte>, int> lengthOf)
    {
        for (ReadOnlyMemory<byte> rest = segment.Data; !rest.IsEmpty;)
        {
            int length = lengthOf(rest.Span);
            if (length > rest.Length)
                throw input.Error(segment.Offset, $"a table of {length} bytes stands where {rest.Length} are left");
            yield return rest[..length];
            rest = rest[length..];
        }
    }
}
