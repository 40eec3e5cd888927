package io.refold.container.restore;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Base;
import io.refold.container.frame.Block;
import io.refold.container.frame.Copies;
import io.refold.container.frame.Decompressor;
import io.refold.container.frame.Format;
import io.refold.container.frame.Method;
import io.refold.container.frame.Primer;
import io.refold.container.frame.RecentCoded;
import io.refold.container.work.Worksite;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens blocks of steps, keeping the compressed stream and the recent coded runs from one to the next. */
final class BlockDecoder implements AutoCloseable {
    private final Runnable requireMemory;
    private final Worksite site;
    private RecentCoded recent = new RecentCoded();
    private @Nullable Decompressor decompressor;
    private @Nullable Method method;
    private long windowMemory;
    private long blockMemory;
    private long workingMemory;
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
        return windowMemory + blockMemory + workingMemory + recent.size();
    }

    /** Returns what stays alive from block to block. */
    long lasting() {
        return (method != null && method.fillsWindow() ? Math.min(windowMemory, decompressed) : windowMemory)
                + recent.size();
    }

    /** Returns the size of the latest block, packed and unpacked. */
    long ofBlock() {
        return (blockMemory / 2) + workingMemory;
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
        charge.accept(block.content().length());
        ByteSource content = new ByteSource(block.content());
        if (!block.continues()) {
            close();
            method = Method.read(block, content);
        } else if (method == null || block.compression() != method.compression) {
            throw Refusal.damaged("a block continues nothing");
        }
        if (method == Method.STRETCHES && block.usesBase()) {
            throw Refusal.unknown("block type", block.type());
        }
        Slice coded = content.takeCounted();
        blockMemory = 2L * block.content().length();
        Base used = block.usesBase() && base != null ? base.get() : null;
        if (block.usesBase() && used == null) {
            throw Refusal.damaged("a block refers to a base, but none is named");
        }
        Slice body = method == Method.RAW ? content.rest() : decompress(method, content, used, opened);
        if (used != null) {
            ByteSource parts = new ByteSource(body);
            coded = Copies.expand(parts.takeCounted(), coded, used.source(used.coded()), this::grow);
            body = Copies.expand(parts.takeCounted(), parts.rest(), used.source(used.text()), this::grow);
        }
        return new StepDecoder(body, coded, recent);
    }

    /** Returns the body of a splice, which is a stream of its own. */
    Slice decodeSplice(Block block) {
        close();
        charge.accept(block.content().length());
        blockMemory = 2L * block.content().length();
        Slice body = block.compression() == Format.RAW
                ? block.content()
                : decompress(Method.ZSTD, new ByteSource(block.content()), null, null);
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
        method = null;
        windowMemory = 0;
        workingMemory = 0;
        blockMemory = 0;
        decompressed = 0;
        recent = new RecentCoded();
    }

    static int windowLog(ByteSource content) {
        int stated = content.getVarint(Decompressor.MAX_WINDOW_LOG);
        if (stated < Decompressor.MIN_WINDOW_LOG) {
            throw Refusal.damaged("a window is too small");
        }
        return stated;
    }

    private Slice decompress(Method with, ByteSource content, @Nullable Base used, @Nullable Decompressor opened) {
        int length = content.getVarint(Format.MAX_LENGTH);
        decompressed += length;

        if (decompressed > mostDecompressed) {
            throw Refusal.needsMemory(decompressed, mostDecompressed);
        }
        if (decompressor == null) {
            decompressor = opened == null ? begin(with, content, used) : opened;
            windowMemory = Math.max(windowMemory, decompressor.memory());
        }
        workingMemory = with.workingMemory(length);
        grow(length);
        Slice body = decompressor.decompress(content.rest(), length);
        workingMemory = 0;
        return body;
    }

    private Decompressor begin(Method with, ByteSource content, @Nullable Base used) {
        int stated = windowLog(content);
        // To the context mixer the window is more than a limit on distances.
        int enough = with == Method.MIXING ? stated : Long.SIZE - Long.numberOfLeadingZeros(mostDecompressed);
        int windowLog = Math.min(stated, enough);
        Primer primer = used == null ? null : Primer.read(content, used, windowLog);
        windowMemory = (1L << windowLog) + Primer.length(primer);
        if (with != Method.MIXING) {
            // The mixer allocates nothing yet, and a refusal should name its tables too.
            requireMemory.run();
        }
        Decompressor opened = Decompressor.open(with, windowLog, primer, content, site, charge);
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
