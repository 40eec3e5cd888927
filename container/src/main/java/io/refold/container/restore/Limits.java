package io.refold.container.restore;

import io.refold.container.bytes.Refusal;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * What restoring may use.
 *
 * @param memory in bytes, native memory included
 * @param output how many original bytes it may make
 */
public record Limits(
        long memory, long output, int threads, @Nullable Executor executor) {
    public Refusal outputExceeded() {
        return new Refusal(Refusal.Kind.OVER_LIMIT, "the original is longer than the limit of " + output + " bytes");
    }
}
