package io.refold.container.scan;

/** Turns the bytes at a layer's position into steps. Readers run one at a time, so they leave heavy work to jobs. */
public interface Reader {
    /** What the layer does next. */
    enum Progress {
        /** Call this reader again: it has consumed something. */
        AGAIN,
        /** Call it again when more bytes have come. Only allowed while {@link Layer#canGrow}. */
        STARVED,
        /** Close its child layer, if any, and go back to scanning. */
        DONE
    }

    Progress read(Layer layer);

    /** Tells whether the bytes are the rows of an image, which take far longer than others. */
    default boolean readsPixels() {
        return false;
    }
}
