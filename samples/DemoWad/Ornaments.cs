using static DemoWad.Shapes;

namespace DemoWad;

/// <summary>Pictures with holes: what hangs on the walls, a sprite and a title.</summary>
internal static class Ornaments
{
    internal const int TitleWidth = 183;

    private static readonly string[] Lettering =
    [
        "####   ###   #### ##### ##### ####  #      ###   ###  #   #",
        "#   # #   # #       #   #     #   # #     #   # #   # ## ##",
        "#   # #   # #       #   #     #   # #     #   # #   # # # #",
        "####  #####  ###    #   ####  ####  #     #   # #   # # # #",
        "# #   #   #     #   #   #     # #   #     #   # #   # #   #",
        "#  #  #   #     #   #   #     #  #  #     #   # #   # #   #",
        "#   # #   # ####    #   ##### #   # #####  ###   ###  #   #",
    ];

    private static readonly int[] VineLengths = [92, 52, 116, 36, 74];

    /// <summary>56x96: a pointed arch with a sunrise over the sea.</summary>
    internal static Ink? Window(int x, int y)
    {
        double dx = x - 27.5;
        if (y >= 89)
            return new(Hue.Sand, 0.62 + 1.6 * Bevel(x, y - 89, 56, 7) + 0.04 * Hash(x, y));

        double inside = 42 - Length(Math.Abs(dx) + 16, Math.Max(39 - y, 0));
        return inside switch
        {
            < 0 => null,
            < 1 => new(Hue.Slate, 0.14),
            < 5 => new(Hue.Sand, y % 11 == 10 ? 0.4 : 0.66 + 0.04 * Hash(x, y) - Math.Sign(dx) * 0.04 * (3 - inside)),
            < 6.2 => new(Hue.Iron, 0.12),
            _ => Glass(x, y, Length(dx, y - 58)),
        };
    }

    /// <summary>40x92: cloth on a rod, with a woven diamond.</summary>
    internal static Ink? Banner(int x, int y)
    {
        double dx = Math.Abs(x - 19.5);
        if (y < 5 && dx > 15)
            return y is >= 1 and <= 3 || dx is > 17 and < 19 ? new(Hue.Gold, 0.88 - 0.15 * y) : null;

        double inside = Math.Min(15 - dx, (91 - y - dx) * 0.75);
        double fold = 0.07 * Wave(x / 11.0 + y / 170.0) + 0.015 * Hash(x, y) + (y < 5 ? 0.14 - 0.07 * y : 0);
        double diamond = dx + Math.Abs(y - 40) * 0.55;
        bool isGold = (inside is > 1.5 and < 3.5 && y > 7) || (y is 8 or 9 && inside > 1.5)
            || diamond is > 7.2 and < 9.4;
        return inside < -1 ? null
            : inside < 0 ? new(Hue.Blue, 0.06)
            : isGold ? new(Hue.Gold, 0.64 + fold)
            : diamond < 5.6 ? new((x / 2 + y / 2) % 2 == 0 ? Hue.Red : Hue.Sand, 0.66 + fold)
            : new(Hue.Blue, 0.48 + fold);
    }

    /// <summary>64x128: wrought iron with gilded tips and rings.</summary>
    internal static Ink? Gate(int x, int y)
    {
        double bar = x % 16 - 7.5, gap = (x + 8) % 16 - 7.5;
        if (y < 15 && Math.Abs(bar) < Math.Min(0.6 + y * 0.4, 15.5 - y))
            return new(Hue.Gold, bar < 0 ? 0.8 : 0.48);

        foreach (int rail in (ReadOnlySpan<int>)[22, 39, 101, 118])
        {
            if (y >= rail && y < rail + 4)
                return new(Math.Abs(bar) < 1 && y - rail is 1 or 2 ? Hue.Gold : Hue.Iron, 0.8 - 0.16 * (y - rail));
        }

        if (y >= 14 && Math.Abs(bar) < 2)
            return new(Hue.Iron, 0.56 - 0.15 * bar + 0.07 * Wave((y + 2 * bar) / 8) * (y is > 42 and < 101 ? 1.5 : 0));

        double ring = y - (y < 64 ? 32 : 111);
        if (Length(gap, ring) is > 4.2 and < 6.6)
            return new(Hue.Gold, 0.56 - 0.03 * (gap + ring));
        return Math.Abs(Math.Abs(gap) + Math.Abs(y - 71.5) * 0.5 - 6) < 1.1 ? new(Hue.Iron, y < 72 ? 0.7 : 0.46) : null;
    }

    /// <summary>64x128: vines that hang from the top, some in flower.</summary>
    internal static Ink? Ivy(int x, int y)
    {
        Ink? ink = null;
        foreach ((int vine, int length) in VineLengths.Index())
        {
            double Away(int row) => Wrap(x - 13 * vine + 26, 64) - 32 - 3 * Wave(row / 46.0 + vine * 0.37);
            if (y < length && Math.Abs(Away(y)) < 0.8)
                ink ??= new(Hue.Wood, 0.34);

            for (int row = length, side = 1; row > -5; row -= 5, side = -side)
            {
                double size = 3 + 2.2 * (length - row) / length + 0.5 * Hash(vine, row);
                double dx = Away(row) - side * size * 0.8, dy = y - row;
                ink = Leaf(dx * side, dy, size, 0.54 + 0.13 * Hash(vine, row, 1)) ?? ink;
                if (Hash(vine, row, 2) > 0.72 && Length(Away(row), dy) is < 2.4 and double petal)
                    ink = petal < 0.9 ? new(Hue.Gold, 0.85) : new(Hue.Rose, 0.76 - 0.05 * dy);
            }
        }

        return ink;
    }

    /// <summary>32x44: a round flask with a cork.</summary>
    internal static Ink? Flask(int x, int y)
    {
        double dx = x - 15.5, dy = y - 28.5, bowl = 15 - Length(dx, dy);
        if (y < 6)
            return Math.Abs(dx) < 4 ? new(Hue.Wood, 0.72 - 0.05 * dx - 0.03 * y + 0.06 * Hash(x, y)) : null;
        if (y < 9)
            return Math.Abs(dx) < 7 ? new(Hue.Gold, 0.86 - 0.025 * dx - 0.17 * (y - 6)) : null;

        double inside = Math.Max(bowl, y < 20 ? 5 - Math.Abs(dx) : -1);
        bool isGlint = bowl is > 2.6 and < 4.6 && dx < -3 && dy < -2;
        bool isBubble = Length(dx - 4, dy - 2) < 1.6 || Length(dx + 2, dy - 6) < 1 || Length(dx - 1, dy + 1) < 1;
        return inside < 0 ? null
            : inside < 1 ? new(Hue.Blue, 0.3)
            : isGlint ? new(Hue.Sky, 1)
            : inside < 2 || y < 23 ? new(Hue.Sky, 0.74 - 0.014 * dx + (inside < 2 ? 0.1 : 0))
            : new(Hue.Rose, y < 25 || isBubble ? 0.82 : 0.7 - 0.03 * Length(dx + 2, dy - 2));
    }

    /// <summary>The project's name in gold, with an outline and a shadow.</summary>
    internal static Ink? Title(int x, int y)
    {
        if (IsLetter(x, y))
            return new(Hue.Gold, !IsLetter(x, y - 1) ? 0.97 : !IsLetter(x, y + 1) ? 0.38 : 0.88 - 0.018 * y);

        bool IsNear(int left, int top) => Enumerable.Range(0, 9).Any(i => IsLetter(left + i % 3, top + i / 3));
        return IsNear(x - 1, y - 1) ? new(Hue.Red, 0.14) : IsNear(x - 2, y - 3) ? new(Hue.Red, 0.42) : null;
    }

    // Each dot of the lettering is four pixels wide on a grid of three, which joins the diagonals.
    private static bool IsLetter(int x, int y) => IsDot(x - 1, y - 1) || IsDot(x - 2, y - 1);

    private static bool IsDot(int x, int y) =>
        x >= 0 && y >= 0 && y / 3 < Lettering.Length && x / 3 < Lettering[0].Length && Lettering[y / 3][x / 3] == '#';

    private static Ink Glass(int x, int y, double fromSun)
    {
        var lead = new Ink(Hue.Iron, 0.14);
        double shimmer = 0.05 * Noise(x, y, 4, 4);
        double sea = y - 62 + 1.6 * Wave(x / 14.0 + y / 18.0);
        if (sea >= 0)
            return sea % 7 < 1.1 ? lead : new(sea % 14 < 7 ? Hue.Teal : Hue.Sky, 0.82 - 0.04 * (sea % 7) - 0.008 * sea);
        if (fromSun < 12)
            return fromSun > 10.8 ? lead : new(Hue.Gold, 1 - 0.025 * fromSun);

        (int id, double dx, double dy, double edge) = Cell(x, y, 7, seed: 4);
        Hue hue = Length(x - dx - 27.5, y - dy - 58) switch
        {
            < 19 => Hue.Gold,
            < 26 => Hue.Red,
            < 34 => Hue.Rose,
            < 42 => Hue.Violet,
            _ => Hue.Blue,
        };
        return edge < 1 ? lead : new(hue, 0.58 + 0.08 * Hash(id, 5) + 0.02 * edge + shimmer);
    }

    /// <summary>A leaf that points down and outward, with a rib and a dark rim.</summary>
    private static Ink? Leaf(double dx, double dy, double size, double light)
    {
        double along = (0.6 * dx + 0.8 * dy) / size, across = (0.8 * dx - 0.6 * dy) / size;
        double reach = Length(along / 1.15, across * (1.2 + 0.55 * along));
        return reach > 1 ? null
            : reach > 0.8 && along > -0.4 ? new(Hue.Leaf, 0.22)
            : new(Hue.Leaf, light + (Math.Abs(across) < 0.13 ? 0.16 : across > 0 ? 0.08 : -0.06));
    }
}
