package io.refold;

import io.refold.container.format.Compatibility;
import io.refold.container.format.scan.Formats;
import io.refold.container.inventory.Inventory;
import io.refold.container.pack.BaseIndex;
import io.refold.container.pack.FramePacker;
import io.refold.container.pack.IncrementPacker;
import io.refold.container.pack.Needs;
import io.refold.container.pack.Packer;
import io.refold.container.pack.Packing;
import io.refold.container.restore.BaseFile;
import io.refold.container.restore.Limits;
import io.refold.container.restore.Meter;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Settings;
import io.refold.container.work.Budget;
import io.refold.container.work.Crew;
import io.refold.container.work.Plan;
import io.refold.internal.Chores;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to pack and restore. Immutable and thread-safe: start from {@link #defaults} or {@link #best}, and each {@code
 * with} method returns a changed copy or throws {@link IllegalArgumentException} for a value out of range.
 *
 * <p>Restoring needs none of the options that a file was packed with but its base. It heeds only the limits on memory and output,
 * the budget, the threads, the executor and the listeners. The packed bytes never depend on the threads or the load.
 */
public final class RefoldOptions {
    static final int MAX_THREADS = 4096;

    private static final long MIB = 1 << 20;
    private static final RefoldOptions DEFAULTS = new RefoldOptions(new Values());

    static {
        Chores.setRunner(new ChoreRunner());
    }

    /** Changed only while a copy is being made; the final field below then publishes it safely. */
    private static final class Values implements Cloneable {
        int level = 9;
        Backend backend = Backend.ZSTD;
        boolean verify = true;
        boolean baseline;
        boolean webp;
        JpegCodec jpegCodec = JpegCodec.BUILT_IN;
        int maxChain = 4096;
        int segmentSize = 2 << 20;
        int blockSize = 4 << 20;
        int frameSize;
        int maxDepth = 8;
        int threads;
        long maxUnfolded = Long.MAX_VALUE;
        long maxOutput = Long.MAX_VALUE;
        long memoryLimit;
        long maxWork = -1;
        long maxWaitNanos = Long.MAX_VALUE;
        Budget budget = Budget.SHARED;
        Compatibility compatibility = Compatibility.LATEST;
        Set<Feature> features = EnumSet.allOf(Feature.class);

        @Nullable
        Executor executor;

        @Nullable
        RefoldBase base;

        @Nullable
        ProgressListener progress;

        @Nullable
        Consumer<StreamInfo> streams;

        Values copy() {
            try {
                return (Values) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private final Values values;

    private RefoldOptions(Values values) {
        this.values = values;
    }

    /** {@return the defaults, which each {@code with} method states} */
    public static RefoldOptions defaults() {
        return DEFAULTS;
    }

    /** {@return the options for the quickest packing and restoring, which are those of level 1} */
    public static RefoldOptions fast() {
        return DEFAULTS.withLevel(1);
    }

    /** {@return the options for small output that restores quickly: LZMA2 for Zstd, and strong image models} */
    public static RefoldOptions best() {
        return DEFAULTS.change(copy -> copy.backend = Backend.LZMA2);
    }

    /** {@return the options for the smallest output: {@link #best} with context mixing, which is slow to restore too} */
    public static RefoldOptions ultra() {
        return DEFAULTS.change(copy -> copy.backend = Backend.MIXING);
    }

    /**
     * Trades time for size, in place of {@link #best} or {@link #ultra}: each level adds costlier models or a deeper search in Zstd.
     *
     * @param level 1 to 19, or 0 to unfold but compress nothing; by default 9
     * @return the changed copy
     */
    public RefoldOptions withLevel(int level) {
        require(level, 0, 19, "the level");
        return change(copy -> {
            copy.level = level;
            copy.backend = Backend.ZSTD;
        });
    }

    /**
     * Sets whether packing restores each unfolded piece and compares it, storing the original where they differ.
     *
     * @param verify by default true; without it a bug could go unnoticed until the file is restored
     * @return the changed copy
     */
    public RefoldOptions withVerification(boolean verify) {
        return change(copy -> copy.verify = verify);
    }

    /**
     * Caps the search effort of encoder models. Below the default, streams that need more stay as they are.
     *
     * @param maxChain the longest hash chain followed, at least 1; by default 4096
     * @return the changed copy
     */
    public RefoldOptions withMaxChain(int maxChain) {
        require(maxChain, 1, Integer.MAX_VALUE, "the longest chain");
        return change(copy -> copy.maxChain = maxChain);
    }

    /**
     * Sets the unit in which long streams are shared among threads. A low memory limit lowers it.
     *
     * @param bytes of plain text, 64 KiB to 32 MiB; by default 2 MiB
     * @return the changed copy
     */
    public RefoldOptions withSegmentSize(int bytes) {
        require(bytes, 64 << 10, 32 * MIB, "the segment size");
        return change(copy -> copy.segmentSize = bytes);
    }

    /**
     * Sets the unit in which output is compressed, checksummed and released. A low memory limit lowers it.
     *
     * @param bytes before compression, 256 KiB to 64 MiB; by default 4 MiB
     * @return the changed copy
     */
    public RefoldOptions withBlockSize(int bytes) {
        require(bytes, 256 << 10, 64 * MIB, "the block size");
        return change(copy -> copy.blockSize = bytes);
    }

    /**
     * Writes independent frames and an index, for {@link Refold#openSeekable} and {@link Refold#salvage}.
     *
     * @param frameSize about how many original bytes a frame holds, 64 KiB to 256 MiB (8 MiB serves most uses), or 0,
     *     the default, for no frames
     * @return the changed copy
     */
    public RefoldOptions withSeekable(int frameSize) {
        require(frameSize, frameSize == 0 ? 0 : 64 << 10, 256 * MIB, "the frame size");
        return change(copy -> copy.frameSize = frameSize);
    }

    /**
     * Packs against a base, and lets files that were packed against it be restored. Other files restore as ever.
     *
     * @param base by default none; a file packed against it throws {@link BaseException} without it
     * @return the changed copy
     */
    public RefoldOptions withBase(RefoldBase base) {
        Objects.requireNonNull(base);
        return change(copy -> copy.base = base);
    }

    /**
     * Writes only what an older release can restore, for as long as some readers are not upgraded.
     *
     * @param release "1.1" or a later one; by default this one. A base has to be readable by it too
     * @return the changed copy
     */
    public RefoldOptions withCompatibility(String release) {
        Compatibility compatibility = Compatibility.named(release);
        return change(copy -> copy.compatibility = compatibility);
    }

    /**
     * Tells whether a release restores what these options pack, so that a format built on top can hold back as well.
     *
     * @param release as for {@link #withCompatibility}
     * @return whether it is no older than the one given there
     */
    public boolean isCompatibleWith(String release) {
        return Compatibility.named(release).compareTo(values.compatibility) >= 0;
    }

    /**
     * Sets how deep packing looks. A PNG in a DOCX in a tar.gz lies at depth 3.
     *
     * @param depth 0, to unfold nothing, to 16; by default 8
     * @return the changed copy
     */
    public RefoldOptions withMaxDepth(int depth) {
        require(depth, 0, 16, "the depth");
        return change(copy -> copy.maxDepth = depth);
    }

    /**
     * Switches a kind of unfolding off. By default all are on.
     *
     * @param feature what packing should not use
     * @return the changed copy
     */
    public RefoldOptions without(Feature feature) {
        Set<Feature> rest = EnumSet.noneOf(Feature.class);
        rest.addAll(values.features);
        rest.remove(feature);
        return change(copy -> copy.features = rest);
    }

    /**
     * Chooses who codes JPEG scans. If the codec is not installed, packing throws {@link MissingCodecException}.
     *
     * @param codec by default {@link JpegCodec#BUILT_IN}
     * @return the changed copy
     */
    public RefoldOptions withJpegCodec(JpegCodec codec) {
        Objects.requireNonNull(codec);
        return change(copy -> copy.jpegCodec = codec);
    }

    /**
     * Sets whether images go to lossless WebP, where it takes them. Restoring them then needs its native library.
     *
     * @param webp by default false; {@code without(Feature.WEBP)} overrules it
     * @return the changed copy
     */
    public RefoldOptions withWebp(boolean webp) {
        return change(copy -> copy.webp = webp);
    }

    /**
     * Caps the plain text that packing unfolds from one input; past the cap, streams are stored as they are.
     *
     * @param bytes at all depths together; by default only nested bombs are stopped
     * @return the changed copy
     */
    public RefoldOptions withMaxUnfoldedSize(long bytes) {
        require(bytes, 0, Long.MAX_VALUE, "the unfolded size");
        return change(copy -> copy.maxUnfolded = bytes);
    }

    /**
     * Caps what restoring produces, and with it {@link #withMaxWork the work}; past the cap it throws {@link LimitExceededException}.
     *
     * @param bytes by default unlimited
     * @return the changed copy
     */
    public RefoldOptions withMaxOutputSize(long bytes) {
        require(bytes, 0, Long.MAX_VALUE, "the output size");
        return change(copy -> copy.maxOutput = bytes);
    }

    /**
     * Caps the bytes that restoring makes at all depths together, which is what its time depends on. Past the cap it
     * throws {@link LimitExceededException}.
     *
     * @param bytes by default 256 MiB more than 2,200 times the cap on output, which only nested bombs reach
     * @return the changed copy
     */
    public RefoldOptions withMaxWork(long bytes) {
        require(bytes, 0, Long.MAX_VALUE, "the work");
        return change(copy -> copy.maxWork = bytes);
    }

    /**
     * Chooses with which other packs and restores this one shares memory and threads.
     *
     * @param budget by default {@link RefoldBudget#shared}
     * @return the changed copy
     */
    public RefoldOptions withBudget(RefoldBudget budget) {
        Budget chosen = budget.budget;
        return change(copy -> copy.budget = chosen);
    }

    /**
     * Bounds each wait for memory or a thread that other streams have of the budget. Past it, the call throws a {@link
     * BusyException}, which {@link Refold#pack(byte[], RefoldOptions)} wraps in an {@code UncheckedIOException}.
     *
     * @param maxWait not negative; by default there is no limit
     * @return the changed copy
     */
    public RefoldOptions withMaxWait(Duration maxWait) {
        long nanos = TimeUnit.NANOSECONDS.convert(maxWait);
        require(nanos, 0, Long.MAX_VALUE, "the longest wait");
        return change(copy -> copy.maxWaitNanos = nanos);
    }

    /**
     * Bounds the memory of one pack or restore, native memory included. Packing stays within it by using fewer threads
     * and smaller windows, and then by leaving streams as they are, so the limit can change the packed bytes.
     * Restoring throws {@link LimitExceededException} rather than exceed it.
     *
     * @param bytes at least 32 MiB; by default that of the budget, and for packing at most 1 GiB
     * @return the changed copy
     */
    public RefoldOptions withMemoryLimit(long bytes) {
        require(bytes, 32 * MIB, Long.MAX_VALUE, "the memory limit");
        return change(copy -> copy.memoryLimit = bytes);
    }

    /**
     * Sets how many threads may work at once, the caller's included. Small inputs use only the caller's.
     *
     * @param threads at most 4096, or 0, the default, for all that the budget has
     * @return the changed copy
     */
    public RefoldOptions withThreads(int threads) {
        require(threads, 0, MAX_THREADS, "the thread count");
        return change(copy -> copy.threads = threads);
    }

    /**
     * Borrows threads from an executor. By default they are the budget's, which limits how many work at once either way.
     *
     * @param executor stays the caller's to shut down; it may be busy, bounded or the one that the caller runs on
     * @return the changed copy
     */
    public RefoldOptions withExecutor(Executor executor) {
        Objects.requireNonNull(executor);
        return change(copy -> copy.executor = executor);
    }

    /**
     * Sets whether packing also measures plain Zstd, for {@link Statistics#baselineBytes}.
     *
     * @param baseline by default false
     * @return the changed copy
     */
    public RefoldOptions withBaseline(boolean baseline) {
        return change(copy -> copy.baseline = baseline);
    }

    /**
     * Reports progress.
     *
     * @param listener what it throws fails the work
     * @return the changed copy
     */
    public RefoldOptions withProgressListener(ProgressListener listener) {
        Objects.requireNonNull(listener);
        return change(copy -> copy.progress = listener);
    }

    /**
     * Lists the streams that are packed or restored. Each outermost stream is given once it is whole, with all those
     * inside it, which are kept in memory until then, beyond the memory limit.
     *
     * @param listener called on the caller's thread; what it throws fails the work
     * @return the changed copy
     */
    public RefoldOptions withStreamListener(Consumer<StreamInfo> listener) {
        Objects.requireNonNull(listener);
        return change(copy -> copy.streams = listener);
    }

    Packing newPacker(Inventory inventory) {
        BaseIndex base = values.base == null ? null : values.base.start;
        Settings settings = settings(base == null ? 0 : base.length());
        // A base and a cap on unfolding belong to the input as a whole, so their frames cannot be packed apart.
        if (values.frameSize > 0 && base == null && values.maxUnfolded == Long.MAX_VALUE) {
            return new FramePacker(settings, Formats.DETECTORS, packingCrew(), inventory, values.baseline);
        }
        return new Packer(settings, Formats.DETECTORS, packingCrew(), base, inventory, values.baseline);
    }

    IncrementPacker newIncrementPacker(BaseFile base, Inventory inventory) {
        return new IncrementPacker(settings(Long.MAX_VALUE), Formats.DETECTORS, packingCrew(), base, inventory);
    }

    private Settings settings(long base) {
        long memory = packingMemory();
        Plan plan = Needs.plan(
                memory, values.backend, values.level, values.segmentSize, values.blockSize, base, values.baseline);
        return new Settings(
                values.level,
                values.backend,
                switch (values.backend) {
                    case ZSTD -> values.level;
                    case LZMA2 -> Settings.BEST;
                    case MIXING -> Settings.ULTRA;
                },
                values.jpegCodec == JpegCodec.LEPTON,
                values.verify,
                values.maxChain,
                Needs.segmentSize(plan),
                Needs.blockSize(plan),
                values.frameSize,
                values.maxDepth,
                values.maxUnfolded,
                plan,
                (values.webp ? this : without(Feature.WEBP)).values.features,
                values.compatibility);
    }

    long packingMemory() {
        return values.memoryLimit > 0 ? values.memoryLimit : Math.min(values.budget.memory(), 1024 * MIB);
    }

    Limits limits() {
        long memory = values.memoryLimit > 0 ? values.memoryLimit : values.budget.memory();
        long work = values.maxWork < 0 ? Meter.workFor(values.maxOutput) : values.maxWork;
        return new Limits(memory, values.maxOutput, work, crew(memory), values.base == null ? null : values.base.file);
    }

    /** Returns these options for work that the caller has not asked for, and does not want to hear of. */
    RefoldOptions unobserved() {
        return change(copy -> {
            copy.progress = null;
            copy.streams = null;
        });
    }

    Inventory newInventory() {
        Consumer<StreamInfo> listener = values.streams;
        return new Inventory(listener == null ? null : entry -> listener.accept(new StreamInfo(entry)));
    }

    @Nullable
    ProgressListener progressListener() {
        return values.progress;
    }

    Crew packingCrew() {
        return crew(packingMemory());
    }

    private Crew crew(long memory) {
        int wanted = values.threads > 0 ? values.threads : values.budget.threads();
        return new Crew(values.budget, Budget.affordable(wanted, memory), values.executor, values.maxWaitNanos);
    }

    private RefoldOptions change(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new RefoldOptions(copy);
    }

    static void require(long value, long min, long max, String what) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(what + " must be "
                    + (max >= Integer.MAX_VALUE ? "at least " + min : "from " + min + " to " + max) + ", not " + value);
        }
    }
}
