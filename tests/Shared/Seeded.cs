using CsCheck;

namespace Rasterloom.Testing;

internal static class Seeded
{
    /// <summary>The same values on every run. CsCheck's own seed fixes only the first sample.</summary>
    public static IEnumerable<T> Values<T>(this Gen<T> gen, int count)
    {
        var random = new PCG(1, 1);
        for (var i = 0; i < count; i++)
            yield return gen.Generate(random, null, out _);
    }
}
