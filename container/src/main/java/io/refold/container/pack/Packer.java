package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.format.deflate.scan.RawDeflate;
import io.refold.container.format.jpeg.InstalledLepton;
import io.refold.container.inventory.Inventory;
import io.refold.container.scan.Detectors;
import io.refold.container.scan.Scan;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Step;
import io.refold.container.work.Claim;
import io.refold.container.work.Crew;
import io.refold.container.work.Use;
import io.refold.container.work.Worksite;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The packing engine: any bytes in, a packed file out. */
public final class Packer implements Packing {
    /** The scanner gets its input in chunks of this size, so the result does not depend on the caller's writes. */
    static final int CHUNK = 1 << 20;

    static final int AHEAD_PER_THREAD = 14 << 20;

    /** Before any step is made, input is taken to expand this much. */
    private static final int LIKELY_EXPANSION = 16;

    /** The writer is woken each time the steps made weigh this much, rather than for every tiny one. */
    private static final int WAKE_WEIGHT = 128 << 10;

    private final Worksite site;
    private final Inventory inventory;
    private final FileWriter file;
    private final SpanWriter spans;
    private final Jobs jobs;
    private final Scan scan;
    private final StepWriter writer;
    private final @Nullable Baseline baseline;
    private final long limitBesideJobs;
    private final long mostAhead;
    private final Claim claim;

    /** About what the text and tokens of a segment take while it is parsed. */
    private final long maxParsing;

    private final boolean needsLepton;
    private @Nullable BaseIndex unnamedBase;
    private byte[] chunk = Slice.EMPTY.array();
    private int filled;

    /** The length of the chunk that the scanner has. */
    private int scanned;

    private long wokenAt;
    private long parsing;

    /** What the next steps of a long input will hold. Claiming it early keeps streams from getting stuck half way. */
    private long headroom;

    private @Nullable RuntimeException writerFailure;
    private boolean ended;

    public Packer(
            Settings settings,
            Detectors detectors,
            Crew crew,
            @Nullable BaseIndex base,
            Inventory inventory,
            boolean withBaseline) {
        this(
                settings,
                detectors,
                crew.threads(),
                new Worksite(crew, settings.jobMemory()),
                base,
                inventory,
                withBaseline);
    }

    private Packer(
            Settings settings,
            Detectors detectors,
            int threads,
            Worksite site,
            @Nullable BaseIndex base,
            Inventory inventory,
            boolean withBaseline) {
        this(
                settings,
                detectors,
                threads,
                site,
                new FileWriter(settings.frameSize() > 0, settings.compatibility()),
                base,
                inventory,
                withBaseline ? new Baseline(settings, site) : null);
    }

    /** For one of several runs of input that go into the same file. It looks ahead far enough for so many threads. */
    Packer(
            Settings settings,
            Detectors detectors,
            int threads,
            Worksite site,
            FileWriter file,
            @Nullable BaseIndex base,
            Inventory inventory,
            @Nullable Baseline baseline) {
        this.site = site;
        this.file = file;
        this.inventory = inventory;
        unnamedBase = base;
        needsLepton = settings.lepton();
        spans = new SpanWriter(settings, site, threads, inventory, file, base);
        jobs = new Jobs(settings, site, base);
        scan = new Scan(settings, detectors, RawDeflate.reader(settings), new StepListener());
        writer = new StepWriter(settings, site, scan, jobs, spans, this::free);
        this.baseline = baseline;
        long limit = settings.plan().limit();
        limitBesideJobs = limit - settings.jobMemory();
        mostAhead = Math.min(Use.WORK_AHEAD.ceiling(limit), (long) AHEAD_PER_THREAD * threads);
        claim = site.newClaim();
        maxParsing = (long) Needs.PARSING_PER_BYTE * settings.segmentSize();
    }

    @Override
    public void feed(ByteBuffer input) {
        site.cancellation().check();
        if (file.output.isEmpty() && input.hasRemaining()) {
            fill(input);
        }
    }

    /** Takes all these bytes, whether or not output is waiting. */
    void take(Slice bytes) {
        for (ByteBuffer rest = ByteBuffer.wrap(bytes.array(), bytes.offset(), bytes.length()); rest.hasRemaining(); ) {
            fill(rest);
        }
    }

    private void fill(ByteBuffer input) {
        if (filled == CHUNK) {
            scanChunk(false);
        }
        int count = Math.min(input.remaining(), CHUNK - filled);
        if (filled + count > chunk.length) {
            int length = parsing > 0 ? CHUNK : Math.min(CHUNK, Math.max(filled + count, 4 * filled));
            claim.resize(memory() + length - chunk.length);
            chunk = Arrays.copyOf(chunk, length);
        }
        input.get(chunk, filled, count);
        filled += count;
    }

    /** Ends the frame after the input so far. Some of that is always still in the chunk, so the writer is not there. */
    @Override
    public void endFrame() {
        spans.boundaries().endFrameAt(scan.backlog().length() + filled);
    }

    @Override
    public void setNote(Slice note) {
        file.setNote(note);
    }

    @Override
    public void endInput() {
        ended = true;
        writeAll();
        file.endFile();
    }

    /** Writes all the input so far as whole frames, and frees everything but the worksite. */
    void endRun() {
        writeAll();
        file.endFrame();
    }

    /** Writes all that can be written without more input, which does not depend on the threads. */
    void catchUp() {
        scanChunk(false);
        jobs.seal();
        writer.advance(-1);
    }

    /** Once it has {@link #catchUp caught up}, goes on with another part of the base. */
    void switchBase(BaseIndex base) {
        jobs.follow(base);
        spans.switchBase(base);
    }

    @Override
    public @Nullable Slice next() {
        return file.output.pollFirst();
    }

    @Override
    public boolean isDone() {
        return ended && file.output.isEmpty();
    }

    @Override
    public long baselineSize() {
        return baseline == null ? -1 : baseline.size();
    }

    @Override
    public Worksite site() {
        return site;
    }

    @Override
    public void close() {
        site.close();
        spans.close();
        if (baseline != null) {
            baseline.close();
        }
    }

    private void writeAll() {
        scanChunk(true);
        scan.end();
        rethrowWriterFailure();
        jobs.seal();
        writer.finish();
        claim.resize(0);
    }

    private void scanChunk(boolean last) {
        if (unnamedBase != null) {
            // A base that cannot be read must fail here, since a job's failure would only be taken for a bug.
            unnamedBase.base();
            file.nameBase(unnamedBase.name());
            unnamedBase = null;
        }
        if (needsLepton) {
            InstalledLepton.require();
        }
        Slice bytes = new Slice(chunk, 0, filled);
        chunk = Slice.EMPTY.array();
        headroom = last && parsing == 0 ? 0 : maxParsing;
        parsing = Math.min(parsing + ((long) LIKELY_EXPANSION * filled), maxParsing);
        headroom = Math.min(headroom, parsing);
        scanned = filled;
        claim.resize(memory());
        filled = 0;
        if (baseline != null) {
            baseline.accept(bytes, ended);
        }
        scan.accept(bytes);
        rethrowWriterFailure();
        claim.advance(bytes.length());
    }

    private long memory() {
        return chunk.length + scanned + parsing + headroom + scan.backlogMemory() + scan.heldBack() + writer.memory();
    }

    /**
     * Work ahead gets what the other uses leave of the limit at present. Beyond what two threads need it yields to the
     * back end, since steps are of no use while they cannot be compressed.
     */
    private long maxBacklog() {
        long room = free() + scan.backlogMemory();
        long fair = Math.max(room - spans.wantedMemory(), Math.min(room, 2L * AHEAD_PER_THREAD));
        return claim.isCrowded() ? 0 : Math.max(Math.min(fair, mostAhead), 0);
    }

    private long free() {
        return claim.isCrowded() ? 0 : limitBesideJobs - site.share().claimed();
    }

    private void rethrowWriterFailure() {
        if (writerFailure != null) {
            throw writerFailure;
        }
    }

    private final class StepListener implements Scan.Listener {
        @Override
        public void stepMade(Step step) {
            try {
                rethrowWriterFailure();
                site.cancellation().check();
                jobs.add(step);
                if (scan.backlog().treeWeight() - wokenAt >= WAKE_WEIGHT) {
                    wokenAt = scan.backlog().treeWeight();
                    writer.advance(maxBacklog());
                    claim.resize(memory());
                }
            } catch (RuntimeException e) {
                writerFailure = e;
                throw e;
            }
        }

        @Override
        public boolean baseHas(int id) {
            return jobs.baseHas(id);
        }

        @Override
        public void readerFailed(RuntimeException cause) {
            // The writer runs beneath the readers, but its failures are not theirs to survive.
            rethrowWriterFailure();
            Jobs.report(cause);
            inventory.fault();
        }
    }
}
