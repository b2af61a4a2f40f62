import java.awt.image.DataBuffer;
import java.lang.reflect.Array;
import java.util.*;
import java.util.function.*;
import java.util.stream.IntStream;

/** Random arguments. Values come from small sets, so that the recording compresses well. */
class Dice {
    private static final double[] NUMBERS = {
        0, 1, 2, 3, 7, 21, 90, 128, 255, 256, -1, -200, 40000, 65535, 0x12345678, Integer.MIN_VALUE, 0.5, -1.75,
        254.9, 3e9, -3e9, Double.NaN,
    };

    private final Random random;

    Dice(long seed) {
        random = new Random(seed);
    }

    int between(int low, int high) {
        return low + random.nextInt(high - low + 1);
    }

    boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }

    int pick(int... choices) {
        return choices[random.nextInt(choices.length)];
    }

    int bits() {
        return random.nextInt();
    }

    double number() {
        return NUMBERS[random.nextInt(NUMBERS.length)];
    }

    int anyType() {
        return between(DataBuffer.TYPE_BYTE, DataBuffer.TYPE_DOUBLE);
    }

    int packedType() {
        return pick(DataBuffer.TYPE_BYTE, DataBuffer.TYPE_USHORT, DataBuffer.TYPE_INT);
    }

    /** One of the three array types that samples travel in. */
    int sampleType() {
        return between(DataBuffer.TYPE_INT, DataBuffer.TYPE_DOUBLE);
    }

    int color() {
        return pick(0, 255, 255, between(0, 255)) << 24 | bits() & pick(0xFFFFFF, 0xFFFFFF, 0xC0C0C0);
    }

    int[] ints(int count, IntSupplier value) {
        return IntStream.generate(value).limit(count).toArray();
    }

    /** The first count of the numbers below limit, in random order. */
    int[] shuffled(int limit, int count) {
        List<Integer> all = new ArrayList<>(IntStream.range(0, limit).boxed().toList());
        Collections.shuffle(all, random);
        return all.stream().limit(count).mapToInt(i -> i).toArray();
    }

    /** Runs of bits that do not overlap, in any order. */
    int[] masks(int bits, int count) {
        int[] cuts = bits == 32 && oneIn(3) ? new int[] {0, 8, 16, 24, 32} : shuffled(bits + 1, count + 1);
        Arrays.sort(cuts);
        return Arrays.stream(shuffled(count, count)).map(i -> (int) ((1L << cuts[i + 1]) - (1L << cuts[i]))).toArray();
    }

    /** Now and then, spoils one argument of a call that makes something, to learn what the JDK refuses. */
    Object[] spoil(boolean mayBeHuge, Object... args) {
        if (!oneIn(4)) {
            return args;
        }

        int at = random.nextInt(args.length);
        if (args[at] instanceof Integer value) {
            args[at] = nearby(value, mayBeHuge);
        } else if (args[at] instanceof int[] values && values.length > 0 && !oneIn(3)) {
            int[] spoilt = values.clone();
            spoilt[random.nextInt(spoilt.length)] = nearby(values[0], mayBeHuge);
            args[at] = spoilt;
        } else if (args[at] instanceof int[] values && values.length > 0) {
            args[at] = Arrays.copyOf(values, values.length - 1);
        }
        return args;
    }

    private int nearby(int value, boolean mayBeHuge) {
        return mayBeHuge && oneIn(4) ? pick(Integer.MAX_VALUE, 1 << 30) : pick(-1, 0, value - 1, value + 1, value + 7);
    }

    static Object zeros(int type, int length) {
        Class<?>[] types = {byte.class, short.class, short.class, int.class, float.class, double.class};
        return Array.newInstance(types[type], length);
    }

    static Object array(int type, int length, IntToDoubleFunction values) {
        Object array = zeros(type, length);
        for (int i = 0; i < length; i++) {
            double value = values.applyAsDouble(i);
            switch (type) {
                case DataBuffer.TYPE_BYTE -> Array.setByte(array, i, (byte) value);
                case DataBuffer.TYPE_INT -> Array.setInt(array, i, (int) value);
                case DataBuffer.TYPE_FLOAT -> Array.setFloat(array, i, (float) value);
                case DataBuffer.TYPE_DOUBLE -> Array.setDouble(array, i, value);
                default -> Array.setShort(array, i, (short) value);
            }
        }
        return array;
    }

    Object numbers(int type, int length) {
        return array(type, length, i -> number());
    }
}
