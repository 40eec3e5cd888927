package io.refold.container.parity;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.parity.Packets.PacketType;
import java.io.IOException;
import java.nio.channels.FileChannel;

/**
 * Writes the parity of one file. The packets that describe the file stand both before and after the recovery slices,
 * because no repair can do without them.
 */
final class ParityWriter {
    private static final int NAMING_LENGTH = 16 << 10;
    private static final int RECOVERY_HEADER = Packets.HEADER + Integer.BYTES;

    private final Region file;
    private final Shape shape;
    private final Slice name;
    private final FileChannel out;
    private final Slice startHash;
    private final Slice fileId;
    private final Slice main;
    private final Slice set;
    private final byte[] checksums;
    private final int descriptionLength;

    /** The channel has to be empty, and readable too. */
    ParityWriter(Region file, Slice name, Shape shape, FileChannel out) throws IOException {
        this.file = file;
        this.shape = shape;
        this.name = name;
        this.out = out;
        startHash = file.part(0, NAMING_LENGTH).md5();
        fileId = Packets.md5(new ByteSink()
                .put(startHash)
                .putLongLe(shape.length())
                .put(name)
                .slice());
        main = new ByteSink()
                .putLongLe(shape.sliceSize())
                .putIntLe(1)
                .put(fileId)
                .slice();
        set = Packets.md5(main);
        checksums = new byte[shape.slices() * Packets.SLICE_CHECKSUM];
        descriptionLength = description(startHash).length();
    }

    void write(Shifts shifts) throws IOException {
        int count = shape.recoverySlices();
        shifts.startStripes(shape, WeightedSums.memoryPerByte(count) + 1, (offset, width) -> {
            WeightedSums.Terms slices =
                    (slice, into) -> file.slice(shape, slice).read(offset, into, width);
            WeightedSums.Factors factors = (exponent, slice) -> Galois.factor(slice, exponent);
            WeightedSums sums = WeightedSums.of(count, width, shape.slices(), slices, factors, shifts.cancellation());
            byte[] sum = new byte[width];
            for (int exponent = 0; exponent < count; exponent++) {
                sums.read(exponent, sum);
                recoveryPacket(exponent).write(RECOVERY_HEADER + offset, Slice.of(sum));
            }
        });
        shifts.startSlices(
                shape.slices(),
                shape.sliceSize(),
                slice -> Packets.sliceChecksum(file, shape, slice).copyTo(checksums, slice * Packets.SLICE_CHECKSUM));
        // One hash of the whole file cannot be shared, so the caller makes it while the others begin.
        Slice fileHash = file.md5();
        shifts.finish();
        shifts.startSlices(count, shape.sliceSize(), this::completeRecoveryPacket);
        shifts.finish();
        Slice description = description(fileHash);
        assert description.length() == descriptionLength : "the recovery slices were placed by that length";
        new Region(out, 0, descriptionLength).write(0, description);
        new Region(out, recoveryPacket(count).start(), descriptionLength).write(0, description);
    }

    private Region recoveryPacket(int exponent) {
        long length = RECOVERY_HEADER + shape.sliceSize();
        return new Region(out, descriptionLength + (exponent * length), length);
    }

    private void completeRecoveryPacket(int exponent) throws IOException {
        Region packet = recoveryPacket(exponent);
        Region hashed = packet.part(Packets.SET_AT, packet.length());
        hashed.write(
                0,
                new ByteSink()
                        .put(set)
                        .put(PacketType.RECOVERY.bytes())
                        .putIntLe(exponent)
                        .slice());
        packet.write(0, Packets.start(packet.length(), hashed.md5()));
    }

    private Slice description(Slice fileHash) {
        ByteSink about = new ByteSink().put(fileId).put(fileHash).put(startHash);
        about.putLongLe(shape.length()).put(name);
        ByteSink sums = new ByteSink().put(fileId).put(Slice.of(checksums));
        return new ByteSink()
                .put(Packets.packet(set, PacketType.MAIN, main))
                .put(Packets.packet(set, PacketType.FILE, about.slice()))
                .put(Packets.packet(set, PacketType.CHECKSUMS, sums.slice()))
                .put(Packets.packet(set, PacketType.CREATOR, Packets.ascii(Packets.CREATOR + shape.recoverySlices())))
                .slice();
    }
}
