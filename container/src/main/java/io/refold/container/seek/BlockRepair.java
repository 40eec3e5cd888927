package io.refold.container.seek;

import io.refold.container.bytes.Slice;
import io.refold.container.frame.CrcShift;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Finds the changes to one byte that would make a block's CRC-32C hold, in time linear in the block.
 *
 * <p>A damaged length hides where the block ends. So every head that is one byte away is tried, in the order of their
 * ends, in one pass over the bytes. Only the head as it stands leaves the damage to the content or the checksum.
 */
final class BlockRepair {
    /** A block as it should be. It is sound if there are no suspects, and otherwise one of them may be the damage. */
    record Reading(Head head, int checksum, List<Flip> suspects) {}

    /** The type and a length of up to 2^29. */
    private static final int LONGEST_HEAD = 6;

    private final PackedChannel file;
    private final long size;

    BlockRepair(PackedChannel file, long size) {
        this.file = file;
        this.size = size;
    }

    @Nullable
    Head head(long offset) throws IOException {
        return Head.parse(file.read(offset, Head.LONGEST), offset, null);
    }

    /** Tells whether it is a trailer, and no block with a damaged type: the input or another file follows. */
    boolean endsFile(@Nullable Head head) throws IOException {
        return head != null && head.isTrailer() && file.isBetweenFiles(head.end());
    }

    /** Reads the block at an offset, or returns null if no one byte can explain it. */
    @Nullable
    Reading read(long offset, int previous) throws IOException {
        Reading sound = readSound(offset, previous);
        if (sound != null) {
            return sound;
        }
        Slice bytes = file.read(offset, LONGEST_HEAD);
        CRC32C pass = new CRC32C();
        long passed = offset;
        Reading asItStands = null;
        for (Head head : nearHeads(bytes, offset)) {
            file.sum(passed, head.contentEnd(), pass);
            passed = head.contentEnd();
            // The pass began with the head as it stands, and without the previous checksum.
            CRC32C begun = new CRC32C();
            bytes.slice(0, (int) (head.contentStart() - offset)).sum(begun);
            int headDifference = head.checksum(previous) ^ (int) begun.getValue();
            int computed = (int) pass.getValue() ^ CrcShift.after(headDifference, head.length());
            int stored = head.storedChecksum(file);
            Flip flip = head.flip();
            if (flip != null && computed == stored) {
                return new Reading(head, stored, List.of(flip));
            } else if (flip == null) {
                boolean storedHolds = isFollowed(head, previous, stored);
                asItStands = inContentOrChecksum(head, computed, stored, storedHolds);
                if (storedHolds || isFollowed(head, previous, computed)) {
                    break;
                }
            }
        }
        return asItStands;
    }

    private @Nullable Reading readSound(long offset, int previous) throws IOException {
        Head head = head(offset);
        if (head == null || !head.fits(size)) {
            return null;
        }
        int computed = head.checksum(previous, file);
        return computed == head.storedChecksum(file) ? new Reading(head, computed, List.of()) : null;
    }

    /** Of those with one end, the head as it stands comes last. */
    private List<Head> nearHeads(Slice bytes, long offset) {
        List<Head> heads = new ArrayList<>();
        for (int i = 0; i < bytes.length(); i++) {
            for (int bits = 1; bits < 256; bits++) {
                addIfItFits(Head.parse(bytes, offset, new Flip(offset + i, bits)), heads);
            }
        }
        addIfItFits(Head.parse(bytes, offset, null), heads);
        heads.sort(Comparator.comparingLong(Head::end));
        return heads;
    }

    private void addIfItFits(@Nullable Head head, List<Head> heads) {
        if (head != null && head.fits(size)) {
            heads.add(head);
        }
    }

    /** The likeliest suspects come first: the fewer bits, the likelier. */
    private static @Nullable Reading inContentOrChecksum(Head head, int computed, int stored, boolean storedHolds)
            throws IOException {
        int difference = computed ^ stored;
        List<Flip> suspects = Syndrome.locate(difference, head.contentStart(), head.contentEnd());
        int lowest = Integer.numberOfTrailingZeros(difference) / 8;
        int bits = difference >>> (8 * lowest);
        boolean inChecksum = (bits >>> 8) == 0;
        if (inChecksum) {
            suspects.add(0, new Flip(head.contentEnd() + lowest, bits));
        }
        suspects.sort(Comparator.comparingInt(flip -> Integer.bitCount(flip.bits())));
        return suspects.isEmpty() ? null : new Reading(head, inChecksum && !storedHolds ? computed : stored, suspects);
    }

    /** Tells whether what follows shows that the block does end where its head says. */
    private boolean isFollowed(Head head, int previous, int checksum) throws IOException {
        return endsFile(head(head.end())) || readSound(head.end(), head.link(previous, checksum)) != null;
    }
}
