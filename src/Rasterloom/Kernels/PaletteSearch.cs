using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Rasterloom;

/// <summary>A colour of a palette, and its index there.</summary>
internal readonly record struct PaletteEntry(uint Color, int Index);

/// <summary>
/// Exact searches by squared ARGB distance through entries in index order, a vector of them at a time.
/// </summary>
/// <remarks>
/// The distance from p to c is |p|^2 + |c|^2 - 2 p.c, and only the last two terms tell colours apart. That score is
/// linear in p, so over a cube it is least at a corner. Points are doubled, which makes a cube's centre whole.
/// </remarks>
internal sealed class PaletteSearch
{
    // The score of the padding after the last entry: above any real one, with room left for differences.
    private const int Unreachable = int.MaxValue / 2;

    private readonly PaletteEntry[] _entries;
    private readonly Group[] _groups;

    [MethodImpl(Kernel.Hot)]
    internal PaletteSearch(ReadOnlySpan<PaletteEntry> entries)
    {
        int lanes = Vector<int>.Count;
        _entries = entries.ToArray();
        _groups = new Group[(entries.Length + lanes - 1) / lanes];
        Span<int> values = MemoryMarshal.Cast<Group, int>(_groups.AsSpan());
        for (int i = 0; i < _groups.Length * lanes; i++)
        {
            uint color = i < entries.Length ? entries[i].Color : 0;
            Span<int> lane = values[(i / lanes * 5 * lanes + i % lanes)..];
            (lane[0], lane[lanes]) = (Argb.Alpha(color), Argb.Red(color));
            (lane[2 * lanes], lane[3 * lanes]) = (Argb.Green(color), Argb.Blue(color));
            lane[4 * lanes] = i < entries.Length ? Distance(color, 0) : Unreachable;
        }
    }

    internal int Count => _entries.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int Distance(uint a, uint b)
    {
        (int alpha, int red) = (Argb.Alpha(a) - Argb.Alpha(b), Argb.Red(a) - Argb.Red(b));
        (int green, int blue) = (Argb.Green(a) - Argb.Green(b), Argb.Blue(a) - Argb.Blue(b));
        return alpha * alpha + red * red + green * green + blue * blue;
    }

    /// <summary>The index of the nearest entry; of equally near ones, the lowest.</summary>
    [MethodImpl(Kernel.Hot)]
    internal int Nearest(uint argb) => _entries[Best(new(argb, offset: 0))].Index;

    /// <summary>
    /// A search that gives the same answers inside a cube of red, green and blue, and has fewer entries.
    /// </summary>
    internal PaletteSearch Within(uint corner, int side)
    {
        using var contenders = new Scratch<PaletteEntry>(Count);
        return new(Contenders(corner, side, contenders.Span));
    }

    /// <summary>Lists the entries that are not beaten, all through a cube, by the one nearest to its centre.</summary>
    [MethodImpl(Kernel.Hot)]
    internal Span<PaletteEntry> Contenders(uint corner, int side, Span<PaletteEntry> room)
    {
        var centre = new Point(corner, offset: side - 1);
        int position = Best(centre);
        uint best = _entries[position].Color;
        var toBeat = new Vector<int>(_groups[position / Vector<int>.Count].Score(centre)[position % Vector<int>.Count]);
        Vector<int> red = new(Argb.Red(best)), green = new(Argb.Green(best)), blue = new(Argb.Blue(best));

        int count = 0;
        for (int g = 0; g < _groups.Length; g++)
        {
            ref Group group = ref _groups[g];
            Vector<int> reach = Vector.Abs(group.Red - red) + Vector.Abs(group.Green - green)
                + Vector.Abs(group.Blue - blue);
            Vector<int> contends = Vector.LessThanOrEqual(group.Score(centre) - toBeat, reach * (side - 1));
            for (ulong lanes = SetLanes(contends); lanes != 0; lanes &= lanes - 1)
                room[count++] = _entries[g * Vector<int>.Count + BitOperations.TrailingZeroCount(lanes)];
        }

        return room[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SetLanes(Vector<int> mask) => Vector<int>.Count switch
    {
        4 => mask.AsVector128().ExtractMostSignificantBits(),
        8 => mask.AsVector256().ExtractMostSignificantBits(),
        _ => mask.AsVector512().ExtractMostSignificantBits(),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Best(Point point)
    {
        var least = new Vector<int>(int.MaxValue);
        Vector<int> where = Vector<int>.Zero;
        Vector<int> positions = Vector<int>.Indices;
        foreach (ref Group group in _groups.AsSpan())
        {
            Vector<int> score = group.Score(point);
            where = Vector.ConditionalSelect(Vector.LessThan(score, least), positions, where);
            least = Vector.Min(score, least);
            positions += new Vector<int>(Vector<int>.Count);
        }

        Vector<int> isLeast = Vector.Equals(least, new Vector<int>(Smallest(least)));
        return Smallest(Vector.ConditionalSelect(isLeast, where, new Vector<int>(int.MaxValue)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Smallest(Vector<int> values)
    {
        Vector128<int> four = values.AsVector128();
        for (int part = 1; part < Vector<int>.Count / 4; part++)
            four = Vector128.Min(four, Unsafe.Add(ref Unsafe.As<Vector<int>, Vector128<int>>(ref values), part));
        four = Vector128.Min(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Vector128.Min(four, Vector128.Shuffle(four, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Group(
        Vector<int> Alpha, Vector<int> Red, Vector<int> Green, Vector<int> Blue, Vector<int> Norm)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal Vector<int> Score(Point point) =>
            Norm - (Alpha * point.Alpha + Red * point.Red + Green * point.Green + Blue * point.Blue);
    }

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
