package io.refold.container.scan;

import io.refold.Feature;
import io.refold.container.bytes.Slice;
import org.jspecify.annotations.Nullable;

/** Recognises a format anywhere in a layer. Detectors hold no state. */
public interface Detector {
    /** A detector sees at least this many bytes, unless the layer ends sooner. */
    int LOOKAHEAD = 1024;

    /** A detector of something that has no signature, and that it can look for faster than a byte at a time. */
    interface Searching extends Detector {
        /**
         * Returns the first place from {@code from} that is worth a look, or {@code to} if there is none before that.
         * There are {@link #LOOKAHEAD} more bytes before the limit, unless the layer ends there.
         */
        int search(byte[] bytes, int from, int to, int limit);
    }

    /** A detector of something that has no signature, and that it looks for in the bytes that no reader has taken. */
    interface OfLeftovers extends Detector {
        /** No run of leftovers is longer. */
        int MAX_LENGTH = 2 << 20;

        /** Takes a quick look at a run of bytes, and returns the job that may make a step of them. */
        @Nullable
        Job jobFor(Slice bytes);
    }

    Feature feature();

    default boolean isWanted(Settings settings) {
        return settings.uses(feature());
    }

    /** Returns each pair of bytes that the format can begin with, as {@code first << 8 | second}. */
    int[] signatures();

    /** Tells whether it also wants a look at the start of every layer and enclosed file, whatever stands there. */
    default boolean triesFileStarts() {
        return false;
    }

    /**
     * Takes a quick look at the layer's position, and returns a reader if the format may begin there. The reader may
     * still end without consuming anything.
     */
    @Nullable
    Reader detect(Layer layer);
}
