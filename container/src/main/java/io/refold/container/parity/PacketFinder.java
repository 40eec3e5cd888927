package io.refold.container.parity;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Slice;
import io.refold.container.parity.Packets.PacketType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Finds the sound packets of parity files, whatever lies between them. */
final class PacketFinder {
    /** A packet whose hash holds. */
    record Packet(Slice set, PacketType type, Region body) {}

    /** About what a packet that is found takes, here and in its set. */
    private static final int PACKET_MEMORY = 300;

    /** Each false header costs the hashing of what it claims. Past so many times the file, the rest is given up. */
    private static final int MOST_HASHED = 16;

    /** Searching by the sector loses no more than one that cannot be read. */
    private static final int SEARCH_LENGTH = 4096;

    private final List<Packet> packets = new ArrayList<>();
    private final Shifts shifts;
    private boolean sawDamage;
    private long mayHash;

    PacketFinder(Shifts shifts) {
        this.shifts = shifts;
    }

    /** Returns those of the types that matter, in the order found. */
    List<Packet> packets() {
        return packets;
    }

    /** Tells whether any byte was not part of a sound packet. */
    boolean sawDamage() {
        return sawDamage;
    }

    void search(Region file) throws IOException {
        mayHash = MOST_HASHED * file.length();
        for (long at = 0; at < file.length(); ) {
            long length = take(file.part(at, file.length()));
            sawDamage |= length == 0;
            at = length > 0 ? at + length : mayHash > 0 ? nextMagic(file, at + 1) : file.length();
        }
    }

    /** Returns the length of the sound packet that some bytes begin with, or 0. */
    private long take(Region rest) throws IOException {
        try {
            Slice header = Slice.of(rest.part(0, Packets.HEADER).toArray());
            if (header.length() < Packets.HEADER || !startsPacket(header)) {
                return 0;
            }
            long length = Bytes.longLe(header.array(), Packets.LENGTH_AT);
            if (length < Packets.HEADER || length > rest.length() || length % 4 != 0) {
                return 0;
            }
            mayHash -= length;
            Slice hash = rest.part(Packets.SET_AT, length - Packets.SET_AT).md5();
            if (!hash.sameBytes(header.slice(Packets.HASH_AT, Packets.HASH))) {
                return 0;
            }
            note(header, rest.part(Packets.HEADER, length - Packets.HEADER));
            return length;
        } catch (IOException e) {
            Region.requireDamage(e);
            return 0;
        }
    }

    private void note(Slice header, Region body) {
        for (PacketType type : PacketType.values()) {
            if (type.bytes().sameBytes(header.from(Packets.TYPE_AT))) {
                shifts.keep(PACKET_MEMORY);
                packets.add(new Packet(header.slice(Packets.SET_AT, Packets.HASH), type, body));
            }
        }
    }

    private static long nextMagic(Region file, long from) throws IOException {
        byte[] window = new byte[SEARCH_LENGTH + Packets.MAGIC.length()];
        for (long at = from; at < file.length(); at += SEARCH_LENGTH) {
            try {
                file.read(at, window, window.length);
            } catch (IOException e) {
                Region.requireDamage(e);
                continue;
            }
            for (int i = 0; i < SEARCH_LENGTH; i++) {
                if (window[i] == 'P' && startsPacket(Slice.of(window).from(i))) {
                    return at + i;
                }
            }
        }
        return file.length();
    }

    private static boolean startsPacket(Slice bytes) {
        return bytes.slice(0, Packets.MAGIC.length()).sameBytes(Packets.MAGIC);
    }
}
