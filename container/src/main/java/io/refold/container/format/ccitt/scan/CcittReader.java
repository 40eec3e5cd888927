package io.refold.container.format.ccitt.scan;

import io.refold.Feature;
import io.refold.container.bytes.Slice;
import io.refold.container.format.ccitt.CcittTransform;
import io.refold.container.format.ccitt.FaxModel;
import io.refold.container.format.pixels.Geometry;
import io.refold.container.format.pixels.scan.RowsReader;
import io.refold.container.format.raster.scan.Readers;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Reader;
import io.refold.container.scan.Settings;

/** Unfolds the strips of a fax image into rows of pixels. A step has a segment of rows, from any strips. */
public final class CcittReader implements Reader {
    /** The most bytes between two strips' rows, or after the last, that a step takes in. */
    private static final int MAX_GAP = 64;

    /** Fewer bytes cannot pay for the steps. */
    private static final int MIN_LENGTH = 100;

    /** Each fault costs a look at up to a segment, so an image with more is given up. */
    private static final int MAX_FAULTS = 32;

    private final Coding coding;
    private final long[] starts;
    private final long[] ends;

    private int strip;
    private int faults;

    /** The number, within its strip, of the next row. */
    private long row;

    private boolean marked;
    private boolean continues;

    /** How many bits of the byte at the position belong to the last step's last row. */
    private int bitsTaken;

    private Slice lastRow = Slice.EMPTY;

    private CcittReader(Coding coding, long[] starts, long[] ends) {
        this.coding = coding;
        this.starts = starts;
        this.ends = ends;
    }

    /** Returns the reader for an image whose strips are given in order, by their offsets in the layer. */
    public static Reader of(Settings settings, Coding coding, long[] starts, long[] ends) {
        long length = ends[ends.length - 1] - starts[0];
        String obstacle = obstacle(settings, coding, length);
        if (!obstacle.isEmpty()) {
            return Readers.leaving(length, CcittTransform.FORMAT, obstacle);
        }
        // Scanners add rows beyond the stated height, so the data alone says how many there are.
        Geometry shape = new Geometry(coding.width(), Integer.MAX_VALUE, 1, 1, Geometry.Layout.PLAIN);
        return Readers.staged(new CcittReader(coding, starts, ends), new RowsReader(shape));
    }

    private static String obstacle(Settings settings, Coding coding, long length) {
        if (!settings.uses(Feature.CCITT) || !settings.uses(Feature.PIXELS)) {
            return "CCITT is not modelled";
        } else if (!settings.affords(Effort.ALL_STREAMS)) {
            return "too slow for these settings";
        } else if (coding.width() <= 0 || coding.width() > CcittTransform.MAX_WIDTH) {
            return "no codec takes such samples";
        }
        return length < MIN_LENGTH ? "would not shrink" : "";
    }

    @Override
    public Progress read(Layer layer) {
        long origin = layer.offset();
        while (strip < starts.length && (row == 0 ? starts[strip] < origin : ends[strip] <= origin)) {
            strip++;
            row = 0;
        }
        if (strip == starts.length) {
            return Progress.DONE;
        }
        long wanted = Math.min(ends[ends.length - 1] - origin, layer.settings().segmentSize());
        if (layer.shouldWaitFor(wanted)) {
            return Progress.STARVED;
        } else if (layer.available() == 0) {
            return Progress.DONE;
        }
        if (starts[strip] <= origin) {
            unfold(layer, (int) Math.min(wanted, layer.available()));
        }
        if (layer.offset() > origin) {
            return Progress.AGAIN;
        } else if (strip < starts.length) {
            layer.literal((int) Math.min(starts[strip] - origin, layer.available()));
        }
        return strip < starts.length ? Progress.AGAIN : Progress.DONE;
    }

    /** Makes one step, or else gives up the strip. */
    private void unfold(Layer layer, int most) {
        long origin = layer.offset();
        int last = strip;
        while (last + 1 < starts.length && starts[last + 1] - ends[last] < MAX_GAP && ends[last] - origin < most) {
            last++;
        }
        int length = (int) Math.min(most, ends[last] - origin);
        Slice above = row > 0 ? lastRow : Slice.EMPTY;
        FaxParser parser = new FaxParser(coding, layer.peek(0, length), above, marked);
        int first = strip;
        boolean damaged = parse(parser, origin, length, layer.settings().segmentSize());

        Slice rows = parser.rows.slice().from(above.length());
        int whole = parser.position() / Byte.SIZE;
        boolean allowed = layer.mayUnfold(rows.length());
        if (allowed && whole > 0 && rows.length() > 0) {
            emit(layer, parser, whole, rows, above.length());
            bitsTaken = parser.position() % Byte.SIZE;
        } else {
            layer.waste((long) length + rows.length() + coding.width());
            strip = first + 1;
            row = 0;
        }
        if (damaged || !allowed) {
            int rest = (int) Math.min(ends[strip - 1] - layer.offset(), layer.available());
            layer.leaveAlone(rest, CcittTransform.FORMAT, allowed ? "damaged rows" : Layer.TOO_MUCH);
        }
        if (!allowed || ((damaged || layer.offset() == origin) && ++faults > MAX_FAULTS)) {
            strip = starts.length;
        }
    }

    /** Reads rows until there are enough or the bytes end, and tells whether much of a strip was not rows. */
    private boolean parse(FaxParser parser, long origin, int length, int goal) {
        parser.skipTo(row > 0 ? bitsTaken : 0);
        for (boolean found = false; Math.max(parser.rows.size(), parser.script.size()) < goal; ) {
            int end = (int) Math.min(ends[strip] - origin, length);
            if (parser.readRow(Byte.SIZE * (starts[strip] - origin), Byte.SIZE * end, row)) {
                row++;
                found = true;
                continue;
            } else if (found && row > 0 && ends[strip] - origin > length) {
                return false;
            }
            row = 0;
            int at = (parser.position() + 7) / Byte.SIZE;
            long next = ++strip < starts.length ? starts[strip] - origin : Long.MAX_VALUE;
            // A strip that is not all at hand waits for the next step.
            if (next - at > MAX_GAP || ends[strip] - origin > length) {
                parser.skipTo(Byte.SIZE * (end - at > MAX_GAP ? at : end));
                return end - at > MAX_GAP;
            }
            parser.skipTo(Byte.SIZE * (int) next);
        }
        return false;
    }

    private void emit(Layer layer, FaxParser parser, int length, Slice rows, int history) {
        int width = coding.width();
        byte[] recipe = CcittTransform.recipe(continues, coding.lowBitFirst(), width);
        layer.emit(
                length, rows, history, new FaxJob(recipe, width, length, parser.script.toArray(), rows, history > 0));
        lastRow = rows.from(rows.length() - FaxModel.rowLength(width));
        marked = parser.isMarked();
        continues = true;
    }
}
