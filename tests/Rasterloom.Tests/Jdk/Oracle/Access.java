import java.awt.Rectangle;
import java.awt.image.*;
import java.lang.reflect.Array;
import java.util.*;

/** Reads and writes of samples, pixels and data elements, which rasters and sample models spell alike. */
final class Access {
    /** Asks one question of a raster, or of a sample model with its buffer. One in eight has a named flaw. */
    static void ask(Scene s, Object target, Rectangle bounds, SampleModel model, DataBuffer buffer) {
        String what = List.of("Sample", "Samples", "Pixel", "Pixels", "DataElements").get(s.between(0, 4));
        boolean isElements = what.equals("DataElements"), hasBand = what.startsWith("Sample");
        boolean isArea = isElements ? s.oneIn(2) : what.endsWith("s");
        boolean writes = s.oneIn(2) && (buffer != null || target instanceof WritableRaster);
        Rectangle area = part(s, bounds, isArea ? 5 : 1, isArea ? 2 : 1);
        int band = s.between(0, model.getNumBands() - 1);
        int type = isElements ? model.getTransferType() : s.sampleType();
        int perPixel = hasBand ? 1 : isElements ? model.getNumDataElements() : model.getNumBands();
        int length = area.width * area.height * perPixel;

        int flaw = s.between(0, 23);
        if (flaw == 0) {
            s.noting("outside");
            area.x = s.pick(bounds.x - 1, bounds.x + bounds.width - area.width + 1, Integer.MAX_VALUE);
        } else if (flaw == 1) {
            s.noting("outside");
            area.y = s.pick(bounds.y - 1, bounds.y + bounds.height - area.height + 1, Integer.MIN_VALUE);
        } else if (flaw == 2 && hasBand) {
            band = s.noting("band").pick(-1, model.getNumBands());
        } else if (flaw == 3 && !what.equals("Sample")) {
            s.noting("short");
            length--;
        } else if (flaw == 4 && isElements) {
            s.noting("type");
            type = type == DataBuffer.TYPE_BYTE ? DataBuffer.TYPE_INT : DataBuffer.TYPE_BYTE;
        } else if (flaw == 5 && isArea) {
            area.width = s.pick(0, -1);
            s.noting(area.width < 0 ? "outside" : "");
        }

        List<Object> args = new ArrayList<>(List.of(area.x, area.y));
        if (isArea) {
            args.addAll(List.of(area.width, area.height));
        }
        if (hasBand) {
            args.add(band);
        }
        if (!what.equals("Sample")) {
            args.add(writes ? s.numbers(type, length) : Dice.zeros(type, length));
        } else if (writes) {
            args.add(Array.get(s.numbers(type, 1), 0));
        } else if (type != DataBuffer.TYPE_INT) {
            what += type == DataBuffer.TYPE_FLOAT ? "Float" : "Double";
        }
        if (buffer != null) {
            args.add(buffer);
        }
        s.ask(target, (writes ? "set" : "get") + what, args.toArray());
    }

    static Rectangle part(Scene s, Rectangle bounds, int maxWidth, int maxHeight) {
        int w = s.between(1, Math.min(bounds.width, maxWidth)), h = s.between(1, Math.min(bounds.height, maxHeight));
        return new Rectangle(
            bounds.x + s.between(0, bounds.width - w), bounds.y + s.between(0, bounds.height - h), w, h);
    }
}
