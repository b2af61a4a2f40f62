using System.Runtime.CompilerServices;

namespace Rasterloom;

/// <summary>The data elements or the components of one pixel. A double holds every transfer type exactly.</summary>
[InlineArray(Channels.MaxCount)]
internal struct PixelValues
{
    private double _first;

    internal static PixelValues Of(double only)
    {
        PixelValues values = default;
        values[0] = only;
        return values;
    }

    /// <summary>Reads the start of a caller's span.</summary>
    internal static PixelValues From<T>(
        ReadOnlySpan<T> span, int count, [CallerArgumentExpression(nameof(span))] string? name = null)
        where T : unmanaged
    {
        Guard.Length(span, count, name);
        PixelValues values = default;
        SampleConversion.Row(span[..count], values[..count]);
        return values;
    }

    /// <summary>Writes the start of a caller's span.</summary>
    internal readonly void CopyTo<T>(
        Span<T> span, int count, [CallerArgumentExpression(nameof(span))] string? name = null)
        where T : unmanaged
    {
        Guard.Length<T>(span, count, name);
        SampleConversion.Row(this[..count], span[..count]);
    }
}
