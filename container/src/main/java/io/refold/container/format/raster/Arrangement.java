package io.refold.container.format.raster;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.work.Cancellation;

/**
 * How stored samples differ from the rows that the pixel codecs take, in which a pixel's samples stand together, each
 * with its high byte first, and nothing lies between rows.
 *
 * @param planes how many runs of equal length the samples are dealt out to
 * @param sampleLength the bytes in a sample
 * @param reversed whether a sample's low byte comes first
 * @param rowLength the bytes between two paddings, if there are any
 * @param padding the bytes after each row
 */
public record Arrangement(int planes, int sampleLength, boolean reversed, int rowLength, int padding) {
    /** The bytes as they are. */
    public static final Arrangement NONE = new Arrangement(1, 1, false, 0, 0);

    public static final int MAX_PLANES = 32;

    public static Arrangement padded(int rowLength, int padding) {
        return padding == 0 ? NONE : new Arrangement(1, 1, false, rowLength, padding);
    }

    /** Returns what the length of stored bytes must be a multiple of. */
    public int unit() {
        return padding > 0 ? rowLength + padding : planes * sampleLength;
    }

    /** Returns the rows of stored bytes, and adds their paddings to a recipe. */
    public Slice toRows(Slice stored, ByteSink paddings) {
        if (equals(NONE)) {
            return stored;
        } else if (padding == 0) {
            Slice rows = Slice.of(new byte[stored.length()]);
            move(stored, rows, false, () -> {});
            return rows;
        }
        ByteSink rows = new ByteSink(stored.length());
        for (int at = 0; at < stored.length(); at += unit()) {
            rows.put(stored.slice(at, rowLength));
            paddings.put(stored.slice(at + rowLength, padding));
        }
        return rows.slice();
    }

    void fromRows(Slice rows, ByteSource paddings, byte[] stored, Cancellation cancellation) {
        if (stored.length % unit() != 0 || stored.length != rows.length() + paddings.remaining()) {
            throw Refusal.damaged("an image's size does not match its shape");
        } else if (equals(NONE)) {
            rows.copyTo(stored, 0);
        } else if (padding == 0) {
            move(Slice.of(stored), rows, true, cancellation::check);
        } else {
            ByteSource source = new ByteSource(rows);
            for (int at = 0; at < stored.length; at += unit()) {
                source.take(rowLength).copyTo(stored, at);
                paddings.take(padding).copyTo(stored, at + rowLength);
            }
        }
    }

    /** Moves one byte of every pixel at a time, and runs a check before each such pass. */
    private void move(Slice stored, Slice rows, boolean storing, Runnable check) {
        byte[] source = storing ? rows.array() : stored.array();
        byte[] target = storing ? stored.array() : rows.array();
        int pixelLength = planes * sampleLength;
        int pixels = rows.length() / pixelLength;
        for (int i = 0; i < pixelLength; i++) {
            check.run();
            int place = reversed ? sampleLength - 1 - i % sampleLength : i % sampleLength;
            int inPlane = stored.offset() + i / sampleLength * pixels * sampleLength + place;
            int inRows = rows.offset() + i;
            int from = storing ? inRows : inPlane;
            int to = storing ? inPlane : inRows;
            int fromStep = storing ? pixelLength : sampleLength;
            int toStep = storing ? sampleLength : pixelLength;
            for (int pixel = 0; pixel < pixels; pixel++) {
                target[to + pixel * toStep] = source[from + pixel * fromStep];
            }
        }
    }
}
