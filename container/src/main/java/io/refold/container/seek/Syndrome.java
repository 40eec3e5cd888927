package io.refold.container.seek;

import io.refold.container.frame.CrcShift;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The difference between two CRC-32Cs. A CRC is linear, so a byte that is off by <i>e</i> leaves the difference that
 * <i>e</i> alone makes in an empty register, when as many bytes follow. Running that register backwards finds the byte.
 */
final class Syndrome {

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

    /** A step forwards sets the top bit just when it adds the polynomial, so that bit tells how to undo the step. */
    private static int[] byteBack() {
        int[] table = new int[256];
        for (int top = 0; top < table.length; top++) {
            int register = top << 24;
            for (int bit = 0; bit < 8; bit++) {
                register = register < 0 ? ((register ^ CrcShift.POLYNOMIAL) << 1) | 1 : register << 1;
            }
            table[top] = register;
        }
        return table;
    }
}
