import java.awt.color.ColorSpace;
import java.awt.image.*;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntSupplier;

/** Colour models: their constructors, single pixels, and the rasters that they fit. */
final class ColorScenes {
    private static final ColorSpace RGB = ColorSpace.getInstance(ColorSpace.CS_sRGB);
    private static final ColorSpace GRAY = ColorSpace.getInstance(ColorSpace.CS_GRAY);

    static void palette(Scene s) {
        IndexColorModel palette = anyPalette(s, true);
        if (palette == null) {
            return;
        }

        int size = palette.getMapSize();
        s.ask(palette, "isValid", s.between(-1, size));
        s.ask(palette, "getRGB", s.pick(size, size + 1, s.bits()));
        s.ask(palette, "get" + new String[] {"Reds", "Greens", "Blues", "Alphas"}[s.between(0, 3)], new byte[size]);
        s.ask(palette, "getRGBs", new int[size]);
        for (int n = 0; n < 3; n++) {
            s.ask(palette, "getDataElements", s.color(), Dice.zeros(palette.getTransferType(), 1));
        }
        common(s, palette, s.oneIn(2) ? s.remake() : anyPalette(s, false));
    }

    static void direct(Scene s) {
        DirectColorModel model = s.oneIn(20) ? s.ask(ColorModel.class, "getRGBdefault") : anyDirect(s, true);
        if (model != null && model.getTransferType() >= 0 && model.getTransferType() <= DataBuffer.TYPE_INT) {
            s.ask(model, "getMask", s.between(0, 3));
            common(s, model, model != ColorModel.getRGBdefault() && s.oneIn(2) ? s.remake() : anyDirect(s, false));
        }
    }

    static void components(Scene s) {
        ColorModel model = anyComponents(s, true);
        if (model != null) {
            common(s, model, s.oneIn(2) ? s.remake() : anyComponents(s, false));
        }
    }

    static IndexColorModel anyPalette(Scene s, boolean spoil) {
        int bits = s.pick(1, 2, 3, 4, 5, 8, 8, 9, 16), most = s.oneIn(12) ? 10 : Math.min(10, 1 << bits);
        int size = bits >= 8 && s.oneIn(20) ? s.between(250, 260) : s.between(1, most);
        int start = s.pick(0, 0, 2), clear = s.pick(-1, -1, s.between(0, size)), style = s.between(0, 3);
        int type = bits > 8 != s.oneIn(12) ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE;
        // Few levels make ties and repeated entries common.
        IntSupplier level = () -> s.pick(0, 64, 128, 192, 255);
        IntSupplier opacity = style == 0 ? level : style == 1 ? () -> s.pick(0, 255) : () -> 255;
        IntSupplier rgb = style == 2 ? () -> level.getAsInt() * 0x10101
            : () -> level.getAsInt() << 16 | level.getAsInt() << 8 | level.getAsInt();
        int[] colors = s.ints(start + size, () -> opacity.getAsInt() << 24 | rgb.getAsInt());
        Object r = channel(colors, 16), g = channel(colors, 8), b = channel(colors, 0);
        boolean alpha = s.oneIn(2);
        Object mixed = Dice.array(DataBuffer.TYPE_BYTE, start + size * (alpha ? 4 : 3), i -> level.getAsInt());
        Object[] args = switch (s.between(0, 6)) {
            case 0 -> new Object[] {bits, size, r, g, b};
            case 1 -> new Object[] {bits, size, r, g, b, clear};
            case 2 -> new Object[] {bits, size, r, g, b, channel(colors, 24)};
            case 3 -> new Object[] {bits, size, mixed, start, alpha};
            case 4 -> new Object[] {bits, size, mixed, start, alpha, clear};
            case 5 -> new Object[] {bits, size, colors, start, alpha, clear, type};
            default -> new Object[] {
                bits, size, colors, start, type, s.oneIn(4) ? null : BigInteger.valueOf(s.between(-1, 2 << most))};
        };
        return s.ask(IndexColorModel.class, "new", spoil ? s.spoil(false, args) : args);
    }

    static DirectColorModel anyDirect(Scene s, boolean spoil) {
        int bits = s.pick(8, 12, 16, 16, 24, 32, 32), count = s.between(3, 4);
        int[] masks = Arrays.copyOf(s.masks(bits, count), 4);
        int type = s.oneIn(8) ? s.packedType() : bits <= 8 ? DataBuffer.TYPE_BYTE
            : bits <= 16 ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_INT;
        Object[] args = s.oneIn(2) ? new Object[] {RGB, bits, masks[0], masks[1], masks[2], masks[3], s.oneIn(2), type}
            : count == 3 ? new Object[] {bits, masks[0], masks[1], masks[2]}
            : new Object[] {bits, masks[0], masks[1], masks[2], masks[3]};
        return s.ask(DirectColorModel.class, "new", spoil ? s.spoil(false, args) : args);
    }

    static ColorModel anyComponents(Scene s, boolean spoil) {
        ColorSpace space = s.oneIn(4) ? GRAY : RGB;
        boolean alpha = s.oneIn(2), premultiplied = s.oneIn(3);
        int type = s.oneIn(3) ? DataBuffer.TYPE_BYTE : s.anyType(), size = DataBuffer.getDataTypeSize(type);
        int transparency = alpha ? s.between(1, 3) : s.pick(1, 1, 3);
        int[] bits = s.ints(space.getNumComponents() + (alpha ? 1 : 0), () -> s.pick(8, size, s.between(1, size)));
        Object[] args = s.oneIn(2)
            ? new Object[] {space, alpha, premultiplied, transparency, type}
            : new Object[] {space, s.oneIn(8) ? null : bits, alpha, premultiplied, transparency, type};
        return s.ask(ComponentColorModel.class, "new", spoil ? s.spoil(false, args) : args);
    }

    /** The stored components of a pixel, inside their range; premultiplied colours do not exceed alpha. */
    static double[] components(Scene s, ColorModel model) {
        double[] components = new double[model.getNumComponents()];
        double alpha = s.pick(0, 64, s.between(0, 64), s.between(0, 64)) / 64.0;
        for (int i = 0; i < components.length; i++) {
            double level = i == model.getNumColorComponents() ? alpha
                : s.between(0, 64) / 64.0 * (model.isAlphaPremultiplied() ? alpha : 1);
            int bits = Math.min(model.getComponentSize(i), model.getTransferType() == DataBuffer.TYPE_SHORT ? 15 : 32);
            components[i] = model.getTransferType() >= DataBuffer.TYPE_FLOAT ? level
                : (int) (long) (level * ((1L << bits) - 1));
        }
        return components;
    }

    private static void common(Scene s, ColorModel model, ColorModel other) {
        s.getters(model, 4, "getRGBdefault");
        s.ask(model, "getComponentSize", s.between(0, 3));
        if (other != null) {
            s.ask(model, "equals", other);
        }
        for (int n = 0; n < 7; n++) {
            pixel(s, model);
        }

        s.ask(model, "createCompatibleWritableRaster", s.spoil(false, s.between(1, 9), 2));
        ColorModel maker = other != null && s.oneIn(2) ? other : model;
        SampleModel layout = s.oneIn(3)
            ? LayoutScenes.any(s, model instanceof IndexColorModel ? 1 : model.getNumComponents())
            : s.ask(maker, "createCompatibleSampleModel", s.between(1, 9), 2);
        if (layout != null) {
            s.ask(model, "isCompatibleSampleModel", layout);
            Raster raster = s.ask(Raster.class, "createWritableRaster", layout, null);
            if (raster != null) {
                s.ask(model, "isCompatibleRaster", raster);
            }
        }
    }

    private static void pixel(Scene s, ColorModel model) {
        int type = model.getTransferType(), count = model.getNumComponents(), skip = s.pick(0, 0, 1);
        double[] stored = components(s, model);
        int whole = model instanceof IndexColorModel palette ? s.between(0, palette.getMapSize() - 1)
            : model instanceof DirectColorModel direct ? packed(direct, stored) : (int) stored[0];
        int length = model instanceof ComponentColorModel ? count : 1;
        Object elements =
            Dice.array(type, length, i -> length == 1 && type < DataBuffer.TYPE_FLOAT ? whole : stored[i]);
        Object ints = Dice.array(DataBuffer.TYPE_INT, skip + count, i -> i < skip ? 0 : stored[i - skip]);
        Object floats = Dice.array(DataBuffer.TYPE_FLOAT, skip + count, i -> s.pick(0, 64, s.between(0, 64)) / 64.0);
        Object room = Dice.zeros(type, length);
        String channel = "get" + new String[] {"Red", "Green", "Blue", "Alpha", "RGB", "RGB"}[s.between(0, 5)];
        switch (s.between(0, 16)) {
            case 0, 1 -> s.ask(model, channel, whole);
            case 2, 3, 4 -> s.ask(model, channel, elements);
            case 5, 6 -> s.ask(model, "getDataElements", s.color(), room);
            case 7 -> s.ask(model, "getComponents", whole, new int[skip + count], skip);
            case 8 -> s.ask(model, "getComponents", elements, new int[skip + count], skip);
            case 9 -> s.ask(model, "getUnnormalizedComponents", floats, skip, new int[count], 0);
            case 10 -> s.ask(model, "getNormalizedComponents", ints, skip, new float[count], 0);
            case 11 -> s.ask(model, "getNormalizedComponents", elements, new float[skip + count], skip);
            case 12 -> s.ask(model, "getDataElement", ints, skip);
            case 13 -> s.ask(model, "getDataElement", floats, skip);
            case 14 -> s.ask(model, "getDataElements", ints, skip, room);
            case 15 -> s.ask(model, "getDataElements", floats, skip, room);
            default -> s.noting("short").ask(model, "getDataElements", ints, skip + 1, room);
        }
    }

    private static int packed(DirectColorModel model, double[] components) {
        int pixel = 0;
        for (int i = 0; i < components.length; i++) {
            pixel |= (int) components[i] << Integer.numberOfTrailingZeros(model.getMask(i));
        }
        return pixel;
    }

    private static Object channel(int[] colors, int shift) {
        return Dice.array(DataBuffer.TYPE_BYTE, colors.length, i -> colors[i] >> shift & 0xFF);
    }
}
