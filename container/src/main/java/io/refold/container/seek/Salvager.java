package io.refold.container.seek;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.frame.Mark;
import io.refold.container.inventory.Inventory;
import io.refold.container.restore.Limits;
import io.refold.container.restore.OutputCheck;
import io.refold.container.restore.Restorer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Restores what the {@link Repairer} leaves, up to each piece of damage, then looks for the next mark of the same file
 * and carries on from there.
 */
public final class Salvager {
    /** Original bytes that are lost. A length of -1 is unknown. For a repair it is 0, and the cause names the byte. */
    public record Loss(long offset, long length, Refusal cause, boolean repaired) {}

    /** Where restoring can begin: at a mark, or without one at a magic. */
    private record Place(long offset, @Nullable Mark mark) {}

    private static final int SEARCH_LENGTH = 1 << 20;

    private final PackedChannel file;
    private final OutputStream out;
    private final Limits limits;
    private final long size;
    private final Repairer repairer;
    private final List<Loss> losses = new ArrayList<>();
    private long written;

    public Salvager(SeekableByteChannel channel, OutputStream out, Limits limits) throws IOException {
        file = new PackedChannel(channel);
        this.out = out;
        this.limits = limits;
        size = channel.size();
        repairer = new Repairer(file, size, limits, this::noteRepair);
    }

    public List<Loss> run() throws IOException {
        for (Place start = new Place(0, null); start != null; ) {
            start = restoreFrom(start);
        }
        return losses;
    }

    /** Runs for the sake of the next three methods. Damage that leaves no sign of a packed file is a loss like any other. */
    public void diagnose() throws IOException {
        try {
            run();
        } catch (Refusal refusal) {
            if (refusal.kind() != Refusal.Kind.NOT_OURS) {
                throw refusal;
            }
            losses.add(new Loss(0, -1, refusal, false));
        }
    }

    /** Tells whether anything was lost or repaired, for another reason than that the file is of a later release. */
    public boolean foundDamage() {
        return losses.stream().anyMatch(loss -> loss.cause.kind() != Refusal.Kind.TOO_NEW);
    }

    /** Returns the cause of the first loss that was not repaired. */
    public @Nullable Refusal unrepaired() {
        return losses.stream()
                .filter(loss -> !loss.repaired)
                .map(Loss::cause)
                .findFirst()
                .orElse(null);
    }

    /** Writes the packed file with the repairs that were made. */
    public void copyRepaired(OutputStream packed) throws IOException {
        for (long at = 0; at < size; at += SEARCH_LENGTH) {
            file.read(at, (int) Math.min(size - at, SEARCH_LENGTH)).writeTo(packed);
        }
    }

    /** Restores as far as it can, and returns where to carry on. */
    private @Nullable Place restoreFrom(Place start) throws IOException {
        repairer.repairFrom(start.offset, start.mark != null);
        Restorer restorer = new Restorer(limits, new Inventory(null), start.offset, start.mark);
        try (restorer) {
            file.restore(start.offset, size, restorer, this::write);
            restorer.endInput();
            PackedChannel.drain(restorer, this::write);
            return null;
        } catch (Refusal damage) {
            // A damaged length can look like a block that is over the limit, so that is no reason to give up.
            if (damage.isObstacle() && !restorer.failedInFraming()) {
                throw damage;
            }
            long end = repairTrailer(Math.min(damage.offset(), repairer.soundUpTo()), restorer.progress());
            if (end > 0) {
                return end == size ? null : new Place(end, null);
            }
            return skip(damage, start, restorer.progress());
        }
    }

    /** A trailer has no checksum, but the restored bytes say what it should be. Returns its end, or 0. */
    private long repairTrailer(long offset, OutputCheck reached) throws IOException {
        Slice trailer = reached.trailer();
        if (trailer == null || offset < 0 || !file.isBetweenFiles(offset + trailer.length())) {
            return 0;
        }
        Flip flip = Flip.between(trailer, file.read(offset, trailer.length()), offset);
        if (flip == null) {
            return 0;
        }
        file.flip(flip);
        noteRepair(flip);
        return offset + trailer.length();
    }

    private void noteRepair(Flip flip) {
        int bits = Integer.bitCount(flip.bits());
        Refusal cause = Refusal.damaged(bits == 1 ? "1 bit was flipped" : bits + " bits were flipped");
        losses.add(new Loss(written, 0, cause.at(flip.offset()), true));
    }

    /** Notes what is lost up to the next mark, and fills it with zeros. */
    private @Nullable Place skip(Refusal damage, Place start, OutputCheck reached) throws IOException {
        Place next = nextMark(Math.max(reached.checkedUpTo(), start.offset + 1), reached);
        Refusal obstacle = repairer.obstacle();
        Refusal cause = obstacle == null
                ? damage
                : Refusal.damaged(damage.getMessage() + ", and a repair could not be tried: " + obstacle.getMessage())
                        .at(damage.offset());
        if (next != null && next.mark != null) {
            long gap = next.mark.originalOffset() - reached.fileLength();
            losses.add(new Loss(written, gap, cause, false));
            writeZeros(gap);
        } else if (written > 0 || cause.kind() == Refusal.Kind.DAMAGED || cause.kind() == Refusal.Kind.TRUNCATED) {
            losses.add(new Loss(written, reached.isComplete() ? 0 : -1, cause, false));
        } else {
            throw cause;
        }
        return next;
    }

    /** A mark belongs to this file if it carries the file's id or, before that is known, lies where it says. */
    private @Nullable Place nextMark(long from, OutputCheck failed) throws IOException {
        Mark known = failed.latestMark();
        for (long at = from; at < size; at += SEARCH_LENGTH) {
            Slice bytes = file.read(at, (int) Math.min(size - at, SEARCH_LENGTH + Mark.BLOCK_LENGTH));
            for (int i = 0; i < Math.min(bytes.length(), SEARCH_LENGTH); i++) {
                Mark mark = bytes.array()[i] == Format.MARK ? PackedChannel.markAt(bytes.from(i)) : null;
                if (mark != null
                        && mark.originalOffset() >= failed.fileLength()
                        && (known == null
                                ? mark.packedOffset() == at + i - failed.fileStart()
                                : mark.fileId() == known.fileId())) {
                    return new Place(at + i, mark);
                }
            }
        }
        return null;
    }

    private void writeZeros(long count) throws IOException {
        if (count > limits.output() - written) {
            throw limits.outputExceeded();
        }
        Slice zeros = Slice.of(new byte[(int) Math.min(count, SEARCH_LENGTH)]);
        for (long rest = count; rest > 0; rest -= zeros.length()) {
            write(zeros.slice(0, (int) Math.min(rest, zeros.length())));
        }
    }

    private void write(Slice bytes) throws IOException {
        if (bytes.length() > limits.output() - written) {
            throw limits.outputExceeded();
        }
        bytes.writeTo(out);
        written += bytes.length();
    }
}
