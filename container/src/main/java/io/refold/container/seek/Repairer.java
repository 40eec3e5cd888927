package io.refold.container.seek;

import io.refold.container.bytes.Refusal;
import io.refold.container.frame.Format;
import io.refold.container.frame.Mark;
import io.refold.container.inventory.Inventory;
import io.refold.container.restore.Limits;
import io.refold.container.restore.Restorer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Walks the blocks ahead of the salvager, and repairs those that have one damaged byte.
 *
 * <p>A block's checksum only names suspects. They count once the <i>stretch</i> around them, which runs from a magic or
 * mark to the next CRC-32 of the original, has been restored on trial. So no byte is written on the word of a guess.
 */
final class Repairer {
    /** Enough for the one true suspect among the chance ones, in several long blocks of a stretch. */
    private static final int MOST_TRIALS = 64;

    private final PackedChannel file;
    private final Limits limits;
    private final BlockRepair blocks;
    private final Consumer<Flip> repaired;

    /** For each damaged block of the current stretch, its suspects. */
    private final List<List<Flip>> damage = new ArrayList<>();

    private long soundUpTo;
    private @Nullable Refusal obstacle;

    Repairer(PackedChannel file, long size, Limits limits, Consumer<Flip> repaired) {
        this.file = file;
        this.limits = limits;
        this.repaired = repaired;
        blocks = new BlockRepair(file, size);
    }

    /** Returns where the latest walk stopped: at a trailer, or at a block that stays damaged. */
    long soundUpTo() {
        return soundUpTo;
    }

    /** Returns the limit or missing codec that kept the latest walk from trying a repair. */
    @Nullable
    Refusal obstacle() {
        return obstacle;
    }

    /** Walks from a magic or a mark, as far as the blocks are sound or can be made so. */
    void repairFrom(long offset, boolean atMark) throws IOException {
        if (offset < soundUpTo) {
            return;
        }
        obstacle = null;
        soundUpTo = offset;
        Start start = new Start(offset, atMark);
        while (start != null) {
            start = repairStretch(start);
        }
    }

    private record Start(long offset, boolean atMark) {}

    /** Returns the start of the next stretch, if this one is now sound and another may follow. */
    private @Nullable Start repairStretch(Start start) throws IOException {
        damage.clear();
        long at = start.offset;
        if (!start.atMark) {
            Flip inHeader = file.headerFlip(at);
            if (inHeader != null) {
                damage.add(List.of(inHeader));
            } else if (!file.hasHeader(at)) {
                return null;
            }
            at += Format.HEADER_LENGTH;
        }
        for (int previous = 0; ; ) {
            soundUpTo = damage.isEmpty() ? at : soundUpTo;
            Head head = blocks.head(at);
            BlockRepair.Reading block = blocks.endsFile(head) ? null : blocks.read(at, previous);
            if (block == null) {
                if (head == null || !head.isTrailer() || !confirm(start, head.end())) {
                    return null;
                }
                soundUpTo = at;
                return new Start(head.end(), false);
            } else if (!block.suspects().isEmpty()) {
                damage.add(block.suspects());
            }
            at = block.head().end();
            previous = block.head().link(previous, block.checksum());
            if (block.head().type() == Format.FRAME_CHECK) {
                return confirm(start, at) ? new Start(at, true) : null;
            }
        }
    }

    /** Tries the choices of one suspect for each damaged block, and leaves the file repaired by the one that holds. */
    private boolean confirm(Start start, long end) throws IOException {
        for (int trial = 0; trial < MOST_TRIALS && !damage.isEmpty(); trial++) {
            List<Flip> choice = new ArrayList<>();
            int digits = trial;
            for (List<Flip> suspects : damage) {
                choice.add(suspects.get(digits % suspects.size()));
                digits /= suspects.size();
            }
            if (digits > 0) {
                break;
            }
            choice.forEach(file::flip);
            if (restores(start, end)) {
                choice.forEach(repaired);
                obstacle = null;
                return true;
            }
            choice.forEach(file::flip);
        }
        return damage.isEmpty();
    }

    private boolean restores(Start start, long end) throws IOException {
        try {
            Mark mark = start.atMark ? PackedChannel.markAt(file.read(start.offset, Mark.BLOCK_LENGTH)) : null;
            try (Restorer restorer = new Restorer(limits, new Inventory(null), start.offset, mark)) {
                file.restore(start.offset, end, restorer, bytes -> {});
                return restorer.progress().checkedUpTo() == end;
            }
        } catch (Refusal e) {
            if (e.isObstacle()) {
                obstacle = e;
            }
            return false;
        }
    }
}
