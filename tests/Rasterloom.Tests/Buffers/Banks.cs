namespace Rasterloom.Tests;

/// <summary>
/// The arrays under a buffer, read and written by the documented rules and by none of the product's code.
/// </summary>
internal sealed class Banks(Array[] arrays, int[] offsets, int size)
{
    private const int Margin = 3;

    private static readonly Type[] ElementTypes =
        [typeof(byte), typeof(ushort), typeof(short), typeof(int), typeof(float), typeof(double)];

    /// <summary>Arrays of noise, with room before and after each bank. Floats lie a little beyond 0 to 1.</summary>
    public static Banks Noise(Dice dice, DataType type, int count, int size)
    {
        var offsets = Dice.Many(count, () => dice.Between(0, Margin));
        var arrays = Dice.Many(count, () => Array.CreateInstance(ElementTypes[(int)type], size + 2 * Margin));
        foreach (var array in arrays)
        {
            for (var i = 0; i < array.Length; i++)
                Set(array, i, type >= DataType.Float ? dice.Between(-100, 1100) / 1000.0 : (int)dice.Bits());
        }

        return new(arrays, offsets, size);
    }

    public DataBuffer Wrap() => arrays[0].GetType().GetElementType().Name switch
    {
        nameof(Byte) => Wrap<byte>(),
        nameof(UInt16) => Wrap<ushort>(),
        nameof(Int16) => Wrap<short>(),
        nameof(Int32) => Wrap<int>(),
        nameof(Single) => Wrap<float>(),
        _ => Wrap<double>(),
    };

    public Banks Copy() => new([.. arrays.Select(array => (Array)array.Clone())], offsets, size);

    public double this[Place place]
    {
        get
        {
            var element = Get(arrays[place.Bank], offsets[place.Bank] + place.Element);
            return place.Mask is { } mask ? ((int)element & (int)mask) >>> Shift(mask) : element;
        }

        set
        {
            if (place.Mask is { } mask)
                value = (int)this[place with { Mask = null }] & ~(int)mask | Whole(value) << Shift(mask) & (int)mask;
            Set(arrays[place.Bank], offsets[place.Bank] + place.Element, value);
        }
    }

    public void AssertSameAs(Banks expected)
    {
        foreach (var (actual, wanted) in arrays.Zip(expected.Arrays))
        {
            for (var i = 0; i < actual.Length; i++)
            {
                if (!Get(actual, i).Equals(Get(wanted, i)))
                    Assert.Fail($"Element {i} of an array is {Get(actual, i)}, not {Get(wanted, i)}.");
            }
        }
    }

    /// <summary>A number as a span of <typeparamref name="T"/> holds it.</summary>
    public static T As<T>(double value)
    {
        var one = new T[1];
        Set(one, 0, value);
        return one[0];
    }

    /// <summary>The number that an element stands for; a <c>uint</c> is the <c>int</c> with its bits.</summary>
    public static double Get(Array array, int i) => array switch
    {
        byte[] bytes => bytes[i],
        ushort[] words when array.GetType() == typeof(ushort[]) => words[i],
        short[] shorts => shorts[i],
        int[] ints => ints[i],
        float[] floats => floats[i],
        _ => ((double[])array)[i],
    };

    private static void Set(Array array, int i, double value)
    {
        // The runtime lets a signed array pass for an unsigned one, so each pair is one case.
        _ = array switch
        {
            byte[] bytes => bytes[i] = (byte)Whole(value),
            short[] shorts => shorts[i] = (short)Whole(value),
            int[] ints => ints[i] = Whole(value),
            float[] floats => floats[i] = (float)value,
            _ => ((double[])array)[i] = value,
        };
    }

    private Array[] Arrays => arrays;

    private DataBuffer<T> Wrap<T>() where T : unmanaged => new(arrays.Cast<T[]>().ToArray(), size, offsets);

    private static int Whole(double value) =>
        double.IsNaN(value) ? 0 : (int)Math.Clamp(Math.Truncate(value), int.MinValue, int.MaxValue);

    private static int Shift(uint mask) => (int)uint.TrailingZeroCount(mask);
}
