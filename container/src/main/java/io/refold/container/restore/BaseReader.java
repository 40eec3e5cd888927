package io.refold.container.restore;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Base;
import io.refold.container.frame.Block;
import io.refold.container.frame.Format;
import io.refold.container.work.Worksite;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decodes blocks of a base, folds nothing, and keeps chosen ranges of their text and coded bytes as a {@link Base}. */
final class BaseReader implements AutoCloseable {
    private static final int MOST_PICKED = 1 << 30;

    final BlockDecoder decoder;

    private final Picked text;
    private final Picked coded;
    private final LongConsumer requireMemory;

    /** {@code requireMemory} is told what this is about to hold, and throws if that is too much. */
    BaseReader(Slice textPicks, Slice codedPicks, Worksite site, LongConsumer requireMemory) {
        this.requireMemory = requireMemory;
        text = new Picked(textPicks);
        coded = new Picked(codedPicks);
        decoder = new BlockDecoder(this::requireMemory, site);
    }

    /** Returns how many bytes a list picks. */
    static int length(Slice picks) {
        int sum = 0;
        for (ByteSource all = new ByteSource(picks); all.remaining() > 0; sum += all.getVarint(MOST_PICKED - sum)) {
            all.getVarint();
        }
        return sum;
    }

    /** Returns how many bytes are picked. */
    long length() {
        return (long) text.total + coded.total;
    }

    /** Reads until it has all that is picked. */
    void read(BaseBlocks blocks, @Nullable StepListener listener) {
        requireMemory();
        while (text.lacksMore() || coded.lacksMore()) {
            Block block = blocks.next();
            try {
                if (block.holdsSteps()) {
                    StepDecoder step = decoder.decode(block);
                    text.take(step.body);
                    coded.take(step.allCoded);
                    if (listener != null) {
                        tell(step, listener);
                    }
                } else if (block.type() == Format.ORIGINAL) {
                    text.take(block.content());
                }
            } catch (RuntimeException e) {
                throw Restorer.blame(e, block.offset());
            }
        }
    }

    /** Returns what has been read, also after a failure. */
    Base base(@Nullable Supplier<Refusal> whyCut) {
        return new Base(text.bytes(), coded.bytes(), whyCut);
    }

    @Override
    public void close() {
        decoder.close();
    }

    private static void tell(StepDecoder step, StepListener listener) {
        try {
            while (step.next()) {
                listener.step(step.id, step.length, step.coded.length());
            }
        } catch (Refusal e) {
            // A later release's steps need not be known for their bytes to be copied.
            if (e.kind() != Refusal.Kind.TOO_NEW) {
                throw e;
            }
        }
    }

    private void requireMemory() {
        requireMemory.accept(length() + decoder.lasting() + decoder.ofBlock());
    }

    /** The picks of either the text or the coded bytes. */
    private static final class Picked {
        final int total;

        private final ByteSource picks;

        private byte[] kept = Slice.EMPTY.array();
        private int filled;
        private long toSkip;
        private int toKeep;

        Picked(Slice list) {
            total = BaseReader.length(list);
            picks = new ByteSource(list);
        }

        boolean lacksMore() {
            return filled < total;
        }

        void take(Slice part) {
            kept = kept.length == total ? kept : new byte[total];
            for (Slice rest = part; rest.length() > 0 && lacksMore(); ) {
                if (toKeep == 0) {
                    toSkip = picks.getVarint();
                    toKeep = picks.getVarint(total);
                    if (toKeep == 0) {
                        throw Refusal.damaged("an excerpt of the base picks nothing");
                    }
                }
                int skipped = (int) Math.min(toSkip, rest.length());
                int count = Math.min(toKeep, rest.length() - skipped);
                rest.slice(skipped, count).copyTo(kept, filled);
                rest = rest.from(skipped + count);
                toSkip -= skipped;
                toKeep -= count;
                filled += count;
            }
        }

        Slice bytes() {
            return new Slice(kept, 0, filled);
        }
    }
}
