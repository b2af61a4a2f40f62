using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Rasterloom.Doom;

/// <summary>A vertical run of opaque pixels in a column. It may be empty.</summary>
[DebuggerDisplay("Post at row {Row}, {Pixels.Length} pixels")]
public readonly ref struct Post
{
    /// <summary>The top and length bytes and the first pad, which come before the pixels.</summary>
    internal const int HeaderSize = 3;

    /// <summary>The header and the last pad.</summary>
    internal const int Overhead = 4;

    /// <summary>A top with this value ends the column.</summary>
    internal const byte End = 255;

    internal Post(int top, int row, int offset, ReadOnlySpan<byte> pixels)
    {
        Top = top;
        Row = row;
        Offset = offset;
        Pixels = pixels;
    }

    /// <summary>The stored top byte, which the original engine takes as the first row.</summary>
    public int Top { get; }

    /// <summary>
    /// The first row in engines that read tall patches: a top that is not below the previous post's row counts from
    /// that row.
    /// </summary>
    public int Row { get; }

    /// <summary>Where the first pixel is in <see cref="Patch.Bytes"/>.</summary>
    public int Offset { get; }

    /// <summary>The palette indices, from the top down.</summary>
    public ReadOnlySpan<byte> Pixels { get; }
}

/// <summary>The posts of one column, for <c>foreach</c>. It allocates nothing.</summary>
public ref struct PatchColumn
{
    private readonly ReadOnlySpan<byte> _bytes;
    private int _next;
    private int _row = -1;

    /// <summary>Parses posts from any place in any bytes, and ends at a post whose pixels would leave them.</summary>
    internal PatchColumn(ReadOnlySpan<byte> bytes, int offset)
    {
        _bytes = bytes;
        _next = offset;
    }

    /// <summary>The post that <see cref="MoveNext"/> reached.</summary>
    public Post Current { get; private set; }

    /// <summary>A copy, so that a column can be walked more than once.</summary>
    public readonly PatchColumn GetEnumerator() => this;

    /// <summary>Steps to the next post, or returns false at the end of the column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (_next < 0 || _next > _bytes.Length - Post.HeaderSize || _bytes[_next] == Post.End)
            return false;

        int top = _bytes[_next];
        int length = _bytes[_next + 1];
        int first = _next + Post.HeaderSize;
        if (length > _bytes.Length - first)
            return false;

        _row = top <= _row ? _row + top : top;
        Current = new Post(top, _row, first, _bytes.Slice(first, length));
        _next += length + Post.Overhead;
        return true;
    }
}
