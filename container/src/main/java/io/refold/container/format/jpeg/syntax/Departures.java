package io.refold.container.format.jpeg.syntax;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;

/**
 * Replays the choices that the standard leaves to an encoder: padding, where end-of-band runs end, needless runs of
 * zeros. Zero means the usual choice. Stored as triples: how many zeros, then a value, and how often that repeats.
 */
final class Departures {
    private final ByteSource fields;
    private int gap;
    private int value;
    private int repeats;
    private int countdown;

    Departures(Slice bytes) {
        fields = new ByteSource(bytes);
        advance();
    }

    int next() {
        if (countdown-- != 0) {
            return 0;
        }
        int departure = value;
        advance();
        return departure;
    }

    private void advance() {
        if (repeats > 0) {
            repeats--;
        } else if (fields.remaining() == 0) {
            gap = Integer.MAX_VALUE;
            value = 0;
        } else {
            gap = fields.getVarint(Integer.MAX_VALUE);
            value = fields.getVarint(0xFFFF);
            repeats = fields.getVarint(Integer.MAX_VALUE);
        }
        countdown = gap;
    }
}
