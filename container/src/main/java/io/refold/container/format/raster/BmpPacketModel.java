package io.refold.container.format.raster;

import io.refold.container.bytes.FixedSink;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.mixing.Counters;
import io.refold.container.work.Cancellation;
import io.refold.core.coder.ArithmeticCoder;

/**
 * Learns where a BMP encoder ends its packets, as {@link PacketModel} does for PackBits. A packet is a count and a
 * pixel, or a zero, a count of at least three and that many pixels, padded to an even length. None passes a row's end.
 *
 * <p>Both directions write the packets. The encoder finds the true choice in the original, at the place it has reached.
 */
public final class BmpPacketModel {
    public static final int SHORTEST_LITERALS = 3;
    private static final int LONGEST = 255;
    /** Contexts tell runs apart up to this length. */
    private static final int LONG_RUN = 4;

    // The counters.
    private static final int GOES_DOWN = 0;
    private static final int IS_WHOLE = 1;
    private static final int GOES_ON = 2;
    private static final int IS_RUN = GOES_ON + 16;

    private final Counters counters = new Counters(IS_RUN + 128, 1023);
    private final ArithmeticCoder coder;
    private final Slice original;
    private final FixedSink sink;
    private byte[] pixels = Slice.EMPTY.array();
    private int rowEnd;
    private boolean afterRun;

    /** A decoder's original is empty. */
    public BmpPacketModel(ArithmeticCoder coder, Slice original, FixedSink sink) {
        this.coder = coder;
        this.original = original;
        this.sink = sink;
    }

    public void code(Slice rows, int width, Cancellation cancellation) {
        pixels = rows.array();
        for (int at = rows.offset(); at < rows.end(); ) {
            cancellation.check();
            rowEnd = at + width;
            while (at < rowEnd) {
                int most = Math.min(rowEnd - at, LONGEST);
                int run = run(at, most);
                int context = Math.min(run, LONG_RUN) | (run(at + run, LONG_RUN) << 3) | (afterRun ? 64 : 0);
                afterRun = most < SHORTEST_LITERALS || holds(IS_RUN + context, actual() != 0);
                at += afterRun ? codeRun(at, run) : codeLiterals(at, most);
            }
            sink.put(0);
            sink.put(holds(GOES_DOWN, actual() == 0) ? 0 : 1);
        }
    }

    private int codeRun(int at, int run) {
        int length = run == 1 || holds(IS_WHOLE, actual() == run) ? run : coder.codeBits(actual(), Byte.SIZE);
        if (length == 0 || length > run) {
            throw Refusal.damaged("a run is longer than its text");
        }
        sink.put(length);
        sink.put(pixels[at]);
        return length;
    }

    private int codeLiterals(int at, int most) {
        sink.put(0);
        int length = SHORTEST_LITERALS;
        while (length < most
                && holds(GOES_ON + run(at + length, LONG_RUN) + (length == LONGEST - 1 ? 8 : 0), length < actual())) {
            length++;
        }
        sink.put(length);
        sink.put(pixels, at, length);
        if (length % 2 == 1) {
            sink.put(0);
        }
        return length;
    }

    private int run(int from, int most) {
        int length = 0;
        while (length < most && from + length < rowEnd && pixels[from + length] == pixels[from]) {
            length++;
        }
        return length;
    }

    private int actual() {
        return coder.decoding() ? 0 : original.array()[original.offset() + sink.size()] & 0xFF;
    }

    private boolean holds(int counter, boolean actual) {
        return counters.code(coder, counter, actual ? 1 : 0) == 1;
    }
}
