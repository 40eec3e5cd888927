package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.inventory.Inventory;
import io.refold.container.restore.DryRun;
import io.refold.container.scan.Settings;
import io.refold.container.work.Claim;
import io.refold.container.work.Task;
import io.refold.container.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gathers steps into spans: blocks that together restore a whole number of outermost steps. A span is held back until
 * its size is known, and gives way to its original bytes if those are smaller. That is why no file grows.
 */
final class SpanWriter implements AutoCloseable {
    /** What comes after a block. */
    private enum Sequel {
        SAME_SPAN,
        NEXT_SPAN,
        NEXT_FRAME,
        NOTHING
    }

    /** The framing of an original block that may follow, which a kept span must leave room for. */
    private static final int RESERVE = 10;

    /** A span ends whatever its steps hold once it stands for this many blocks' worth of original bytes. */
    private static final int MAX_BLOCKS = 4;

    /** A span that loses less than this goes on, since storing it would empty the window that later bytes gain from. */
    private static final double NEAR_MISS = 1.15;

    private final Settings settings;
    private final Workers workers;
    private final Inventory inventory;
    private final FileWriter file;
    private final BlockEncoder encoder;
    private final List<BlockEncoder.Encoded> held = new ArrayList<>();
    private final NavigableSet<Long> frameEnds = new TreeSet<>();
    private final Claim claim;
    private RepeatFinder repeats;
    private BlockBuilder block;
    private DryRun dryRun = new DryRun();

    /** Whether a block of this span has failed its check, which is our bug. */
    private boolean faulty;

    private Rope original = new Rope();
    private long weight;
    private long covered;
    private long frameStart;
    private long surplus;
    private Sequel sequel = Sequel.SAME_SPAN;
    private @Nullable Task encoding;
    private int generation;

    SpanWriter(Settings settings, Workers workers, Inventory inventory, FileWriter file) {
        this.settings = settings;
        this.workers = workers;
        this.inventory = inventory;
        this.file = file;
        encoder = new BlockEncoder(settings, workers);
        claim = workers.newClaim();
        repeats = new RepeatFinder(settings.memoryLimit());
        block = new BlockBuilder(repeats);
    }

    BlockBuilder block() {
        return block;
    }

    /** Lets the dry run follow a step, unless verification is off. */
    void rehearse(Consumer<DryRun> step) {
        if (settings.verify()) {
            step.accept(dryRun);
        }
    }

    /** Returns the memory of the open span. */
    long memory() {
        return original.length() + block.weight();
    }

    /** Returns a number that changes whenever the restorer will have forgotten all earlier steps. */
    int generation() {
        return generation;
    }

    /** Returns the task that must be done and {@link #settle}d before more is added, if there is one. */
    @Nullable
    Task encoding() {
        return encoding;
    }

    /** Asks that a frame end at an offset which has not been covered yet, or after the step that lies across it. */
    void endFrameAt(long offset) {
        if (settings.frameSize() > 0 && offset > covered) {
            frameEnds.add(offset);
        }
    }

    /** Returns how many more original bytes a literal may add to the frame. */
    long frameRoom() {
        long asked = frameEnds.isEmpty() ? Long.MAX_VALUE : frameEnds.first();
        return settings.frameSize() == 0
                ? Long.MAX_VALUE
                : Math.min(frameStart + settings.frameSize(), asked) - covered;
    }

    /** Notes the bytes that the steps added since the last call restore. */
    void cover(Slice bytes) {
        original.add(bytes);
        rehearse(run -> run.expect(bytes));
        covered += bytes.length();
    }

    /**
     * Ends the span if it is full, and tells whether it did. To be called between outermost steps.
     *
     * @param queued how many bytes have been made at inner depths for steps still to come
     */
    boolean endSpanIfFull(long queued) {
        boolean heavy = weight + block.weight() >= settings.blockSize() && queued <= original.length() / 4;
        if (frameRoom() > 0 && !heavy && !isLongest()) {
            return false;
        }
        surplus = queued;
        encode(frameRoom() > 0 ? Sequel.NEXT_SPAN : Sequel.NEXT_FRAME);
        return true;
    }

    /** Ends the block in the middle of an outermost step if it has grown too large, and tells whether it did. */
    boolean endBlockIfOverfull() {
        boolean overfull = block.weight() >= 2L * settings.blockSize();
        if (overfull) {
            encode(Sequel.SAME_SPAN);
        }
        return overfull;
    }

    void endFile() {
        surplus = 0;
        encode(Sequel.NOTHING);
    }

    void settle() {
        encoding = null;
        long size = heldSize();
        boolean sound = !faulty && (sequel == Sequel.SAME_SPAN || dryRun.isSound());
        boolean kept = sound && pays(size);
        if (sequel == Sequel.NEXT_SPAN && sound && !kept && size < NEAR_MISS * original.length() && !isLongest()) {
            weight = 0;
        } else if (sequel != Sequel.SAME_SPAN) {
            if (kept) {
                file.addBlocks(held, original);
            } else {
                file.addOriginal(original);
                inventory.revoke(sound ? Payoff.WOULD_NOT_SHRINK : "failed verification");
            }
            if (!sound) {
                inventory.fault();
            }
            if (!sound && !faulty) {
                Jobs.report(new IllegalStateException("the steps written do not make the original"));
            }
            faulty = false;
            inventory.commit(sequel == Sequel.NOTHING);
            held.clear();
            original = new Rope();
            weight = 0;
            if (!kept || sequel != Sequel.NEXT_SPAN) {
                encoder.close();
                repeats = new RepeatFinder(settings.memoryLimit());
                dryRun = new DryRun();
                generation++;
            }
            if (sequel == Sequel.NEXT_FRAME) {
                file.endFrame();
                frameStart = covered;
                frameEnds.headSet(covered, true).clear();
            } else if (sequel == Sequel.NOTHING) {
                file.endFile();
            }
        }
        block = new BlockBuilder(repeats);
        claim.resize(heldMemory(0, false));
    }

    @Override
    public void close() {
        encoder.close();
    }

    private void encode(Sequel next) {
        sequel = next;
        BlockBuilder full = block;
        weight += full.weight();
        boolean last = next == Sequel.NEXT_FRAME || next == Sequel.NOTHING;
        long digest = dryRun.endBlock();
        // The block is there as steps, compressed, and decompressed again.
        claim.resize(heldMemory(full.weight(), last) + (2 * full.weight()));
        encoding = workers.submitFirst(full.weight(), () -> {
            try {
                if (full.weight() > 0 && !faulty) {
                    held.add(encoder.encode(full, last, digest));
                }
            } catch (CancellationException e) {
                throw e;
            } catch (RuntimeException e) {
                Jobs.report(e);
                faulty = true;
            }
        });
    }

    /** Returns what lasts from block to block. The check keeps the recent coded runs a second time. */
    private long heldMemory(long nextWeight, boolean last) {
        return heldSize() + (2 * repeats.memory()) + encoder.memory(nextWeight, last);
    }

    private long heldSize() {
        long size = 0;
        for (BlockEncoder.Encoded encoded : held) {
            size += encoded.framedLength();
        }
        return size;
    }

    private boolean isLongest() {
        return original.length() >= (long) MAX_BLOCKS * settings.blockSize();
    }

    private boolean pays(long size) {
        long length = original.length();
        if (!settings.compresses()) {
            return true;
        } else if (sequel != Sequel.NEXT_SPAN) {
            return size < Format.framedLength(length);
        }
        // A little growth is borne, since it keeps the window in which later bytes may find these again.
        long allowance = length / 10_000;
        return size <= length + allowance + Math.min(surplus, file.credit() - RESERVE);
    }
}
