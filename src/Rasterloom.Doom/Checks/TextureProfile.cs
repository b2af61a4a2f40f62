namespace Rasterloom.Doom;

/// <summary>Where a texture is unsafe in the original engine, worked out once for all the walls that show it.</summary>
internal sealed class TextureProfile
{
    private readonly UInt128[] _strayRows;
    private readonly UInt128 _anyStrayRows;

    internal TextureProfile(Texture texture)
    {
        Drawn = new(texture, Engine.Vanilla);
        _strayRows = new UInt128[Drawn.Period];
        for (int x = 0; x < _strayRows.Length; x++)
            _anyStrayRows |= _strayRows[x] = StrayRows(Drawn.GetColumn(x));
    }

    internal WallTexture Drawn { get; }

    /// <summary>The texture's columns that a wall shows, each once, from the wall's left.</summary>
    internal IEnumerable<int> ColumnsOf(Wall wall) =>
        Enumerable.Range(wall.Columns.Start, Math.Min(wall.Columns.Length, Drawn.Period))
            .Select(x => x & (Drawn.Period - 1));

    /// <summary>Whether a wall has tutti-frutti or Medusa while it shows some rows.</summary>
    internal bool IsFaulty(Wall wall, Extent rows)
    {
        bool isSafe = rows.IsEmpty || wall.Use == WallUse.Solid && (RowSet.Of(rows) & _anyStrayRows) == 0;
        return !isSafe && FaultyColumns(wall, rows).Any();
    }

    internal IEnumerable<int> FaultyColumns(Wall wall, Extent rows) =>
        ColumnsOf(wall).Where(x => wall.Use == WallUse.Masked ? !Drawn.GetColumn(x).HasPosts : StrayRows(x, rows) != 0);

    /// <summary>The rows of an extent for which a solid column reads something other than its pixels.</summary>
    internal UInt128 StrayRows(int x, Extent rows) => _strayRows[x] & RowSet.Of(rows);

    private static UInt128 StrayRows(TextureColumn column)
    {
        UInt128 pixels = RowSet.Below(column.UnbrokenLength);
        for (int row = column.UnbrokenLength; row < Math.Min(column.Length, TextureColumn.WrapHeight); row++)
            pixels |= column.IsPixel(row) ? UInt128.One << row : 0;
        return ~pixels;
    }
}
