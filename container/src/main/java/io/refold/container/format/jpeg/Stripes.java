package io.refold.container.format.jpeg;

import io.refold.container.bytes.Slice;
import io.refold.container.format.jpeg.model.StripeCodec;
import io.refold.container.format.jpeg.model.StripeModel;
import io.refold.container.format.jpeg.model.SymbolModel;
import io.refold.container.format.jpeg.syntax.Frame;
import io.refold.container.format.jpeg.syntax.Quantiser;
import io.refold.container.format.jpeg.syntax.Stripe;
import io.refold.container.work.Cancellation;
import io.refold.container.work.Pool;
import io.refold.container.work.Worksite;
import java.util.function.Function;

/** How the first {@code rows} rows of an image are cut into stripes, and how those share threads and memory. */
public record Stripes(Frame frame, Quantiser[] quantisers, JpegTransform codec, int rows, int rowsEach) {
    /** A block takes a bit at least, and one that is never spelled fills up a unit that is. */
    public static final int MAX_BLOCKS_PER_BYTE = 16;

    /** The serial Huffman stage cannot keep more threads busy. */
    private static final int MAX_THREADS = 8;
    /** The model's tables, which a network doubles, and its lines for each block in a row. */
    private static final int MODEL_BYTES = 1 << 20;

    private static final int LINE_BYTES = 200;
    private static final Pool<StripeCodec> QUICK_MODELS = new Pool<>(SymbolModel::new);
    private static final Pool<StripeCodec> ADAPTIVE_MODELS = new Pool<>(StripeModel::adaptive);
    private static final Pool<StripeCodec> STRONG_MODELS = new Pool<>(StripeModel::strong);
    private static final Pool<StripeCodec> NETWORK_MODELS = new Pool<>(StripeModel::withNetwork);

    public int count() {
        return Frame.divideUp(rows, rowsEach);
    }

    public Stripe empty(int index) {
        return Stripe.empty(frame, Math.min(rowsEach, rows - index * rowsEach));
    }

    /** Returns the memory that one thread needs. */
    public long memory() {
        long tables = codec == JpegTransform.NETWORK ? 2 * MODEL_BYTES : MODEL_BYTES;
        return tables + frame.blocksPerRow() * (LINE_BYTES + (long) Math.min(rowsEach, rows) * Stripe.BLOCK_BYTES);
    }

    public Slice encode(Stripe stripe, Cancellation cancellation) {
        return withCodec(model -> model.encode(stripe, quantisers, cancellation));
    }

    Stripe decode(int index, Slice coded, Cancellation cancellation) {
        return withCodec(model -> model.decode(coded, empty(index), quantisers, cancellation));
    }

    private <T> T withCodec(Function<StripeCodec, T> work) {
        Pool<StripeCodec> pool =
                switch (codec) {
                    case QUICK -> QUICK_MODELS;
                    case ADAPTIVE -> ADAPTIVE_MODELS;
                    case STRONG -> STRONG_MODELS;
                    case NETWORK -> NETWORK_MODELS;
                };
        StripeCodec model = pool.take();
        T result = work.apply(model);
        pool.give(model);
        return result;
    }

    /** Runs a loop that takes stripes until none is left, on as many threads as there is memory for. */
    public void share(Worksite site, Runnable loop) {
        int useful =
                Math.min(Math.min(count(), MAX_THREADS), Runtime.getRuntime().availableProcessors());
        int threads = (int) Math.max(1, Math.min(useful, site.jobMemory().shared() / memory()));
        site.jobMemory().with(threads * memory(), () -> {
            site.workers().forEach(threads, thread -> loop.run());
            return threads;
        });
    }
}
