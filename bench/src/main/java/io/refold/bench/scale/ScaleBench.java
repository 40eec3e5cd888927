package io.refold.bench.scale;

import static io.refold.bench.support.Table.number;
import static io.refold.bench.support.Table.percent;
import static io.refold.bench.support.Table.ratio;

import io.refold.bench.support.Cost;
import io.refold.bench.support.Table;
import io.refold.bench.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** How the command behaves on generated inputs, from tiny to huge. */
public final class ScaleBench {
    private static final int STARTUP_RUNS = 7;

    private record Trip(long originalBytes, long packedBytes, Cost pack, Cost restore) {
        String size() {
            return percent(packedBytes, originalBytes);
        }
    }

    @Option(names = "--threads-mib", paramLabel = "N", description = "threads: the size of the gzip file.")
    private int threadsMib = 40;

    @Option(names = "--plain-mib", paramLabel = "N", description = "plain: the size of each input.")
    private int plainMib = 64;

    @Option(names = "--growth-mib", paramLabel = "N", description = "growth: the size of the smaller gzip file.")
    private int growthMib = 4;

    @Option(names = "--pipe-mib", paramLabel = "N", description = "memory: the size of the gzip file; 0 for none.")
    private int pipeMib = 160;

    @Option(names = "--zip-entries", paramLabel = "N", description = "memory: the entries of the ZIP; 0 for none.")
    private int zipEntries = 500_000;

    @Option(names = "--megapixels", paramLabel = "N", description = "memory: the PNG's and JPEG's size; 0 for none.")
    private int megapixels = 100;

    public String threads(Workspace workspace) throws IOException, InterruptedException {
        Path gzip = Inputs.gzip(workspace, threadsMib);
        Trip one = trip(workspace, gzip, 1, false);
        Trip two = trip(workspace, gzip, 2, false);
        Table table = new Table(
                "Two threads against one",
                "One gzip stream of " + threadsMib + " MiB (generated text, level 6), packed to " + two.size()
                        + " by the command. Wall times, start-up included.",
                "Work",
                "One thread s",
                "Two threads s",
                "Speed-up");
        speedUp(table, "pack", one.pack, two.pack);
        speedUp(table, "restore", one.restore, two.restore);
        return table.toString();
    }

    public String plain() throws IOException {
        Workspace.progress("plain Zstd");
        return PlainZstd.compare(plainMib);
    }

    public String startup(Workspace workspace) throws IOException, InterruptedException {
        Path docx = Inputs.docx(workspace);
        // The launcher's first run may have a class-data archive to make.
        Trip first = trip(workspace, docx, 0, false);
        List<Trip> trips = new ArrayList<>();
        for (int i = 0; i < STARTUP_RUNS; i++) {
            trips.add(trip(workspace, docx, 0, false));
        }
        Table table = new Table(
                "Start-up",
                "One generated DOCX of " + number(first.originalBytes / 1e3, 0) + " KB, packed to " + first.size()
                        + " by the command. Wall times of " + STARTUP_RUNS + " runs.",
                "Work",
                "Median s",
                "Fastest s",
                "Slowest s");
        spread(table, "pack", trips, Trip::pack);
        spread(table, "restore", trips, Trip::restore);
        return table.toString();
    }

    public String growth(Workspace workspace) throws IOException, InterruptedException {
        Trip small = trip(workspace, Inputs.gzip(workspace, growthMib), 2, true);
        Trip large = trip(workspace, Inputs.gzip(workspace, 10 * growthMib), 2, true);
        Table table = costTable("Ten times the input", "One gzip stream through a pipe");
        costRow(table, growthMib + " MiB", small);
        costRow(table, 10 * growthMib + " MiB", large);
        table.row(
                "**ratio**",
                ratio((double) large.originalBytes / small.originalBytes),
                "",
                ratio(large.pack.seconds() / small.pack.seconds()),
                ratio(large.restore.seconds() / small.restore.seconds()),
                ratio(large.pack.peakMib() / small.pack.peakMib()),
                ratio(large.restore.peakMib() / small.restore.peakMib()));
        return table.toString();
    }

    public String memory(Workspace workspace) throws IOException, InterruptedException {
        Table table = costTable("Peak resident memory", "Generated inputs");
        if (pipeMib > 0) {
            costRow(table, "gzip through a pipe", trip(workspace, Inputs.gzip(workspace, pipeMib), 2, true));
        }
        if (zipEntries > 0) {
            Trip trip = trip(workspace, Inputs.zip(workspace, zipEntries), 2, false);
            costRow(table, "ZIP of " + number(zipEntries, 0) + " entries", trip);
        }
        if (megapixels > 0) {
            Trip png = trip(workspace, Inputs.image(workspace, megapixels, "png"), 2, false);
            costRow(table, megapixels + "-megapixel PNG", png);
            Trip jpeg = trip(workspace, Inputs.image(workspace, megapixels, "jpeg"), 2, false);
            costRow(table, megapixels + "-megapixel baseline JPEG", jpeg);
        }
        return table.toString();
    }

    /** Packs, restores and compares. No threads means the command's default. */
    private static Trip trip(Workspace workspace, Path input, int threads, boolean piped)
            throws IOException, InterruptedException {
        if (threads > 0) {
            Workspace.progress(input.getFileName() + " with -T " + threads);
        }
        List<String> flags = threads > 0 ? List.of("-c", "-T", String.valueOf(threads)) : List.of("-c");
        Path packed = workspace.scratch("packed.rfd");
        Path restored = workspace.scratch("restored");
        Cost pack = piped
                ? workspace.run(workspace.refold(flags), input, packed, 0)
                : workspace.run(workspace.refold(flags, input), null, packed, 0);
        Cost restore = piped
                ? workspace.run(workspace.refold(flags, "-d"), packed, restored, 0)
                : workspace.run(workspace.refold(flags, "-d", packed), null, restored, 0);
        Workspace.requireSame(input, restored);
        return new Trip(Files.size(input), Files.size(packed), pack, restore);
    }

    private static void speedUp(Table table, String work, Cost one, Cost two) {
        table.row(work, number(one.seconds(), 1), number(two.seconds(), 1), ratio(one.seconds() / two.seconds()));
    }

    private static void spread(Table table, String work, List<Trip> trips, Function<Trip, Cost> phase) {
        double[] seconds =
                trips.stream().map(phase).mapToDouble(Cost::seconds).sorted().toArray();
        table.row(
                work,
                number(seconds[seconds.length / 2], 2),
                number(seconds[0], 2),
                number(seconds[seconds.length - 1], 2));
    }

    private static Table costTable(String heading, String inputs) {
        return new Table(
                heading,
                inputs + ", by the command with its defaults and two threads. Memory is the peak resident set of the"
                        + " whole process.",
                "Input",
                "MiB",
                "Packed to",
                "Pack s",
                "Restore s",
                "Pack peak MiB",
                "Restore peak MiB");
    }

    private static void costRow(Table table, String name, Trip trip) {
        table.row(
                name,
                number(trip.originalBytes / (double) (1 << 20), 1),
                trip.size(),
                number(trip.pack.seconds(), 1),
                number(trip.restore.seconds(), 1),
                number(trip.pack.peakMib(), 0),
                number(trip.restore.peakMib(), 0));
    }
}
