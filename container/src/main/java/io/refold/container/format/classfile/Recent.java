package io.refold.container.format.classfile;

import io.refold.container.transform.Walk;
import java.util.Arrays;

/** The constants that were last used in one role, each once. A constant's rank is the number of later ones. */
final class Recent {
    /** A rank and a tag share a byte. */
    private static final int CAPACITY = 256 - Constants.TAGS;

    private int[] latestLast = new int[8];
    private int size;

    /** Returns -1 for a constant that is not here. */
    int rank(int constant) {
        for (int index = size - 1; index >= 0; index--) {
            if (latestLast[index] == constant) {
                return size - 1 - index;
            }
        }
        return -1;
    }

    /** Returns the constant of a rank, which becomes the latest. */
    int take(int rank) {
        Walk.require(rank < size);
        return replace(rank, latestLast[size - 1 - rank]);
    }

    void add(int constant) {
        int rank = rank(constant);
        if (rank < 0 && size < CAPACITY) {
            if (size == latestLast.length) {
                latestLast = Arrays.copyOf(latestLast, 2 * size);
            }
            latestLast[size++] = constant;
        } else {
            replace(rank < 0 ? size - 1 : rank, constant);
        }
    }

    private int replace(int rank, int latest) {
        System.arraycopy(latestLast, size - rank, latestLast, size - 1 - rank, rank);
        latestLast[size - 1] = latest;
        return latest;
    }
}
