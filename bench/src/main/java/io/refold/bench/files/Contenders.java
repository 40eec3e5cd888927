package io.refold.bench.files;

import io.refold.bench.support.Cost;
import io.refold.bench.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Runs each tool on copies of the same files, each file packed alone, and checks that they come back. */
final class Contenders {
    private static final int PRECOMP_FOUND_NOTHING = 2;
    private static final String DURATION = "([\\d.]+)(s|ms|\u00b5s|ns)";
    private static final Pattern PREFLATE_PACKED = Pattern.compile("cpu=" + DURATION);
    private static final Pattern PREFLATE_RESTORED = Pattern.compile("decompression cpu time: " + DURATION);
    private static final Pattern PREFLATE_TOTAL = Pattern.compile("total seen ratio (\\d+):");

    private final Workspace workspace;
    private final List<Path> files;
    private final Path copies;

    Contenders(Workspace workspace, List<Path> files) {
        this.workspace = workspace;
        this.files = files;
        copies = workspace.scratch("copies");
    }

    Result refold(String setting, List<String> flags) throws IOException, InterruptedException {
        copy();
        Cost pack = workspace.run(workspace.refold(flags, "-r", copies));
        List<Long> packed = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            packed.add(Files.size(Path.of(copyOf(i) + ".rfd")));
            Files.delete(copyOf(i));
        }
        Cost restore = workspace.run(workspace.refold(List.of("-d"), "-r", copies));
        for (int i = 0; i < files.size(); i++) {
            Workspace.requireSame(files.get(i), copyOf(i));
        }
        Workspace.deleteTree(copies);
        return Result.of(Result.REFOLD, setting, packed, pack, restore);
    }

    Result preflate(Path program) throws IOException, InterruptedException {
        copy();
        Cost cost = workspace.run(List.of(program.toAbsolutePath().toString(), copies.toString()));
        Workspace.deleteTree(copies);
        return readPreflateLog(workspace.output(), files.size(), cost);
    }

    /** preflate_util packs, restores and compares in one run. It writes only this log, whose sizes omit Lepton's. */
    static Result readPreflateLog(String log, int fileCount, Cost whole) throws IOException {
        List<MatchResult> restores = PREFLATE_RESTORED.matcher(log).results().toList();
        List<MatchResult> totals = PREFLATE_TOTAL.matcher(log).results().toList();
        if (restores.size() != fileCount || totals.size() != fileCount) {
            throw new IOException("preflate_util restored only " + restores.size() + " of " + fileCount + " files");
        }
        double pack = seconds(PREFLATE_PACKED.matcher(log).results().toList());
        double restore = seconds(restores);
        double wallPerCpuSecond = whole.seconds() / (pack + restore);
        return new Result(
                "preflate-rs",
                "(size without JPEG data)",
                Long.parseLong(totals.get(fileCount - 1).group(1)),
                List.of(),
                new Cost(pack * wallPerCpuSecond, pack, whole.peakMib()),
                new Cost(restore * wallPerCpuSecond, restore, whole.peakMib()));
    }

    Result precomp(Path program) throws IOException, InterruptedException {
        copy();
        String precomp = program.toAbsolutePath().toString();
        Cost pack = Cost.NONE;
        Cost restore = Cost.NONE;
        List<Long> packed = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            String pcf = copyOf(i) + ".pcf";
            pack = pack.then(workspace.run(
                    List.of(precomp, "-o" + pcf, copyOf(i).toString()),
                    null,
                    workspace.scratch("stdout"),
                    PRECOMP_FOUND_NOTHING));
            packed.add(Files.size(Path.of(pcf)));
            Files.delete(copyOf(i));
            restore = restore.then(workspace.run(List.of(precomp, "-r", "-o" + copyOf(i), pcf)));
            Workspace.requireSame(files.get(i), copyOf(i));
        }
        Workspace.deleteTree(copies);
        return Result.of("precomp", "", packed, pack, restore);
    }

    private void copy() throws IOException {
        Files.createDirectory(copies);
        for (int i = 0; i < files.size(); i++) {
            Files.copy(files.get(i), copyOf(i));
        }
    }

    /** No tool goes by a file's name. */
    private Path copyOf(int index) {
        return copies.resolve(index + ".bin");
    }

    private static double seconds(List<MatchResult> durations) {
        double total = 0;
        for (MatchResult duration : durations) {
            double perSecond =
                    switch (duration.group(2)) {
                        case "s" -> 1;
                        case "ms" -> 1e3;
                        case "ns" -> 1e9;
                        default -> 1e6;
                    };
            total += Double.parseDouble(duration.group(1)) / perSecond;
        }
        return total;
    }
}
