import java.awt.image.*;
import java.util.*;
import java.util.stream.*;

/** Judges what the JDK has made by its own numbers, so that the replay need not take Rasterloom's word for a fault. */
final class Faults {
    /** "unsound" if some sample or element cannot be reached, "overlapping" if a new layout's samples collide. */
    static String of(String call, Object target, Object result) {
        boolean sound = result instanceof DataBuffer buffer
            ? holdsItsSize(buffer) && (!(target instanceof SampleModel model) || fits(model, buffer))
            : result instanceof Raster raster ? fits(raster.getSampleModel(), raster.getDataBuffer())
            : !(result instanceof SampleModel model) || end(model) <= Integer.MAX_VALUE;
        if (!sound) {
            return "unsound";
        }

        Object layout = result instanceof Raster raster ? raster.getSampleModel() : result;
        boolean isNewLayout = call.matches("createCompatible.*|getData|copyData");
        return isNewLayout && layout instanceof ComponentSampleModel model && overlaps(model) ? "overlapping" : "";
    }

    private static boolean holdsItsSize(DataBuffer buffer) {
        try {
            for (int bank = 0; bank < buffer.getNumBanks() && buffer.getSize() > 0; bank++) {
                buffer.getElem(bank, 0);
                buffer.getElem(bank, buffer.getSize() - 1);
            }
            return buffer.getSize() >= 0;
        } catch (ArrayIndexOutOfBoundsException outside) {
            return false;
        }
    }

    private static boolean fits(SampleModel model, DataBuffer buffer) {
        int lastBank = model instanceof ComponentSampleModel m ? IntStream.of(m.getBankIndices()).max().orElse(0) : 0;
        return end(model) <= buffer.getSize() && lastBank < buffer.getNumBanks();
    }

    /** The number of elements that a model spans; beyond any buffer's if it reaches backwards or splits a pixel. */
    private static long end(SampleModel model) {
        long lastX = model.getWidth() - 1, lastY = model.getHeight() - 1, never = Long.MAX_VALUE;
        if (model instanceof ComponentSampleModel m) {
            IntSummaryStatistics offsets = IntStream.of(m.getBandOffsets()).summaryStatistics();
            boolean badBank = IntStream.of(m.getBankIndices()).anyMatch(bank -> bank < 0 || bank == Integer.MAX_VALUE);
            return offsets.getMin() < 0 || badBank ? never
                : lastY * m.getScanlineStride() + lastX * m.getPixelStride() + offsets.getMax() + 1;
        } else if (model instanceof SinglePixelPackedSampleModel m) {
            return m.getScanlineStride() < 0 ? never : lastY * m.getScanlineStride() + lastX + 1;
        }

        MultiPixelPackedSampleModel m = (MultiPixelPackedSampleModel) model;
        int bits = m.getPixelBitStride(), offset = m.getDataBitOffset();
        return bits < 1 || offset < 0 || offset % bits != 0 || m.getScanlineStride() < 0 ? never
            : lastY * m.getScanlineStride() + (offset + lastX * bits) / DataBuffer.getDataTypeSize(m.getDataType()) + 1;
    }

    private static boolean overlaps(ComponentSampleModel model) {
        Set<List<Integer>> places = new HashSet<>();
        return !IntStream.range(0, model.getWidth() * model.getHeight() * model.getNumBands()).allMatch(i -> {
            int band = i % model.getNumBands(), pixel = i / model.getNumBands();
            int element = model.getOffset(pixel % model.getWidth(), pixel / model.getWidth(), band);
            return places.add(List.of(model.getBankIndices()[band], element));
        });
    }
}
