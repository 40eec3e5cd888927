package io.refold.container.format.jpeg.scan;

import io.refold.Feature;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.JpegTransform;
import io.refold.container.format.jpeg.LosslessTransform;
import io.refold.container.format.jpeg.syntax.JpegException;
import io.refold.container.format.jpeg.syntax.LosslessScan;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.scan.RowsReader;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;
import org.jspecify.annotations.Nullable;

/** Unfolds a lossless JPEG into its samples, a segment of rows a step. Its headers stay as they are. */
public final class LosslessReader implements Reader {
    /** A sample takes at most 31 bits, and each of their bytes may be stuffed. */
    private static final int LONGEST_SAMPLE = 8;

    /** Making the tables for a scan takes about as long as searching this many bytes. */
    private static final long TABLES_COST = 4096;

    private final LosslessHeaders headers = new LosslessHeaders();
    private final boolean alone;
    private final long length;
    private boolean continues;
    private long end = -1;
    private int componentsRead;

    private @Nullable LosslessScan scan;
    private int row;
    private int bitsTaken;
    private Slice lastRow = Slice.EMPTY;

    private LosslessReader(boolean alone, long length, boolean continues) {
        this.alone = alone;
        this.length = length;
        this.continues = continues;
    }

    public static boolean isWanted(Settings settings) {
        return settings.uses(Feature.JPEG)
                && settings.uses(Feature.PIXELS)
                && settings.mayWrite(LosslessTransform.INSTANCE);
    }

    /** Hands each scan to the pixel codecs as an image. */
    static Reader alone() {
        return new LosslessReader(true, Long.MAX_VALUE / 2, false);
    }

    /** Adds the samples of a strip or tile of so many bytes to the open child layer. */
    public static Reader piece(long length, boolean continues) {
        return new LosslessReader(false, length, continues);
    }

    /** Returns the shape of the samples, if the bytes begin a lossless JPEG that has them all in one scan. */
    public static @Nullable Geometry shape(Slice bytes) {
        LosslessHeaders headers = new LosslessHeaders();
        try {
            LosslessScan scan = headers.next(bytes);
            return scan == null || scan.tables().size() != headers.components ? null : shape(scan, headers.height);
        } catch (JpegException e) {
            return null;
        }
    }

    private static Geometry shape(LosslessScan scan, int height) {
        int bits = Byte.SIZE * scan.sampleLength();
        return new Geometry(scan.width(), height, scan.tables().size(), bits, Geometry.Layout.PLAIN);
    }

    @Override
    public Progress read(Layer layer) {
        end = end < 0 ? layer.offset() + length : end;
        return scan == null ? readHeaders(layer) : readRows(layer, scan);
    }

    private Slice atHand(Layer layer) {
        return layer.peek(0, (int) Math.min(layer.available(), end - layer.offset()));
    }

    private Progress readHeaders(Layer layer) {
        try {
            scan = headers.next(atHand(layer));
        } catch (JpegException e) {
            layer.waste(headers.length);
            return leave(layer, String.valueOf(e.getMessage()));
        }
        if (scan == null) {
            layer.waste(headers.length);
            return layer.shouldWaitFor(end - layer.offset())
                    ? Progress.STARVED
                    : leave(layer, "cut short before a scan");
        }
        layer.literal(headers.length);
        row = 0;
        bitsTaken = 0;
        lastRow = Slice.EMPTY;
        return Progress.AGAIN;
    }

    private Progress readRows(Layer layer, LosslessScan plain) {
        int goal = layer.settings().segmentSize();
        int rowLength = plain.rowLength();
        int count = Math.min(headers.height - row, Math.max(goal / rowLength, Byte.SIZE));
        long longest = (long) count * ((LONGEST_SAMPLE * rowLength) + 4);
        if (layer.shouldWaitFor(Math.min(Math.min(longest, end - layer.offset()), 2L * goal))) {
            return Progress.STARVED;
        }
        Slice input = atHand(layer);
        LosslessRows rows = new LosslessRows(plain, input, lastRow, bitsTaken);
        Slice samples = rows.read(row, row + count).from(lastRow.length());
        if (samples.length() == 0 || rows.length() == 0 || !layer.mayUnfold(samples.length())) {
            layer.waste(TABLES_COST + rowLength + samples.length());
            return leave(layer, samples.length() == 0 || rows.length() == 0 ? "damaged scan" : Layer.TOO_MUCH);
        }
        LosslessScan stored = alone && row == 0 ? withSignFlipped(plain, samples) : plain;
        if (alone && row == 0) {
            layer.openStage(new RowsReader(shape(stored, headers.height)));
        }
        int unfinished = (0x100 | (input.array()[input.offset()] & 0xFF)) >> (Byte.SIZE - bitsTaken);
        byte[] recipe = LosslessTransform.recipe(continues, row, unfinished, stored);
        layer.emit(
                rows.length(),
                samples,
                lastRow.length(),
                bench -> Outcome.unfolded(LosslessTransform.INSTANCE, recipe, new byte[0]));
        continues = true;
        bitsTaken = rows.bitsTaken();
        lastRow = samples.from(samples.length() - rowLength);
        row += samples.length() / rowLength;
        scan = row < headers.height ? stored : null;
        componentsRead += scan == null ? plain.tables().size() : 0;
        return componentsRead < headers.components ? Progress.AGAIN : Progress.DONE;
    }

    /** Signed samples leap from the top of their range to the bottom wherever they cross zero. Mends them in place. */
    private static LosslessScan withSignFlipped(LosslessScan scan, Slice samples) {
        if (scan.sampleLength() == 1) {
            return scan;
        }
        byte[] bytes = samples.array();
        int all = 0;
        for (int at = samples.offset(); at < samples.end(); at += 2) {
            all |= Bytes.shortBe(bytes, at);
        }
        int sign = Integer.highestOneBit(all) & 0xFF00;
        int step = 2 * scan.tables().size();
        long gain = 0;
        for (int at = samples.offset() + step; at < samples.end(); at += 2) {
            int sample = Bytes.shortBe(bytes, at);
            int left = Bytes.shortBe(bytes, at - step);
            gain += Math.abs(sample - left) - Math.abs((sample ^ sign) - (left ^ sign));
        }
        if (gain <= 0) {
            return scan;
        }
        for (int at = samples.offset(); at < samples.end(); at += 2) {
            bytes[at] ^= (byte) (sign >> Byte.SIZE);
        }
        return new LosslessScan(
                scan.width(), 2, sign, scan.predictor(), scan.first(), scan.restartRows(), scan.tables());
    }

    private static Progress leave(Layer layer, String reason) {
        layer.leaveAlone(0, JpegTransform.FORMAT, reason);
        return Progress.DONE;
    }
}
