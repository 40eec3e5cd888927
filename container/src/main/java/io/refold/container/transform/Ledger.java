package io.refold.container.transform;

import io.refold.container.bytes.Refusal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the steps at one depth have noted for later ones, such as a ZIP's local headers for its central directory.
 * Any note may be missing, because any step may have been stored literally and ledgers may be emptied at any time.
 */
public final class Ledger {
    /** One format's notes. */
    public interface Page {
        /** Returns roughly how many bytes of memory the page takes. Called after every note. */
        long size();
    }

    private final Map<Class<?>, Page> pages = new HashMap<>();
    private final @Nullable Ledger outer;
    private long position;

    Ledger(@Nullable Ledger outer) {
        this.outer = outer;
    }

    /** Returns where the current step begins among all bytes at this depth. Only differences mean anything. */
    public long position() {
        return position;
    }

    /** Returns the ledger one depth up, whose current step is the one that will take this step's bytes. */
    public Ledger outer() {
        if (outer == null) {
            throw Refusal.damaged("a step needs an outer step, but has none");
        }
        return outer;
    }

    /** Returns a page, starting it blank if there is none. */
    public <T extends Page> T page(Class<T> type, Supplier<T> blank) {
        return type.cast(pages.computeIfAbsent(type, unused -> blank.get()));
    }

    public void remove(Class<? extends Page> type) {
        pages.remove(type);
    }

    void advance(int length) {
        position += length;
    }

    void clear() {
        pages.clear();
    }

    long size() {
        if (pages.isEmpty()) {
            return 0;
        }
        long size = 0;
        for (Page page : pages.values()) {
            size += page.size();
        }
        return size;
    }
}
