package io.refold.container.work;

import io.refold.container.bytes.Slice;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.zip.CRC32C;

/**
 * Spares identical streams their work, by remembering what recent bytes were turned into. A result must depend on
 * nothing but its key, so that no output depends on what is remembered. Memories last until the next garbage
 * collection, and so take no room from anything else.
 */
public final class Twins {
    private static final int SLOTS = 1024;

    /** The end of a stream tells it from others well enough, and twins are compared in full anyway. */
    private static final int HASHED_LENGTH = 256;

    private record Memory(Object kind, long variant, List<Slice> inputs, Object result) {}

    /** A map and not an array, since most objects are small and fill few slots. */
    private final Map<Integer, WeakReference<Memory>> slots = new ConcurrentHashMap<>();

    /**
     * Returns the result of some work, or of the same work on the same bytes before. None of those may ever change.
     *
     * @param kind stands for the work, and for the type of its result
     * @param variant whatever else the result depends on
     */
    public <T> T recall(Object kind, long variant, List<Slice> inputs, Supplier<T> work) {
        CRC32C hash = new CRC32C();
        int lengths = 0;
        for (Slice input : inputs) {
            input.from(Math.max(0, input.length() - HASHED_LENGTH)).sum(hash);
            lengths += input.length();
        }
        int slot = ((int) hash.getValue() + lengths) & (SLOTS - 1);
        WeakReference<Memory> kept = slots.get(slot);
        Memory memory = kept == null ? null : kept.get();
        if (memory != null && memory.kind.equals(kind) && memory.variant == variant && same(memory.inputs, inputs)) {
            @SuppressWarnings("unchecked") // The kind stands for the type.
            T result = (T) memory.result;
            return result;
        }
        T result = work.get();
        slots.put(slot, new WeakReference<>(new Memory(kind, variant, inputs, result)));
        return result;
    }

    /** The same for work that fills {@code output}. */
    public void fill(Object kind, List<Slice> inputs, Slice output, Runnable work) {
        Slice made = recall(kind, output.length(), inputs, () -> {
            work.run();
            return output;
        });
        if (!made.equals(output)) {
            made.copyTo(output.array(), output.offset());
        }
    }

    private static boolean same(List<Slice> these, List<Slice> those) {
        for (int i = 0; i < these.size(); i++) {
            if (!these.get(i).sameBytes(those.get(i))) {
                return false;
            }
        }
        return true;
    }
}
