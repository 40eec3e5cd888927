package io.refold.container.restore;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Base;
import io.refold.container.frame.Format;
import java.util.function.LongConsumer;

/** Puts back the runs that a block has left out because its base has them. */
final class Copies {
    private Copies() {}

    /**
     * Returns the bytes with their copies.
     *
     * @param part the base's text or its coded bytes
     * @param requireMemory is told their length before they are allocated
     */
    static Slice expand(Slice list, Slice rest, Base base, Slice part, LongConsumer requireMemory) {
        if (list.length() == 0) {
            return rest;
        }
        long total = rest.length();
        for (ByteSource copies = new ByteSource(list); copies.remaining() > 0; copies.getSigned()) {
            copies.getVarint();
            total += copies.getVarint(Format.MAX_LENGTH);
            if (total > Format.MAX_LENGTH) {
                throw Refusal.damaged("a block copies too much");
            }
        }
        requireMemory.accept(total);
        ByteSink whole = new ByteSink((int) total);
        ByteSource own = new ByteSource(rest);
        long source = 0;
        for (ByteSource copies = new ByteSource(list); copies.remaining() > 0; ) {
            int gap = copies.getVarint(Format.MAX_LENGTH);
            int length = copies.getVarint(Format.MAX_LENGTH);
            source += gap + copies.getSigned();
            whole.put(own.take(gap)).put(base.range(part, source, length));
            source += length;
        }
        return whole.put(own.rest()).slice();
    }
}
