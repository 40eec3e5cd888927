package io.refold.container.restore;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.Decompressor;
import io.refold.container.frame.Format;
import io.refold.container.frame.RecentCoded;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Opens blocks of steps, keeping the compressed stream and the recent coded runs from one to the next. */
final class BlockDecoder implements AutoCloseable {
    private static final int NONE = -1;

    private final LongConsumer requireMemory;
    private final Runnable checkCancelled;
    private RecentCoded recent = new RecentCoded();
    private @Nullable Decompressor decompressor;
    private int compression = NONE;
    private long windowMemory;
    private long blockMemory;

    /** {@code requireMemory} is told what this is about to need, and throws if that is too much. */
    BlockDecoder(LongConsumer requireMemory, Runnable checkCancelled) {
        this.requireMemory = requireMemory;
        this.checkCancelled = checkCancelled;
    }

    long memory() {
        return windowMemory + blockMemory + recent.size();
    }

    StepDecoder decode(Block block) {
        if (block.compression() > Format.LZMA2) {
            throw Refusal.unknown("block type", block.type());
        } else if (block.kind() == Format.FIRST_STEPS) {
            close();
            compression = block.compression();
        } else if (block.compression() != compression) {
            throw Refusal.damaged("a block continues nothing");
        }
        ByteSource content = new ByteSource(block.content());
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
        recent = new RecentCoded();
    }

    private Slice decompress(ByteSource content) {
        int length = content.getVarint(Format.MAX_LENGTH);
        blockMemory += 2L * length;
        if (decompressor == null) {
            int windowLog = content.getVarint(Decompressor.MAX_WINDOW_LOG);
            if (windowLog < Decompressor.MIN_WINDOW_LOG) {
                throw Refusal.damaged("a window is too small");
            }
            windowMemory = 1L << windowLog;
            requireMemory.accept(memory());
            decompressor = new Decompressor(compression, windowLog);
        }
        requireMemory.accept(memory());
        return decompressor.decompress(content.rest(), length, checkCancelled);
    }
}
