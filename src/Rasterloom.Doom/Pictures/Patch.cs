using System.Diagnostics;
using System.Drawing;
using System.Runtime.CompilerServices;
using Rasterloom.Codecs;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Rasterloom.Doom;

/// <summary>A picture in Doom's own format, as used for wall patches, sprites and menus: columns of posts.</summary>
/// <remarks>It is a checked view of the lump's bytes, and never changes. All 256 indices are opaque colours.</remarks>
[DebuggerDisplay("Patch {Width}x{Height}, offset ({Offset.X}, {Offset.Y}), {Bytes.Length} bytes")]
public sealed class Patch
{
    internal const int HeaderSize = 8;

    private Patch(ReadOnlyMemory<byte> bytes)
    {
        Bytes = bytes;
        Width = ReadInt16LittleEndian(bytes.Span);
        Height = ReadInt16LittleEndian(bytes.Span[2..]);
        Offset = new(ReadInt16LittleEndian(bytes.Span[4..]), ReadInt16LittleEndian(bytes.Span[6..]));
    }

    /// <summary>The number of columns.</summary>
    public int Width { get; }

    /// <summary>The height in the header. Posts may run past it.</summary>
    public int Height { get; }

    /// <summary>
    /// The left and top offset: how far the picture starts to the left of and above the point it is drawn at. Textures
    /// ignore it.
    /// </summary>
    public Point Offset { get; }

    /// <summary>The whole lump, with the post headers and pad bytes that show in tutti-frutti.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>Reads a lump as a patch.</summary>
    /// <exception cref="ImageFormatException">The lump is damaged, too large or no patch.</exception>
    public static Patch Read(Lump lump)
    {
        ArgumentNullException.ThrowIfNull(lump);
        return Parse(lump.Read(), lump.Source);
    }

    /// <summary>Checks every column and wraps the bytes. Errors call them <paramref name="fileName"/>.</summary>
    /// <exception cref="ImageFormatException">The bytes are damaged, too large or no patch.</exception>
    public static Patch Parse(ReadOnlyMemory<byte> bytes, string fileName) =>
        PatchValidator.FindFault(bytes.Span) is { } fault
            ? throw new ImageFormatException(fileName, fault.Offset, fault.Cause)
            : new Patch(bytes);

    /// <summary>
    /// The byte of <see cref="Bytes"/> at which a column's first post starts. Columns may share their posts.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The column is outside 0 to <see cref="Width"/> - 1.</exception>
    public int GetColumnOffset(int x)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(x);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(x, Width);
        return ReadInt32LittleEndian(Bytes.Span[(HeaderSize + 4 * x)..]);
    }

    /// <summary>A column's posts, in stored order. Where they overlap, the later one is on top.</summary>
    /// <inheritdoc cref="GetColumnOffset" path="/exception"/>
    public PatchColumn GetColumn(int x) => new(Bytes.Span, GetColumnOffset(x));

    /// <summary>Unpacks the picture into a new 8-bit image with the same indices. Tall patches work too.</summary>
    /// <param name="palette">The game's 256 colours.</param>
    /// <remarks>
    /// Holes get an index that the picture does not use, made transparent in a copy of the palette. Only a picture
    /// with holes and all 256 indices becomes RGBA.
    /// </remarks>
    /// <exception cref="ArgumentException">The palette does not have 8 bits and 256 entries.</exception>
    public RasterImage ToImage(IndexColorModel palette) => ToCanvas().ToImage(palette);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal IndexCanvas ToCanvas(Engine engine = Engine.Modern)
    {
        var canvas = new IndexCanvas(Width, Height);
        bool isTall = EngineRules.Of(engine).ReadsTallPatches;
        for (int x = 0; x < Width; x++)
        {
            foreach (Post post in GetColumn(x))
                canvas.DrawPost(x, isTall ? post.Row : post.Top, post.Pixels);
        }

        return canvas;
    }
}
