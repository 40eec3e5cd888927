package io.refold.container.work;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
        byte[] array = (byte[]) lend(byte.class, length);
        Arrays.fill(array, (byte) 0);
        return array;
    }

    public char[] chars(int length) {
        char[] array = (char[]) lend(char.class, length);
        Arrays.fill(array, (char) 0);
        return array;
    }

    public int[] ints(int length) {
        int[] array = (int[]) lend(int.class, length);
        Arrays.fill(array, 0);
        return array;
    }

    public long[] longs(int length) {
        long[] array = (long[]) lend(long.class, length);
        Arrays.fill(array, 0);
        return array;
    }

    /** Takes back all that was lent, none of which may be used again. */
    @Override
    public void close() {
        idle.addAll(lent);
        lent.clear();
        idle.subList(0, Math.max(idle.size() - MOST_KEPT, 0)).clear();
        POOL.give(this);
    }

    private Object lend(Class<?> element, int length) {
        int at = idle.size() - 1;
        while (at >= 0
                && !(idle.get(at).getClass().componentType() == element && Array.getLength(idle.get(at)) == length)) {
            at--;
        }
        Object array = at < 0 ? Array.newInstance(element, length) : idle.remove(at);
        if (length <= LONGEST_KEPT) {
            lent.add(array);
        }
        return array;
    }
}
