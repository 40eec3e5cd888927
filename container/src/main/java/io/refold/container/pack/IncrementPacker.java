package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.frame.Block;
import io.refold.container.inventory.Inventory;
import io.refold.container.restore.BaseFile;
import io.refold.container.scan.Detectors;
import io.refold.container.scan.Settings;
import io.refold.container.work.Crew;
import io.refold.container.work.Worksite;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Packs for a caller who knows where in the base its input is, or something like it. What the base has is spliced in
 * unseen. The rest comes in <i>runs</i>, each of which an ordinary {@link Packer} packs against an excerpt, or against
 * nothing. So neither time nor memory depends on the size of the base.
 */
public final class IncrementPacker implements Packing {
    private final Settings settings;
    private final Detectors detectors;
    private final Crew crew;
    private final Inventory inventory;
    private final Worksite site;
    private final FileWriter file;
    private final Splicer splicer;
    private final Likenesses likenesses;
    private final Block noExcerpt;

    private @Nullable Packer run;
    private boolean ended;

    /** The base has to {@link BaseFile#hasExcerpts have excerpts}, and the settings frames. */
    public IncrementPacker(Settings settings, Detectors detectors, Crew crew, BaseFile base, Inventory inventory) {
        assert settings.frameSize() > 0 && base.layout().hasFrames();
        this.settings = settings;
        this.detectors = detectors;
        this.crew = crew;
        this.inventory = inventory;
        noExcerpt = base.layout().excerpt(0, 0, Slice.EMPTY, Slice.EMPTY).block();
        site = new Worksite(crew, settings.jobMemory());
        file = new FileWriter(true, settings.compatibility());
        splicer = new Splicer(base.layout(), file, site);
        likenesses = new Likenesses(base, site, settings.plan().limit());
    }

    /** Adds a range of the base's original. Each end comes with the CRC-32 of all before it, which has to be right. */
    public void copy(long start, int startCrc, long end, int endCrc) {
        endRun();
        splicer.copy(start, startCrc, end, endCrc);
    }

    /** Adds a few bytes among copies, without unfolding them. */
    public void spell(byte[] bytes) {
        endRun();
        splicer.spell(Slice.of(bytes));
    }

    /** Announces ranges of the base's original, in order and either equal or apart, for {@link #resemble}. */
    public void expect(long[] starts, long[] ends) {
        likenesses.expect(starts, ends);
    }

    /** Says that the next input, of about this length, is like the range with this number. */
    public void resemble(int number, long length) {
        if (!likenesses.holds(number)) {
            endRun();
            likenesses.begin(number, length);
        }
    }

    /** Tells whether all of a range is in memory. */
    public boolean holds(int number) {
        return likenesses.holds(number);
    }

    /** Says that the next input is like nothing in the base. */
    public void resembleNothing() {
        if (likenesses.excerpt() != null) {
            endRun();
            likenesses.drop();
        }
    }

    @Override
    public void feed(ByteBuffer input) {
        if (!input.hasRemaining()) {
            return;
        }
        Packer packer = run();
        if (likenesses.untilMove() == 0) {
            packer.catchUp();
            likenesses.move();
            packer.switchBase(Objects.requireNonNull(likenesses.excerpt()));
        }
        ByteBuffer part = input.slice(input.position(), (int) Math.min(input.remaining(), likenesses.untilMove()));
        packer.feed(part);
        likenesses.advance(part.position());
        input.position(input.position() + part.position());
    }

    @Override
    public void endFrame() {
        splicer.endFrame();
        if (run != null) {
            run.endFrame();
        }
    }

    @Override
    public void setNote(Slice note) {
        file.setNote(note);
    }

    @Override
    public void endInput() {
        run().endInput();
        ended = true;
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
    public Worksite site() {
        return site;
    }

    @Override
    public void close() {
        site.close();
        if (run != null) {
            run.close();
        }
    }

    private Packer run() {
        if (run == null) {
            splicer.endFrame();
            file.nameBase(noExcerpt);
            run = new Packer(settings, detectors, crew.threads(), site, file, likenesses.excerpt(), inventory, null);
        }
        return run;
    }

    private void endRun() {
        if (run != null) {
            run.endRun();
            run = null;
        }
    }
}
