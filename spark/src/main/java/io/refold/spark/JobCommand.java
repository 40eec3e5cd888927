package io.refold.spark;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The job's arguments and exit status. */
@Command(name = "refold-spark", description = "Packs, verifies or restores a tree on any Hadoop file system.")
final class JobCommand {
    private static final String DELETE = "Delete each source file once its output is verified and committed.";
    private static final String TARGET = "Where the outputs go: SOURCE itself, or a directory outside it.";

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "Write the report to this new file, not to standard output.")
    @Nullable
    String reportFile;

    private final Supplier<JavaSparkContext> start;
    private final Consumer<JavaSparkContext> stop;
    private final PrintWriter out;
    private final PrintWriter err;

    private JobCommand(
            Supplier<JavaSparkContext> start, Consumer<JavaSparkContext> stop, PrintWriter out, PrintWriter err) {
        this.start = start;
        this.stop = stop;
        this.out = out;
        this.err = err;
    }

    /** Returns the exit status. Spark is started only once the arguments have been parsed. */
    static int run(
            String[] args,
            Supplier<JavaSparkContext> start,
            Consumer<JavaSparkContext> stop,
            PrintWriter out,
            PrintWriter err) {
        int status = new CommandLine(new JobCommand(start, stop, out, err))
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    err.println("refold: " + Objects.requireNonNullElse(e.getMessage(), e));
                    return 1;
                })
                .execute(args);
        out.flush();
        err.flush();
        return status == 0 ? 0 : 1;
    }

    @Command(description = "Pack each file under SOURCE into TARGET/NAME.rfd.")
    int pack(
            @Parameters(paramLabel = "SOURCE") String source,
            @Parameters(paramLabel = "TARGET", description = TARGET) String target,
            @Option(names = "--delete-source", description = DELETE) boolean delete)
            throws IOException {
        return execute(Action.PACK, source, target, delete);
    }

    @Command(description = "Restore each NAME.rfd under SOURCE into TARGET/NAME.")
    int restore(
            @Parameters(paramLabel = "SOURCE") String source,
            @Parameters(paramLabel = "TARGET", description = TARGET) String target,
            @Option(names = "--delete-source", description = DELETE) boolean delete)
            throws IOException {
        return execute(Action.RESTORE, source, target, delete);
    }

    @Command(description = "Check that each NAME.rfd under PACKED restores. Writes nothing.")
    int verify(
            @Parameters(paramLabel = "PACKED") String packed,
            @Option(
                            names = "--against",
                            paramLabel = "ORIGINALS",
                            description =
                                    "Check instead that each file under ORIGINALS has a packed file that equals it.")
                    @Nullable
                    String originals)
            throws IOException {
        return originals == null
                ? execute(Action.CHECK, packed, packed, false)
                : execute(Action.COMPARE, originals, packed, false);
    }

    private int execute(Action action, String source, String target, boolean delete) throws IOException {
        JavaSparkContext spark = start.get();
        try {
            Configuration conf = new Configuration(spark.hadoopConfiguration());
            conf.setIfUnset("refold.threads", spark.getConf().get("spark.task.cpus", "1"));
            Settings.options(conf);
            Tree tree = new Tree(action, new Path(source), new Path(target), conf);
            TreeJob job = new TreeJob(spark, conf, delete);
            if (reportFile == null) {
                return report(job, tree, out);
            }
            Place file = Place.of(new Path(reportFile), conf);
            tree.requireOutside(file);
            try (Writer rows = new BufferedWriter(
                    new OutputStreamWriter(file.store().create(file.path(), false), StandardCharsets.UTF_8))) {
                return report(job, tree, rows);
            }
        } catch (FSError e) {
            throw Outcome.asException(e);
        } finally {
            stop.accept(spark);
        }
    }

    private int report(TreeJob job, Tree tree, Writer rows) throws IOException {
        Report report = new Report(rows);
        job.run(tree, report);
        err.println("refold: " + report.summary());
        return report.hasFailures() ? 1 : 0;
    }
}
