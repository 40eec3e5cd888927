package io.refold.container.parity;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.zip.CRC32;

/**
 * A parity file is a run of packets in any order, each of which can be found and checked by itself.
 *
 * <pre>
 * packet    = magic · u64 length · MD5 of the rest · set id · type · body
 * main      = u64 slice size · u32 number of files · their ids; its MD5 is the set id
 * file      = file id · MD5 of the file · MD5 of its first 16 KiB · u64 length · name
 * checksums = file id · (MD5 · u32 CRC-32) of each padded slice
 * recovery  = u32 exponent · the recovery slice
 * creator   = text
 * </pre>
 */
final class Packets {
    /** The types that matter here. The specification lets a reader pass over others. */
    enum PacketType {
        MAIN("Main\0\0\0\0"),
        FILE("FileDesc"),
        CHECKSUMS("IFSC\0\0\0\0"),
        RECOVERY("RecvSlic"),
        CREATOR("Creator\0");

        private final String name;

        PacketType(String name) {
            this.name = name;
        }

        Slice bytes() {
            return ascii("PAR 2.0\0" + name);
        }
    }

    static final Slice MAGIC = ascii("PAR2\0PKT");

    /** The length of an MD5, and so of each id. */
    static final int HASH = 16;

    static final int LENGTH_AT = 8;
    static final int HASH_AT = 16;
    static final int SET_AT = 32;
    static final int TYPE_AT = 48;
    static final int HEADER = 64;
    static final int SLICE_CHECKSUM = HASH + Integer.BYTES;

    /** Our creator packet ends with the number of recovery slices, which no other packet gives. A scrub needs it. */
    static final String CREATOR = "Refold; recovery slices: ";

    private Packets() {}

    static MessageDigest md5() {
        try {
            return MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has MD5", e);
        }
    }

    static Slice md5(Slice bytes) {
        MessageDigest md5 = md5();
        md5.update(bytes.array(), bytes.offset(), bytes.length());
        return Slice.of(md5.digest());
    }

    static Slice ascii(String text) {
        return Slice.of(text.getBytes(StandardCharsets.US_ASCII));
    }

    /** Returns a whole packet, its body padded to a multiple of four bytes. */
    static Slice packet(Slice set, PacketType type, Slice body) {
        Slice padding = Slice.of(new byte[-body.length() & 3]);
        Slice rest =
                new ByteSink().put(set).put(type.bytes()).put(body).put(padding).slice();
        return new ByteSink()
                .put(start(SET_AT + rest.length(), md5(rest)))
                .put(rest)
                .slice();
    }

    /** Returns the part of a packet that its hash does not cover. */
    static Slice start(long length, Slice hash) {
        return new ByteSink().put(MAGIC).putLongLe(length).put(hash).slice();
    }

    static Slice sliceChecksum(Region file, Shape shape, int slice) throws IOException {
        MessageDigest md5 = md5();
        CRC32 crc = new CRC32();
        file.slice(shape, slice).feed(shape.sliceSize(), bytes -> {
            md5.update(bytes.array(), bytes.offset(), bytes.length());
            bytes.sum(crc);
        });
        return new ByteSink()
                .put(Slice.of(md5.digest()))
                .putIntLe((int) crc.getValue())
                .slice();
    }
}
