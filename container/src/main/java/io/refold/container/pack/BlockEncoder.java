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

    /** Where mixing leaves more than this share, LZMA2 may win by storing the bytes as they are. */
    private static final double HARDLY_SHRUNK = 0.9;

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
        long expected = expected(weight, last && !started);
        return switch (settings.backend()) {
            case ZSTD -> ZstdCompressor.memory(settings.level(), taken + weight, settings.memoryLimit());
            case LZMA2 -> LzmaCompressor.memory(expected, settings.memoryLimit());
            case MIXING -> MixingCompressor.memory(expected, settings.memoryLimit());
        };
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
            compressor = open(settings.backend(), settings.level(), expected(length, last), block);
        }
        Encoded encoded = compress(compressor, block, columns, first);
        if (settings.backend() == Backend.ZSTD || !first || !last) {
            return encoded;
        }
        long size = encoded.content.length() - block.coded.length();
        boolean small = length <= TRY_BOTH || encoded.content.length() <= TRY_BOTH / 8;
        if (settings.backend() == Backend.MIXING && (small || size > length * HARDLY_SHRUNK)) {
            // Nothing continues this block, so the mixer's memory can go first.
            compressor = null;
            encoded = smaller(encoded, open(Backend.LZMA2, 0, length, block), block, columns);
        }
        if (small) {
            for (int level : RIVAL_LEVELS) {
                encoded = smaller(encoded, open(Backend.ZSTD, level, length, block), block, columns);
            }
        }
        return encoded;
    }

    private Compressor open(Backend backend, int level, long length, BlockBuilder block) {
        return switch (backend) {
            case ZSTD -> new ZstdCompressor(level, length, settings.memoryLimit(), workers);
            case LZMA2 -> new LzmaCompressor(length, settings.memoryLimit(), block.text);
            case MIXING -> new MixingCompressor(length, settings.memoryLimit(), workers);
        };
    }

    private Encoded smaller(Encoded encoded, Compressor rival, BlockBuilder block, List<Rope> columns) {
        try (rival) {
            Encoded other = compress(rival, block, columns, true);
            return other.content.length() < encoded.content.length() ? other : encoded;
        }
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
        Rope content = new Rope();
        if (first && with.compression() == Format.MIXED) {
            content.add(Slice.of(new byte[] {Format.MIXING_METHOD}));
        }
        content.add(codedPart(block)).add(header.slice()).add(with.compress(columns, first, workers));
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
