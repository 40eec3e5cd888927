package io.refold.container.seek;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.frame.CrcShift;
import io.refold.container.frame.Format;
import java.io.IOException;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A block's or trailer's type and length, as they stand in the file or as they would with one byte changed.
 *
 * @param contentStart where they end
 */
record Head(
        int type, long length, long contentStart, @Nullable Flip flip) {
    /** The type and the longest varint. */
    static final int LONGEST = 10;

    /** Reads the bytes found at an offset, or returns null if the length is malformed. */
    static @Nullable Head parse(Slice bytes, long offset, @Nullable Flip flip) {
        int type = 0;
        long length = 0;
        for (int i = 0; i < bytes.length(); i++) {
            int change = flip != null && flip.offset() == offset + i ? flip.bits() : 0;
            int octet = (bytes.array()[bytes.offset() + i] & 0xFF) ^ change;
            if (i == 0) {
                type = octet;
                continue;
            }
            length |= (long) (octet & 0x7F) << (7 * (i - 1));
            if (octet < 0x80) {
                boolean needless = octet == 0 && i > 1;
                boolean missed = flip != null && flip.offset() > offset + i;
                return needless || missed ? null : new Head(type, length, offset + i + 1, flip);
            }
        }
        return null;
    }

    boolean isTrailer() {
        return type == Format.TRAILER;
    }

    /** Tells whether it begins a block that ends within a file of this size. */
    boolean fits(long size) {
        return !isTrailer() && length <= Format.MAX_LENGTH && end() <= size;
    }

    long contentEnd() {
        return contentStart + (isTrailer() ? 0 : length);
    }

    long end() {
        return contentEnd() + Integer.BYTES;
    }

    /** Returns the block's CRC-32C as far as its content. */
    int checksum(int previous) {
        return Format.checksum(previous, type, (int) length, List.of());
    }

    /** Returns what the block's CRC-32C ought to be. */
    int checksum(int previous, PackedChannel file) throws IOException {
        CRC32C content = new CRC32C();
        file.sum(contentStart, contentEnd(), content);
        return (int) content.getValue() ^ CrcShift.after(checksum(previous), length);
    }

    int storedChecksum(PackedChannel file) throws IOException {
        return Bytes.intLe(file.read(contentEnd(), Integer.BYTES).array(), 0);
    }

    /** Returns what the next block's checksum begins with. */
    int link(int previous, int checksum) {
        return Format.link(previous, type, (int) length, checksum);
    }
}
