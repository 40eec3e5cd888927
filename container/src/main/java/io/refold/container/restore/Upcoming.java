package io.refold.container.restore;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.frame.Block;
import io.refold.container.frame.Decompressor;
import io.refold.container.frame.Format;
import io.refold.container.frame.Method;
import io.refold.container.work.Task;
import io.refold.container.work.Worksite;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that have been parsed but not planned. Tasks decompress them meanwhile, and those of different frames side
 * by side. That only saves time: a block that is not started here is decompressed in its turn, and every block is
 * judged in its turn.
 */
final class Upcoming {
    /** A shorter stream is decompressed sooner than another thread wakes. */
    private static final int SHORTEST = 128 << 10;

    /** Zstd only has to keep ahead of the folds. With the slow back ends each thread needs a frame of its own. */
    private static final int ZSTD_PER_THREAD = 8 << 20;

    private static final int SLOW_PER_THREAD = 64 << 20;

    /** What the objects of a block weigh, so that a flood of empty ones is bounded too. */
    private static final long OVERHEAD = 200;

    /** A block that waits. */
    static final class Waiting {
        final Block block;

        /** The stream that it has begun. */
        @Nullable
        Decompressor opened;

        private @Nullable Task task;
        private long memory;

        private Waiting(Block block) {
            this.block = block;
        }
    }

    private final Worksite site;
    private final int threads;
    private final LongConsumer charge;
    private final Deque<Waiting> blocks = new ArrayDeque<>(2);
    private long memory;

    /** The stream of the latest blocks, if they can be started, and its method. */
    private @Nullable EarlyDecompressor stream;

    private Method method = Method.RAW;

    /** The last block, while there is no room to start it. */
    private @Nullable Waiting unstarted;

    Upcoming(Worksite site, int threads, LongConsumer charge) {
        this.site = site;
        this.threads = threads;
        this.charge = charge;
    }

    boolean isEmpty() {
        return blocks.isEmpty();
    }

    long memory() {
        return memory;
    }

    /** Tells whether another block should be parsed, because there is none or the first is still being worked on. */
    boolean wantsMore(long room) {
        Waiting first = blocks.peekFirst();
        long enough = (long) threads * (method.fillsWindow() ? ZSTD_PER_THREAD : SLOW_PER_THREAD);
        return first == null
                || (first.task != null && !first.task.isDone() && unstarted == null && memory < Math.min(room, enough));
    }

    void add(Block block) {
        Waiting waiting = new Waiting(block);
        blocks.addLast(waiting);
        grow(waiting, block.content().length() + OVERHEAD);
        if (!block.continues() || block.compression() != method.compression || block.usesBase()) {
            stream = null;
        }
        boolean begins = block.holdsSteps() && !block.continues() && !block.usesBase();
        unstarted = stream != null || (begins && block.compression() != Format.RAW) ? waiting : null;
    }

    /** The block has to be decoded before anything else is asked of this. */
    Waiting take() {
        Waiting first = blocks.removeFirst();
        memory -= first.memory;
        unstarted = first.equals(unstarted) ? null : unstarted;
        return first;
    }

    /** Starts the last block if all then stays within the room. {@code hold} runs before the memory is taken. */
    void startLast(long room, LongConsumer hold) {
        Waiting last = unstarted;
        if (last == null || memory >= room) {
            return;
        }
        try {
            unstarted = start(last, room - memory, hold) ? null : last;
        } catch (Refusal e) {
            // It will be refused again in its turn, after all that comes before it.
            unstarted = null;
            stream = null;
        }
    }

    /** Returns false if that takes more room. */
    private boolean start(Waiting waiting, long room, LongConsumer hold) {
        Block block = waiting.block;
        ByteSource content = new ByteSource(block.content());
        Method its = stream == null ? Method.read(block, content) : method;
        content.takeCounted();
        int length = content.getVarint(Format.MAX_LENGTH);
        if (stream == null && length < SHORTEST) {
            return true;
        }
        int windowLog = stream == null ? BlockDecoder.windowLog(content) : 0;
        long window = its.fillsWindow() ? length : stream == null ? Decompressor.memory(its, windowLog, content) : 0;
        long need = length + window + its.workingMemory(length);
        if (need > room) {
            return false;
        }
        hold.accept(need);
        grow(waiting, need);
        if (stream == null) {
            method = its;
            stream = new EarlyDecompressor(
                    Decompressor.open(method, windowLog, null, content, site, charge), site.workers());
            waiting.opened = stream;
        }
        waiting.task = stream.start(content.rest(), length);
        return true;
    }

    private void grow(Waiting waiting, long bytes) {
        waiting.memory += bytes;
        memory += bytes;
    }
}
