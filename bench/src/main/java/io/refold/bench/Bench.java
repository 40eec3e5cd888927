package io.refold.bench;

import io.refold.bench.cores.CoresBench;
import io.refold.bench.files.FileBench;
import io.refold.bench.load.LoadBench;
import io.refold.bench.scale.BindingsBench;
import io.refold.bench.scale.IncrementBench;
import io.refold.bench.scale.ScaleBench;
import io.refold.bench.streams.StreamBench;
import io.refold.bench.support.Page;
import io.refold.bench.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code bench/run}. */
@Command(
        name = "bench/run",
        sortOptions = false,
        sortSynopsis = false,
        showDefaultValues = true,
        usageHelpWidth = 120,
        description = {
            "Measures Refold beside its peers, and prints Markdown. Run it on an idle machine.",
            "It needs GNU time, cargo for the part 'streams', Python for 'bindings', and borg and zpaq for 'increments'."
        })
public final class Bench implements Callable<Integer> {
    private enum Part {
        STREAMS,
        FILES,
        THREADS,
        PLAIN,
        STARTUP,
        GROWTH,
        MEMORY,
        BINDINGS,
        LOAD,
        SERVE,
        CORES,
        INCREMENTS
    }

    @Parameters(
            paramLabel = "PART",
            showDefaultValue = CommandLine.Help.Visibility.NEVER,
            description = {
                "What to measure; by default all of these:",
                "streams  unfold and refold one stream, beside preflate-rs and zlib",
                "files    size, time and memory on whole files, and the chart",
                "threads  two threads against one on a large gzip",
                "plain    data with nothing to unfold, against plain Zstd",
                "startup  packing one 100 KB DOCX",
                "growth   ten times the input",
                "memory   peak resident memory on huge inputs",
                "bindings the Python package, beside the command and the library",
                "load     64 threads in one small heap, as in a server",
                "serve    slow clients and range reads",
                "cores    what 4, 16 and 64 cores would give, simulated",
                "increments  a second archive of a tree, beside borg and zpaq"
            })
    private List<Part> chosen = List.of();

    @Option(
            names = "--corpus",
            paramLabel = "DIR",
            description = "Any directory; 'streams', 'files' and 'load' read it.")
    private @Nullable Path corpus;

    @Option(names = "--work", paramLabel = "DIR", description = "Holds scratch files, and keeps generated inputs.")
    private Path work = Workspace.ROOT.resolve("bench/target/work");

    @Option(names = "--into", paramLabel = "PAGE", description = "Also writes the tables into a Markdown page.")
    private @Nullable Path page;

    @Mixin
    private StreamBench streams = new StreamBench();

    @Mixin
    private FileBench files = new FileBench();

    @Mixin
    private ScaleBench scale = new ScaleBench();

    @Mixin
    private LoadBench load = new LoadBench();

    @Mixin
    private CoresBench cores = new CoresBench();

    @Mixin
    private IncrementBench increments = new IncrementBench();

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    private Bench() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    if (!(e instanceof IOException)) {
                        throw e;
                    }
                    System.err.println("bench: " + e);
                    return 1;
                })
                .execute(args));
    }

    @Override
    public Integer call() throws Exception {
        Set<Part> parts = chosen.isEmpty() ? EnumSet.allOf(Part.class) : EnumSet.copyOf(chosen);
        List<Path> corpusFiles = parts.contains(Part.STREAMS) || parts.contains(Part.FILES) || parts.contains(Part.LOAD)
                ? listCorpus()
                : List.of();
        try (Workspace workspace = new Workspace(work)) {
            System.out.println(machine());
            for (Part part : parts) {
                System.out.println();
                report(
                        switch (part) {
                            case STREAMS -> streams.run(workspace, corpusFiles);
                            case FILES -> files.run(workspace, corpusFiles);
                            case THREADS -> scale.threads(workspace);
                            case PLAIN -> scale.plain();
                            case STARTUP -> scale.startup(workspace);
                            case GROWTH -> scale.growth(workspace);
                            case MEMORY -> scale.memory(workspace);
                            case BINDINGS -> BindingsBench.run(workspace);
                            case LOAD -> load.run(workspace, corpusFiles);
                            case SERVE -> load.serve(workspace);
                            case CORES -> cores.run(workspace);
                            case INCREMENTS -> increments.run(workspace);
                        });
            }
        }
        return 0;
    }

    private void report(String tables) throws IOException {
        System.out.print(tables);
        if (page != null) {
            Files.writeString(page, Page.update(Files.readString(page), tables));
        }
    }

    private List<Path> listCorpus() throws IOException {
        if (corpus == null) {
            throw new IOException("the parts 'streams', 'files' and 'load' need --corpus");
        }
        try (Stream<Path> all = Files.walk(corpus.toRealPath())) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private static String machine() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        String processor = (Files.exists(info) ? Files.readAllLines(info) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("model name"))
                        .map(line -> line.substring(line.indexOf(':') + 1).trim())
                        .findFirst()
                        .orElse(System.getProperty("os.arch"));
        return "Machine: " + processor + ", " + Runtime.getRuntime().availableProcessors() + " cores, "
                + System.getProperty("os.name") + ", JDK " + System.getProperty("java.version") + ".";
    }
}
