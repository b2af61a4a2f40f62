using System.Numerics;

namespace Rasterloom.Tests.Kernels;

public class SampleConversionTests : KernelTest
{
    private static readonly double[] Awkward =
        [double.NaN, double.PositiveInfinity, double.NegativeInfinity, 3e9, -3e9, 1e30, -0.9, 255.9, 256.5,
            -1.5, 70000.7];

    [Fact]
    public void Rows_of_every_pair_of_types_follow_the_rule()
    {
        From<byte>();
        From<ushort>();
        From<short>();
        From<int>();
        From<float>();
        From<double>();
    }

    [Fact]
    public void Floats_are_cut_toward_zero_and_integers_keep_their_low_bits()
    {
        Assert.Equal(-1, SampleConversion.Value<double, int>(-1.9));
        Assert.Equal(44, SampleConversion.Value<float, byte>(300.9f));
        Assert.Equal(255, SampleConversion.Value<double, byte>(1e30));
        Assert.Equal(0, SampleConversion.Value<float, short>(float.NaN));
        Assert.Equal(-1, SampleConversion.Value<ushort, short>(65535));
        Assert.Equal(-1.0, SampleConversion.Value<uint, double>(uint.MaxValue));
    }

    private void From<TFrom>() where TFrom : unmanaged, INumber<TFrom>
    {
        Check<TFrom, byte>();
        Check<TFrom, ushort>();
        Check<TFrom, short>();
        Check<TFrom, int>();
        Check<TFrom, float>();
        Check<TFrom, double>();
    }

    private void Check<TFrom, TTo>()
        where TFrom : unmanaged, INumber<TFrom>
        where TTo : unmanaged, INumber<TTo> => AtEveryLength(length =>
    {
        var source = Row<TFrom>(length);
        var destination = Row<TTo>(length);
        for (var i = 0; IsFloat<TFrom>() && i < length; i++)
            source[i] = TFrom.CreateTruncating(
                Random.Next(3) == 0 ? Awkward[Random.Next(Awkward.Length)] : (Random.NextDouble() - 0.5) * 2e5);

        SampleConversion.Row<TFrom, TTo>(source, destination);
        AssertRow(
            source.ToArray().Select(value =>
                IsFloat<TTo>() ? TTo.CreateTruncating(value) : TTo.CreateTruncating(int.CreateSaturating(value))),
            destination);
    }, longest: 135);

    private static bool IsFloat<T>() => typeof(T) == typeof(float) || typeof(T) == typeof(double);
}
