package io.refold.container.restore;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.Excerpt;
import io.refold.container.frame.Format;
import io.refold.container.frame.Mark;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes the original bytes of one splice: bytes of its own, between ranges of what an excerpt of the base restores to.
 * The excerpt is restored once, and only as far as it is needed.
 */
final class Splice implements AutoCloseable {
    private final int bodyLength;
    private final ByteSource copies;
    private final ByteSource own;
    private final BaseFile base;
    private final Excerpt excerpt;
    private final BaseBlocks blocks;
    private final BiFunction<Long, Mark, Restorer> restorers;

    /** The latest bytes that have been passed, as a ring, if a copy goes back to them. */
    private final byte[] passed;

    private @Nullable Restorer restorer;
    private Slice ahead = Slice.EMPTY;
    private long position;
    private long source;
    private long toCopy;

    Splice(Slice body, BaseFile base, Excerpt excerpt, BiFunction<Long, Mark, Restorer> restorers) {
        bodyLength = body.length();
        own = new ByteSource(body);
        Slice list = own.takeCounted();
        copies = new ByteSource(list);
        this.base = base;
        this.excerpt = excerpt;
        this.restorers = restorers;
        blocks = base.blocks(excerpt);
        passed = new byte[goesBack(list) ? Format.SPLICE_REACH : 0];
    }

    long memory() {
        return (long) bodyLength + passed.length;
    }

    /** Returns more bytes, possibly none, or null at the end. */
    @Nullable
    Slice next() {
        if (toCopy > 0) {
            Slice bytes = source < position ? again() : onward();
            source += bytes.length();
            toCopy -= bytes.length();
            return bytes;
        } else if (copies.remaining() > 0) {
            int gap = copies.getVarint(Format.MAX_LENGTH);
            toCopy = copies.getVarint(Format.MAX_LENGTH);
            source = Math.addExact(source, copies.getSigned());
            if (source < Math.max(position - passed.length, 0)) {
                throw Refusal.damaged("a splice goes back too far");
            }
            return own.take(gap);
        } else if (own.remaining() > 0) {
            return own.rest();
        } else if (restorer != null) {
            restorer.settle();
        }
        return null;
    }

    @Override
    public void close() {
        if (restorer != null) {
            restorer.release();
        }
    }

    private static boolean goesBack(Slice list) {
        for (ByteSource copies = new ByteSource(list); copies.remaining() > 0; ) {
            copies.getVarint();
            copies.getVarint();
            if (copies.getSigned() < 0) {
                return true;
            }
        }
        return false;
    }

    private Slice again() {
        int at = (int) (source % passed.length);
        int count = (int) Math.min(Math.min(toCopy, position - source), passed.length - at);
        return Slice.of(new Slice(passed, at, count).toArray());
    }

    /** Returns no bytes while it is still on its way to the source. */
    private Slice onward() {
        if (ahead.length() == 0) {
            ahead = restoreMore();
        }
        boolean arrived = position == source;
        Slice bytes = ahead.slice(0, (int) Math.min(ahead.length(), arrived ? toCopy : source - position));
        ahead = ahead.from(bytes.length());
        position += bytes.length();
        for (int left = Math.min(bytes.length(), passed.length); left > 0; ) {
            int at = (int) ((position - left) % passed.length);
            int count = Math.min(left, passed.length - at);
            bytes.slice(bytes.length() - left, count).copyTo(passed, at);
            left -= count;
        }
        return arrived ? bytes : Slice.EMPTY;
    }

    private Slice restoreMore() {
        try {
            if (restorer == null) {
                Block first = blocks.next();
                restorer = restorers.apply(first.offset(), Mark.read(first.content()));
                restorer.feed(() -> first);
            }
            Slice bytes = restorer.next();
            for (; bytes == null; bytes = restorer.next()) {
                restorer.feed(blocks::next);
            }
            return bytes;
        } catch (Refusal e) {
            throw base.blame(e, excerpt);
        }
    }
}
