package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.Format;
import io.refold.container.restore.BlockCheck;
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
    private final @Nullable BlockCheck check;
    private @Nullable Compressor compressor;
    private boolean started;
    private long taken;

    BlockEncoder(Settings settings, Workers workers) {
        this.settings = settings;
        this.workers = workers;
        check = settings.verify() ? new BlockCheck(workers, settings.memoryLimit()) : null;
    }

    /** Returns the memory that this holds once it has encoded a further block of this weight. */
    long memory(long weight, boolean last) {
        if (!settings.compresses() || taken + weight == 0) {
            return 0;
        }
        return settings.backend() == Backend.ZSTD
                ? ZstdCompressor.memory(settings.level(), taken + weight, settings.memoryLimit())
                : LzmaCompressor.memory(expected(weight, last && !started), settings.memoryLimit());
    }

    /**
     * Encodes a block and, unless that is switched off, decodes it again. It throws if that gives other steps.
     *
     * @param last whether no later block will continue this one
     * @param digest the dry run's, of the block's steps
     */
    Encoded encode(BlockBuilder block, boolean last, long digest) {
        Encoded encoded = encode(block, last);
        if (check == null) {
            return encoded;
        }
        Slice content = encoded.content.joined();
        check.check(new Block(0, encoded.type, content), digest);
        return new Encoded(encoded.type, new Rope().add(content));
    }

    private Encoded encode(BlockBuilder block, boolean last) {
        List<Rope> columns = block.columns();
        boolean first = !started;
        started = true;
        if (!settings.compresses()) {
            Rope content = codedPart(block);
            columns.forEach(content::add);
            return new Encoded(first ? Format.FIRST_STEPS : Format.MORE_STEPS, content);
        }
        long length = Rope.length(columns);
        taken += length;
        if (compressor == null) {
            long expected = expected(length, last);
            compressor = settings.backend() == Backend.LZMA2
                    ? new LzmaCompressor(expected, settings.memoryLimit(), block.text)
                    : new ZstdCompressor(settings.level(), expected, settings.memoryLimit(), workers);
        }
        Encoded encoded = compress(compressor, block, columns, first);
        if (settings.backend() != Backend.ZSTD
                && first
                && last
                && (length <= TRY_BOTH || encoded.content.length() <= TRY_BOTH / 8)) {
            for (int level : RIVAL_LEVELS) {
                try (Compressor zstd = new ZstdCompressor(level, length, settings.memoryLimit(), workers)) {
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
        taken = 0;
        if (check != null) {
            check.close();
        }
        if (compressor != null) {
            compressor.close();
            compressor = null;
        }
    }

    /** Returns all that a stream will hold whose first block has this length, or a guess at it. */
    private long expected(long length, boolean last) {
        return last
                ? length
                : settings.frameSize() > 0 ? (long) FRAME_EXPANSION * settings.frameSize() : Format.MAX_LENGTH;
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
