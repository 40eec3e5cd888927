package io.refold.container.pack;

import io.refold.container.bytes.Rope;
import io.refold.container.bytes.Slice;
import io.refold.container.inventory.Inventory;
import io.refold.container.scan.Detectors;
import io.refold.container.scan.Settings;
import io.refold.container.work.Claim;
import io.refold.container.work.Crew;
import io.refold.container.work.Worksite;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Packs a file whose frames the caller ends, as an archive's are. Where a tar member begins the next frame, no stream
 * lies across the cut, so the scan begins anew too. The input between two such cuts is a <i>run</i>.
 *
 * <p>A run is either gathered and left to {@link Runs}, or packed directly as it comes: the first, the last, one that is
 * too long, and any under load. Its bytes are the same either way.
 */
public final class FramePacker implements Packing {
    private static final int TAR_MAGIC_AT = 257;
    private static final Slice TAR_MAGIC = Slice.of(new byte[] {'u', 's', 't', 'a', 'r'});

    private final Settings settings;
    private final Detectors detectors;
    private final Crew crew;
    private final Inventory inventory;
    private final Worksite site;
    private final FileWriter file;
    private final Runs runs;
    private final Claim claim;
    private final @Nullable Baseline baseline;

    /** The first bytes after a frame's end, while it is open whether a run ends there. */
    private @Nullable ByteBuffer opening;

    private @Nullable Packer direct;
    private Rope gathered = new Rope();
    private boolean begun;

    public FramePacker(Settings settings, Detectors detectors, Crew crew, Inventory inventory, boolean withBaseline) {
        assert settings.frameSize() > 0;
        this.settings = settings;
        this.detectors = detectors;
        this.crew = crew;
        this.inventory = inventory;
        site = new Worksite(crew, settings.jobMemory());
        file = new FileWriter(true, settings.compatibility());
        runs = new Runs(
                settings,
                site,
                crew.threads(),
                file,
                inventory,
                (on, to, listing) -> new Packer(settings, detectors, Runs.THREADS_EACH, on, to, null, listing, null));
        claim = site.newClaim();
        baseline = withBaseline ? new Baseline(settings, site) : null;
    }

    @Override
    public void feed(ByteBuffer input) {
        site.cancellation().check();
        if (!file.output.isEmpty() || !input.hasRemaining()) {
            return;
        }
        if (opening != null) {
            opening.put(take(input, opening.remaining()));
            if (!opening.hasRemaining()) {
                decideCut();
            }
        } else if (direct == null && mayGather()) {
            gathered.add(Slice.of(take(input, Slice.LONGEST_TRANSFER)));
            runs.retireDone();
            hold(0);
        } else {
            direct().feed(input);
        }
        begun = true;
    }

    @Override
    public void endFrame() {
        if (opening != null && opening.position() > 0) {
            decideCut();
        }
        opening = begun ? ByteBuffer.allocate(TAR_MAGIC_AT + TAR_MAGIC.length()) : null;
    }

    @Override
    public void setNote(Slice note) {
        file.setNote(note);
    }

    @Override
    public void endInput() {
        if (opening != null) {
            decideCut();
        }
        direct().endInput();
    }

    @Override
    public @Nullable Slice next() {
        return file.output.pollFirst();
    }

    @Override
    public boolean isDone() {
        return direct != null && direct.isDone();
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
        gathered = new Rope();
        if (direct != null) {
            direct.close();
        }
    }

    private void decideCut() {
        ByteBuffer held = Objects.requireNonNull(opening);
        opening = null;
        Slice first = new Slice(held.array(), held.arrayOffset(), held.position());
        if (held.hasRemaining() || !first.from(TAR_MAGIC_AT).sameBytes(TAR_MAGIC)) {
            direct().endFrame();
            direct().take(first);
            return;
        }
        if (direct == null && mayGather()) {
            runs.makeRoom(gathered.length());
            hold(runs.firstLoan(gathered.length()) - gathered.length());
            runs.start(gathered);
        } else {
            direct().endRun();
            direct = null;
        }
        gathered = new Rope().add(first);
    }

    /** The baseline is one stream, so it needs the input in order. */
    private boolean mayGather() {
        return gathered.length() > 0 && baseline == null && !claim.isCrowded() && runs.suit(gathered.length());
    }

    /** Returns the packer of the current run, once all before it is written and it has what was gathered. */
    private Packer direct() {
        if (direct == null) {
            runs.retireAll();
            file.beginRun();
            hold(0);
            direct = new Packer(settings, detectors, crew.threads(), site, file, null, inventory, baseline);
            gathered.slices().forEach(direct::take);
            gathered = new Rope();
            hold(0);
        }
        return direct;
    }

    private void hold(long coming) {
        claim.resize(gathered.length() + runs.memory() + coming);
    }

    private static byte[] take(ByteBuffer input, int most) {
        byte[] bytes = new byte[Math.min(input.remaining(), most)];
        input.get(bytes);
        return bytes;
    }
}
