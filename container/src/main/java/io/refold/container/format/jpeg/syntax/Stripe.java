package io.refold.container.format.jpeg.syntax;

/** Consecutive rows of an image, all components: what is in memory at a time, and what one thread models. */
public record Stripe(int rows, Plane[] planes) {
    /** A stripe of more than one row has at most this many blocks. */
    public static final int MAX_BLOCKS = 1 << 17;
    /** The memory a block takes: coefficients, their mask and the model's notes. */
    public static final int BLOCK_BYTES = 140;

    public static Stripe empty(Frame frame, int rows) {
        Plane[] planes = new Plane[frame.components().size()];
        for (int i = 0; i < planes.length; i++) {
            planes[i] = Plane.empty(frame, frame.components().get(i), rows);
        }
        return new Stripe(rows, planes);
    }

    public static int maxRows(Frame frame) {
        return Math.max(1, MAX_BLOCKS / frame.blocksPerRow());
    }
}
