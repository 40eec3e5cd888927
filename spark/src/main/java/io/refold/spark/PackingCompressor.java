package io.refold.spark;

import io.refold.RefoldOptions;
import io.refold.RefoldProcessor;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.compress.Compressor;
import org.jspecify.annotations.Nullable;

/** The push API in Hadoop's terms. It holds no native memory between a reset and the next use. */
final class PackingCompressor implements Compressor {
    private RefoldOptions options;
    private @Nullable RefoldProcessor packer;
    private ByteBuffer input = ByteBuffer.allocate(0);
    private boolean finishing;
    private long bytesRead;
    private long bytesWritten;

    PackingCompressor(RefoldOptions options) {
        this.options = options;
    }

    @Override
    public void setInput(byte[] bytes, int offset, int length) {
        input = ByteBuffer.wrap(bytes, offset, length);
    }

    @Override
    public boolean needsInput() {
        return !input.hasRemaining();
    }

    @Override
    public int compress(byte[] bytes, int offset, int length) throws IOException {
        if (packer == null) {
            packer = RefoldProcessor.packer(options);
        }
        if (input.hasRemaining()) {
            bytesRead += packer.feed(input);
        }
        if (finishing && !input.hasRemaining()) {
            packer.finish();
        }
        int count = packer.drain(ByteBuffer.wrap(bytes, offset, length));
        bytesWritten += count;
        return count;
    }

    @Override
    public void finish() {
        finishing = true;
    }

    @Override
    public boolean finished() {
        return packer != null && packer.isDone();
    }

    @Override
    public long getBytesRead() {
        return bytesRead;
    }

    @Override
    public long getBytesWritten() {
        return bytesWritten;
    }

    @Override
    public void setDictionary(byte[] bytes, int offset, int length) {
        throw new UnsupportedOperationException("Refold has no dictionaries");
    }

    @Override
    public void reinit(@Nullable Configuration conf) {
        reset();
        if (conf != null) {
            options = Settings.options(conf);
        }
    }

    @Override
    public void reset() {
        end();
        packer = null;
        input = ByteBuffer.allocate(0);
        finishing = false;
        bytesRead = 0;
        bytesWritten = 0;
    }

    @Override
    public void end() {
        if (packer != null) {
            packer.close();
        }
    }
}
