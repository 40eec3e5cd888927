package io.refold.container.scan;

import io.refold.container.bytes.Slice;
import org.jspecify.annotations.Nullable;

/** What all the layers of one input share: settings, detectors and the budgets that bound time and memory. */
public final class Scan {
    /** Where steps go. */
    public interface Listener {
        /** Called after a step has joined its backlog, and before its payload is scanned. May wait for room. */
        void stepMade(Step step);

        /** A reader has thrown, which is our bug. Its bytes stay literal. */
        void readerFailed(RuntimeException cause);

        /** Tells whether there is a base, and it has steps with this id. */
        default boolean baseHas(int id) {
            return false;
        }
    }

    /** No DEFLATE stream expands more than 1,032 times, so only nested bombs get past this. */
    private static final int MAX_EXPANSION = 1100;

    private static final int FREE_EXPANSION = 256 << 20;

    final Settings settings;
    final Detectors detectors;
    final Listener listener;
    long backlogMemory;
    long heldBack;
    private final Layer top;
    private long unfolded;

    public Scan(Settings settings, Detectors detectors, @Nullable Reader firstReader, Listener listener) {
        this.settings = settings;
        this.detectors = detectors;
        this.listener = listener;
        top = new Layer(this, null, 0, firstReader);
    }

    /** Scans more input. The steps depend on how the input is cut, so the caller always cuts it the same way. */
    public void accept(Slice bytes) {
        top.accept(bytes);
    }

    public void end() {
        top.end();
    }

    public Backlog backlog() {
        return top.backlog;
    }

    /** Returns the memory that the unwritten steps of all layers take. */
    public long backlogMemory() {
        return backlogMemory;
    }

    /** Returns how many bytes readers are holding back while they wait for more. */
    public long heldBack() {
        return heldBack;
    }

    boolean mayUnfold(int plainLength) {
        long total = unfolded + plainLength;
        boolean allowed = total <= settings.maxUnfolded()
                && total <= FREE_EXPANSION + MAX_EXPANSION * backlog().length();
        unfolded = allowed ? total : unfolded;
        return allowed;
    }
}
