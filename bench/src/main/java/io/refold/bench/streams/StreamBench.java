package io.refold.bench.streams;

import static io.refold.bench.support.Table.number;
import static io.refold.bench.support.Table.ratio;

import io.refold.bench.support.Table;
import io.refold.bench.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.zip.DataFormatException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Option;

/** Single zlib streams on one thread: ours and the JDK's zlib by JMH, the preflate-rs crate by its driver. */
public final class StreamBench {
    /** Seconds for one pass, NaN where the peer refuses the stream. */
    private record Times(double unfold, double refold, double peerUnfold, double peerRefold, double zlib) {}

    @Option(names = "--stream-kib", paramLabel = "N", description = "streams: plain text in each stream.")
    private int streamKib = 1024;

    @Option(names = "--stream-levels", paramLabel = "N", split = ",", description = "streams: zlib's levels.")
    private List<Integer> levels = List.of(1, 6, 9);

    @Option(names = "--stream-seconds", paramLabel = "S", description = "streams: time measured for each figure.")
    private double seconds = 1.2;

    @Option(
            names = "--warmup-seconds",
            paramLabel = "S",
            description = "streams: time for the JIT before each of ours.")
    private double warmupSeconds = 2.5;

    public String run(Workspace workspace, List<Path> corpus)
            throws IOException, InterruptedException, RunnerException, DataFormatException {
        Path driver = buildDriver(workspace);
        Table table = new Table(
                "Single streams",
                "Up to " + streamKib + " KiB of each kind from the corpus, compressed by the JDK's zlib; one thread, no"
                        + " verification. Speeds are MB/s of plain text, the mean of " + seconds + " s; ours after "
                        + warmupSeconds + " s of warm-up. Corrections are bytes, ours / preflate-rs's.",
                "Stream",
                "Unfold",
                "preflate-rs",
                "Ratio",
                "Refold",
                "preflate-rs",
                "Ratio",
                "zlib",
                "Refold : zlib",
                "Corrections");
        List<Times> all = new ArrayList<>();
        for (Content content : Content.values()) {
            byte[] plain = content.gather(corpus, streamKib << 10);
            if (plain.length == 0) {
                Workspace.progress("the corpus has no " + content.label);
                continue;
            }
            Files.write(workspace.scratch("plain"), plain);
            for (int level : levels) {
                String name = content.label + ", level " + level;
                Workspace.progress(name);
                all.add(measure(workspace, driver, name, level, table));
            }
        }
        table.row(
                "**geometric mean**",
                "",
                "",
                ratio(mean(all, times -> times.peerUnfold / times.unfold)),
                "",
                "",
                ratio(mean(all, times -> times.peerRefold / times.refold)),
                "",
                ratio(mean(all, times -> times.zlib / times.refold)),
                "");
        return table.toString();
    }

    private Times measure(Workspace workspace, Path driver, String name, int level, Table table)
            throws IOException, InterruptedException, RunnerException, DataFormatException {
        Path plain = workspace.scratch("plain");
        StreamOperations operations = new StreamOperations();
        operations.plainFile = plain.toString();
        operations.level = level;
        operations.prepare();
        Path stream = Files.write(workspace.scratch("stream"), operations.stream);
        workspace.run(List.of(driver.toString(), stream.toString(), String.valueOf(seconds)));
        String[] peer = workspace.output().trim().split(" ", 3);
        boolean refused = peer.length < 3;
        Times times = new Times(
                jmh("unfold", plain, level, warmupSeconds),
                jmh("refold", plain, level, warmupSeconds),
                refused ? Double.NaN : Double.parseDouble(peer[0]),
                refused ? Double.NaN : Double.parseDouble(peer[1]),
                jmh("zlib", plain, level, 0));
        double megabytes = Files.size(plain) / 1e6;
        table.row(
                name,
                number(megabytes / times.unfold, 1),
                number(megabytes / times.peerUnfold, 1),
                ratio(times.peerUnfold / times.unfold),
                number(megabytes / times.refold, 1),
                number(megabytes / times.peerRefold, 1),
                ratio(times.peerRefold / times.refold),
                number(megabytes / times.zlib, 1),
                ratio(times.zlib / times.refold),
                operations.correctionsLength() + " / " + (refused ? "refused" : peer[2]));
        return times;
    }

    private double jmh(String operation, Path plain, int level, double warmup) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(Pattern.quote(StreamOperations.class.getName() + "." + operation) + "$")
                        .param("plainFile", plain.toString())
                        .param("level", String.valueOf(level))
                        .forks(1)
                        .jvmArgs("-XX:+UseSerialGC", "-Xms512m")
                        .warmupIterations(warmup > 0 ? 1 : 0)
                        .warmupTime(TimeValue.milliseconds(Math.round(1000 * warmup)))
                        .measurementIterations(1)
                        .measurementTime(TimeValue.milliseconds(Math.round(1000 * seconds)))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getScore();
    }

    private static Path buildDriver(Workspace workspace) throws IOException, InterruptedException {
        Workspace.progress("building the driver of preflate-rs");
        Path target = Workspace.ROOT.resolve("bench/target/preflate-driver");
        Path manifest = Workspace.ROOT.resolve("bench/preflate-driver/Cargo.toml");
        workspace.run(
                List.of("cargo", "build", "-q", "--release", "--manifest-path=" + manifest, "--target-dir=" + target));
        return target.resolve("release/preflate-driver");
    }

    private static double mean(List<Times> all, ToDoubleFunction<Times> ratio) {
        return Math.exp(all.stream()
                .mapToDouble(ratio)
                .filter(Double::isFinite)
                .map(Math::log)
                .average()
                .orElse(Double.NaN));
    }
}
