using CsCheck;

namespace Rasterloom.Tests;

/// <summary>The random choices of one case of a property. Every run makes the same ones.</summary>
internal sealed class Dice(PCG source)
{
    private static readonly double[] AwkwardNumbers =
        [0, 1, -1, 255, 256, 65535, -32768, 0.5, -0.99, 254.9, 3e9, -3e9, 1e30, double.NaN, double.NegativeInfinity];

    /// <summary>Multiplies the number of cases, for a longer search than the usual run's.</summary>
    public static readonly int Effort =
        int.TryParse(Environment.GetEnvironmentVariable("RASTERLOOM_TEST_EFFORT"), out var effort) ? effort : 1;

    private readonly List<object> _notes = [];

    public static void Check(int cases, Action<Dice> property)
    {
        for (var seed = 0; seed < cases * Effort; seed++)
        {
            var dice = new Dice(new PCG(1, (ulong)seed * 0x9E3779B97F4A7C15 + 1));
            try
            {
                property(dice);
            }
            catch (Exception failure)
            {
                throw new CsCheckException($"Case {seed} fails:\n{string.Join("\n", dice._notes)}", failure);
            }
        }
    }

    /// <summary>Keeps a value for the message of a failing case.</summary>
    public T Note<T>(T value)
    {
        _notes.Add(value);
        return value;
    }

    public uint Bits() => source.Next();

    public int Between(int low, int high) => Gen.Int[low, high].Generate(source, null, out _);

    public bool OneIn(int count) => Between(1, count) == 1;

    public T Pick<T>(params T[] choices) => choices[Between(0, choices.Length - 1)];

    public int[] Shuffled(int count) => [.. Enumerable.Range(0, count).OrderBy(_ => Bits())];

    /// <summary>Mostly short, and often past several of the widest vectors.</summary>
    public int Width() => OneIn(3) ? Between(60, 300) : Between(1, 40);

    public double Number() => Between(0, 3) switch
    {
        0 => Pick(AwkwardNumbers),
        1 => (int)Bits(),
        _ => Between(-400, 4000) / 8.0,
    };

    /// <summary>A colour that is as likely to be clear or opaque as anything between.</summary>
    public uint Color() => Bits() & Pick(0x00FFFFFFu, uint.MaxValue, uint.MaxValue) | Pick(0u, 0u, 0xFF000000u);

    public static T[] Many<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];
}
