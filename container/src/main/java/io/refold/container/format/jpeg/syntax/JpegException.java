package io.refold.container.format.jpeg.syntax;

/** Bytes that are not a JPEG we can model. The message is the reason that listings give. */
public final class JpegException extends Exception {
    private static final long serialVersionUID = 1L;

    /** Takes no stack trace: a scanner meets these by the million. */
    public JpegException(String reason) {
        super(reason, null, false, false);
    }
}
