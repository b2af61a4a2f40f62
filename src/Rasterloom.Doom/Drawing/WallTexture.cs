using System.Diagnostics;

namespace Rasterloom.Doom;

/// <summary>A texture made ready for drawing: the engine's <c>R_GetColumn</c>. Safe across threads.</summary>
[DebuggerDisplay("WallTexture {Width}x{Height}, {Rules.Engine}")]
public sealed class WallTexture
{
    private readonly TextureColumn[] _columns;

    /// <summary>Looks up every column of a texture, so that drawing allocates nothing.</summary>
    /// <param name="texture">The texture.</param>
    /// <param name="engine">
    /// Under <see cref="Engine.Modern"/> the texture is as defined: it repeats at its own width and height, every
    /// column is unpacked, and only the holes of a solid wall are left to the <see cref="OverrunPolicy"/>.
    /// Colours from outside the palette become the nearest in it. <see cref="Engine.Boom"/> is alike, but composes as
    /// those ports do, and by default shows index 0 in the holes.
    /// </param>
    /// <exception cref="Codecs.ImageFormatException">A patch is missing or damaged.</exception>
    /// <exception cref="ArgumentOutOfRangeException">There is no such engine.</exception>
    public WallTexture(Texture texture, Engine engine)
    {
        ArgumentNullException.ThrowIfNull(texture);

        Width = texture.Width;
        Height = texture.Height;
        Rules = EngineRules.Of(engine);
        Period = Rules.MasksSolidColumns ? 1 << int.Log2(Math.Max(Width, 1)) : Width;
        Unpacked = IsWhole ? new(Indices(texture, engine)) : new(texture.Columns, Width, Height);
        _columns = new TextureColumn[IsWhole ? Width : Period];
        for (int x = 0; x < _columns.Length; x++)
            _columns[x] = IsWhole ? AsDefined(x) : LookUp(texture.Columns, x);
    }

    /// <summary>The declared width.</summary>
    public int Width { get; }

    /// <summary>The declared height, which pegs a wall but does not stop the original engine's drawers.</summary>
    public int Height { get; }

    internal EngineRules Rules { get; }

    /// <summary>Whether the engine holds the texture as one picture, which repeats at its own height.</summary>
    internal bool IsWhole => Rules.Compositing != Compositing.Addresses;

    /// <summary>After how many columns the texture repeats on a solid wall.</summary>
    internal int Period { get; }

    internal UnpackedColumns Unpacked { get; }

    /// <summary>The column shown at any distance in texels along a solid wall, negative ones too.</summary>
    /// <remarks>
    /// The original engine and the Boom family repeat at the largest power of two in the width: 96 repeats at 64.
    /// </remarks>
    public TextureColumn GetColumn(int x) =>
        _columns[Rules.MasksSolidColumns ? x & (Period - 1) : Wrap.Into(x, Period)];

    /// <summary>The column shown at any distance in texels along a solid or a masked wall.</summary>
    /// <remarks>Only the Boom family tells them apart: its masked walls repeat at the true width.</remarks>
    /// <exception cref="ArgumentOutOfRangeException">There is no such use.</exception>
    public TextureColumn GetColumn(int x, WallUse use) => _columns[Wrap.Into(x, PeriodOf(use))];

    internal int PeriodOf(WallUse use) => use switch
    {
        WallUse.Solid => Period,
        WallUse.Masked => _columns.Length,
        _ => throw new ArgumentOutOfRangeException(nameof(use), use, "A wall is solid or masked."),
    };

    private static IndexCanvas Indices(Texture texture, Engine engine)
    {
        Picture picture = texture.ToPicture(engine);
        byte leastAlpha = texture.IsSinglePicture ? PortPalette.HalfOpaque : (byte)1;
        return picture.Canvas ?? PortPalette.ToCanvas(picture, texture.Palette, leastAlpha);
    }

    private TextureColumn AsDefined(int x) => InBlock(x, Unpacked.Indices, Unpacked.Opaque, x * Height);

    private TextureColumn LookUp(ColumnLookup lookup, int x)
    {
        ColumnSource source = lookup[x];
        if (source.InBlock)
            return InBlock(x, lookup.Block, lookup.Written, source.Address);
        if (source.Patch is not { } patch)
            return new(this, x, ColumnKind.Missing);

        int length = source.IsWrapped ? 0 : TopPostLength(patch.GetColumn(source.PatchColumn));
        return new(this, x, ColumnKind.Packed)
        {
            Bytes = patch.Bytes,
            Address = source.Address,
            Length = length,
            UnbrokenLength = length,
            HasPosts = !source.IsWrapped,
        };
    }

    private TextureColumn InBlock(int x, ReadOnlyMemory<byte> block, ReadOnlyMemory<byte> written, int address)
    {
        int firstHole = written.Span.Slice(address, Height).IndexOf((byte)0);
        return new(this, x, ColumnKind.Unpacked)
        {
            Bytes = block,
            Written = written,
            Address = address,
            Length = Height,
            UnbrokenLength = firstHole < 0 ? Height : firstHole,
        };
    }

    // A first post that starts lower down slides up to row 0, so none of its pixels is where it belongs.
    private static int TopPostLength(PatchColumn column)
    {
        foreach (Post post in column)
            return post.Top == 0 ? post.Pixels.Length : 0;
        return 0;
    }
}
