package io.refold.container.seek;

import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The difference between two CRC-32Cs. A CRC is linear, so a byte that is off by <i>e</i> leaves the difference that
 * <i>e</i> alone makes in an empty register, when as many bytes follow. Running that register backwards finds the byte.
 */
final class Syndrome {
    /** Castagnoli's polynomial, with the highest power in the lowest bit, as in the register. */
    private static final int POLYNOMIAL = 0x82F63B78;

    private static final int ONE = 1 << 31;
    private static final int[] BYTE_BACK = byteBack();

    private Syndrome() {}

    /**
     * Returns each change to one byte of a run that would explain the difference. There are 255 changes for each byte
     * and 2^32 differences, so for every 16 MiB one of them fits by chance.
     */
    static List<Flip> locate(int difference, long start, long end) throws InterruptedIOException {
        List<Flip> found = new ArrayList<>();
        int register = difference;
        for (long at = end - 1; at >= start; at--) {
            register = (register << 8) ^ BYTE_BACK[register >>> 24];
            if ((register >>> 8) == 0) {
                found.add(new Flip(at, register));
            }
            if ((at & 0xFFFFF) == 0) {
                PackedChannel.checkInterrupt();
            }
        }
        return found;
    }

    /** Returns what a difference becomes when both CRCs take the same further bytes: a product with x^(8 count). */
    static int after(int difference, long count) {
        int product = difference;
        int power = ONE >>> 8;
        for (long rest = count; rest > 0; rest >>>= 1) {
            if ((rest & 1) != 0) {
                product = multiply(product, power);
            }
            power = multiply(power, power);
        }
        return product;
    }

    private static int multiply(int left, int right) {
        int product = 0;
        int term = right;
        for (int bits = left; bits != 0; bits <<= 1) {
            product ^= bits < 0 ? term : 0;
            term = (term >>> 1) ^ ((term & 1) == 0 ? 0 : POLYNOMIAL);
        }
        return product;
    }

    /** A step forwards sets the top bit just when it adds the polynomial, so that bit tells how to undo the step. */
    private static int[] byteBack() {
        int[] table = new int[256];
        for (int top = 0; top < table.length; top++) {
            int register = top << 24;
            for (int bit = 0; bit < 8; bit++) {
                register = register < 0 ? ((register ^ POLYNOMIAL) << 1) | 1 : register << 1;
            }
            table[top] = register;
        }
        return table;
    }
}
