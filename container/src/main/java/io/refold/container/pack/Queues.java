package io.refold.container.pack;

import io.refold.container.bytes.Slice;
import io.refold.container.frame.Format;
import io.refold.container.scan.Backlog;
import io.refold.container.scan.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Knows what the restorer's queues will hold after the steps written so far, and makes up for what they will lack. */
final class Queues {
    /** One depth's queue. It holds the bytes of {@link #layer} from {@link #taken} to {@link #made}. */
    static final class Queue {
        /** The step at this depth that is sure to be unfolded, and waits for its payload. */
        @Nullable
        Step open;

        long made;
        private long taken;

        /** How many of the bytes taken can serve as history. */
        private int history;

        private @Nullable Backlog layer;
    }

    private final List<Queue> byDepth = new ArrayList<>();
    private final Emitter emitter;

    Queues(Emitter emitter) {
        this.emitter = emitter;
    }

    Queue at(int depth) {
        while (byDepth.size() <= depth) {
            byDepth.add(new Queue());
        }
        return byDepth.get(depth);
    }

    /** Makes the queue below a step begin with its payload, and hold the history that it needs. */
    void align(Step.@Nullable Payload payload, int depth) {
        if (payload == null) {
            return;
        }
        Queue inner = at(depth + 1);
        if (payload.layer().equals(inner.layer)
                && inner.taken == payload.offset()
                && inner.history >= payload.history()) {
            return;
        }
        skip(depth, (int) (inner.made - inner.taken));
        Slice bytes = payload.bytes();
        emitter.literal(depth + 1, new Slice(bytes.array(), bytes.offset() - payload.history(), payload.history()));
        skip(depth, payload.history());
        inner.layer = payload.layer();
        inner.made = payload.offset();
        inner.taken = payload.offset();
    }

    /** Takes a step's payload from the queue below it, and tells whether that was simply all the queue held. */
    boolean take(Step.@Nullable Payload payload, int depth) {
        int length = payload == null ? 0 : payload.bytes().length();
        int history = payload == null ? 0 : payload.history();
        Queue inner = at(depth + 1);
        boolean whole = length > 0 && history == 0 && inner.made - inner.taken == length;
        if (length + history > 0) {
            inner.taken += length;
            inner.history = Math.min(history + length, Format.MAX_HISTORY);
        }
        return whole;
    }

    /** Returns how many bytes have been made at inner depths for steps still to come. */
    long waiting() {
        long waiting = 0;
        for (int depth = 1; depth < byDepth.size(); depth++) {
            waiting += byDepth.get(depth).made - byDepth.get(depth).taken;
        }
        return waiting;
    }

    /** Empties the inner queues, as the restorer does when its state ends. */
    void restart() {
        byDepth.subList(1, byDepth.size()).clear();
    }

    private void skip(int depth, int length) {
        if (length > 0) {
            emitter.skip(depth, length);
            at(depth + 1).history = Math.min(length, Format.MAX_HISTORY);
        }
    }
}
