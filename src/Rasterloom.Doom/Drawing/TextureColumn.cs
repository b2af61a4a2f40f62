using System.Diagnostics;

namespace Rasterloom.Doom;

/// <summary>How the engine stores a texture column.</summary>
public enum ColumnKind
{
    /// <summary>As posts in the lump of the one patch that covers it.</summary>
    Packed,

    /// <summary>As bare pixels in the composite block, because several patches cover it.</summary>
    Unpacked,

    /// <summary>Nowhere: no patch covers it, and the engine's address for it is undefined.</summary>
    Missing,
}

/// <summary>
/// A column of a <see cref="WallTexture"/>. Where the engine has a bare address, this also knows what lies there and
/// where it ends.
/// </summary>
[DebuggerDisplay("Column {X}, {Kind}")]
public sealed class TextureColumn
{
    /// <summary>The wall drawer wraps at this row, whatever the texture's height.</summary>
    internal const int WrapHeight = 128;

    /// <summary>The engine refuses to start with a larger composite block.</summary>
    internal const int MaxBlockSize = 1 << 16;

    internal TextureColumn(WallTexture texture, int x, ColumnKind kind)
    {
        Texture = texture;
        X = x;
        Kind = kind;
    }

    /// <summary>Whether the column's address leads to posts, to bare pixels or to nothing.</summary>
    public ColumnKind Kind { get; }

    /// <summary>
    /// Whether the engine finds this column's posts when it draws it masked. If not, the column causes Medusa: it is
    /// unpacked, missing, or lies past 64 KB in its patch.
    /// </summary>
    public bool HasPosts { get; internal init; }

    internal WallTexture Texture { get; }

    internal int X { get; }

    /// <summary>The whole patch lump or composite block.</summary>
    internal ReadOnlyMemory<byte> Bytes { get; init; }

    /// <summary>For the composite block, 0 at each byte that no patch wrote; otherwise empty.</summary>
    internal ReadOnlyMemory<byte> Written { get; init; }

    internal int Address { get; init; }

    /// <summary>How many bytes from the address belong to the rows from 0 down.</summary>
    internal int Length { get; init; }

    /// <summary>How many rows from 0 down are all real pixels.</summary>
    internal int UnbrokenLength { get; init; }

    internal ReadOnlySpan<byte> UnpackedIndices => Texture.Unpacked.Indices.AsSpan(X * Texture.Height, Texture.Height);

    /// <summary>For each row of the unpacked column, 0 if it is a hole.</summary>
    internal ReadOnlySpan<byte> UnpackedOpaque => Texture.Unpacked.Opaque.AsSpan(X * Texture.Height, Texture.Height);

    /// <summary>
    /// Whether the byte at an offset from the column's address is the column's own pixel for the row of that number.
    /// A solid wall that shows a row for which it is not has tutti-frutti.
    /// </summary>
    public bool IsPixel(int row) => (uint)row < (uint)Length && IsDefined(Address + row);

    /// <summary>Reads the byte at an offset from the column's address, whether or not it is a pixel.</summary>
    /// <returns>False, with a value of 0, if the byte is outside the lump or block, or was never written.</returns>
    public bool TryRead(int offset, out byte value)
    {
        bool defined = IsDefined(Address + offset);
        value = defined ? Bytes.Span[Address + offset] : (byte)0;
        return defined;
    }

    internal bool IsDefined(int position) =>
        (uint)position < (uint)Bytes.Length && (Written.IsEmpty || Written.Span[position] != 0);
}
