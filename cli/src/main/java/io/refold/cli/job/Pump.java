package io.refold.cli.job;

import io.refold.RefoldProcessor;
import io.refold.Statistics;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/**
 * Moves bytes through a processor. Unlike closing a {@link io.refold.RefoldOutputStream}, closing this never completes
 * a packed file, so an input that fails half-way cannot pass for a whole one.
 */
final class Pump implements AutoCloseable {
    static final int BUFFER_SIZE = 128 << 10;

    private final RefoldProcessor processor;
    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_SIZE);

    /** It owns the processor, but not the stream. */
    Pump(RefoldProcessor processor, OutputStream out) {
        this.processor = processor;
        this.out = out;
    }

    static Statistics run(InputStream in, RefoldProcessor processor, OutputStream out) throws IOException {
        try (Pump pump = new Pump(processor, out)) {
            byte[] chunk = new byte[BUFFER_SIZE];
            for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
                pump.feed(ByteBuffer.wrap(chunk, 0, count));
            }
            return pump.finish();
        }
    }

    void feed(ByteBuffer input) throws IOException {
        while (input.hasRemaining()) {
            processor.feed(input);
            drain();
        }
    }

    Statistics finish() throws IOException {
        processor.finish();
        while (!processor.isDone()) {
            drain();
        }
        return processor.statistics();
    }

    @Override
    public void close() {
        processor.close();
    }

    private void drain() throws IOException {
        while (processor.drain(buffer.clear()) > 0) {
            out.write(buffer.array(), 0, buffer.position());
        }
    }
}
