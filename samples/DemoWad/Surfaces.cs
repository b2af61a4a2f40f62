using static DemoWad.Shapes;

namespace DemoWad;

/// <summary>Walls and floors, which tile.</summary>
internal static class Surfaces
{
    internal static Ink? Brick(int x, int y)
    {
        int row = y / 8, shifted = (x + row % 2 * 8) % 64;
        int column = shifted / 16, u = shifted % 16, v = y % 8;
        if (u == 15 || v == 7)
            return new(Hue.Sand, 0.2 + 0.05 * Hash(x, y) + 0.06 * Noise(x, y, 16, 16));

        double grain = 0.04 * Hash(x, y, 1) + 0.05 * Noise(x, y, 4, 2) + 0.05 * Noise(x, y, 32, 32, 2);
        Hue hue = Hash(column, row, 3) > 0.6 ? Hue.Clay : Hue.Brick;
        return new(hue, 0.48 + 0.08 * Hash(column, row) + 0.8 * Bevel(u, v, 15, 7) + grain);
    }

    internal static Ink? Stone(int x, int y)
    {
        int row = y / 16, v = y % 16;
        int shifted = (x + row * 27) % 64, joint = 32 + (int)(9 * Hash(row, 0, 4));
        (int block, int u, int width) = shifted < joint ? (0, shifted, joint) : (1, shifted - joint, 64 - joint);
        bool isCorner = (u == 0 || u == width - 2) && v is 0 or 14;
        bool isMossy = Noise(x, y, 16, 16, 5) + 0.3 * Hash(x, y, 6) + 0.2 * Math.Abs(v - 6) / 3 > 1.75 - y / 110.0;
        if (u == width - 1 || v == 15 || isCorner)
            return new(isMossy ? Hue.Moss : Hue.Slate, 0.16);

        double grain = 0.025 * Hash(x, y) + 0.045 * Noise(x, y, 4, 4) + 0.06 * Noise(x, y, 16, 8, 7);
        double light = 0.52 + 0.07 * Hash(block, row, 8) + Bevel(u, v, width - 1, 15) + grain;
        return new(isMossy ? Hue.Moss : Hue.Slate, light);
    }

    internal static Ink? Planks(int x, int y)
    {
        int band = y % 64 - 26;
        if (band is >= 0 and < 10)
        {
            double dx = x % 16 - 7, dy = band - 4.5;
            return Length(dx, dy) < 2.3
                ? new(Hue.Gold, 0.52 - 0.1 * (dx + dy))
                : new(Hue.Iron, 0.46 + 1.6 * Bevel(1, band, 3, 10) + 0.06 * Noise(x, y, 4, 2));
        }

        if (x % 16 == 15)
            return new(Hue.Wood, 0.1);

        int plank = x / 16;
        double grain = 0.06 * Wave(x / 4.5 + 0.9 * Noise(x, y, 8, 32, plank)) + 0.05 * Noise(x, y, 1, 16);
        double shadow = band is 10 or 11 ? 0.09 * (band - 12) : 0;
        return new(Hue.Wood, 0.54 + 0.07 * Hash(plank, 0, 9) + Bevel(x % 16, 2, 15, 5) + grain + shadow);
    }

    /// <summary>Glazed stars and crosses.</summary>
    internal static Ink? Tiles(int x, int y)
    {
        double dx = Math.Abs(x % 32 - 15.5), dy = Math.Abs(y % 32 - 15.5);
        double star = Math.Min(Math.Max(dx, dy), (dx + dy) * 0.7071);
        double glaze = 0.03 * Hash(x, y) + 0.05 * Noise(x, y, 8, 8) - 0.004 * (x % 32 + y % 32 - 31);
        return star switch
        {
            < 3.2 => new(Hue.Gold, 0.68 + glaze),
            < 5.2 => new(Hue.Blue, 0.3 + glaze),
            < 9.9 => new(Hue.Blue, 0.6 + glaze),
            < 12 => new(Hue.Sand, 0.9 + glaze),
            < 13 => new(Hue.Teal, 0.32 + glaze),
            _ => dx + dy > 28 ? new(Hue.Clay, 0.62 + glaze) : new(Hue.Teal, 0.54 + glaze),
        };
    }

    internal static Ink? Cobbles(int x, int y)
    {
        (int id, double dx, double dy, double edge) = Cell(x, y, 5, seed: 1);
        if (edge < 1.2)
            return new(Hue.Moss, 0.22 + 0.1 * Hash(x, y));

        double dome = -0.02 * (dx + dy) - 0.06 * Math.Max(3.2 - edge, 0);
        return new(Hash(id, 2) > 0.3 ? Hue.Sand : Hue.Slate, 0.56 + 0.07 * Hash(id, 3) + dome + 0.03 * Hash(x, y));
    }

    /// <summary>Herringbone.</summary>
    internal static Ink? Parquet(int x, int y)
    {
        int step = Wrap(x / 8 - y / 8, 8);
        bool liesAcross = step < 4;
        (int along, int across) = liesAcross ? (step * 8 + x % 8, y % 8) : ((7 - step) * 8 + y % 8, x % 8);
        if (along == 31 || across == 7)
            return new(Hue.Wood, 0.24);

        int board = liesAcross ? y / 8 : 8 + x / 8;
        double grain = 0.06 * Noise(along, across, 16, 1, board) + 0.07 * Hash(board, 0);
        return new(Hue.Wood, (liesAcross ? 0.68 : 0.56) + grain + 0.5 * Bevel(along, across, 31, 7));
    }

    internal static Ink? Water(int x, int y)
    {
        double u = x + 2 * Wave(y / 16.0), v = y + 2 * Wave(x / 32.0 + 0.2);
        double ripple = 0.42 / (1 + 0.55 * Cell(u, v, 4, seed: 2).Edge) + 0.1 / (1 + Cell(v, u, 7, seed: 3).Edge);
        return new(Hue.Teal, 0.37 + ripple + 0.04 * Wave((x + y) / 64.0));
    }
}
