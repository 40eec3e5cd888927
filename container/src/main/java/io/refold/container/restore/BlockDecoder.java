package io.refold.container.restore;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.Decompressor;
import io.refold.container.frame.Format;
import io.refold.container.frame.RecentCoded;
import io.refold.container.work.Workers;
import org.jspecify.annotations.Nullable;

/** Opens blocks of steps, keeping the compressed stream and the recent coded runs from one to the next. */
final class BlockDecoder implements AutoCloseable {
    private static final int NONE = -1;

    private final Runnable requireMemory;
    private final Workers workers;
    private RecentCoded recent = new RecentCoded();
    private @Nullable Decompressor decompressor;
    private int compression = NONE;
    private long windowMemory;
    private long blockMemory;
    private long decompressed;

    /** {@code requireMemory} runs when {@link #memory} is about to be needed, and throws if that is too much. */
    BlockDecoder(Runnable requireMemory, Workers workers) {
        this.requireMemory = requireMemory;
        this.workers = workers;
    }

    long memory() {
        return windowMemory + blockMemory + recent.size();
    }

    /** Returns how much of {@link #memory} is only address space, because Zstd has not yet written to it. */
    long untouched() {
        return compression == Format.ZSTD ? Math.max(windowMemory - decompressed, 0) : 0;
    }

    /** Gives up the coded runs that a packer under this limit would not refer to. */
    void shed(long memoryLimit) {
        recent.shed(memoryLimit);
    }

    StepDecoder decode(Block block) {
        if (block.kind() == Format.FIRST_STEPS) {
            close();
            compression = block.compression();
        } else if (block.compression() != compression) {
            throw Refusal.damaged("a block continues nothing");
        }
        ByteSource content = new ByteSource(block.content());
        if (compression == Format.MIXED && block.kind() == Format.FIRST_STEPS) {
            int method = content.get();
            if (method != Format.MIXING_METHOD) {
                throw Refusal.unknown("compression method", method);
            }
        }
        Slice coded = content.takeCounted();
        blockMemory = 2L * block.content().length();
        return new StepDecoder(compression == Format.RAW ? content.rest() : decompress(content), coded, recent);
    }

    /** Ends the state. A later block of first steps may begin another. */
    @Override
    public void close() {
        if (decompressor != null) {
            decompressor.close();
            decompressor = null;
        }
        compression = NONE;
        windowMemory = 0;
        blockMemory = 0;
        decompressed = 0;
        recent = new RecentCoded();
    }

    private Slice decompress(ByteSource content) {
        int length = content.getVarint(Format.MAX_LENGTH);
        blockMemory += 2L * length;
        decompressed += length;
        if (decompressor == null) {
            int windowLog = content.getVarint(Decompressor.MAX_WINDOW_LOG);
            if (windowLog < Decompressor.MIN_WINDOW_LOG) {
                throw Refusal.damaged("a window is too small");
            }
            windowMemory = 1L << windowLog;
            requireMemory.run();
            decompressor = Decompressor.open(compression, windowLog, content, workers);
            windowMemory = decompressor.memory();
        }
        requireMemory.run();
        return decompressor.decompress(content.rest(), length);
    }
}
