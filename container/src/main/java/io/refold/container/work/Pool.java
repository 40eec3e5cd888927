package io.refold.container.work;

import java.lang.ref.SoftReference;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;

/** Keeps objects with large tables for reuse, until the garbage collector wants the room. */
public final class Pool<T> {
    private final Deque<SoftReference<T>> idle = new ConcurrentLinkedDeque<>();
    private final Supplier<T> factory;

    public Pool(Supplier<T> factory) {
        this.factory = factory;
    }

    public T take() {
        for (SoftReference<T> kept = idle.pollFirst(); kept != null; kept = idle.pollFirst()) {
            T object = kept.get();
            if (object != null) {
                return object;
            }
        }
        return factory.get();
    }

    /** Returns an object. One that was in use when something was thrown is better dropped. */
    public void give(T object) {
        idle.addFirst(new SoftReference<>(object));
    }
}
