package io.refold.container.parity;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.parity.PacketFinder.Packet;
import io.refold.container.parity.Packets.PacketType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What is left of the parity of one file. Its name is not looked at, so both may be renamed.
 *
 * @param shape has the number of recovery slices that were written, or where that is unknown, at least the usual one
 * @param checksums those of the slices, joined
 * @param recovery the sound recovery slices, by exponent
 * @param whole whether the parity files are as they were written
 */
record RecoverySet(Shape shape, Slice fileHash, Slice checksums, SortedMap<Integer, Region> recovery, boolean whole) {
    private static final int MAIN_LENGTH = Long.BYTES + Integer.BYTES + Packets.HASH;
    private static final int FILE_FIELDS = (3 * Packets.HASH) + Long.BYTES;
    private static final int LONGEST_CREATOR = 100;

    /** Returns the set of the first main packet, or null if that has several files or lacks what a repair needs. */
    static @Nullable RecoverySet of(PacketFinder finder) throws IOException {
        List<Packet> mains = ofType(finder.packets(), PacketType.MAIN);
        if (mains.isEmpty() || isOfSeveralFiles(finder)) {
            return null;
        }
        List<Packet> packets = finder.packets().stream()
                .filter(packet -> packet.set().sameBytes(mains.get(0).set()))
                .toList();
        List<Packet> files = ofType(packets, PacketType.FILE);
        List<Packet> tables = ofType(packets, PacketType.CHECKSUMS);
        byte[] main = mains.get(0).body().toArray();
        if (main.length < MAIN_LENGTH || files.isEmpty() || tables.isEmpty()) {
            return null;
        }
        byte[] file = new byte[FILE_FIELDS];
        files.get(0).body().read(0, file, file.length);
        long length = Bytes.longLe(file, 3 * Packets.HASH);
        long sliceSize = Bytes.longLe(main, 0);
        // A recovery slice of this size is on the disk, which bounds the work that a false size could cause.
        SortedMap<Integer, Region> recovery = recoverySlices(packets, sliceSize);
        if (recovery.isEmpty() || length <= 0 || Shape.divideUp(length, sliceSize) > Galois.MAX_SLICES) {
            return null;
        }
        List<Packet> creators = ofType(packets, PacketType.CREATOR);
        int written = creators.isEmpty() ? 0 : writtenByUs(creators.get(0).body());
        long usual = Shape.divideUp(length, sliceSize) * Protection.DEFAULT_PERCENT;
        int count = Math.max(written > 0 ? written : (int) Shape.divideUp(usual, 100), recovery.size());
        Shape shape = new Shape(length, sliceSize, count);
        Region table = tables.get(0).body().part(Packets.HASH, Long.MAX_VALUE);
        if (table.length() != (long) shape.slices() * Packets.SLICE_CHECKSUM) {
            return null;
        }
        // We end both copies of the description with a creator packet.
        boolean complete = written == 0 ? !creators.isEmpty() : creators.size() > 1 && recovery.size() >= written;
        Slice fileHash = new Slice(file, Packets.HASH, Packets.HASH);
        return new RecoverySet(shape, fileHash, Slice.of(table.toArray()), recovery, complete && !finder.sawDamage());
    }

    static boolean isOfSeveralFiles(PacketFinder finder) {
        List<Packet> mains = ofType(finder.packets(), PacketType.MAIN);
        return !mains.isEmpty() && mains.get(0).body().length() > MAIN_LENGTH;
    }

    /** Returns the percentage that gives parity of this strength. */
    int percent() {
        return Math.max(1, Math.min(100, 100 * shape.recoverySlices() / shape.slices()));
    }

    /** Tells whether a slice of a file is as it was. One that cannot be read is not. */
    boolean holds(Region file, int slice) throws IOException {
        Slice expected = checksums.slice(slice * Packets.SLICE_CHECKSUM, Packets.SLICE_CHECKSUM);
        try {
            return shape.end(slice) <= file.length()
                    && Packets.sliceChecksum(file, shape, slice).sameBytes(expected);
        } catch (IOException e) {
            Region.requireDamage(e);
            return false;
        }
    }

    private static List<Packet> ofType(List<Packet> packets, PacketType type) {
        return packets.stream().filter(packet -> packet.type() == type).toList();
    }

    private static SortedMap<Integer, Region> recoverySlices(List<Packet> packets, long sliceSize) throws IOException {
        SortedMap<Integer, Region> recovery = new TreeMap<>();
        for (Packet packet : ofType(packets, PacketType.RECOVERY)) {
            if (sliceSize > 0 && packet.body().length() - Integer.BYTES == sliceSize) {
                int exponent = Bytes.intLe(packet.body().part(0, Integer.BYTES).toArray(), 0);
                recovery.put(
                        Integer.remainderUnsigned(exponent, Galois.ORDER),
                        packet.body().part(Integer.BYTES, sliceSize));
            }
        }
        return recovery;
    }

    /** Returns the number of recovery slices that a creator packet of ours gives, or 0. */
    private static int writtenByUs(Region creator) throws IOException {
        String text = new String(creator.part(0, LONGEST_CREATOR).toArray(), StandardCharsets.US_ASCII).trim();
        String number = text.startsWith(Packets.CREATOR) ? text.substring(Packets.CREATOR.length()) : "";
        return number.matches("\\d{1,4}") ? Integer.parseInt(number) : 0;
    }
}
