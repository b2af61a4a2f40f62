using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Rasterloom.Codecs;

internal enum PngFilter : byte
{
    None,
    Sub,
    Up,
    Average,
    Paeth,
}

/// <summary>PNG's row filters: each stores a byte's difference from a guess made of its earlier neighbours.</summary>
/// <remarks>
/// All rows are equally long, and the row written overlaps no other. A step is the bytes of one pixel.
/// The loops are optimised from their first call, since a tool has ended before tiered compilation gets to them.
/// </remarks>
internal static class PngFilters
{
    private const int Lanes = 8;

    private interface IPredictor
    {
        static abstract int Guess(int left, int above, int corner);

        static abstract Vector128<short> Guess(Vector128<short> left, Vector128<short> above, Vector128<short> corner);
    }

    internal static void Apply(
        PngFilter filter, ReadOnlySpan<byte> row, ReadOnlySpan<byte> above, Span<byte> filtered, int step)
    {
        switch (filter)
        {
            case PngFilter.None: row.CopyTo(filtered); break;
            case PngFilter.Sub: Subtract<Sub>(row, above, filtered, step); break;
            case PngFilter.Up: Subtract<Up>(row, above, filtered, step); break;
            case PngFilter.Average: Subtract<Average>(row, above, filtered, step); break;
            default: Subtract<Paeth>(row, above, filtered, step); break;
        }
    }

    internal static void Undo(
        PngFilter filter, ReadOnlySpan<byte> filtered, ReadOnlySpan<byte> above, Span<byte> row, int step)
    {
        switch (filter)
        {
            case PngFilter.None: filtered.CopyTo(row); break;
            case PngFilter.Sub: Add<Sub>(filtered, above, row, step); break;
            case PngFilter.Up: AddAbove(filtered, above, row); break;
            case PngFilter.Average: Add<Average>(filtered, above, row, step); break;
            default: Add<Paeth>(filtered, above, row, step); break;
        }
    }

    /// <summary>
    /// The sum of the bytes' distances from zero: the lower, the better a filtered row tends to compress.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static long Cost(ReadOnlySpan<byte> filtered)
    {
        long cost = 0;
        int i = 0;
        for (; Vector.IsHardwareAccelerated && i <= filtered.Length - Vector<byte>.Count; i += Vector<byte>.Count)
        {
            var bytes = new Vector<byte>(filtered[i..]);
            Vector.Widen(Vector.Min(bytes, -bytes), out Vector<ushort> low, out Vector<ushort> high);
            cost += Vector.Sum(low + high);
        }

        for (; i < filtered.Length; i++)
            cost += Math.Abs((int)(sbyte)filtered[i]);
        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract<T>(ReadOnlySpan<byte> row, ReadOnlySpan<byte> above, Span<byte> filtered, int step)
        where T : IPredictor
    {
        int i = 0;
        for (; i < step; i++)
            filtered[i] = (byte)(row[i] - T.Guess(0, above[i], 0));
        for (; Vector128.IsHardwareAccelerated && i <= row.Length - Lanes; i += Lanes)
            Store(Load(row, i) - T.Guess(Load(row, i - step), Load(above, i), Load(above, i - step)), filtered, i);
        for (; i < row.Length; i++)
            filtered[i] = (byte)(row[i] - T.Guess(row[i - step], above[i], above[i - step]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add<T>(ReadOnlySpan<byte> filtered, ReadOnlySpan<byte> above, Span<byte> row, int step)
        where T : IPredictor
    {
        int i = 0;
        if (step == 1)
        {
            for (int left = 0, corner = 0; i < row.Length; corner = above[i++])
                row[i] = (byte)(left = (filtered[i] + T.Guess(left, above[i], corner)) & 0xFF);
        }
        else if (Vector128.IsHardwareAccelerated)
        {
            // Each pixel needs the one before, so a vector holds one pixel. The next overwrites its spare lanes.
            for (Vector128<short> left = default, corner = default; i <= row.Length - Lanes; i += step)
            {
                Vector128<short> up = Load(above, i);
                left = (Load(filtered, i) + T.Guess(left, up, corner)) & Vector128.Create((short)0xFF);
                Store(left, row, i);
                corner = up;
            }
        }

        for (; i < step; i++)
            row[i] = (byte)(filtered[i] + T.Guess(0, above[i], 0));
        for (; i < row.Length; i++)
            row[i] = (byte)(filtered[i] + T.Guess(row[i - step], above[i], above[i - step]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddAbove(ReadOnlySpan<byte> filtered, ReadOnlySpan<byte> above, Span<byte> row)
    {
        int i = 0;
        for (; Vector.IsHardwareAccelerated && i <= row.Length - Vector<byte>.Count; i += Vector<byte>.Count)
            (new Vector<byte>(filtered[i..]) + new Vector<byte>(above[i..])).CopyTo(row[i..]);
        for (; i < row.Length; i++)
            row[i] = (byte)(filtered[i] + above[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Load(ReadOnlySpan<byte> bytes, int i)
    {
        ulong eight = BinaryPrimitives.ReadUInt64LittleEndian(bytes.Slice(i, Lanes));
        return Vector128.WidenLower(Vector128.CreateScalarUnsafe(eight).AsByte()).AsInt16();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector128<short> values, Span<byte> bytes, int i) =>
        BinaryPrimitives.WriteUInt64LittleEndian(
            bytes.Slice(i, Lanes), Vector128.Narrow(values, values).AsUInt64().ToScalar());

    private readonly struct Sub : IPredictor
    {
        public static int Guess(int left, int above, int corner) => left;

        public static Vector128<short> Guess(Vector128<short> left, Vector128<short> above, Vector128<short> corner) =>
            left;
    }

    private readonly struct Up : IPredictor
    {
        public static int Guess(int left, int above, int corner) => above;

        public static Vector128<short> Guess(Vector128<short> left, Vector128<short> above, Vector128<short> corner) =>
            above;
    }

    private readonly struct Average : IPredictor
    {
        public static int Guess(int left, int above, int corner) => (left + above) >> 1;

        public static Vector128<short> Guess(Vector128<short> left, Vector128<short> above, Vector128<short> corner) =>
            (left + above) >> 1;
    }

    // The neighbour nearest to left + above - corner; ties go to left, then above.
    private readonly struct Paeth : IPredictor
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int Guess(int left, int above, int corner)
        {
            int toLeft = Distance(above, corner);
            int toAbove = Distance(left, corner);
            int toCorner = Distance(left + above, 2 * corner);

            // Masks in place of branches, which noise would mispredict.
            int cornerWins = (toCorner - toAbove) >> 31;
            int rival = above ^ ((above ^ corner) & cornerWins);
            int toRival = toAbove ^ ((toAbove ^ toCorner) & cornerWins);
            return left ^ ((left ^ rival) & ((toRival - toLeft) >> 31));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<short> Guess(Vector128<short> left, Vector128<short> above, Vector128<short> corner)
        {
            Vector128<short> toLeft = Vector128.Abs(above - corner);
            Vector128<short> toAbove = Vector128.Abs(left - corner);
            Vector128<short> toCorner = Vector128.Abs(left - corner + (above - corner));
            Vector128<short> rival = Vector128.ConditionalSelect(Vector128.LessThan(toCorner, toAbove), corner, above);
            return Vector128.ConditionalSelect(
                Vector128.LessThan(Vector128.Min(toAbove, toCorner), toLeft), rival, left);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int Distance(int a, int b)
        {
            int sign = (a - b) >> 31;
            return ((a - b) ^ sign) - sign;
        }
    }
}
