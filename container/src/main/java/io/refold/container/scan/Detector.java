package io.refold.container.scan;

import org.jspecify.annotations.Nullable;

/** Recognises a format anywhere in a layer. Detectors hold no state. */
public interface Detector {
    /** A detector sees at least this many bytes, unless the layer ends sooner. */
    int LOOKAHEAD = 1024;

    Technique technique();

    /** Returns each pair of bytes that the format can begin with, as {@code first << 8 | second}. */
    int[] signatures();

    /**
     * Takes a quick look at the layer's position, and returns a reader if the format may begin there. The reader may
     * still end without consuming anything.
     */
    @Nullable
    Reader detect(Layer layer);
}
