package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Rope;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.frame.Format;
import io.refold.container.frame.Method;
import io.refold.container.frame.Primer;
import io.refold.container.restore.BlockCheck;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Settings;
import io.refold.container.work.Task;
import io.refold.container.work.Worksite;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns built blocks into their content, keeping the compressor from one to the next. */
final class BlockEncoder implements AutoCloseable {
    /** A block that is ready to be framed. */
    record Encoded(int type, Rope content) {
        /** The header is what lies between the coded bytes and the compressed body. */
        static Encoded of(Method method, Contents contents, boolean first, Slice header, Slice compressed) {
            Rope content = new Rope();
            if (first && method.compression == Format.NAMED) {
                content.add(new ByteSink().put(method.number).slice());
            }
            content.add(codedPart(contents)).add(header).add(compressed);
            return new Encoded((method.compression << Format.COMPRESSION_SHIFT) | kind(first, contents), content);
        }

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
    private @Nullable Stretches stretches;
    private List<Task> latest = List.of();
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

    /** Announces a block, so that its memory can be claimed before it is {@link #start started}. */
    void expect(long weight, boolean last) {
        onlyBlock = last && taken == 0;
        if (taken == 0 && weight > 0 && !last && backends.stretches()) {
            stretches = new Stretches(settings, site, backends.stretchWindowLog());
        }
        taken += weight;
    }

    /** Returns the memory that this holds once it has encoded the blocks that were announced. */
    long memory() {
        return settings.compresses() && taken > 0 ? backends.memory(taken, onlyBlock) : 0;
    }

    /** Returns what a block that has been announced takes besides, until its task has ended. */
    long memoryWhileEncoding(BlockBuilder block) {
        return stretches == null ? 0 : backends.stretchMemory(block.bodyWeight());
    }

    /** Tells whether its blocks are compressed side by side. */
    boolean isStretched() {
        return stretches != null;
    }

    /**
     * Starts to encode a block and, unless that is switched off, to decode it again. The task ends after those of all
     * earlier blocks. It fails if one of them has, or if the block holds other steps.
     *
     * @param last whether no later block will continue this one
     * @param digest the dry run's, of the block's steps
     */
    Task start(BlockBuilder block, boolean last, long digest, Consumer<Encoded> result) {
        long weight = block.weight();
        List<Task> before = new ArrayList<>(latest);
        Supplier<Encoded> encoded = () -> encode(block, last);
        if (stretches != null && weight > 0) {
            AtomicReference<@Nullable Encoded> compressed = new AtomicReference<>();
            before.add(stretches.start(block, compressed::set));
            encoded = () -> Objects.requireNonNull(compressed.get());
        }
        Task task =
                site.workers().submitFirst(before, weight, finish(weight > 0 ? encoded : null, last, digest, result));
        latest = List.of(task);
        return task;
    }

    private Runnable finish(@Nullable Supplier<Encoded> block, boolean last, long digest, Consumer<Encoded> result) {
        return () -> {
            if (block != null) {
                result.accept(checked(block.get(), digest));
            }
            if (last) {
                close();
            }
        };
    }

    private Encoded checked(Encoded encoded, long digest) {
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
            contents.columns().forEach(column -> content.add(column.bytes()));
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
        stretches = null;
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
        Slice compressed = with.compress(contents.columns(), first, site.cancellation());
        return Encoded.of(with.method(), contents, first, header.slice(), compressed);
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
