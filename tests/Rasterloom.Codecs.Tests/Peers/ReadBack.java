import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;

/** Writes beside each image in a folder the samples that ImageIO finds in it, and the colours if it is indexed. */
public class ReadBack {
    public static void main(String[] args) throws Exception {
        for (File file : new File(args[0]).listFiles()) {
            BufferedImage image = ImageIO.read(file);
            int width = image.getWidth(), height = image.getHeight();
            double[] samples = image.getRaster().getPixels(0, 0, width, height, (double[]) null);
            Files.writeString(Path.of(file + ".samples"),
                Arrays.stream(samples).mapToObj(Double::toString).collect(Collectors.joining(" ")));
            if (image.getColorModel() instanceof IndexColorModel) {
                Files.writeString(Path.of(file + ".argb"), Arrays.stream(image.getRGB(0, 0, width, height, null, 0, width))
                    .mapToObj(argb -> Integer.toUnsignedString(argb >>> 24 == 0 ? 0 : argb))
                    .collect(Collectors.joining(" ")));
            }
        }
    }
}
