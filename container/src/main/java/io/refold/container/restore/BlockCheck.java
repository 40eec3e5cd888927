package io.refold.container.restore;

import io.refold.container.bytes.Slice;
import io.refold.container.frame.Base;
import io.refold.container.frame.Block;
import io.refold.container.frame.Format;
import io.refold.container.work.Worksite;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens a packer's finished blocks as restoring will, to see that they hold the steps of its {@link DryRun}. */
public final class BlockCheck implements AutoCloseable {
    private final BlockDecoder decoder;
    private final long repeatsRoom;

    public BlockCheck(Worksite site, long repeatsRoom, @Nullable Supplier<Base> base) {
        this.repeatsRoom = repeatsRoom;
        decoder = new BlockDecoder(() -> {}, site);
        decoder.setBase(base);
    }

    /** Throws unless the block decodes to steps with this digest. */
    public void check(Block block, long expected) {
        StepDecoder step = decoder.decode(block);
        StepDigest digest = new StepDigest();
        digest.columns(step.listedColumns);
        while (step.next()) {
            if (step.id == Format.LITERAL) {
                digest.literal(step.depth, step.recipe);
            } else {
                digest.step(
                        step.id, step.depth, step.payloadLength, step.history, step.length, step.recipe, step.coded);
            }
        }
        decoder.shed(repeatsRoom);
        if (digest.take() != expected) {
            throw new IllegalStateException("a block does not hold the steps that were written to it");
        }
    }

    /** Throws unless a splice decodes to this body. */
    public void checkSplice(Block block, Slice body) {
        if (!decoder.decodeSplice(block).sameBytes(body)) {
            throw new IllegalStateException("a splice does not hold what was written to it");
        }
    }

    @Override
    public void close() {
        decoder.close();
    }
}
