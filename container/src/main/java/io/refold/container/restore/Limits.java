package io.refold.container.restore;

import io.refold.container.bytes.Refusal;
import io.refold.container.work.Crew;
import org.jspecify.annotations.Nullable;

/**
 * What restoring may use.
 *
 * @param memory in bytes, native memory included
 * @param output how many original bytes it may make
 * @param work how many bytes it may make at all depths, as {@link Meter} counts them
 * @param base the one base that it may refer to
 */
public record Limits(
        long memory,
        long output,
        long work,
        Crew crew,
        @Nullable BaseFile base) {
    /** Returns the limits for a part of the original whose length the caller checks. */
    public Limits forPart() {
        return new Limits(memory, Long.MAX_VALUE, work, crew, base);
    }

    public Refusal outputExceeded() {
        return new Refusal(Refusal.Kind.OVER_LIMIT, "the original is longer than the limit of " + output + " bytes");
    }
}
