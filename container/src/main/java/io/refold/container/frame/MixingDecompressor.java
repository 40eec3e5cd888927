package io.refold.container.frame;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.mixing.Layout;
import io.refold.container.mixing.MixedStream;
import io.refold.container.work.Worksite;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One context-mixed stream. */
final class MixingDecompressor extends Decompressor {
    private final Layout layout;
    private final MixedStream stream;
    private final LongConsumer charge;

    /** Priming takes memory, so it waits until that has been allowed. */
    private Slice unprimed;

    MixingDecompressor(Layout layout, @Nullable Primer primer, Worksite site, LongConsumer charge) {
        this.charge = charge;
        this.layout = layout;
        unprimed = primer == null ? Slice.EMPTY : primer.bytes();
        stream = new MixedStream(layout, site);
    }

    @Override
    public long memory() {
        return layout.memory();
    }

    @Override
    public Slice decompress(Slice compressed, int length) {
        stream.prime(unprimed);
        unprimed = Slice.EMPTY;
        return stream.decompress(new ByteSource(compressed), length, charge);
    }
}
