package io.refold.container.restore;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.BlockParser;
import io.refold.container.frame.Excerpt;
import io.refold.container.frame.Format;
import java.nio.ByteBuffer;
import java.util.concurrent.CancellationException;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Reads the blocks of a base in order, from its magic or from one of its marks. */
final class BaseBlocks {
    private final LongFunction<Slice> bytes;
    private final long start;
    private final BlockParser parser;

    private @Nullable ByteSource expected;
    private ByteBuffer input = ByteBuffer.allocate(0);

    BaseBlocks(LongFunction<Slice> bytes, long start, long memoryLimit) {
        this.bytes = bytes;
        this.start = start;
        parser = new BlockParser(start, start > 0, memoryLimit);
    }

    /** Gives only the very blocks that an excerpt names. */
    static BaseBlocks of(Excerpt excerpt, BaseBytes bytes, long memoryLimit) {
        BaseBlocks blocks = new BaseBlocks(bytes::read, excerpt.start(), memoryLimit);
        blocks.expected = new ByteSource(excerpt.checksums());
        return blocks;
    }

    /** Returns the next block, which has to be there. */
    Block next() {
        Block block = expected != null && expected.remaining() == 0 ? null : nextIfAny();
        if (block == null) {
            throw Refusal.damaged("more is asked of the base than it has");
        } else if (expected != null && (block.type() == Format.TRAILER || expected.getIntLe() != link())) {
            throw Refusal.damaged("a block is not the one that was packed against")
                    .at(block.offset());
        } else if (start > 0 && block.offset() == start && block.type() != Format.MARK) {
            throw Refusal.damaged("a frame has no mark").at(start);
        }
        return block;
    }

    /** Returns the next block, or null at the end of the base. */
    @Nullable
    Block nextIfAny() {
        while (true) {
            Block block = parser.parse(input);
            if (block != null) {
                return standingAlone(block);
            } else if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            Slice more = bytes.apply(parser.offset());
            if (more.length() == 0) {
                parser.end();
                return null;
            }
            input = ByteBuffer.wrap(more.array(), more.offset(), more.length());
        }
    }

    /** Returns the checksum by which the next block vouches for the latest. */
    int link() {
        return parser.link();
    }

    private static Block standingAlone(Block block) {
        if (block.namesBase()) {
            throw Refusal.badBase("the base needs a base itself, and a base has to stand alone");
        } else if (!block.holdsSteps()
                && block.type() > Format.INDEX
                && block.type() != Format.NOTE
                && block.type() != Format.TRAILER) {
            throw Refusal.unknown("block type", block.type());
        }
        return block;
    }
}
