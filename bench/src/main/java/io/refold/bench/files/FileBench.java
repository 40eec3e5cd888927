package io.refold.bench.files;

import static io.refold.bench.support.Table.number;
import static io.refold.bench.support.Table.ratio;

import io.refold.bench.support.Cost;
import io.refold.bench.support.Table;
import io.refold.bench.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whole files through each tool's command line. */
public final class FileBench {
    @Option(names = "--preflate", paramLabel = "PATH", description = "files: a release build of preflate_util.")
    private @Nullable Path preflate;

    @Option(
            names = "--preflate-bytes",
            paramLabel = "N",
            description = "files: the size that preflate-rs packs them to, since its log leaves out JPEG data.")
    private @Nullable Long preflateBytes;

    @Option(names = "--precomp", paramLabel = "PATH", description = "files: a release build of precomp.")
    private @Nullable Path precomp;

    @Option(names = "--files-mb", paramLabel = "N", description = "files: thin the corpus to about this; 0 for all.")
    private double megabytes = 10;

    @Option(names = "--levels", paramLabel = "LEVEL", split = ",", description = "files: our levels.")
    private List<String> levels = List.of("fast", "default", "19", "best", "ultra");

    @Option(names = "--chart", paramLabel = "FILE", description = "files: where the SVG chart goes.")
    private Path chart = Workspace.ROOT.resolve("bench/target/size-speed.svg");

    public String run(Workspace workspace, List<Path> corpus) throws IOException, InterruptedException {
        List<Path> files = thin(corpus);
        long originalBytes = size(files);
        if (originalBytes == 0) {
            throw new IOException("the corpus is empty");
        }
        Contenders contenders = new Contenders(workspace, files);
        List<Result> results = new ArrayList<>();
        for (String level : levels) {
            Workspace.progress("Refold " + level);
            String flag = (Character.isDigit(level.charAt(0)) ? "-" : "--") + level;
            results.add(
                    level.equals("default")
                            ? contenders.refold(level, List.of())
                            : contenders.refold(flag, List.of(flag)));
        }
        Cost unknown = new Cost(Double.NaN, Double.NaN, Double.NaN);
        Result yardstick = new Result("", "", 0, List.of(), unknown, unknown);
        if (preflate != null) {
            Workspace.progress("preflate-rs");
            yardstick = contenders.preflate(preflate);
            results.add(preflateBytes == null ? yardstick : yardstick.withTrueSize(preflateBytes));
        }
        if (precomp != null) {
            Workspace.progress("precomp");
            results.add(contenders.precomp(precomp));
        }
        String corpusSize = (files.size() < corpus.size() ? files.size() + " of " : "") + corpus.size() + " files, "
                + number(originalBytes / 1e6, 1) + " MB";
        Files.writeString(chart, new Chart(results, originalBytes).draw(corpusSize));
        Workspace.progress("the chart is " + chart);
        return table(results, yardstick, corpusSize, originalBytes) + "\n" + byFolder(results, files);
    }

    /** Takes files at even steps in the order of their paths, so that each folder keeps its share. */
    private List<Path> thin(List<Path> corpus) throws IOException {
        int step = megabytes > 0 ? (int) Math.ceil(size(corpus) / 1e6 / megabytes) : 1;
        step = Math.max(1, Math.min(step, corpus.size()));
        List<Path> files = new ArrayList<>();
        for (int i = step / 2; i < corpus.size(); i += step) {
            files.add(corpus.get(i));
        }
        return files;
    }

    private static long size(List<Path> files) throws IOException {
        long total = 0;
        for (Path file : files) {
            total += Files.size(file);
        }
        return total;
    }

    private static String table(List<Result> results, Result yardstick, String corpusSize, long originalBytes) {
        Table table = new Table(
                "Levels",
                corpusSize
                        + ", each packed alone, restored and compared. Seconds are wall time, start-up included."
                        + " Speeds are multiples of preflate-rs's. Refold uses all cores and verifies while it packs;"
                        + " preflate-rs does not verify. It packs and restores in one run, which is split by the CPU"
                        + " times that it prints.",
                "Tool",
                "Size",
                "Pack s",
                "Speed",
                "Restore s",
                "Speed",
                "Pack CPU s",
                "Restore CPU s",
                "Peak MiB");
        for (Result result : results) {
            table.row(
                    result.label(),
                    Table.percent(result.packedBytes(), originalBytes),
                    number(result.pack().seconds(), 1),
                    ratio(yardstick.pack().seconds() / result.pack().seconds()),
                    number(result.restore().seconds(), 1),
                    ratio(yardstick.restore().seconds() / result.restore().seconds()),
                    number(result.pack().cpuSeconds(), 1),
                    number(result.restore().cpuSeconds(), 1),
                    number(result.pack().then(result.restore()).peakMib(), 0));
        }
        return table.toString();
    }

    private static String byFolder(List<Result> results, List<Path> files) throws IOException {
        Map<String, List<Integer>> folders = new TreeMap<>();
        for (int i = 0; i < files.size(); i++) {
            Path file = files.get(i);
            folders.computeIfAbsent(
                            file.getName(Math.max(0, file.getNameCount() - 2)).toString(), name -> new ArrayList<>())
                    .add(i);
        }
        List<Result> known =
                results.stream().filter(result -> !result.sizes().isEmpty()).toList();
        Table table = new Table(
                "Size by kind",
                "The same runs, for each folder of the corpus.",
                Stream.concat(Stream.of("Kind"), known.stream().map(Result::label))
                        .toArray(String[]::new));
        for (Map.Entry<String, List<Integer>> folder : folders.entrySet()) {
            long original = size(folder.getValue().stream().map(files::get).toList());
            Stream<String> shares = known.stream()
                    .map(result -> folder.getValue().stream()
                            .mapToLong(result.sizes()::get)
                            .sum())
                    .map(packed -> Table.percent(packed, original));
            table.row(Stream.concat(Stream.of(folder.getKey()), shares).toArray(String[]::new));
        }
        return table.toString();
    }
}
