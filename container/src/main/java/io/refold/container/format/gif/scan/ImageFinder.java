package io.refold.container.format.gif.scan;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.gif.GifSyntax;
import io.refold.container.format.gif.GifTransform;
import io.refold.container.format.gif.Reel;
import io.refold.container.format.lzw.LzwDialect;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the images for one step, by their framing alone.
 *
 * <p>The step ends at {@code end}, which only a taken image or the trailer moves, while {@code at} looks ahead. A
 * descriptor's size is believed only as far as the data could expand, so memory is reserved for bytes that are there.
 */
final class ImageFinder {
    /** Why no more images were taken. */
    enum Stop {
        FULL,
        /** The trailer, or bytes that are no block. */
        END,
        OUT_OF_BYTES
    }

    /**
     * An image, by its places in the array.
     *
     * @param start its descriptor
     * @param data its first sub-block
     * @param end what follows its last whole sub-block that is not empty
     */
    record Found(int start, int data, int end) {}

    private final Slice input;
    private final int first;
    private final List<Found> images = new ArrayList<>();
    private int end;
    private int at;
    private long pixels;
    private int dataLength;
    private int right;
    private int bottom;

    /** Begins after the bytes of the header, if the input has them. */
    ImageFinder(Slice input, int headerLength) {
        this.input = input;
        first = input.offset() + headerLength;
        at = first;
        end = first;
    }

    /** Takes at least one image, if there is one, and no more once there are so many bytes or would be more pixels, or
     * their model would not fit in the room. */
    Stop gather(int byteGoal, long pixelGoal, long room) {
        byte[] bytes = input.array();
        while (at >= 0 && at < input.end()) {
            if (bytes[at] == GifSyntax.EXTENSION) {
                at = GifSyntax.skipSubBlocks(bytes, at + 2, input.end());
            } else if (bytes[at] == 0) {
                at++;
            } else if (bytes[at] != GifSyntax.IMAGE) {
                end = bytes[at] == GifSyntax.TRAILER ? at + 1 : end;
                return Stop.END;
            } else if (!takeImage(byteGoal, pixelGoal, room)) {
                return Stop.FULL;
            }
        }
        at = input.end();
        return Stop.OUT_OF_BYTES;
    }

    List<Found> images() {
        return images;
    }

    /** Returns the step's bytes but for the header. */
    Slice blocks() {
        return new Slice(input.array(), first, end - first);
    }

    int length() {
        return end - input.offset();
    }

    /** Returns how many bytes after the step were looked at. */
    int overshoot() {
        return images.isEmpty() ? at - input.offset() : Math.max(at - end, 0);
    }

    /** Returns the most pixels that the images can have, by their descriptors and their data's lengths. */
    long pixels() {
        return pixels;
    }

    /** Returns the most cells that their canvas can have. */
    long canvasArea() {
        return images.size() > 1 ? canvasArea(pixels, right, bottom) : 0;
    }

    private static long canvasArea(long pixels, int right, int bottom) {
        return Math.min(pixels + Reel.SPARE_CANVAS, (long) right * bottom);
    }

    int dataLength() {
        return dataLength;
    }

    /** Tells whether there was room for the image. One that is cut short is taken as far as it goes. */
    private boolean takeImage(int byteGoal, long pixelGoal, long room) {
        byte[] bytes = input.array();
        int flags = at + GifSyntax.DESCRIPTOR_LENGTH - 1;
        int data = flags < input.end() ? flags + GifSyntax.paletteLength(bytes[flags]) + 2 : input.end();
        if (data >= input.end()) {
            at = input.end();
            return true;
        }
        int dataEnd = data;
        while (dataEnd < input.end() && bytes[dataEnd] != 0 && (bytes[dataEnd] & 0xFF) < input.end() - dataEnd) {
            dataEnd += 1 + (bytes[dataEnd] & 0xFF);
        }
        long claimed = (long) Bytes.shortLe(bytes, at + 5) * Bytes.shortLe(bytes, at + 7);
        long more = Math.min(claimed, (long) LzwDialect.MAX_EXPANSION * (dataEnd - data));
        int newRight = Math.max(right, Bytes.shortLe(bytes, at + 1) + Bytes.shortLe(bytes, at + 5));
        int newBottom = Math.max(bottom, Bytes.shortLe(bytes, at + 3) + Bytes.shortLe(bytes, at + 7));
        // The trailer may add two bytes.
        long memory = GifJob.memoryWithModel(
                dataEnd + 2 - input.offset(), pixels + more, canvasArea(pixels + more, newRight, newBottom));
        boolean full = length() >= byteGoal || pixels + more > pixelGoal || images.size() == GifTransform.MAX_IMAGES;
        if (!images.isEmpty() && (full || memory > room)) {
            return false;
        }
        images.add(new Found(at, data, dataEnd));
        pixels += more;
        right = newRight;
        bottom = newBottom;
        dataLength += dataEnd - data;
        end = dataEnd;
        at = dataEnd < input.end() && bytes[dataEnd] == 0 ? dataEnd : input.end();
        return true;
    }
}
