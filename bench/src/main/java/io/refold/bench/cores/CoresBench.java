package io.refold.bench.cores;

import io.refold.Refold;
import io.refold.RefoldBudget;
import io.refold.RefoldOptions;
import io.refold.archive.Archive;
import io.refold.bench.scale.Inputs;
import io.refold.bench.support.Table;
import io.refold.bench.support.Workspace;
import io.refold.container.work.Budget;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What many cores would give, simulated from a trace of one. */
public final class CoresBench {
    private enum Level {
        FAST(RefoldOptions.fast()),
        DEFAULT(RefoldOptions.defaults()),
        BEST(RefoldOptions.best()),
        ULTRA(RefoldOptions.ultra());

        @SuppressWarnings("ImmutableEnumChecker") // Options never change.
        final RefoldOptions options;

        Level(RefoldOptions options) {
            this.options = options;
        }
    }

    private interface Run {
        void with(RefoldOptions options) throws IOException;
    }

    @Option(
            names = "--cores-input",
            paramLabel = "PATH",
            description = "A file to pack, or a folder to archive; repeatable.")
    List<Path> inputs = List.of();

    @Option(
            names = "--cores-levels",
            split = ",",
            paramLabel = "LEVEL",
            description = "Of fast, default, best and ultra.")
    private List<Level> levels = List.of(Level.FAST, Level.DEFAULT);

    @Option(names = "--cores-counts", split = ",", paramLabel = "N", description = "The cores that are simulated.")
    List<Integer> counts = List.of(2, 4, 16, 64);

    @Option(names = "--cores-memory", paramLabel = "MIB", description = "The memory limit; a thread needs 64 MiB.")
    long memory = 1024;

    @Option(names = "--cores-unchecked", description = "Leave out the real runs on one and two threads.")
    boolean unchecked;

    @Option(names = "--cores-frames", paramLabel = "MIB", description = "Pack files with frames of this size.")
    int frames;

    public String run(Workspace workspace) throws IOException {
        List<String> columns = new ArrayList<>(List.of("Input", "CPU seconds", "Work over longest chain"));
        counts.forEach(count -> columns.add(count + " cores, simulated"));
        columns.addAll(List.of("1 core, real seconds", "2 cores, real"));
        Table table = new Table(
                "Many cores",
                "`bench/run cores` traces the tasks of one run, and simulates their schedule under a limit of " + memory
                        + " MiB. The figures are speed-ups over one core; only the last two columns are real runs.",
                columns.toArray(String[]::new));
        Path packed = workspace.scratch("cores.rfd");
        // A third of the text's length is left once it is compressed.
        for (Path input : inputs.isEmpty() ? List.of(Inputs.gzip(workspace, 96)) : inputs) {
            for (Level level : levels) {
                String name = input.getFileName() + ", " + level.name().toLowerCase(Locale.ROOT);
                table.row(measure(name + ", pack", level, options -> pack(input, packed, options)));
                table.row(measure(name + ", restore", level, options -> restore(packed, options)));
            }
        }
        return table.toString();
    }

    private String[] measure(String name, Level level, Run run) throws IOException {
        Workspace.progress(name);
        // The first run also warms the JVM up, so two threads are timed last.
        seconds(run, unchecked ? null : options(level, 2));
        Trace trace = new Trace();
        run.with(options(level, Collections.max(counts)).withExecutor(trace));
        Schedule schedule = trace.schedule();
        double one = seconds(run, unchecked ? null : options(level, 1));
        double two = seconds(run, unchecked ? null : options(level, 2));
        List<String> cells =
                new ArrayList<>(List.of(name, Table.number(schedule.work() / 1e9, 1), Table.ratio(schedule.bound())));
        counts.forEach(cores -> cells.add(Table.ratio(schedule.speedUp(Budget.affordable(cores, memory << 20)))));
        cells.addAll(List.of(Table.number(one, 1), Table.ratio(one / two)));
        return cells.toArray(String[]::new);
    }

    private RefoldOptions options(Level level, int threads) {
        return level.options.withMemoryLimit(memory << 20).withBudget(RefoldBudget.of(memory << 20, threads));
    }

    private static double seconds(Run run, @Nullable RefoldOptions options) throws IOException {
        if (options == null) {
            return Double.NaN;
        }
        long start = System.nanoTime();
        run.with(options);
        return (System.nanoTime() - start) / 1e9;
    }

    private void pack(Path input, Path packed, RefoldOptions options) throws IOException {
        Files.deleteIfExists(packed);
        if (Files.isDirectory(input)) {
            Archive.create(packed, input, options, (name, fault) -> Workspace.progress(name + ": " + fault));
        } else {
            try (InputStream in = Files.newInputStream(input);
                    OutputStream out = Files.newOutputStream(packed)) {
                Refold.pack(in, out, frames > 0 ? options.withSeekable(frames << 20) : options);
            }
        }
    }

    private static void restore(Path packed, RefoldOptions options) throws IOException {
        try (InputStream in = Files.newInputStream(packed)) {
            Refold.restore(in, OutputStream.nullOutputStream(), options);
        }
    }
}
