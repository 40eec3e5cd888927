package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.frame.Format;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Settings;
import io.refold.container.work.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns built blocks into their content, keeping the compressor from one to the next. */
final class BlockEncoder implements AutoCloseable {
    /** A block that is ready to be framed. */
    record Encoded(int type, Rope content) {
        long framedLength() {
            return Format.framedLength(content.length());
        }
    }

    /** Up to this size, or an eighth of it once compressed, Zstd sometimes beats LZMA2 and costs little to try. */
    private static final int TRY_BOTH = 128 << 10;

    /** The default level is among them, because on tiny inputs it can beat the highest. */
    private static final int[] RIVAL_LEVELS = {ZstdCompressor.MAX_LEVEL, 9};

    /** Plain text is seldom more than this many times its frame, and a larger window would only cost time. */
    private static final int FRAME_EXPANSION = 8;

    private final Settings settings;
    private final Workers workers;
    private @Nullable Compressor compressor;
    private boolean started;

    BlockEncoder(Settings settings, Workers workers) {
        this.settings = settings;
        this.workers = workers;
    }

    /** {@code last} says that no later block will continue this one. */
    Encoded encode(BlockBuilder block, boolean last) {
        List<Rope> columns = block.columns();
        boolean first = !started;
        started = true;
        if (!settings.compresses()) {
            Rope content = codedPart(block);
            columns.forEach(content::add);
            return new Encoded(first ? Format.FIRST_STEPS : Format.MORE_STEPS, content);
        }
        long length = Rope.length(columns);
        if (compressor == null) {
            long expected = last
                    ? length
                    : settings.frameSize() > 0 ? (long) FRAME_EXPANSION * settings.frameSize() : Format.MAX_LENGTH;
            compressor = settings.backend() == Backend.LZMA2
                    ? new LzmaCompressor(expected, settings.memoryLimit(), block.text)
                    : new ZstdCompressor(settings.level(), expected, settings.memoryLimit());
        }
        Encoded encoded = compress(compressor, block, columns, first);
        if (settings.backend() != Backend.ZSTD
                && first
                && last
                && (length <= TRY_BOTH || encoded.content.length() <= TRY_BOTH / 8)) {
            for (int level : RIVAL_LEVELS) {
                try (Compressor zstd = new ZstdCompressor(level, length, settings.memoryLimit())) {
                    Encoded other = compress(zstd, block, columns, true);
                    encoded = other.content.length() < encoded.content.length() ? other : encoded;
                }
            }
        }
        return encoded;
    }

    /** Makes the next block independent of all before it. */
    @Override
    public void close() {
        started = false;
        if (compressor != null) {
            compressor.close();
            compressor = null;
        }
    }

    private Encoded compress(Compressor with, BlockBuilder block, List<Rope> columns, boolean first) {
        ByteSink header = new ByteSink().putVarint(Rope.length(columns));
        if (first) {
            header.put(with.windowLog);
        }
        Rope content = codedPart(block).add(header.slice()).add(with.compress(columns, first, workers));
        return new Encoded(
                with.compression() << Format.COMPRESSION_SHIFT | (first ? Format.FIRST_STEPS : Format.MORE_STEPS),
                content);
    }

    private static Rope codedPart(BlockBuilder block) {
        return new Rope()
                .add(new ByteSink().putVarint(block.coded.length()).slice())
                .add(block.coded);
    }
}
