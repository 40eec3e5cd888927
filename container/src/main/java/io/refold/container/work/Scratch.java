package io.refold.container.work;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Lends zeroed arrays until it is closed, and keeps the small ones for the next borrower. So a model can make its tables
 * afresh for each small image without allocating them. For one thread at a time.
 */
public final class Scratch implements AutoCloseable {
    private static final Pool<Scratch> POOL = new Pool<>(Scratch::new);

    /** Work that needs a longer array outweighs allocating it. */
    private static final int LONGEST_KEPT = 1 << 17;

    private static final int MOST_KEPT = 48;

    /** The least recently used first. */
    private final List<Object> idle = new ArrayList<>();

    private final List<Object> lent = new ArrayList<>();

    private Scratch() {}

    public static Scratch open() {
        return POOL.take();
    }

    public byte[] bytes(int length) {
        return lend(byte[].class, length, array -> Arrays.fill(array, (byte) 0));
    }

    public char[] chars(int length) {
        return lend(char[].class, length, array -> Arrays.fill(array, (char) 0));
    }

    public int[] ints(int length) {
        return lend(int[].class, length, array -> Arrays.fill(array, 0));
    }

    public long[] longs(int length) {
        return lend(long[].class, length, array -> Arrays.fill(array, 0));
    }

    /** Takes back all that was lent, none of which may be used again. */
    @Override
    public void close() {
        idle.addAll(lent);
        lent.clear();
        idle.subList(0, Math.max(idle.size() - MOST_KEPT, 0)).clear();
        POOL.give(this);
    }

    private <T> T lend(Class<T> type, int length, Consumer<T> clear) {
        int at = idle.size() - 1;
        while (at >= 0 && !(type.isInstance(idle.get(at)) && Array.getLength(idle.get(at)) == length)) {
            at--;
        }
        T array = type.cast(at < 0 ? Array.newInstance(type.componentType(), length) : idle.remove(at));
        if (at >= 0) {
            clear.accept(array);
        }
        if (length <= LONGEST_KEPT) {
            lent.add(array);
        }
        return array;
    }
}
