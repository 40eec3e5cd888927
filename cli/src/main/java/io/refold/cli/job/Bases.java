package io.refold.cli.job;

import io.refold.RefoldBase;
import io.refold.RefoldOptions;
import io.refold.cli.files.Dependants;
import io.refold.cli.files.Input;
import io.refold.container.files.FileTypes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the base of a packed file among the other files of the run, by its hash. */
final class Bases {
    interface Work<R> {
        R run(RefoldOptions options) throws IOException;
    }

    private final Dependants dependants;
    private final @Nullable Path named;
    private final boolean hasCandidates;
    private final Iterator<Path> unread;
    private final Map<String, Path> byHash = new HashMap<>();
    private @Nullable RefoldBase loaded;

    /** {@code named} is the base that the options have already. */
    Bases(List<Path> candidates, @Nullable Path named, Dependants dependants) {
        this.dependants = dependants;
        this.named = named;
        hasCandidates = candidates.size() > 1;
        unread = candidates.iterator();
    }

    /** Does the work with the base that the input needs, or else with the options as they are. */
    <R> R serve(Input input, RefoldOptions options, Work<R> work) throws IOException {
        List<String> needed = (hasCandidates && input.isRegular()) ? Dependants.basesOf(input.path()) : List.of();
        if (needed.isEmpty()
                || (named != null
                        && FileTypes.isFile(named)
                        && dependants.hash(named).equals(needed.get(0)))) {
            return work.run(options);
        }
        // Such files take turns, so that only one base is in memory.
        synchronized (this) {
            Path base = find(needed.get(0));
            if (base == null) {
                return work.run(options);
            } else if (loaded == null || !loaded.hash().equals(needed.get(0))) {
                loaded = null;
                loaded = RefoldBase.open(base, options);
            }
            return work.run(options.withBase(loaded));
        }
    }

    private @Nullable Path find(String hash) {
        while (!byHash.containsKey(hash) && unread.hasNext()) {
            Path candidate = unread.next();
            try {
                byHash.put(dependants.hash(candidate), candidate);
            } catch (IOException e) {
                // It has been restored and deleted, or its own turn will report it.
            }
        }
        return byHash.get(hash);
    }
}
