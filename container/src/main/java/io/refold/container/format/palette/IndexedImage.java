package io.refold.container.format.palette;

/**
 * A rectangle of palette indexes, one a byte.
 *
 * @param transparent the index that shows nothing, or -1
 * @param overlays whether transparent pixels show the frame before, and not the background
 * @param stays whether the next frame is drawn over this one, and not over what was there before
 */
public record IndexedImage(
        int left,
        int top,
        int width,
        int height,
        boolean interlaced,
        int transparent,
        boolean overlays,
        boolean stays) {
    public static IndexedImage still(int width, int height) {
        return new IndexedImage(0, 0, width, height, false, -1, false, false);
    }

    /** Returns where a row begins. GIF interlaces every eighth row, the fourth after each, the even and the odd. */
    int rowStart(int y) {
        if (!interlaced) {
            return y * width;
        }
        int step = Math.min(Integer.lowestOneBit(y | 8), 8);
        int earlier = step == 8 ? 0 : (height + 2 * step - 1) / (2 * step);
        return (earlier + y / Math.min(2 * step, 8)) * width;
    }
}
