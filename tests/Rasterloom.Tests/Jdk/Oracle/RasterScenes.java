import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.*;

/** Rasters: factories, children, access and copies. */
final class RasterScenes {
    static void factory(Scene s) {
        int type = s.oneIn(6) ? s.anyType() : s.packedType(), size = Math.min(32, DataBuffer.getDataTypeSize(type));
        int w = s.between(1, 6), h = s.between(1, 3), bands = s.between(1, 4), slots = bands + s.between(0, 1);
        int row = w + s.between(0, 2), bits = s.pick(1, 2, 4, 8);
        int[] order = s.shuffled(slots, bands), masks = s.masks(size, bands);
        int[] offsets = s.ints(bands, () -> s.pick(0, 0, 2));
        Point at = location(s);
        DataBuffer buffer = BufferScenes.blank(s, type, s.oneIn(6) ? w * h : row * h * slots + 2, 1);
        DataBuffer banks = BufferScenes.blank(s, type, s.oneIn(6) ? w * h : row * h + 2, slots);
        Object[][] calls = {
            {type, w, h, bands, at}, {type, w, h, row * slots, slots, order, at},
            {buffer, w, h, row * slots, slots, order, at},
            {type, w, h, bands, at}, {type, w, h, row, order, offsets, at}, {banks, w, h, row, order, offsets, at},
            {type, w, h, masks, at}, {type, w, h, bands, bits, at}, {buffer, w, h, row, masks, at},
            {buffer, w, h, bits, at},
        };
        for (int n : s.shuffled(calls.length, 4)) {
            String name = n < 3 ? "createInterleavedRaster" : n < 6 ? "createBandedRaster" : "createPackedRaster";
            s.ask(Raster.class, name, s.spoil(false, calls[n]));
        }

        SampleModel model = LayoutScenes.any(s, bands);
        if (model != null) {
            s.ask(Raster.class, "createWritableRaster", model, location(s));
        }
    }

    static void access(Scene s) {
        Raster raster = over(s, LayoutScenes.any(s, s.between(1, 4)), location(s), s.oneIn(5));
        for (int depth = s.between(0, 2); depth > 0 && raster != null; depth--) {
            raster = child(s, raster, s.oneIn(2) ? null : LayoutScenes.bandList(s, raster.getNumBands()));
        }
        if (raster == null) {
            return;
        }

        s.getters(raster, 2);
        int x = s.between(-3, 3), w = s.oneIn(10) ? 0 : s.between(1, 7), h = s.between(1, 3);
        Object[][] sizes = {{}, {w, h}, {new Rectangle(x, 2, w, h)}, {x, 2, w, h}};
        s.ask(raster, "createCompatibleWritableRaster", sizes[s.between(0, 3)]);
        for (int n = 0; n < 6; n++) {
            Access.ask(s, raster, raster.getBounds(), raster.getSampleModel(), null);
        }
    }

    static void copy(Scene s) {
        int bands = s.between(1, 3);
        WritableRaster to = over(s, LayoutScenes.any(s, bands), location(s), false);
        Raster from = over(s, LayoutScenes.any(s, s.oneIn(12) ? bands + 1 : bands), location(s), false);
        from = from == null || s.oneIn(2) ? from : child(s, from, null);
        if (to == null || from == null) {
            return;
        }

        String flaw = from.getNumBands() == bands ? "" : "unlike";
        int dx = to.getMinX() - from.getMinX(), dy = to.getMinY() - from.getMinY();
        s.noting(flaw).ask(to, "setRect", dx + s.between(-2, 2), dy + s.between(-1, 1), from);
        s.noting(flaw).ask(to, "setRect", from);

        Rectangle area = Access.part(s, to.getBounds(), 4, 2);
        SampleModel alike = s.ask(to, "getSampleModel");
        Raster piece =
            over(s, s.ask(alike, "createCompatibleSampleModel", area.width, area.height), new Point(1, -1), false);
        if (piece != null) {
            int x = s.oneIn(8) ? s.noting("outside").pick(to.getMinX() - 1, to.getMinX() + to.getWidth()) : area.x;
            s.ask(to, "setDataElements", x - 1, area.y + 1, piece);
        }
    }

    /**
     * Lays a model over noise. The JDK answers with one of its specialised rasters; half of the time a plain subclass
     * over the same memory takes its place, so that both kinds are asked.
     */
    @SuppressWarnings("unchecked")
    static <T extends Raster> T over(Scene s, SampleModel model, Point at, boolean readOnly) {
        DataBuffer buffer = model == null ? null : BufferScenes.fitting(s, model);
        Raster raster = buffer == null ? null
            : s.ask(Raster.class, readOnly ? "createRaster" : "createWritableRaster", model, buffer, at);
        if (raster == null) {
            return null;
        }

        return (T) s.substitute(readOnly || s.oneIn(2) ? plain(raster, !readOnly) : raster);
    }

    /** The same view as a plain subclass, which does all its work through the sample model. */
    static Raster plain(Raster r, boolean writable) {
        SampleModel model = r.getSampleModel();
        Point shift = new Point(r.getSampleModelTranslateX(), r.getSampleModelTranslateY());
        return writable
            ? new WritableRaster(model, r.getDataBuffer(), r.getBounds(), shift, (WritableRaster) r.getParent()) {}
            : new Raster(model, r.getDataBuffer(), r.getBounds(), shift, r.getParent()) {};
    }

    private static Raster child(Scene s, Raster parent, int[] bands) {
        boolean writable = parent instanceof WritableRaster && !s.oneIn(4), whole = s.oneIn(4);
        int x = s.between(-4, 4), y = s.oneIn(40) ? Integer.MAX_VALUE : s.between(-4, 4);
        Rectangle area = Access.part(s, parent.getBounds(), 19, 3);
        if (!whole && s.oneIn(12)) {
            area.width = s.noting("outside").pick(0, -1, parent.getWidth() + 1, Integer.MAX_VALUE);
        }

        String create = writable ? "createWritable" : "create";
        Raster child = whole ? s.ask(parent, create + "TranslatedChild", x, y)
            : s.ask(parent, create + "Child", area.x, area.y, area.width, area.height, x, y, bands);

        // A specialised raster's read-only child can be cast and written; a program that asked for one does not.
        return child == null || writable ? child : s.substitute(plain(child, false));
    }

    private static Point location(Scene s) {
        return s.oneIn(3) ? null : new Point(s.oneIn(30) ? Integer.MAX_VALUE - 2 : s.between(-3, 3), s.between(-2, 2));
    }
}
