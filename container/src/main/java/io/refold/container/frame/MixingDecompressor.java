package io.refold.container.frame;

import io.refold.container.bytes.ByteSource;
import io.refold.container.bytes.Slice;
import io.refold.container.mixing.Layout;
import io.refold.container.mixing.MixedStream;
import io.refold.container.work.Workers;

/** One context-mixed stream. */
final class MixingDecompressor extends Decompressor {
    private final Layout layout;
    private final MixedStream stream;

    MixingDecompressor(Layout layout, Workers workers) {
        this.layout = layout;
        stream = new MixedStream(layout, workers);
    }

    @Override
    public long memory() {
        return layout.memory();
    }

    @Override
    public Slice decompress(Slice compressed, int length) {
        return stream.decompress(new ByteSource(compressed), length);
    }
}
