using CsCheck;

namespace Rasterloom.Codecs.Tests;

internal static class Property
{
    /// <summary>A width, a height and a seed. Widths cross several vectors and end at every bit of a byte.</summary>
    public static readonly Gen<(int Width, int Height, int Seed)> Shape =
        Gen.Select(Gen.Int[1, 70], Gen.Int[1, 9], Gen.Int[0, 1 << 20]);

    public static void ForAll<T>(this Gen<T> cases, Action<T> check, int count = 25) =>
        Assert.All(cases.Values(count), check);
}
