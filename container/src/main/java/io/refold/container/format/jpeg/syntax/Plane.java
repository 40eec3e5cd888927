package io.refold.container.format.jpeg.syntax;

/**
 * One component's blocks within a stripe, in raster order.
 *
 * @param width in blocks, those that only fill up units included
 * @param coefficients 64 for each block, in zigzag order
 * @param nonZero for each block, a bit for each AC coefficient that is not zero
 */
public record Plane(Frame.Component component, int width, short[] coefficients, long[] nonZero) {
    /** No coefficient is larger. Those of 8-bit pixels stay within half of this. */
    public static final int MAX_MAGNITUDE = 4095;

    static Plane empty(Frame frame, Frame.Component component, int rows) {
        int width = frame.unitsAcross() * component.across();
        int blocks = width * rows * component.down();
        return new Plane(component, width, new short[64 * blocks], new long[blocks]);
    }
}
