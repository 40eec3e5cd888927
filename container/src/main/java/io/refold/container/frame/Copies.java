package io.refold.container.frame;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import java.util.function.LongConsumer;

/** Puts back the runs that a block has left out because its base or its window has them. */
public final class Copies {
    /** Where the runs come from. */
    public interface Source {
        /** Adds a run to the bytes made so far, or refuses it. */
        void copy(long position, int length, ByteSink made);
    }

    private Copies() {}

    /**
     * Returns the bytes with their copies.
     *
     * @param allow is told their length before they are allocated, unless there are no copies
     */
    public static Slice expand(Slice list, Slice rest, Source source, LongConsumer allow) {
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
        allow.accept(total);
        ByteSink whole = new ByteSink((int) total);
        ByteSource own = new ByteSource(rest);
        long position = 0;
        for (ByteSource copies = new ByteSource(list); copies.remaining() > 0; ) {
            int gap = copies.getVarint(Format.MAX_LENGTH);
            int length = copies.getVarint(Format.MAX_LENGTH);
            position += gap + copies.getSigned();
            source.copy(position, length, whole.put(own.take(gap)));
            position += length;
        }
        return whole.put(own.rest()).slice();
    }
}
