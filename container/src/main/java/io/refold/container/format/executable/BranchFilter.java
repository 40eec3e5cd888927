package io.refold.container.format.executable;

import io.refold.container.bytes.Bytes;
import io.refold.container.bytes.Refusal;

/** Turns relative addresses in machine code into absolute ones, so that all calls of one function look the same. */
public enum BranchFilter {
    X86(0, "x86"),
    X86_64(1, "x86-64"),
    ARM64(2, "arm64");

    private static final int CALL = 0xE8;

    /** An x86 operand that needs more than 25 bits is probably not an address. */
    private static final int SPARE_BITS = 7;

    private final int id;
    private final String label;

    BranchFilter(int id, String label) {
        this.id = id;
        this.label = label;
    }

    static BranchFilter byId(int id) {
        for (BranchFilter filter : values()) {
            if (filter.id == id) {
                return filter;
            }
        }
        throw Refusal.unknown("branch filter", id);
    }

    int id() {
        return id;
    }

    String label() {
        return label;
    }

    /**
     * Filters in place.
     *
     * @param address that of the byte at {@code from}
     * @param sign 1 to make addresses absolute, -1 to undo that
     */
    public void apply(byte[] code, int from, int to, int address, int sign) {
        if (this == ARM64) {
            applyArm64(code, from, to, address - from, sign);
        } else {
            applyX86(code, from, to, address - from, sign);
        }
    }

    /** What is looked at never changes, because an operand is skipped whether or not it is converted. */
    private void applyX86(byte[] code, int from, int to, int origin, int sign) {
        boolean wide = this == X86_64;
        int previous = 0;
        for (int at = from; at + 4 < to; at++) {
            int octet = code[at] & 0xFF;
            if (octet == CALL || (wide && isRelativeAccess(previous, octet))) {
                int operand = Bytes.intLe(code, at + 1);
                if (((operand << SPARE_BITS) >> SPARE_BITS) == operand) {
                    Bytes.putIntLe(code, at + 1, ((operand + sign * (origin + at + 5)) << SPARE_BITS) >> SPARE_BITS);
                }
                at += 4;
                octet = 0;
            }
            previous = octet;
        }
    }

    /** LEA and MOV with an address relative to the instruction. Jumps are mostly local, and repeat more as they are. */
    private static boolean isRelativeAccess(int opcode, int modRm) {
        return (modRm & 0xC7) == 0x05 && (opcode == 0x8D || opcode == 0x8B || opcode == 0x89);
    }

    private static void applyArm64(byte[] code, int from, int to, int origin, int sign) {
        for (int at = from + (-(origin + from) & 3); at + 4 <= to; at += 4) {
            int word = Bytes.intLe(code, at);
            if ((word >>> 26) == 0x25) {
                // BL
                Bytes.putIntLe(code, at, (word & 0xFC00_0000) | ((word + sign * ((origin + at) >>> 2)) & 0x03FF_FFFF));
            } else if ((word & 0x9F00_0000) == 0x9000_0000) {
                // ADRP, whose count of pages has its two low bits apart from the rest
                int pages = (((word >>> 3) & 0x1F_FFFC) | ((word >>> 29) & 3)) + sign * ((origin + at) >>> 12);
                Bytes.putIntLe(code, at, (word & 0x9F00_001F) | ((pages & 3) << 29) | ((pages & 0x1F_FFFC) << 3));
            }
        }
    }
}
