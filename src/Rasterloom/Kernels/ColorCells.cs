using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rasterloom;

/// <summary>
/// The nearest of up to 256 entries for every opaque colour, worked out a cell of 8x8x8 colours at a time.
/// </summary>
/// <remarks>
/// A cell is filled when a colour first falls in it. Cells that one entry wins throughout share a block, so the table
/// takes at most 16 MiB and usually a small part of that. Look-ups take no lock.
/// </remarks>
internal sealed unsafe class ColorCells(RegionSearch search)
{
    private const int Side = 8;
    private const int BlockSize = Side * Side * Side;
    private const int CellCount = 1 << 15;
    private const int SlabSize = 128 * BlockSize;

    // For each cell, its block's address less the cell's first key, or 0. The cell after the last is never filled.
    private readonly nint[] _blocks = new nint[CellCount + 1];
    private readonly nint[] _uniformBlocks = new nint[256];

    // Blocks are cut from pinned arrays, which this list keeps alive.
    private readonly List<byte[]> _slabs = [];
    private readonly Lock _allocating = new();
    private int _slabUsed = SlabSize;

    /// <summary>The index for a colour, whose alpha is taken as 255.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Find(uint argb)
    {
        uint key = Key(argb);
        nint block = BlockOf(ref MemoryMarshal.GetArrayDataReference(_blocks), (nint)key);
        int index = *(byte*)((block != 0 ? block : Fill(argb)) + (nint)key);
        GC.KeepAlive(this);
        return index;
    }

    /// <summary>
    /// Maps a row into another of equal length. With <paramref name="seeThrough"/>, that maps alpha under 255.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    internal void Row(ReadOnlySpan<uint> colors, Span<byte> mapped, Func<uint, int>? seeThrough)
    {
        const int PieceLength = 256;
        uint* keys = stackalloc uint[PieceLength];
        for (int start = 0, length; start < colors.Length; start += length)
        {
            length = Math.Min(PieceLength, colors.Length - start);
            ReadOnlySpan<uint> piece = colors.Slice(start, length);
            Span<byte> output = mapped.Slice(start, length);
            Keys(piece, new(keys, length), minimum: seeThrough is null ? 0 : Argb.OpaqueAlpha);
            for (int x = 0; (x = LookUp(keys, output, x)) < length; x++)
                output[x] = (byte)(keys[x] / BlockSize == CellCount ? seeThrough!(piece[x]) : Find(piece[x]));
        }

        GC.KeepAlive(this);
    }

    /// <summary>The top five bits of red, green and blue, which name the cell, above their low three.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Key(uint argb) =>
        argb & 0xF80007 | argb << 3 & 0x7C000 | argb << 6 & 0x3E00 | argb >> 10 & 0x1C0 | argb >> 5 & 0x38;

    /// <summary>Colours under <paramref name="minimum"/> get a key in the cell that is never filled.</summary>
    [MethodImpl(Kernel.Hot)]
    private static void Keys(ReadOnlySpan<uint> colors, Span<uint> keys, uint minimum)
    {
        const uint NoKey = CellCount * BlockSize;
        int x = 0;
        for (; Vector.IsHardwareAccelerated && x <= colors.Length - Vector<uint>.Count; x += Vector<uint>.Count)
        {
            var argb = new Vector<uint>(colors[x..]);
            Vector<uint> key = argb & new Vector<uint>(0xF80007)
                | argb << 3 & new Vector<uint>(0x7C000)
                | argb << 6 & new Vector<uint>(0x3E00)
                | argb >> 10 & new Vector<uint>(0x1C0)
                | argb >> 5 & new Vector<uint>(0x38);
            Vector.ConditionalSelect(Vector.LessThan(argb, new(minimum)), new(NoKey), key).CopyTo(keys[x..]);
        }

        for (; x < colors.Length; x++)
            keys[x] = colors[x] < minimum ? NoKey : Key(colors[x]);
    }

    /// <summary>Maps from <paramref name="x"/> on, and returns where it met an empty cell or the end.</summary>
    [MethodImpl(Kernel.Hot)]
    private int LookUp(uint* keys, Span<byte> mapped, int x)
    {
        ref nint blocks = ref MemoryMarshal.GetArrayDataReference(_blocks);
        ref byte output = ref MemoryMarshal.GetReference(mapped);
        nint at = x;

        // Four at a time, since the time goes in waiting for the cache and these waits overlap.
        for (; at <= mapped.Length - 4; at += 4)
        {
            (nint a, nint b) = ((nint)keys[at], (nint)keys[at + 1]);
            (nint c, nint d) = ((nint)keys[at + 2], (nint)keys[at + 3]);
            (nint blockA, nint blockB) = (BlockOf(ref blocks, a), BlockOf(ref blocks, b));
            (nint blockC, nint blockD) = (BlockOf(ref blocks, c), BlockOf(ref blocks, d));
            if (blockA == 0 || blockB == 0 || blockC == 0 || blockD == 0)
                break;

            int four = *(byte*)(blockA + a) | *(byte*)(blockB + b) << 8
                | *(byte*)(blockC + c) << 16 | *(byte*)(blockD + d) << 24;
            Unsafe.WriteUnaligned(ref Unsafe.Add(ref output, at), four);
        }

        for (x = (int)at; x < mapped.Length && BlockOf(ref blocks, (nint)keys[x]) is not 0 and var block; x++)
            mapped[x] = *(byte*)(block + (nint)keys[x]);
        return x;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint BlockOf(ref nint blocks, nint key) =>
        Volatile.Read(ref Unsafe.Add(ref blocks, (nuint)key / BlockSize));

    [MethodImpl(Kernel.Hot)]
    [SkipLocalsInit]
    private nint Fill(uint argb)
    {
        uint corner = argb & 0xF8F8F8 | Argb.OpaqueAlpha;
        uint cell = Key(corner) / BlockSize;
        Span<PaletteEntry> contenders = search.Around(corner).Contenders(corner, Side, stackalloc PaletteEntry[256]);
        Span<int> winners = stackalloc int[BlockSize];
        if (contenders.Length > 1)
            FindWinners(corner, contenders, winners);

        lock (_allocating)
        {
            if (_blocks[cell] == 0)
            {
                nint block = contenders.Length == 1 ? UniformBlock(contenders[0].Index) : NewBlock(winners);
                Volatile.Write(ref _blocks[cell], block - (nint)(cell * BlockSize));
            }

            return _blocks[cell];
        }
    }

    /// <summary>
    /// Gives each colour of a cell its least score, with the entry's index in the low byte to settle ties.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(Kernel.Hot)]
    private static void FindWinners(uint corner, ReadOnlySpan<PaletteEntry> contenders, Span<int> winners)
    {
        const int Plane = Side * Side;
        Span<Slope> slopes = stackalloc Slope[contenders.Length];
        for (int i = 0; i < slopes.Length; i++)
            slopes[i] = new(corner, contenders[i]);

        for (int first = 0; first < Plane; first += Vector<int>.Count)
        {
            // These lanes hold some greens and blues. The eight vectors are for the cell's eight reds.
            Vector<int> place = Vector<int>.Indices + new Vector<int>(first);
            (Vector<int> greens, Vector<int> blues) = (place >> 3, place & new Vector<int>(7));
            Vector<int> r0, r1, r2, r3, r4, r5, r6, r7;
            r0 = r1 = r2 = r3 = r4 = r5 = r6 = r7 = new(int.MaxValue);
            foreach (ref readonly Slope slope in slopes)
            {
                var perRed = new Vector<int>(slope.PerRed);
                Vector<int> score = new Vector<int>(slope.AtCorner) + greens * slope.PerGreen + blues * slope.PerBlue;
                r0 = Vector.Min(r0, score);
                r1 = Vector.Min(r1, score += perRed);
                r2 = Vector.Min(r2, score += perRed);
                r3 = Vector.Min(r3, score += perRed);
                r4 = Vector.Min(r4, score += perRed);
                r5 = Vector.Min(r5, score += perRed);
                r6 = Vector.Min(r6, score += perRed);
                r7 = Vector.Min(r7, score + perRed);
            }

            ref int column = ref winners[first];
            r0.StoreUnsafe(ref column);
            r1.StoreUnsafe(ref column, Plane);
            r2.StoreUnsafe(ref column, 2 * Plane);
            r3.StoreUnsafe(ref column, 3 * Plane);
            r4.StoreUnsafe(ref column, 4 * Plane);
            r5.StoreUnsafe(ref column, 5 * Plane);
            r6.StoreUnsafe(ref column, 6 * Plane);
            r7.StoreUnsafe(ref column, 7 * Plane);
        }
    }

    private nint NewBlock(ReadOnlySpan<int> winners)
    {
        nint block = Allocate();
        SampleConversion.Row(winners, new Span<byte>((byte*)block, BlockSize));
        return block;
    }

    private nint UniformBlock(int index)
    {
        if (_uniformBlocks[index] == 0)
        {
            _uniformBlocks[index] = Allocate();
            new Span<byte>((byte*)_uniformBlocks[index], BlockSize).Fill((byte)index);
        }

        return _uniformBlocks[index];
    }

    private nint Allocate()
    {
        if (_slabUsed == SlabSize)
        {
            _slabs.Add(GC.AllocateUninitializedArray<byte>(SlabSize, pinned: true));
            _slabUsed = 0;
        }

        nint block = (nint)Unsafe.AsPointer(ref _slabs[^1][_slabUsed]);
        _slabUsed += BlockSize;
        return block;
    }

    /// <summary>
    /// An entry's score over a cell, times 256: a step along a channel adds twice the corner's offset in it.
    /// </summary>
    private readonly struct Slope(uint corner, PaletteEntry entry)
    {
        internal int AtCorner { get; } = (PaletteSearch.Distance(entry.Color, corner) << 8) + entry.Index;

        internal int PerRed { get; } = (Argb.Red(corner) - Argb.Red(entry.Color)) << 9;

        internal int PerGreen { get; } = (Argb.Green(corner) - Argb.Green(entry.Color)) << 9;

        internal int PerBlue { get; } = (Argb.Blue(corner) - Argb.Blue(entry.Color)) << 9;
    }
}
