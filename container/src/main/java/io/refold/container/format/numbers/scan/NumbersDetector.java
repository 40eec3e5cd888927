package io.refold.container.format.numbers.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Job;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Technique;
import org.jspecify.annotations.Nullable;

/** Tables of numbers have no signature, so they are looked for in whatever no reader has taken and is not text. */
public final class NumbersDetector implements Detector.OfLeftovers {
    private static final int MIN_LENGTH = 512;
    private static final int PROBES = 32;

    @Override
    public Technique technique() {
        return Technique.NUMBERS;
    }

    @Override
    public boolean isWanted(Settings settings) {
        return settings.uses(technique()) && settings.affords(Effort.REWRITING);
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
        for (int probe = 0; probe < PROBES; probe++) {
            text += Periods.isText(bytes.array(), bytes.offset() + (bytes.length() / PROBES * probe)) ? 1 : 0;
        }
        return text > PROBES * 3 / 4 ? null : new NumbersJob(bytes);
    }
}
