package io.refold.container.parity;

import io.refold.container.work.Cancellation;
import java.util.Collection;

/**
 * Chooses a recovery slice for each lost slice, and inverts the matrix of their factors by Gauss-Jordan elimination.
 *
 * <p>A known flaw of PAR2 is that some choices have no inverse. So the equations are taken one at a time, and one that
 * follows from the earlier ones is passed over.
 */
final class Equations {
    private final int[] lost;
    private final int[] exponents;

    /** By the lost slice that it solves: the factors of the lost slices, and then those of the equations taken. */
    private final char[][] rows;

    private int taken;

    Equations(int[] lost) {
        this.lost = lost;
        exponents = new int[lost.length];
        rows = new char[lost.length][];
    }

    static long memory(int lost) {
        return 2L * Character.BYTES * lost * (lost + 8);
    }

    /** Tells whether recovery slices with these exponents suffice. */
    boolean solve(Collection<Integer> available, Cancellation cancellation) {
        assert taken == 0 : "it is solved once";
        for (int exponent : available) {
            cancellation.check();
            if (taken < lost.length) {
                take(exponent);
            }
        }
        return taken == lost.length;
    }

    int exponent(int equation) {
        return exponents[equation];
    }

    /** Returns the factor that an equation has in the sum that makes the i-th of the lost slices. */
    char factor(int i, int equation) {
        return rows[i][lost.length + equation];
    }

    private void take(int exponent) {
        char[] row = new char[2 * lost.length];
        for (int i = 0; i < lost.length; i++) {
            row[i] = Galois.factor(lost[i], exponent);
        }
        row[lost.length + taken] = 1;
        for (int i = 0; i < lost.length; i++) {
            if (rows[i] != null) {
                addMultiple(row, rows[i], row[i]);
            }
        }
        int pivot = 0;
        while (pivot < lost.length && row[pivot] == 0) {
            pivot++;
        }
        if (pivot == lost.length) {
            return;
        }
        assert rows[pivot] == null : "the columns of earlier pivots have been cleared";
        char[] scaled = new char[row.length];
        addMultiple(scaled, row, Galois.inverse(row[pivot]));
        for (char[] earlier : rows) {
            if (earlier != null) {
                addMultiple(earlier, scaled, earlier[pivot]);
            }
        }
        rows[pivot] = scaled;
        exponents[taken++] = exponent;
    }

    private static void addMultiple(char[] target, char[] row, char factor) {
        for (int i = 0; i < target.length; i++) {
            target[i] ^= Galois.multiply(row[i], factor);
        }
    }
}
