package io.refold.container.restore;

import io.refold.container.bytes.Refusal;
import io.refold.container.work.Crew;

/**
 * What restoring may use.
 *
 * @param memory in bytes, native memory included
 * @param output how many original bytes it may make
 * @param work how many bytes it may make at all depths, as {@link Meter} counts them
 */
public record Limits(long memory, long output, long work, Crew crew) {
    /** Returns the limits for a part of the original whose length the caller checks, and holds in memory. */
    public Limits forPart(long length) {
        return new Limits(memory - length, Long.MAX_VALUE, work, crew);
    }

    public Refusal outputExceeded() {
        return new Refusal(Refusal.Kind.OVER_LIMIT, "the original is longer than the limit of " + output + " bytes");
    }
}
