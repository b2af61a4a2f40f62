namespace Rasterloom.Doom;

/// <summary>Redraws a texture as one picture that is safe on as many of its walls as can be.</summary>
/// <remarks>
/// Where one patch covers a column, the engine ignores the texture's height. So the picture can grow to the 128 rows
/// that a solid wall reads while the declared height, and with it every wall's pegging, stays as it is. A column that
/// a masked wall shows gains no pixel, even outside the wall's opening, which the engine does not always clip to.
/// </remarks>
internal sealed class TextureBaker
{
    private const int SolidRows = TextureColumn.WrapHeight, Hole = -1;

    /// <summary>A post starts at row 254 at most, and holds 255 pixels at most.</summary>
    private const int PostRows = 254 + 255;

    private readonly Texture _texture;
    private readonly TextureProfile _profile;
    private readonly IndexCanvas _defined;
    private readonly byte _black;
    private readonly int[] _repeatedRows;
    private readonly WallPlace? _firstMasked;

    // For each column: whether a masked wall shows it, whether a solid one does, and the rows of right solid ones.
    private readonly bool[] _isMasked;
    private readonly bool[] _isSolid;
    private readonly UInt128[] _rightRows;
    private readonly int[][] _columns;

    /// <param name="texture">The texture.</param>
    /// <param name="profile">Its faults.</param>
    /// <param name="walls">Every wall that shows it, in any map that can be played.</param>
    /// <param name="black">The index for gaps that a solid wall shows.</param>
    internal TextureBaker(Texture texture, TextureProfile profile, IReadOnlyList<Wall> walls, byte black)
    {
        (_texture, _profile, _black) = (texture, profile, black);
        _defined = texture.Compose(Engine.Modern);
        _firstMasked = walls.FirstOrDefault(wall => wall.Use == WallUse.Masked)?.Place;
        _isMasked = new bool[texture.Width];
        _isSolid = new bool[texture.Width];
        _rightRows = new UInt128[texture.Width];
        foreach (Wall wall in walls)
            Note(wall);
        if (walls.Count > 0 && _firstMasked is null)
            Array.Fill(_isSolid, true);

        _repeatedRows = RepeatedRows([.. walls.Where(wall => wall.Use == WallUse.Solid)], texture.Height);
        _columns = [.. Enumerable.Range(0, texture.Width).Select(Bake)];
    }

    /// <summary>What the picture does about the texture's faults.</summary>
    internal TextureChanges Changes { get; private set; }

    /// <summary>How the picture would change a wall that is right, so that it must not be used; or null.</summary>
    internal string? Objection { get; private set; }

    private string AlsoMasked => $"the texture is a see-through middle, as at {_firstMasked}";

    /// <summary>Why a wall is still faulty with the new picture; null if it is right.</summary>
    internal string? ReasonLeft(Wall wall)
    {
        int needed = wall.Use == WallUse.Solid ? RowSet.End(RowSet.Of(wall.MovingRows)) : 0;
        return _profile.ColumnsOf(wall).Any(x => _columns[x].AsSpan(0, needed).Contains(Hole))
            ? $"{AlsoMasked}, where added pixels would show"
            : null;
    }

    internal IndexCanvas ToCanvas()
    {
        int height = _columns.Max(column => column.AsSpan().LastIndexOfAnyExcept(Hole) + 1);
        var canvas = new IndexCanvas(_texture.Width, Math.Max(height, _texture.Height));
        for (int x = 0; x < canvas.Width; x++)
        {
            for (int y = 0; y < height; y++)
            {
                if (_columns[x][y] != Hole)
                    canvas.DrawPost(x, y, [(byte)_columns[x][y]]);
            }
        }

        return canvas;
    }

    private void Note(Wall wall)
    {
        if (wall.Use == WallUse.Masked)
        {
            foreach (int x in _profile.ColumnsOf(wall))
                _isMasked[x] = true;
            return;
        }

        UInt128 rightRows = !_profile.IsFaulty(wall, wall.MovingRows) ? RowSet.Of(wall.MovingRows)
            : !_profile.IsFaulty(wall, wall.Rows) ? RowSet.Of(wall.Rows)
            : 0;
        foreach (int x in _profile.ColumnsOf(wall))
        {
            _isSolid[x] = true;
            _rightRows[x] |= rightRows;
        }
    }

    /// <summary>
    /// For each of the 128 rows, the row of a short texture that it repeats. Row 127 follows row 126, but also comes
    /// before row 0, and it goes the way that more walls need.
    /// </summary>
    private static int[] RepeatedRows(Wall[] walls, int height)
    {
        int Showing(int row) => walls.Count(wall => row >= wall.MovingRows.Start && row < wall.MovingRows.End);

        return
        [
            .. Enumerable.Range(0, SolidRows)
                .Select(row => Wrap.Into(Showing(row - SolidRows) > Showing(row) ? row - SolidRows : row, height)),
        ];
    }

    private int[] Bake(int x)
    {
        int[] pixels = Unpack(x);
        if (_isMasked[x])
            CheckMasked(x, pixels);
        else if (_isSolid[x])
            MakeSolid(x, pixels);
        return pixels;
    }

    /// <summary>The column as the engine has it, with its posts, or its part of the block, in their places.</summary>
    private int[] Unpack(int x)
    {
        int[] pixels = new int[Math.Max(_texture.Height, PostRows)];
        Array.Fill(pixels, Hole);
        ColumnLookup lookup = _texture.Columns;
        ColumnSource source = lookup[x];
        Changes |= source.Patch is null ? TextureChanges.Baked : source.IsWrapped ? TextureChanges.Readdressed : 0;
        if (source.InBlock)
        {
            for (int row = 0, at = source.Address; row < _texture.Height; row++, at++)
                pixels[row] = lookup.Written.Span[at] == 0 ? Hole : lookup.Block.Span[at];
        }
        else if (source.Patch is { } patch)
        {
            // A long post repeats its start on a masked wall, and that wall must look the same.
            int mask = _isMasked[x] && !source.IsWrapped ? StoredTexels.Wrapped : StoredTexels.Unwrapped;
            int end = -1;
            foreach (Post post in patch.GetColumn(source.PatchColumn))
            {
                Changes |= post.Top <= end && end < SolidRows ? TextureChanges.Joined : 0;
                end = post.Top + post.Pixels.Length;
                for (int row = 0; row < post.Pixels.Length; row++)
                    pixels[post.Top + row] = post.Pixels[row & mask];
            }
        }

        return pixels;
    }

    private void MakeSolid(int x, int[] pixels)
    {
        for (int row = 0; row < SolidRows; row++)
        {
            if (SolidPixel(x, row) is not Hole and var shown)
                pixels[row] = shown;
            else if (pixels[row] == Hole && row >= _texture.Height)
                (pixels[row], Changes) = (pixels[_repeatedRows[row]], Changes | TextureChanges.Extended);
            else if (pixels[row] == Hole)
                (pixels[row], Changes) = (DefinedPixel(x, row), Changes | TextureChanges.Filled);
        }
    }

    private void CheckMasked(int x, int[] pixels)
    {
        // The patch writer starts a post at every 128th row, and the original engine reads no top past 254.
        bool startsAt255 = pixels[Post.End] != Hole && pixels[Post.End - 1] == Hole;
        if (startsAt255 || pixels.AsSpan(2 * SolidRows).ContainsAnyExcept(Hole))
            Objection ??= $"{AlsoMasked}, and reaches further down than a repaired patch can";

        bool isInFirstPost = true;
        for (int row = 0; row < SolidRows; row++)
        {
            isInFirstPost &= pixels[row] != Hole;
            if (RowSet.Contains(_rightRows[x], row) && !(isInFirstPost && pixels[row] == SolidPixel(x, row)))
                Objection ??= $"{AlsoMasked}, and no one patch serves both that and a solid wall that is right";
        }
    }

    /// <summary>What a solid wall shows today, if that is a real pixel.</summary>
    private int SolidPixel(int x, int row) =>
        x < _profile.Drawn.Period && _profile.Drawn.GetColumn(x) is var column
        && column.IsPixel(row) && column.TryRead(row, out byte index) ? index : Hole;

    // The definition can cover a gap that the engine leaves, as when it ignores a patch's y offset.
    private int DefinedPixel(int x, int row) =>
        _defined.Opaque[row * _defined.Width + x] != 0 ? _defined.Indices[row * _defined.Width + x] : _black;
}
