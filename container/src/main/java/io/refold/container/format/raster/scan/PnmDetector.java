package io.refold.container.format.raster.scan;

import io.refold.Feature;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Slice;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.raster.RasterTransform;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the binary Netpbm files, PBM, PGM, PPM and PAM, and books a reader for their pixels. */
public final class PnmDetector implements Detector {
    private static final List<String> PAM_KEYS = List.of("WIDTH", "HEIGHT", "MAXVAL", "DEPTH");

    @Override
    public Feature feature() {
        return Feature.BITMAPS;
    }

    @Override
    public int[] signatures() {
        return new int[] {('P' << 8) | '4', ('P' << 8) | '5', ('P' << 8) | '6', ('P' << 8) | '7'};
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        boolean plausible = layer.available() > 2 && Ascii.isSpace(layer.bytes()[layer.position() + 2]);
        return plausible && PixelFiles.areWanted(layer) ? PnmDetector::read : null;
    }

    private static Reader.Progress read(Layer layer) {
        byte kind = layer.bytes()[layer.position() + 1];
        Words words = new Words(layer.peek(2, Math.min(layer.available(), LOOKAHEAD) - 2));
        // The width, the height, the largest sample and the samples in a pixel.
        int[] numbers = {0, 0, 1, kind == '6' ? 3 : 1};
        if (kind == '7') {
            for (String key = words.next(); PAM_KEYS.contains(key) || key.equals("TUPLTYPE"); key = words.next()) {
                int value = words.number();
                if (PAM_KEYS.contains(key)) {
                    numbers[PAM_KEYS.indexOf(key)] = value;
                }
            }
        } else {
            for (int i = 0; i < (kind == '4' ? 2 : 3); i++) {
                numbers[i] = words.number();
            }
        }
        int length = words.at + 1 - layer.position();
        layer.waste(length);
        int bits = kind == '4' ? 1 : numbers[2] < 256 ? 8 : 16;
        // Text holds such words too, but its "pixels" would be more text.
        if (numbers[2] > 0 && numbers[2] < 1 << 16 && length < layer.available()) {
            Geometry shape = new Geometry(numbers[0], numbers[1], numbers[3], bits, Geometry.Layout.PLAIN);
            if (!words.isTextAhead() || (kind != '4' && Integer.bitCount(numbers[2] + 1) == 1 && numbers[2] >= 255)) {
                PixelFiles.book(layer, length, RasterTransform.Label.PNM, shape, 0, new int[0]);
            }
        }
        return Reader.Progress.DONE;
    }

    /** The words of a header, without its comments. */
    private static final class Words {
        private final byte[] bytes;
        private final int limit;
        private int at;

        Words(Slice header) {
            bytes = header.array();
            at = header.offset();
            limit = header.end();
        }

        String next() {
            int start = skip();
            return new String(bytes, start, at - start, StandardCharsets.ISO_8859_1);
        }

        /** Returns the next word's value, or -1. */
        int number() {
            int start = skip();
            return Ascii.skipDigits(bytes, start, at) == at ? Ascii.number(bytes, start, at) : -1;
        }

        boolean isTextAhead() {
            for (int i = at; i < Math.min(limit, at + 64); i++) {
                if ((bytes[i] < ' ' && !Ascii.isSpace(bytes[i])) || bytes[i] == 0x7F) {
                    return false;
                }
            }
            return true;
        }

        /** Moves past the next word, and returns where it begins. */
        private int skip() {
            for (boolean comment = false; at < limit && (comment || bytes[at] == '#' || Ascii.isSpace(bytes[at])); ) {
                comment = (comment || bytes[at] == '#') && bytes[at] != '\n' && bytes[at] != '\r';
                at++;
            }
            int start = at;
            while (at < limit && !Ascii.isSpace(bytes[at])) {
                at++;
            }
            return start;
        }
    }
}
