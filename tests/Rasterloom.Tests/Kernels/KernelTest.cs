namespace Rasterloom.Tests.Kernels;

/// <summary>Runs a kernel at every length up to several vectors, against both fences and at every alignment.</summary>
[Trait("Area", "Vectors")]
public abstract class KernelTest : IDisposable
{
    private readonly GuardedMemory[] _rows = [new(), new(), new(), new(), new()];
    private int _rowsInUse;
    private int _place;

    protected Random Random { get; } = new(20261220);

    public void Dispose()
    {
        Array.ForEach(_rows, row => row.Dispose());
        GC.SuppressFinalize(this);
    }

    protected void AtEveryLength(Action<int> test, int longest = 200)
    {
        for (int length = 1; length <= longest; length++)
        {
            // The lengths around whole vectors, where paths meet, get all 64 alignments; the others take turns.
            int[] places = (length + 1) % 64 <= 2 ? [.. Enumerable.Range(0, 66)] : [0, 1, 2 + length % 64];
            foreach (var place in places)
            {
                (_place, _rowsInUse) = (place, 0);
                test(length);
                Array.ForEach(_rows, row => row.AssertUntouchedAround());
            }
        }
    }

    protected Span<T> Row<T>(int length) where T : unmanaged
    {
        var place = _place < 2 ? _place : _place + 3 * _rowsInUse;
        return _rows[_rowsInUse++].Row<T>(length, place, Random);
    }

    protected static void AssertRow<T>(IEnumerable<T> expected, ReadOnlySpan<T> actual)
    {
        T[] wanted = [.. expected];
        if (!actual.SequenceEqual(wanted, EqualityComparer<T>.Default))
            Assert.Equal(wanted, actual.ToArray());
    }
}
