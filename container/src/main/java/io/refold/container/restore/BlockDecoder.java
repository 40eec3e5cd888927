package io.refold.container.restore;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Base;
import io.refold.container.frame.Block;
import io.refold.container.frame.Decompressor;
import io.refold.container.frame.Format;
import io.refold.container.frame.Primer;
import io.refold.container.frame.RecentCoded;
import io.refold.container.work.Worksite;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens blocks of steps, keeping the compressed stream and the recent coded runs from one to the next. */
final class BlockDecoder implements AutoCloseable {
    private static final int NONE = -1;

    private final Runnable requireMemory;
    private final Worksite site;
    private RecentCoded recent = new RecentCoded();
    private @Nullable Decompressor decompressor;
    private int compression = NONE;
    private long windowMemory;
    private long blockMemory;
    private long decompressed;
    private long mostDecompressed = Long.MAX_VALUE;
    private @Nullable Supplier<Base> base;
    private LongConsumer charge = work -> {};

    /** {@code requireMemory} runs when {@link #memory} is about to be needed, and throws if that is too much. */
    BlockDecoder(Runnable requireMemory, Worksite site) {
        this.requireMemory = requireMemory;
        this.site = site;
    }

    /** Returns the peak of what this needs. */
    long memory() {
        return windowMemory + blockMemory + recent.size();
    }

    /** Returns what stays alive from block to block. Zstd's window is only address space until it is written to. */
    long lasting() {
        return (compression == Format.ZSTD ? Math.min(windowMemory, decompressed) : windowMemory) + recent.size();
    }

    /** Returns the size of the latest block, packed and unpacked. */
    long ofBlock() {
        return blockMemory / 2;
    }

    /** Says that nothing refers to the latest block any more. */
    void endBlock() {
        blockMemory = 0;
    }

    /** Gives up the oldest coded runs, until the rest fit in this much. */
    void shed(long room) {
        recent.shed(room);
    }

    /** Makes a meter count each block's work, as far as possible before it is done. */
    void chargeTo(LongConsumer meter) {
        charge = meter;
    }

    /** Says which base the following blocks may refer to. It is fetched only if one does. */
    void setBase(@Nullable Supplier<Base> named) {
        base = named;
    }

    /** Refuses to decompress more of one stream than this, and so needs no larger window, whatever the stream's. */
    void stopAfter(long bytes) {
        mostDecompressed = bytes;
    }

    StepDecoder decode(Block block) {
        return decode(block, null);
    }

    /** {@code opened} is the stream that this block begins, if that has been opened early. */
    StepDecoder decode(Block block, @Nullable Decompressor opened) {
        if (!block.continues()) {
            close();
            compression = block.compression();
        } else if (block.compression() != compression) {
            throw Refusal.damaged("a block continues nothing");
        }
        charge.accept(block.content().length());
        ByteSource content = new ByteSource(block.content());
        Slice coded = takeCoded(block, content);
        blockMemory = 2L * block.content().length();
        Base used = block.usesBase() && base != null ? base.get() : null;
        if (block.usesBase() && used == null) {
            throw Refusal.damaged("a block refers to a base, but none is named");
        }
        Slice body = compression == Format.RAW ? content.rest() : decompress(content, used, opened);
        if (used != null) {
            ByteSource parts = new ByteSource(body);
            coded = Copies.expand(parts.takeCounted(), coded, used, used.coded(), this::grow);
            body = Copies.expand(parts.takeCounted(), parts.rest(), used, used.text(), this::grow);
        }
        return new StepDecoder(body, coded, recent);
    }

    /** Returns the body of a splice, which is a stream of its own. */
    Slice decodeSplice(Block block) {
        close();
        compression = block.compression();
        charge.accept(block.content().length());
        blockMemory = 2L * block.content().length();
        Slice body =
                compression == Format.RAW ? block.content() : decompress(new ByteSource(block.content()), null, null);
        close();
        return body;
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

    /** Reads a block's content up to the end of its coded bytes, and returns those. */
    static Slice takeCoded(Block block, ByteSource content) {
        if (block.compression() == Format.MIXED && !block.continues()) {
            int method = content.get();
            if (method != Format.MIXING_METHOD) {
                throw Refusal.unknown("compression method", method);
            }
        }
        return content.takeCounted();
    }

    static int windowLog(ByteSource content) {
        int stated = content.getVarint(Decompressor.MAX_WINDOW_LOG);
        if (stated < Decompressor.MIN_WINDOW_LOG) {
            throw Refusal.damaged("a window is too small");
        }
        return stated;
    }

    private Slice decompress(ByteSource content, @Nullable Base used, @Nullable Decompressor opened) {
        int length = content.getVarint(Format.MAX_LENGTH);
        decompressed += length;

        if (decompressed > mostDecompressed) {
            throw Refusal.needsMemory(decompressed, mostDecompressed);
        }
        if (decompressor == null) {
            decompressor = opened == null ? begin(content, used) : opened;
            windowMemory = Math.max(windowMemory, decompressor.memory());
        }
        grow(length);
        return decompressor.decompress(content.rest(), length);
    }

    private Decompressor begin(ByteSource content, @Nullable Base used) {
        int stated = windowLog(content);
        // To the context mixer the window is more than a limit on distances.
        int enough = compression == Format.MIXED ? stated : Long.SIZE - Long.numberOfLeadingZeros(mostDecompressed);
        int windowLog = Math.min(stated, enough);
        Primer primer = used == null ? null : Primer.read(content, used, windowLog);
        windowMemory = (1L << windowLog) + Primer.length(primer);
        if (compression != Format.MIXED) {
            // The mixer allocates nothing yet, and a refusal should name its tables too.
            requireMemory.run();
        }
        Decompressor opened = Decompressor.open(compression, windowLog, primer, content, site, charge);
        windowMemory = opened.memory() + Primer.length(primer);
        return opened;
    }

    /** The bytes may be there twice, while their array grows. */
    private void grow(long length) {
        blockMemory += 2 * length;
        requireMemory.run();
        charge.accept(length);
    }
}
