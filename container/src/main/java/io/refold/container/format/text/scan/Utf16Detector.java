package io.refold.container.format.text.scan;

import io.refold.Feature;
import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.format.text.Utf16Transform;
import io.refold.container.scan.Detector;
import io.refold.container.scan.Layer;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Reader;

/** Finds long runs of UTF-16 that is mostly ASCII, with or without a byte-order mark. Other scripts gain nothing. */
public final class Utf16Detector implements Detector.Searching {
    /** Shorter strings are better left beside their like. */
    private static final int MIN_LENGTH = 1000;

    private static final int STRIDE = 256;
    private static final int PROBE = 16;

    /** A run ends when this is used up: each ASCII unit earns one, and any other costs several. */
    private static final int MAX_CREDIT = 128;

    private static final int FOREIGN_COST = 4;

    @Override
    public Feature feature() {
        return Feature.UTF16;
    }

    @Override
    public int[] signatures() {
        return new int[0];
    }

    @Override
    public int search(byte[] bytes, int from, int to, int limit) {
        int floor = from;
        int last = Math.min(to + STRIDE, limit - PROBE - 1);
        for (int probe = from; probe < last; probe = Math.max(probe + STRIDE, floor)) {
            int start = probe + (bytes[probe] == 0 ? 1 : 0);
            if ((Bytes.longLe(bytes, start) & 0xFF80_FF80_FF80_FF80L) == 0
                    && runEnd(bytes, start, start + PROBE) == start + PROBE) {
                while (start - 2 >= floor && isAscii(Bytes.shortLe(bytes, start - 2))) {
                    start -= 2;
                }
                floor = runEnd(bytes, start, Math.min(limit, start + MIN_LENGTH + PROBE));
                if (floor - start >= MIN_LENGTH) {
                    return Math.min(start, to);
                }
            }
        }
        return to;
    }

    @Override
    public Reader detect(Layer layer) {
        return new RunReader();
    }

    /** Returns where the last ASCII unit of a run ends. */
    private static int runEnd(byte[] bytes, int start, int limit) {
        int end = start;
        for (int at = start, credit = MAX_CREDIT; at < limit - 1 && credit >= 0; at += 2) {
            int unit = Bytes.shortLe(bytes, at);
            if (isAscii(unit)) {
                credit = Math.min(credit + 1, MAX_CREDIT);
                end = at + 2;
            } else {
                credit = unit == 0 ? -1 : credit - FOREIGN_COST;
            }
        }
        return end;
    }

    private static boolean isAscii(int unit) {
        return unit < 0x7F && (unit >= ' ' || Ascii.isSpace(unit));
    }

    private static final class RunReader implements Reader {
        private boolean started;

        @Override
        public Progress read(Layer layer) {
            int most = layer.settings().segmentSize();
            if (layer.shouldWaitFor(most)) {
                return Progress.STARVED;
            }
            int start = layer.position();
            int length = runEnd(layer.bytes(), start, start + Math.min(most, layer.available())) - start;
            if (length == 0) {
                return Progress.DONE;
            } else if (!layer.mayUnfold(length / 2)) {
                layer.leaveAlone(length, "utf-16", Layer.TOO_MUCH);
                return Progress.DONE;
            } else if (!started) {
                layer.openStage(null);
            }
            byte[] recipe = {(byte) (started ? 1 : 0)};
            layer.emit(
                    length,
                    narrow(layer.peek(0, length)),
                    bench -> Outcome.unfolded(Utf16Transform.INSTANCE, recipe, new byte[0]));
            started = true;
            return length > most - (2 * MAX_CREDIT) ? Progress.AGAIN : Progress.DONE;
        }

        private static Slice narrow(Slice wide) {
            ByteSink text = new ByteSink(wide.length() / 2);
            for (int at = wide.offset(); at < wide.end(); at += 2) {
                int unit = Bytes.shortLe(wide.array(), at);
                if (unit >= 0x800) {
                    text.put(0xE0 | (unit >> 12)).put(0x80 | ((unit >> 6) & 63));
                } else if (unit >= 0x80) {
                    text.put(0xC0 | (unit >> 6));
                }
                text.put(unit < 0x80 ? unit : 0x80 | (unit & 63));
            }
            return text.slice();
        }
    }
}
