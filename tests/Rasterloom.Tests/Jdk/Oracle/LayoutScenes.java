import java.awt.Rectangle;
import java.awt.image.*;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Sample models: their numbers, the models that they make, and access through them. */
final class LayoutScenes {
    record Recipe(Class<?> type, Object... args) {}

    static void layout(Scene s) {
        Recipe recipe = recipe(s, s.between(1, 4));
        SampleModel model = s.ask(recipe.type, "new", recipe.args);
        boolean allocatesBands = recipe.type == BandedSampleModel.class && recipe.args.length == 4;
        SampleModel other = s.ask(recipe.type, "new", s.spoil(!allocatesBands, recipe.args.clone()));
        if (model == null) {
            return;
        }

        if (other != null) {
            s.ask(model, "equals", s.oneIn(4) ? sameNumbers(s, model) : other);
        }
        if (other != null && !other.equals(model)) {
            s.ask(other, "createCompatibleSampleModel", 3, 2);
        }
        int w = model.getWidth(), h = model.getHeight(), bands = model.getNumBands();
        s.getters(model, 3);
        s.ask(model, "getSampleSize", s.oneIn(20) ? s.noting("band").pick(-1, bands) : s.between(0, bands - 1));
        s.ask(model, "createCompatibleSampleModel", s.spoil(false, s.between(1, 9), s.between(1, 5)));
        s.ask(model, "createSubsetSampleModel", bandList(s, bands));
        int x = s.oneIn(20) ? s.noting("outside").pick(-1, w) : s.between(0, w - 1), y = s.between(0, h - 1);
        if (model instanceof ComponentSampleModel && s.oneIn(2)) {
            s.ask(model, "getOffset", x, y, s.between(0, bands - 1));
        } else if (model instanceof MultiPixelPackedSampleModel && s.oneIn(2)) {
            s.ask(model, "getBitOffset", x);
        } else {
            s.ask(model, "getOffset", x, y);
        }

        DataBuffer buffer = BufferScenes.fitting(s, model);
        for (int n = 0; n < 5 && buffer != null; n++) {
            Access.ask(s, model, new Rectangle(w, h), model, buffer);
        }
    }

    static SampleModel any(Scene s, int bands) {
        Recipe recipe = recipe(s, bands);
        return s.ask(recipe.type, "new", recipe.args);
    }

    static int[] bandList(Scene s, int bands) {
        return s.oneIn(8)
            ? s.ints(s.between(1, bands + 1), () -> s.between(0, bands))
            : s.shuffled(bands, s.between(1, bands));
    }

    private static Recipe recipe(Scene s, int bands) {
        int w = s.between(1, 6), h = s.between(1, 3), type = s.packedType(), size = DataBuffer.getDataTypeSize(type);
        if (bands == 1 && !s.oneIn(3)) {
            int bits = Math.min(size, s.pick(1, 1, 2, 4, 8, 16, 32)), offset = bits * s.pick(0, s.between(0, 11));
            w = s.between(1, 19);
            int stride = (offset + w * bits + size - 1) / size + s.pick(0, 0, 2);
            return s.oneIn(3)
                ? new Recipe(MultiPixelPackedSampleModel.class, type, w, h, bits)
                : new Recipe(MultiPixelPackedSampleModel.class, type, w, h, bits, stride, offset);
        } else if (s.oneIn(4)) {
            return s.oneIn(3)
                ? new Recipe(SinglePixelPackedSampleModel.class, type, w, h, s.masks(size, bands))
                : new Recipe(SinglePixelPackedSampleModel.class, type, w, h, w + s.between(0, 2), s.masks(size, bands));
        }
        return components(s, s.anyType(), w, h, bands);
    }

    /** Layouts in which no two samples share an element: by pixel, row, column, band and bank. */
    static Recipe components(Scene s, int type, int w, int h, int bands) {
        int slots = bands + s.pick(0, 0, 1), pad = s.pick(0, 0, 1, 3), row = w + pad, start = s.pick(0, 0, 2);
        int[] order = s.oneIn(3) ? IntStream.range(0, bands).toArray() : s.shuffled(slots, bands);
        int[] scattered = s.ints(bands, () -> s.pick(0, 0, 1, 4)), together = spaced(order, start, 1);
        Class<?> general = ComponentSampleModel.class, banded = BandedSampleModel.class;
        return switch (s.between(0, 9)) {
            case 0 -> new Recipe(banded, type, w, h, bands);
            case 1 -> new Recipe(banded, type, w, h, row, order, scattered);
            case 2 -> new Recipe(banded, type, w, h, row, s.ints(bands, () -> pad / 3), spaced(order, start, row * h));
            case 3 -> new Recipe(general, type, w, h, 1, row, spaced(order, start, row * h));
            case 4 -> new Recipe(general, type, w, h, 1, row * slots, spaced(order, start, row));
            case 5 -> new Recipe(general, type, w, h, slots, row * slots, order, scattered);
            case 6 -> new Recipe(general, type, w, h, (h + pad) * slots, slots, together);
            case 7 -> new Recipe(general, type, w, h, slots, w * slots + pad, together);
            default -> new Recipe(PixelInterleavedSampleModel.class, type, w, h, slots, w * slots + pad, together);
        };
    }

    private static int[] spaced(int[] order, int start, int distance) {
        return Arrays.stream(order).map(slot -> start + slot * distance).toArray();
    }

    private static SampleModel sameNumbers(Scene s, SampleModel model) {
        return model instanceof ComponentSampleModel m
            ? s.ask(ComponentSampleModel.class, "new", m.getDataType(), m.getWidth(), m.getHeight(), m.getPixelStride(),
                m.getScanlineStride(), m.getBankIndices(), m.getBandOffsets())
            : any(s, 1);
    }
}
