package io.refold.core.model.zlib;

import io.refold.core.deflate.Bytes;

/** The hash functions of the zlib family. None gives more than 16 bits. */
final class Hash {
    private enum Kind {
        SHIFT,
        MULTIPLY,
        CRC
    }

    private static final int CHROMIUM_FACTOR = 66521;
    private static final int NG_FACTOR = 0x9E37_79B1;

    private final Kind kind;
    private final int width;
    private final int mask;
    private final int shift;
    private final int factor;
    private final int addend;

    Hash(ZlibSettings settings) {
        Variant variant = settings.variant();
        boolean plain = variant == Variant.ZLIB || variant == Variant.OFFICE;
        boolean rolling = plain || variant.isGzip() || (variant.isNg() && settings.level() == 9);
        int bits = settings.memLevel() + 7;
        if (variant == Variant.CHROMIUM) {
            bits = Math.max(bits, 15);
        } else if (!plain) {
            bits = variant.isNg() && !rolling ? 16 : 15;
        }
        boolean multiplies = variant == Variant.CHROMIUM || variant == Variant.NG || variant == Variant.NG_THOROUGH;
        kind = rolling ? Kind.SHIFT : multiplies ? Kind.MULTIPLY : Kind.CRC;
        width = rolling || (variant == Variant.CHROMIUM_CRC && settings.level() >= 6) ? 3 : 4;
        mask = (1 << bits) - 1;
        // Three shifts must push a byte out of the hash.
        shift = (bits + 2) / 3;
        factor = variant == Variant.CHROMIUM ? CHROMIUM_FACTOR : NG_FACTOR;
        addend = variant == Variant.CHROMIUM ? CHROMIUM_FACTOR : 0;
    }

    /** Returns how many bytes the hash covers. */
    int width() {
        return width;
    }

    /** Returns whether each hash is the one before, shifted, xor one more byte, masked. */
    boolean rolls() {
        return kind == Kind.SHIFT;
    }

    boolean multiplies() {
        return kind == Kind.MULTIPLY;
    }

    /** Returns the hash of four bytes, if it {@link #multiplies}. */
    int product(int bytes) {
        return ((bytes * factor + addend) >>> 16) & mask;
    }

    int shift() {
        return shift;
    }

    int mask() {
        return mask;
    }

    int at(byte[] text, int position) {
        int bytes = Bytes.getInt(text, position);
        if (kind == Kind.SHIFT) {
            int first = bytes & 0xFF;
            int second = (bytes >>> 8) & 0xFF;
            int third = (bytes >>> 16) & 0xFF;
            return ((((first << shift) ^ second) << shift) ^ third) & mask;
        }
        if (kind == Kind.MULTIPLY) {
            return product(bytes);
        }
        return Crc.of(width == 3 ? bytes & 0xFF_FFFF : bytes) & mask;
    }

    /** The low half of the CRC-32C instruction's result for a word and a zero start, which is linear in each byte. */
    private static final class Crc {
        private static final char[] BY_BYTE = new char[4 * 256];

        static {
            for (int i = 0; i < BY_BYTE.length; i++) {
                int crc = (i & 0xFF) << (8 * (i >>> 8));
                for (int bit = 0; bit < Integer.SIZE; bit++) {
                    crc = (crc >>> 1) ^ (-(crc & 1) & 0x82F6_3B78);
                }
                BY_BYTE[i] = (char) crc;
            }
        }

        static int of(int word) {
            return BY_BYTE[word & 0xFF]
                    ^ BY_BYTE[256 + ((word >>> 8) & 0xFF)]
                    ^ BY_BYTE[512 + ((word >>> 16) & 0xFF)]
                    ^ BY_BYTE[768 + (word >>> 24)];
        }
    }
}
