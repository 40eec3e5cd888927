package io.refold.container.pack;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Rope;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.EarlierBodies;
import io.refold.container.frame.Format;
import io.refold.container.frame.Method;
import io.refold.container.frame.Primer;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Settings;
import io.refold.container.work.Task;
import io.refold.container.work.Worksite;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Compresses the blocks of one stream side by side, each as a {@link Stretch}. Only the quick look for landmarks goes
 * through them in order.
 */
final class Stretches {
    /** Smaller blocks would lose by beginning anew. */
    static final int LEAST_BLOCK_SIZE = 4 << 20;

    /** Frames that need less are compressed side by side anyway, and Zstd affords them a wider search. */
    static final int LEAST_WINDOW_LOG = 24;

    /** The block, when all that it needs of the earlier ones is known. */
    private record Surveyed(Contents contents, Slice body, EarlierBodies earlier, Landmarks.Sightings sightings) {}

    private final Settings settings;
    private final Worksite site;
    private final int windowLog;
    private List<Task> latestSurvey = List.of();

    // These belong to the surveys.
    private @Nullable Landmarks landmarks;
    private EarlierBodies earlier;

    Stretches(Settings settings, Worksite site, int windowLog) {
        this.settings = settings;
        this.site = site;
        this.windowLog = windowLog;
        earlier = new EarlierBodies(windowLog);
    }

    /** Returns what a stream and its check keep from block to block, once they have taken this much. */
    static long lastingMemory(int windowLog, long taken) {
        return (2 * Math.min(taken, 1L << windowLog)) + Landmarks.memory(windowLog);
    }

    /** Returns what a block with a body of this weight takes besides, until it has been checked. */
    static long blockMemory(Backend backend, int level, int blockSize, long weight) {
        long primer = Stretch.Terms.of(backend, level).longestPrimer(weight, blockSize);
        long compressor = backend == Backend.ZSTD
                ? ZstdCompressor.memoryOfStretch(level, weight + primer)
                : LzmaCompressor.MEMORY_PER_BYTE * (weight + primer);
        return weight + (2 * primer) + compressor;
    }

    /** Starts the tasks for the next block, and returns the one that hands over its content. */
    Task start(BlockBuilder block, Consumer<BlockEncoder.Encoded> result) {
        boolean first = latestSurvey.isEmpty();
        long weight = block.weight();
        AtomicReference<@Nullable Surveyed> surveyed = new AtomicReference<>();
        latestSurvey = List.of(site.workers().submitFirst(latestSurvey, weight, () -> surveyed.set(survey(block))));
        Runnable action = () -> result.accept(compress(Objects.requireNonNull(surveyed.get()), first));
        return site.workers().submitFirst(latestSurvey, weight, action);
    }

    private Surveyed survey(BlockBuilder block) {
        Contents contents = Contents.of(block);
        Rope joined = new Rope();
        contents.columns().forEach(column -> joined.add(column.bytes()));
        Slice body = joined.joined();
        landmarks = landmarks == null ? new Landmarks(windowLog) : landmarks;
        Surveyed surveyed = new Surveyed(contents, body, earlier, landmarks.pass(body, earlier.end()));
        earlier = earlier.plus(body);
        return surveyed;
    }

    private BlockEncoder.Encoded compress(Surveyed block, boolean first) {
        boolean zstd = settings.backend() == Backend.ZSTD;
        ByteSink header = new ByteSink().putVarint(block.body.length());
        if (first) {
            header.put(windowLog);
        }
        header.put(zstd ? Format.ZSTD : Format.LZMA2);
        Stretch stretch = new Stretch(
                Stretch.Terms.of(settings.backend(), settings.level()), block.body, block.earlier, block.sightings);
        Primer primer = stretch.primer(settings.blockSize(), header);
        List<BodyColumn> stored = stretch.stored(block.contents.columns());
        header.putVarint(BodyColumn.length(stored));
        long length = BodyColumn.length(stored) + Primer.length(primer);
        try (Compressor compressor = zstd
                ? ZstdCompressor.ofStretch(settings.level(), length, site).primed(primer, null)
                : LzmaCompressor.ofStretch(length, block.contents, primer)) {
            Slice compressed = compressor.compress(stored, true, site.cancellation());
            return BlockEncoder.Encoded.of(Method.STRETCHES, block.contents, first, header.slice(), compressed);
        }
    }
}
