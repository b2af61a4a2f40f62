using System.Runtime.CompilerServices;

namespace Rasterloom;

/// <summary>Rows of packed pixels that leave the bits outside a mask alone when written.</summary>
internal sealed class MaskedRows<T> : Rows<T> where T : unmanaged
{
    private readonly Rows<T> _elements;
    private readonly uint _mask;

    private MaskedRows(Rows<T> elements, uint mask)
        : base(1) => (_elements, _mask) = (elements, mask);

    /// <summary>Guards the direct rows <paramref name="elements"/>, unless the mask covers a whole element.</summary>
    internal static Rows<T> Over(Rows<T> elements, uint mask) =>
        uint.TrailingZeroCount(~mask) >= Math.Min(32, 8 * Unsafe.SizeOf<T>())
            ? elements
            : new MaskedRows<T>(elements, mask);

    internal override void Read(int x, int y, Span<T> values) => _elements.Read(x, y, values);

    internal override void Write(int x, int y, ReadOnlySpan<T> values) =>
        MaskedCopy.Row(values, _elements.Direct(x, y, values.Length), _mask);
}
