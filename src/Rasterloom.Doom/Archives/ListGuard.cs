using System.Runtime.CompilerServices;

namespace Rasterloom.Doom;

/// <summary>Refuses a null in a caller's list at once, where it would otherwise fail deep inside the work.</summary>
internal static class ListGuard
{
    internal static T WithoutNulls<T>(T list, [CallerArgumentExpression(nameof(list))] string? name = null)
        where T : IEnumerable<object?>
    {
        ArgumentNullException.ThrowIfNull(list, name);
        return list.Any(item => item is null) ? throw new ArgumentException("The list holds a null.", name) : list;
    }
}
