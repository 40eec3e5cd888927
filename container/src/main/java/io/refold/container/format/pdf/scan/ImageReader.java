package io.refold.container.format.pdf.scan;

import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.scan.RowsReader;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out the shape of an image's rows, and hands them to the pixel codecs. */
final class ImageReader implements Reader {
    private static final int TIFF_PREDICTOR = 2;
    private static final int FIRST_PNG_PREDICTOR = 10;
    private static final int MAX_GUESSED_COMPONENTS = 4;

    /** The shape with one component, if {@link #components} is not known. */
    private final Geometry shape;

    private final int components;
    private @Nullable Reader rows;

    ImageReader(Dictionary dictionary) {
        int predictor = dictionary.number("Predictor", 1);
        Geometry.Layout layout = predictor >= FIRST_PNG_PREDICTOR
                ? Geometry.Layout.FILTERED
                : predictor == TIFF_PREDICTOR ? Geometry.Layout.DIFFERENCED : Geometry.Layout.PLAIN;
        boolean predicted = layout != Geometry.Layout.PLAIN;
        int width = dictionary.number(predicted ? "Columns" : "Width", 1);
        int bits = dictionary.number("BitsPerComponent", dictionary.has("ImageMask") ? 1 : Byte.SIZE);
        shape = new Geometry(width, dictionary.number("Height", 0), 1, bits, layout);
        components = predicted ? dictionary.number("Colors", 1) : components(dictionary.names("ColorSpace"));
    }

    /** Returns the bytes in all rows, with so many components if the dictionary does not say, or 0 if it is no image. */
    long length(int guess) {
        Geometry geometry = withComponents(components > 0 ? components : guess);
        return geometry.isValid() ? geometry.length() : 0;
    }

    @Override
    public Progress read(Layer layer) {
        if (rows == null) {
            if (!shape.isValid()) {
                return Progress.DONE;
            } else if (components == 0 && layer.shouldWaitFor(MAX_GUESSED_COMPONENTS * shape.length())) {
                return Progress.STARVED;
            }
            rows = new RowsReader(withComponents(components > 0 ? components : guessComponents(layer)));
        }
        return rows.read(layer);
    }

    /** A colour space is often a reference to an object yet to come, but the stream's length tells as much. */
    private int guessComponents(Layer layer) {
        for (int count = 1; count <= MAX_GUESSED_COMPONENTS; count++) {
            if (withComponents(count).isValid() && withComponents(count).length() == layer.available()) {
                return count;
            }
        }
        return layer.available() > 2 * shape.length()
                        || layer.available() > layer.settings().segmentSize()
                ? 3
                : 1;
    }

    private Geometry withComponents(int count) {
        return new Geometry(shape.width(), shape.height(), count, shape.bits(), shape.layout());
    }

    private static int components(List<String> colorSpace) {
        return switch (colorSpace.isEmpty() ? "" : colorSpace.get(0)) {
            case "DeviceGray", "CalGray", "Indexed", "Separation" -> 1;
            case "DeviceRGB", "CalRGB", "Lab" -> 3;
            case "DeviceCMYK" -> 4;
            default -> 0;
        };
    }
}
