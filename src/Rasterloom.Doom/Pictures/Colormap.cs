using System.Diagnostics;
using Rasterloom.Codecs;

namespace Rasterloom.Doom;

/// <summary>COLORMAP: for each light level, the index that every palette index is drawn as.</summary>
/// <remarks>
/// Rows 0 to 31 run from bright to dark, and row 32 is for invulnerability. Row 0 need not be the identity.
/// </remarks>
[DebuggerDisplay("Colormap, {Count} rows")]
public sealed class Colormap
{
    private const int RowSize = Playpal.ColorCount;
    private readonly ReadOnlyMemory<byte> _bytes;

    private Colormap(ReadOnlyMemory<byte> bytes) => _bytes = bytes;

    /// <summary>The number of rows: 34 in the games, and never 0.</summary>
    public int Count => _bytes.Length / RowSize;

    /// <summary>The 256 indices of one row.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The row is outside 0 to <see cref="Count"/> - 1.</exception>
    public ReadOnlySpan<byte> this[int row]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(row);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, Count);
            return _bytes.Span.Slice(row * RowSize, RowSize);
        }
    }

    /// <summary>Reads the stack's last COLORMAP.</summary>
    /// <exception cref="ImageFormatException">There is none, or it has no whole row.</exception>
    public static Colormap Load(WadStack stack)
    {
        ArgumentNullException.ThrowIfNull(stack);
        Lump lump = stack.Require("COLORMAP");
        return Parse(lump.Read(), lump.Source);
    }

    /// <summary>Wraps a COLORMAP's bytes. Errors call them <paramref name="fileName"/>.</summary>
    /// <exception cref="ImageFormatException">They hold no whole row.</exception>
    public static Colormap Parse(ReadOnlyMemory<byte> bytes, string fileName) =>
        bytes.Length >= RowSize
            ? new Colormap(bytes)
            : throw new ImageFormatException(fileName, bytes.Length, $"the lump ends before byte {RowSize}");
}
