namespace Rasterloom.Doom;

/// <summary>The lowest and the highest that a floor or ceiling gets.</summary>
internal readonly record struct Travel(int Low, int High)
{
    internal bool IsStill => Low == High;

    internal Travel Reaching(int height) => new(Math.Min(Low, height), Math.Max(High, height));
}

/// <summary>How far each sector's planes move. Every move is taken once, from the heights that the map starts with.</summary>
internal sealed class SectorTravel
{
    private readonly Map _map;
    private readonly Func<string, int?> _textureHeight;
    private readonly Travel[] _floors, _ceilings;
    private readonly List<Line>?[] _borders;

    /// <param name="map">The map.</param>
    /// <param name="textureHeight">The height that the engine finds for a texture name on a side.</param>
    internal SectorTravel(Map map, Func<string, int?> textureHeight)
    {
        (_map, _textureHeight) = (map, textureHeight);
        _floors = [.. map.Sectors.Select(sector => new Travel(sector.Floor, sector.Floor))];
        _ceilings = [.. map.Sectors.Select(sector => new Travel(sector.Ceiling, sector.Ceiling))];
        _borders = new List<Line>?[map.Sectors.Count];
        foreach (Line line in map.Lines)
        {
            if (!line.Flags.HasFlag(LineFlags.TwoSided) || line.Front == Line.NoSide || line.Back == Line.NoSide)
                continue;
            (_borders[SectorOf(line.Front)] ??= []).Add(line);
            (_borders[SectorOf(line.Back)] ??= []).Add(line);
        }

        foreach ((int sector, Move move) in Moves())
            Apply(sector, move);
    }

    internal Travel Floor(int sector) => _floors[sector];

    internal Travel Ceiling(int sector) => _ceilings[sector];

    private HashSet<(int Sector, Move Move)> Moves()
    {
        HashSet<(int, Move)> moves = [], tagged = [];
        IEnumerable<int> sectors = Enumerable.Range(0, _map.Sectors.Count);
        ILookup<int, int> byTag = sectors.ToLookup(sector => _map.Sectors[sector].Tag);
        foreach (Line line in _map.Lines)
        {
            foreach (Move move in line.Action.Moves)
            {
                // A tag of 0 is a slip that would move every plain sector of the map.
                if (line.Action.Tag is null && line.Back != Line.NoSide)
                    moves.Add((SectorOf(line.Back), move));
                else if (line.Action.Tag is { } tag and not 0 && tagged.Add((tag, move)))
                    moves.UnionWith(byTag[tag].Select(sector => (sector, move)));
            }
        }

        foreach (int sector in sectors)
        {
            if (_map.Sectors[sector].Timer is { } move)
                moves.Add((sector, move));
        }

        return moves;
    }

    private void Apply(int sector, Move move)
    {
        if (move.Goal == Goal.Stairs)
            BuildStairs(sector, move.Amount);
        else if (move.Goal == Goal.Donut)
            LevelDonut(sector);
        else if (HeightOf(move.Goal, sector) + move.Amount is not { } height)
            return;
        else if (move.Plane == Plane.Floor)
            MoveFloor(sector, height);
        else
            _ceilings[sector] = _ceilings[sector].Reaching(height);
    }

    private void MoveFloor(int sector, int height) => _floors[sector] = _floors[sector].Reaching(height);

    private int? HeightOf(Goal goal, int sector)
    {
        Sector own = _map.Sectors[sector];
        IEnumerable<int?> floors = Neighbours(sector).Select(other => (int?)_map.Sectors[other].Floor);
        IEnumerable<int?> ceilings = Neighbours(sector).Select(other => (int?)_map.Sectors[other].Ceiling);
        return goal switch
        {
            Goal.OwnFloor => own.Floor,
            Goal.OwnCeiling => own.Ceiling,
            Goal.LowestFloor => floors.Append(own.Floor).Min(),
            Goal.HighestFloor => floors.Max(),
            Goal.NextFloorUp => floors.Where(floor => floor > own.Floor).Min(),
            Goal.NextFloorDown => floors.Where(floor => floor < own.Floor).Max(),
            Goal.LowestCeiling => ceilings.Min(),
            Goal.HighestCeiling => ceilings.Max(),
            _ => own.Floor + Borders(sector)
                .SelectMany(line => (int[])[line.Front, line.Back])
                .Min(side => _textureHeight(_map.Sides[side].Lower.Texture)),
        };
    }

    // Each next step lies behind a line that faces the last one, and has the same floor flat.
    private void BuildStairs(int first, int rise)
    {
        Sector start = _map.Sectors[first];
        HashSet<int> built = [];
        for (int step = first; step >= 0;)
        {
            built.Add(step);
            MoveFloor(step, start.Floor + built.Count * rise);
            step = Borders(step)
                .Where(line => SectorOf(line.Front) == step)
                .Select(line => SectorOf(line.Back))
                .FirstOrDefault(next => !built.Contains(next) && _map.Sectors[next].FloorFlat == start.FloorFlat, -1);
        }
    }

    private void LevelDonut(int pillar)
    {
        foreach (int ring in Neighbours(pillar).Take(1))
        {
            foreach (int outside in Neighbours(ring).Where(sector => sector != pillar).Take(1))
            {
                MoveFloor(pillar, _map.Sectors[outside].Floor);
                MoveFloor(ring, _map.Sectors[outside].Floor);
            }
        }
    }

    private IEnumerable<int> Neighbours(int sector) =>
        Borders(sector).Select(line => SectorOf(line.Front) == sector ? SectorOf(line.Back) : SectorOf(line.Front));

    private List<Line> Borders(int sector) => _borders[sector] ?? [];

    private int SectorOf(int side) => _map.Sides[side].Sector;
}
