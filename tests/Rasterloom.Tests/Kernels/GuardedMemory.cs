using System.Runtime.InteropServices;

namespace Rasterloom.Tests.Kernels;

/// <summary>
/// Hands out rows that end, or begin, at memory that may not be touched: a stray read or write crashes.
/// </summary>
/// <remarks>Where pages cannot be protected, stray writes still show as changed bytes around the row.</remarks>
internal sealed unsafe partial class GuardedMemory : IDisposable
{
    private const int Room = 1 << 16;
    private const int Margin = 128;
    private const byte Canary = 0xA5;

    private readonly byte* _fenced = (byte*)NativeMemory.AlignedAlloc(3 * Room, Room);
    private int _start;
    private int _end;

    public GuardedMemory()
    {
        Protect(access: 0);
        Inside.Fill(Canary);
    }

    private Span<byte> Inside => new(_fenced + Room, Room);

    /// <summary>
    /// A row of random values, at the lower fence for place 0, the upper for 1, and else at that alignment.
    /// </summary>
    public Span<T> Row<T>(int length, int place, Random random) where T : unmanaged
    {
        Inside[_start.._end].Fill(Canary);
        _start = place switch { 0 => 0, 1 => Room - length * sizeof(T), _ => 1024 + place * sizeof(T) };
        _end = _start + length * sizeof(T);
        random.NextBytes(Inside[_start.._end]);
        return MemoryMarshal.Cast<byte, T>(Inside[_start.._end]);
    }

    public void AssertUntouchedAround()
    {
        Assert.False(Inside[Math.Max(0, _start - Margin).._start].ContainsAnyExcept(Canary), "wrote before its row");
        Assert.False(Inside[_end..Math.Min(Room, _end + Margin)].ContainsAnyExcept(Canary), "wrote past its row");
    }

    public void Dispose()
    {
        Protect(access: 3);
        NativeMemory.AlignedFree(_fenced);
    }

    private void Protect(int access)
    {
        if (OperatingSystem.IsWindows())
            return;
        Assert.Equal(0, Mprotect(_fenced, Room, access));
        Assert.Equal(0, Mprotect(_fenced + 2 * Room, Room, access));
    }

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Mprotect(void* address, nuint length, int access);
}
