namespace DemoWad;

/// <summary>
/// Noise and geometry. Only arithmetic and square roots are used, which give the same bits on every machine.
/// </summary>
internal static class Shapes
{
    /// <summary>A fixed value from -1 to 1 for each point.</summary>
    internal static double Hash(int x, int y, int seed = 0)
    {
        uint h = unchecked((uint)(x * 374761393 + y * 668265263 + seed * 1274126177 + 12345));
        h = unchecked((h ^ h >> 13) * 1103515245);
        h = unchecked((h ^ h >> 15) * 2246822519);
        return (h >> 8) / (double)(1 << 23) - 1;
    }

    /// <summary>Smooth noise from -1 to 1 that tiles every 64 across and 128 down.</summary>
    internal static double Noise(int x, int y, int cellWidth, int cellHeight, int seed = 0)
    {
        double Corner(int dx, int dy) =>
            Hash((x / cellWidth + dx) % (64 / cellWidth), (y / cellHeight + dy) % (128 / cellHeight), seed);
        double across = Ease(x % cellWidth / (double)cellWidth), down = Ease(y % cellHeight / (double)cellHeight);
        double top = Corner(0, 0) + (Corner(1, 0) - Corner(0, 0)) * across;
        double bottom = Corner(0, 1) + (Corner(1, 1) - Corner(0, 1)) * across;
        return top + (bottom - top) * down;
    }

    /// <summary>The nearest of some points that tile every 64: its number, offset, and lead over the next.</summary>
    internal static (int Id, double Dx, double Dy, double Edge) Cell(double x, double y, int cells, int seed)
    {
        double size = 64.0 / cells;
        var points = (
            from row in Enumerable.Range((int)(y / size) - 2, 5)
            from column in Enumerable.Range((int)(x / size) - 2, 5)
            let id = Wrap(row, cells) * cells + Wrap(column, cells)
            let dx = x - (column + 0.5 + 0.36 * Hash(id, 0, seed)) * size
            let dy = y - (row + 0.5 + 0.36 * Hash(id, 1, seed)) * size
            orderby Length(dx, dy)
            select (id, dx, dy, Distance: Length(dx, dy))).ToArray();
        return (points[0].id, points[0].dx, points[0].dy, points[1].Distance - points[0].Distance);
    }

    /// <summary>What light from the top left adds on the rim of a raised block.</summary>
    internal static double Bevel(int x, int y, int width, int height) =>
        y == 0 ? 0.15 : y == height - 1 ? -0.15 : x == 0 ? 0.09 : x == width - 1 ? -0.1 : y == 1 ? 0.04 : 0;

    /// <summary>A wave from -1 to 1 with a period of 1.</summary>
    internal static double Wave(double t) => 2 * Ease(Math.Abs(2 * (t - Math.Floor(t)) - 1)) - 1;

    internal static double Length(double x, double y) => Math.Sqrt(x * x + y * y);

    internal static int Wrap(int value, int period) => (value % period + period) % period;

    private static double Ease(double t) => t * t * (3 - 2 * t);
}
