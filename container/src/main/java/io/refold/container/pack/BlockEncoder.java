package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.Format;
import io.refold.container.frame.Primer;
import io.refold.container.restore.BlockCheck;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Settings;
import io.refold.container.work.Worksite;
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

    /** Shorter runs are left to the compressor, which codes them more cheaply if it is primed with them. */
    private static final int SHORTEST_PRIMED_COPY = 256;

    /** A copy this long pays in any file. */
    private static final int SHORTEST_UNRELATED_COPY = 2048;

    /** A base that gives less than one byte in this many may be unrelated, and must then cost nothing. */
    private static final int RELATED_ONE_IN = 8;

    private final Settings settings;
    private final Worksite site;
    private final @Nullable BaseIndex base;
    private final Backends backends;
    private final @Nullable BlockCheck check;
    private @Nullable Compressor compressor;
    private boolean started;
    private long taken;
    private boolean onlyBlock;
    private boolean unrelated;

    BlockEncoder(Settings settings, Worksite site, @Nullable BaseIndex base) {
        this.base = base;
        backends = new Backends(settings, site, base);
        this.settings = settings;
        this.site = site;
        check = settings.verify()
                ? new BlockCheck(site, RepeatFinder.room(settings.plan()), base == null ? null : base::base)
                : null;
    }

    /** Announces a block, for {@link #memory}. Both are for the thread that makes the blocks, not for their tasks. */
    void expect(long weight, boolean last) {
        onlyBlock = last && taken == 0;
        taken += weight;
    }

    /** Returns the memory that this holds once it has encoded the blocks that were announced. */
    long memory() {
        return settings.compresses() && taken > 0 ? backends.memory(taken, onlyBlock) : 0;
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
        Contents whole = Contents.of(block);
        Contents less = base == null ? whole : whole.less(base, shortestCopy(), site.cancellation());
        boolean first = !started;
        started = true;
        if (first && settings.compresses()) {
            unrelated = less.copied() < (whole.length() + whole.coded().length()) / RELATED_ONE_IN;
            if (last) {
                Encoded encoded = onlyBlock(less);
                return less.usesBase() && unrelated ? smaller(onlyBlock(whole), encoded) : encoded;
            }
        }
        Contents contents = less.copied() > 0 ? less : whole;
        if (!settings.compresses()) {
            Rope content = codedPart(contents);
            contents.columns().forEach(content::add);
            return new Encoded(kind(first, contents) | (last ? 0 : Format.LOOSE), content);
        }
        Primer primer = first && !unrelated ? backends.primer(contents) : null;
        if (compressor == null) {
            compressor = backends.open(settings.backend(), settings.level(), contents, primer, false);
        }
        return compress(compressor, contents, first, primer);
    }

    /** Nothing continues this block, so where that is cheap the slow back ends compete with the quicker ones. */
    private Encoded onlyBlock(Contents contents) {
        Encoded encoded = onlyBlock(contents, settings.backend(), settings.level());
        if (settings.backend() == Backend.ZSTD) {
            return encoded;
        }
        long size = encoded.content.length() - contents.coded().length();
        boolean small = contents.length() <= TRY_BOTH || encoded.content.length() <= TRY_BOTH / 8;
        if (settings.backend() == Backend.MIXING && (small || size > contents.length() * HARDLY_SHRUNK)) {
            encoded = smaller(encoded, onlyBlock(contents, Backend.LZMA2, 0));
        }
        if (small) {
            for (int level : RIVAL_LEVELS) {
                encoded = smaller(encoded, onlyBlock(contents, Backend.ZSTD, level));
            }
        }
        return encoded;
    }

    private Encoded onlyBlock(Contents contents, Backend backend, int level) {
        Primer primer = backends.primer(contents);
        try (Compressor with = backends.open(backend, level, contents, primer, true)) {
            return compress(with, contents, true, primer);
        }
    }

    private static Encoded smaller(Encoded one, Encoded rival) {
        return rival.content.length() < one.content.length() ? rival : one;
    }

    private int shortestCopy() {
        return unrelated
                ? SHORTEST_UNRELATED_COPY
                : backends.primesWithAll() ? SHORTEST_PRIMED_COPY : RunFinder.SHORTEST;
    }

    @Override
    public void close() {
        if (check != null) {
            check.close();
        }
        if (compressor != null) {
            compressor.close();
            compressor = null;
        }
    }

    private Encoded compress(Compressor with, Contents contents, boolean first, @Nullable Primer primer) {
        ByteSink header = new ByteSink().putVarint(contents.length());
        if (first) {
            header.put(with.windowLog);
        }
        if (first && contents.usesBase()) {
            Primer.write(primer, header);
        }
        Rope content = new Rope();
        if (first && with.compression() == Format.MIXED) {
            content.add(Slice.of(new byte[] {Format.MIXING_METHOD}));
        }
        content.add(codedPart(contents))
                .add(header.slice())
                .add(with.compress(contents.columns(), first, site.cancellation()));
        return new Encoded((with.compression() << Format.COMPRESSION_SHIFT) | kind(first, contents), content);
    }

    private static int kind(boolean first, Contents contents) {
        return (first ? Format.FIRST_STEPS : Format.MORE_STEPS) | (contents.usesBase() ? Format.FROM_BASE : 0);
    }

    private static Rope codedPart(Contents contents) {
        return new Rope()
                .add(new ByteSink().putVarint(contents.coded().length()).slice())
                .add(contents.coded());
    }
}
