using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rasterloom;

/// <summary>Exact searches by squared ARGB distance through a list of colours, a vector of them at a time.</summary>
/// <remarks>
/// The distance from p to c is |p|^2 + |c|^2 - 2 p.c, and only the last two terms tell colours apart. That score is
/// linear in p, so over a box it is least at a corner. Points are passed doubled, which makes a box's centre whole.
/// </remarks>
internal sealed class PaletteSearch
{
    // The score of the padding after the last colour: above any real one, with room left for differences.
    private const int Unreachable = int.MaxValue / 2;

    private readonly uint[] _colors;
    private readonly Group[] _groups;

    internal PaletteSearch(uint[] colors)
    {
        _colors = colors;
        int lanes = Vector<int>.Count;
        _groups = new Group[(colors.Length + lanes - 1) / lanes];
        Span<int> values = MemoryMarshal.Cast<Group, int>(_groups.AsSpan());
        for (int i = 0; i < _groups.Length * lanes; i++)
        {
            uint color = i < colors.Length ? colors[i] : 0;
            Span<int> lane = values[(i / lanes * 5 * lanes + i % lanes)..];
            (lane[0], lane[lanes], lane[2 * lanes], lane[3 * lanes]) = (Argb.Alpha(color), Argb.Red(color), Argb.Green(color), Argb.Blue(color));
            lane[4 * lanes] = i < colors.Length ? Distance(color, 0) : Unreachable;
        }
    }

    internal int Count => _colors.Length;

    internal uint this[int position] => _colors[position];

    internal static int Distance(uint a, uint b)
    {
        (int alpha, int red) = (Argb.Alpha(a) - Argb.Alpha(b), Argb.Red(a) - Argb.Red(b));
        (int green, int blue) = (Argb.Green(a) - Argb.Green(b), Argb.Blue(a) - Argb.Blue(b));
        return alpha * alpha + red * red + green * green + blue * blue;
    }

    /// <summary>The position of the nearest colour; of equally near ones, the first.</summary>
    internal int Nearest(uint argb) => Best(new Point(argb, offset: 0), scores: []);

    /// <summary>
    /// Lists, in order, the positions of the colours that may be nearest somewhere in a cube of red, green and blue:
    /// those that are not beaten, all through it, by the one nearest to its centre. It returns how many there are.
    /// </summary>
    internal int Contenders(uint corner, int side, Span<int> positions)
    {
        using var scratch = new Scratch<int>(_groups.Length * Vector<int>.Count);
        Span<int> scores = scratch.Span;
        int best = Best(new Point(corner, offset: side - 1), scores);
        (Vector<int> red, Vector<int> green) = (new(Argb.Red(_colors[best])), new(Argb.Green(_colors[best])));
        (Vector<int> blue, Vector<int> toBeat) = (new(Argb.Blue(_colors[best])), new(scores[best]));

        int count = 0;
        for (int g = 0, first = 0; g < _groups.Length; g++, first += Vector<int>.Count)
        {
            ref Group group = ref _groups[g];
            Vector<int> reach = Vector.Abs(group.Red - red) + Vector.Abs(group.Green - green) + Vector.Abs(group.Blue - blue);
            Vector<int> contends = Vector.LessThanOrEqual(new Vector<int>(scores[first..]) - toBeat, reach * (side - 1));
            if (contends == Vector<int>.Zero)
                continue;

            for (int lane = 0; lane < Vector<int>.Count; lane++)
            {
                if (contends[lane] != 0)
                    positions[count++] = first + lane;
            }
        }

        return count;
    }

    private int Best(in Point point, Span<int> scores)
    {
        var least = new Vector<int>(int.MaxValue);
        Vector<int> where = Vector<int>.Zero;
        Vector<int> positions = Vector<int>.Indices;
        for (int g = 0; g < _groups.Length; g++, positions += new Vector<int>(Vector<int>.Count))
        {
            ref Group group = ref _groups[g];
            Vector<int> score = group.Norm - (group.Alpha * point.Alpha + group.Red * point.Red + group.Green * point.Green + group.Blue * point.Blue);
            if (!scores.IsEmpty)
                score.CopyTo(scores[(g * Vector<int>.Count)..]);
            where = Vector.ConditionalSelect(Vector.LessThan(score, least), positions, where);
            least = Vector.Min(score, least);
        }

        long best = long.MaxValue;
        for (int lane = 0; lane < Vector<int>.Count; lane++)
            best = Math.Min(best, (long)least[lane] << 32 | (uint)where[lane]);
        return (int)best;
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Group(Vector<int> Alpha, Vector<int> Red, Vector<int> Green, Vector<int> Blue, Vector<int> Norm);

    /// <summary>A colour doubled, and moved along red, green and blue.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Point(uint argb, int offset)
    {
        internal Vector<int> Alpha { get; } = new(2 * Argb.Alpha(argb));

        internal Vector<int> Red { get; } = new(2 * Argb.Red(argb) + offset);

        internal Vector<int> Green { get; } = new(2 * Argb.Green(argb) + offset);

        internal Vector<int> Blue { get; } = new(2 * Argb.Blue(argb) + offset);
    }
}
