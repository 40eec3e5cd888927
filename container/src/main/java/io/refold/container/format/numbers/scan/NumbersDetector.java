package io.refold.container.format.numbers.scan;

import io.refold.Feature;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Job;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import org.jspecify.annotations.Nullable;

/** Tables of numbers have no signature, so they are looked for in whatever no reader has taken and is not text. */
public final class NumbersDetector implements Detector.OfLeftovers {
    private static final int MIN_LENGTH = 512;
    private static final int PROBES = 32;

    /** Fewer may be no more than the place where a text ends and its padding begins. */
    private static final int MIN_BINARY_PROBES = 3;

    private static final long TOP_BITS = 0x8080808080808080L;

    @Override
    public Feature feature() {
        return Feature.NUMBERS;
    }

    @Override
    public boolean isWanted(Settings settings) {
        return settings.uses(feature()) && settings.affords(Effort.REWRITING);
    }

    @Override
    public int[] signatures() {
        return new int[0];
    }

    @Override
    public @Nullable Reader detect(Layer layer) {
        return null;
    }

    @Override
    public @Nullable Job jobFor(Slice bytes) {
        if (bytes.length() < MIN_LENGTH) {
            return null;
        }
        int text = 0;
        int binary = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            long word = Bytes.longLe(bytes.array(), bytes.offset() + (bytes.length() / PROBES * probe));
            // Zeros pad text and tables alike, so they count for neither.
            if (isText(word)) {
                text++;
            } else if (word != 0) {
                binary++;
            }
        }
        return (binary >= MIN_BINARY_PROBES && 3 * binary >= text) ? new NumbersJob(bytes) : null;
    }

    /** Tells whether eight bytes could be text in ASCII. */
    private static boolean isText(long word) {
        // Adding 0x77 carries into the top bit of every byte from the tab up.
        return (word & TOP_BITS) == 0 && ((word + 0x7777777777777777L) & TOP_BITS) == TOP_BITS;
    }
}
