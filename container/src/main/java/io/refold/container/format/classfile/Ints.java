package io.refold.container.format.classfile;

import io.refold.container.transform.Walk;
import java.util.Arrays;

/** A growing list of numbers. */
final class Ints {
    private int[] values = new int[16];
    private int size;

    int size() {
        return size;
    }

    /** An index outside the list is damage. */
    int get(int index) {
        Walk.require(index >= 0 && index < size);
        return values[index];
    }

    void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    void clear() {
        size = 0;
    }

    int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
