package io.refold.container.parity;

import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.files.Stamp;
import io.refold.container.restore.Limits;
import io.refold.container.seek.Framing;
import io.refold.container.seek.Salvager;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * Gives a damaged packed file its exact bytes back: from its parity, or else from the checksums of its blocks.
 *
 * <p>Parity may be left from an earlier file of that name, and would then "repair" the new file into the old. So a file
 * that is sound by itself is never replaced, and a damaged one is backed up if it may hold what the parity never saw.
 */
public final class Mender {
    public static final String BACKUP_SUFFIX = ".damaged";

    /** The constants of {@code io.refold.Parity.Repair}, which says what they mean. */
    public enum Remedy {
        NOT_NEEDED,
        FROM_PARITY,
        FROM_PARITY_WITH_BACKUP,
        FROM_CHECKSUMS,
        PARITY_RENEWED,
        PARITY_MISMATCHED
    }

    private final Path packed;
    private final Limits limits;
    private final Stamp stamp;
    private final FileChannel channel;

    /** What the parity is to be written anew with, or 0 if it is whole or absent. */
    private int renewalPercent;

    private Mender(Path packed, Limits limits, Stamp stamp, FileChannel channel) {
        this.packed = packed;
        this.limits = limits;
        this.stamp = stamp;
        this.channel = channel;
    }

    public static Remedy repair(Path packed, Limits limits) throws IOException {
        Stamp stamp = Stamp.of(packed);
        Mender mender;
        Remedy remedy;
        try (FileChannel channel = FileChannel.open(packed);
                Shifts shifts = new Shifts(limits);
                ParityFiles parity = new ParityFiles(packed, shifts)) {
            mender = new Mender(packed, limits, stamp, channel);
            remedy = mender.mend(parity, shifts);
        }
        if (mender.renewalPercent == 0 || remedy == Remedy.PARITY_MISMATCHED) {
            return remedy;
        }
        Protection.write(packed, mender.renewalPercent, limits);
        return remedy == Remedy.NOT_NEEDED ? Remedy.PARITY_RENEWED : remedy;
    }

    private Remedy mend(ParityFiles parity, Shifts shifts) throws IOException {
        boolean blocksHold = blocksHold();
        RecoverySet set = parity.read(!blocksHold);
        if (set == null) {
            renewalPercent = parity.areForOneFile() ? Protection.DEFAULT_PERCENT : 0;
            return correctBytes(
                    salvage(), parity.exist() ? "its parity is damaged too, or for several files" : "it has no parity");
        }
        renewalPercent = set.whole() ? 0 : set.percent();
        Rebuilder rebuilder = new Rebuilder(set, Region.all(channel), shifts);
        if (rebuilder.matches()) {
            return blocksHold ? Remedy.NOT_NEEDED : correctBytes(salvage(), "its parity was made after the damage");
        }
        // No checksum covers the trailer, so only restoring tells damage there from parity that is out of date.
        Salvager salvager = blocksHold ? salvage() : null;
        if (salvager != null && !salvager.foundDamage()) {
            return Remedy.PARITY_MISMATCHED;
        } else if (rebuilder.solve()) {
            return rebuild(rebuilder, set);
        }
        return correctBytes(salvager == null ? salvage() : salvager, rebuilder.shortfall());
    }

    private boolean blocksHold() throws IOException {
        try {
            Framing.read(channel, true);
            return true;
        } catch (Refusal damage) {
            return false;
        } catch (IOException e) {
            Region.requireDamage(e);
            return false;
        }
    }

    private Salvager salvage() throws IOException {
        Salvager salvager = new Salvager(channel, OutputStream.nullOutputStream(), limits);
        salvager.diagnose();
        return salvager;
    }

    private Remedy correctBytes(Salvager salvager, String whyNotFromParity) throws IOException {
        Refusal lasting = salvager.unrepaired();
        if (lasting != null && salvager.foundDamage()) {
            throw new Refusal(lasting.kind(), lasting.getMessage() + "; " + whyNotFromParity).at(lasting.offset());
        } else if (lasting != null) {
            throw lasting;
        } else if (!salvager.foundDamage()) {
            return Remedy.NOT_NEEDED;
        }
        try (Replacement replacement = new Replacement(packed)) {
            replacement.fill((draft, holdsCopy) -> {
                salvager.copyRepaired(Channels.newOutputStream(draft));
                Framing.read(draft, true);
            });
            replacement.publish(stamp);
        }
        return Remedy.FROM_CHECKSUMS;
    }

    private Remedy rebuild(Rebuilder rebuilder, RecoverySet set) throws IOException {
        boolean[] doubtful = {false};
        try (Replacement replacement = new Replacement(packed)) {
            replacement.fill((draft, holdsCopy) -> {
                Region whole = new Region(draft, 0, set.shape().length());
                draft.truncate(whole.length());
                if (!holdsCopy) {
                    rebuilder.copyIntact(whole);
                }
                rebuilder.rebuildLost(whole);
                if (!whole.md5().sameBytes(set.fileHash())) {
                    throw Refusal.damaged("its parity gives other bytes than it promises");
                }
                Framing.read(draft, true);
                doubtful[0] = holdsCopy && mayHoldMore(Region.all(channel), whole);
            });
            if (doubtful[0]) {
                replacement.backUp(BACKUP_SUFFIX);
            }
            replacement.publish(stamp);
        }
        return doubtful[0] ? Remedy.FROM_PARITY_WITH_BACKUP : Remedy.FROM_PARITY;
    }

    /** Tells whether the damaged file goes on with more than zeros, or ends in the trailer of another original. */
    private static boolean mayHoldMore(Region damaged, Region rebuilt) throws IOException {
        Region surplus = damaged.part(rebuilt.length(), Long.MAX_VALUE);
        if (surplus.length() > 0) {
            return !surplus.isBlank();
        }
        long start = Math.max(0, damaged.length() - Framing.LONGEST_TRAILER);
        Slice end = Slice.of(damaged.part(start, Framing.LONGEST_TRAILER).toArray());
        Slice expected = Slice.of(rebuilt.part(start, end.length()).toArray());
        return Framing.endsInOtherTrailer(end, expected);
    }
}
