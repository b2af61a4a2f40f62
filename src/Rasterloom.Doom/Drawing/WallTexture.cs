namespace Rasterloom.Doom;

/// <summary>A texture made ready for drawing: the engine's <c>R_GetColumn</c>. Safe across threads.</summary>
public sealed class WallTexture
{
    private readonly TextureColumn[] _columns;

    /// <summary>Looks up every column of a texture, so that drawing allocates nothing.</summary>
    /// <param name="texture">The texture.</param>
    /// <param name="engine">
    /// Under <see cref="Engine.Modern"/> the texture is as defined: it repeats at its own width and height, every
    /// column is unpacked, and only the holes of a solid wall are left to the <see cref="OverrunPolicy"/>.
    /// Colours from outside the palette become the nearest in it.
    /// </param>
    /// <exception cref="Codecs.ImageFormatException">A patch is missing or damaged.</exception>
    public WallTexture(Texture texture, Engine engine)
    {
        ArgumentNullException.ThrowIfNull(texture);

        Width = texture.Width;
        Height = texture.Height;
        Engine = engine;
        Unpacked = engine == Engine.Modern
            ? new(texture.ToPicture(engine), texture.Palette)
            : new(texture.Columns, Width, Height);
        _columns = new TextureColumn[engine == Engine.Modern ? Width : texture.Columns.WidthMask + 1];
        for (int x = 0; x < _columns.Length; x++)
            _columns[x] = engine == Engine.Modern ? AsDefined(x) : LookUp(texture.Columns, x);
    }

    /// <summary>The declared width.</summary>
    public int Width { get; }

    /// <summary>The declared height, which pegs a wall but does not stop the original engine's drawers.</summary>
    public int Height { get; }

    internal Engine Engine { get; }

    /// <summary>After how many columns the texture repeats.</summary>
    internal int Period => _columns.Length;

    internal UnpackedColumns Unpacked { get; }

    /// <summary>The column shown at any distance along a wall, negative ones too.</summary>
    /// <remarks>The original engine repeats at the largest power of two in the width: 96 repeats at 64.</remarks>
    public TextureColumn GetColumn(int x) =>
        _columns[Engine == Engine.Modern ? Wrap.Into(x, Period) : x & (Period - 1)];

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
