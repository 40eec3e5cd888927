package io.refold.internal;

import io.refold.RefoldOptions;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs the archive module's own work on the threads that would pack, so that one budget bounds both. */
public final class Chores {
    /** Work that should take some milliseconds, and no more memory than a few MiB. */
    public interface Chore {
        /** {@code checkpoint} throws once the work should stop. */
        void run(Runnable checkpoint);
    }

    /** Looks into options, as only their own package can. */
    public interface Runner {
        void run(RefoldOptions options, List<Chore> chores) throws IOException;
    }

    private static volatile @Nullable Runner runner;

    private Chores() {}

    /** For the class of options, before there are any. */
    public static void setRunner(Runner only) {
        runner = only;
    }

    /** Runs all chores, in any order. None is still running when this returns or throws. */
    public static void run(RefoldOptions options, List<Chore> chores) throws IOException {
        Objects.requireNonNull(runner).run(options, chores);
    }
}
