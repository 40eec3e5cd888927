package io.refold.bench.scale;

import io.refold.bench.support.Cost;
import io.refold.bench.support.Table;
import io.refold.bench.support.Workspace;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine.Option;

/** A full backup of a generated tree, and another after four small changes, beside borg and zpaq. */
public final class IncrementBench {
    private static final String TREE = "tree";
    private static final List<String> LIMIT = List.of("-M", "256M");
    private static final int SMALLEST_FILE = 2 << 10;
    private static final int SIZE_RANGE = 1000;

    /** A tool's two commands, and the file or folder that holds what it has stored. */
    private record Tool(String name, List<String> full, List<String> next, String store) {}

    @Option(names = "--tree-mb", paramLabel = "MB", split = ",", description = "The trees of 'increments'.")
    private List<Integer> sizes = List.of(130, 1300);

    public String run(Workspace workspace) throws IOException, InterruptedException {
        Table table = new Table(
                "Increments",
                """
                A generated tree has files of 2 KB to 2 MB: six in ten are random, three are text and one is gzipped text.
                After a full backup, one file is renamed, one is deleted, a text gains 1 KB and a text of 20 KB is new. Refold
                runs at `-M 256M`, and borg and zpaq with their defaults.""",
                "Tree and tool",
                "Full, MB",
                "Full, CPU s",
                "Increment, KB",
                "Increment, CPU s",
                "Share of CPU");
        for (int megabytes : sizes) {
            measure(workspace, megabytes, table);
        }
        return table.toString();
    }

    private static void measure(Workspace workspace, int megabytes, Table table)
            throws IOException, InterruptedException {
        Workspace.progress("generating a tree of " + megabytes + " MB");
        Prose prose = new Prose();
        List<Path> files = generate(workspace.scratch(TREE), megabytes * 1_000_000L, prose);
        List<Tool> tools = tools(workspace);
        List<Cost> fullCosts = new ArrayList<>();
        List<Long> fullSizes = new ArrayList<>();
        for (Tool tool : tools) {
            fullCosts.add(workspace.run(tool.full));
            fullSizes.add(size(workspace.scratch(tool.store)));
        }
        change(files, prose);
        for (int i = 0; i < tools.size(); i++) {
            Tool tool = tools.get(i);
            double cpu = workspace.run(tool.next).cpuSeconds();
            table.row(
                    Table.number(megabytes, 0) + " MB, " + tool.name,
                    Table.number(fullSizes.get(i) / 1e6, 1),
                    Table.number(fullCosts.get(i).cpuSeconds(), 1),
                    Table.number((size(workspace.scratch(tool.store)) - fullSizes.get(i)) / 1e3, 0),
                    Table.number(cpu, 2),
                    Table.number(100 * cpu / fullCosts.get(i).cpuSeconds(), 1) + "%");
        }
        // No figure counts unless the tree comes back.
        workspace.run(workspace.refold(LIMIT, "--base", "refold/full.rfd", "--compare", "refold/next.rfd", TREE));
        for (String folder : List.of(TREE, "refold", "borg", "zpaq")) {
            Workspace.deleteTree(workspace.scratch(folder));
        }
    }

    private static List<Tool> tools(Workspace workspace) throws IOException, InterruptedException {
        Files.createDirectory(workspace.scratch("refold"));
        Files.createDirectory(workspace.scratch("zpaq"));
        Files.createDirectory(workspace.scratch("borg"));
        workspace.run(borg("init", "-e", "none", "borg/repository"));
        List<String> zpaq = List.of("zpaq", "a", "zpaq/all.zpaq", TREE);
        return List.of(
                new Tool(
                        "Refold",
                        workspace.refold(LIMIT, "-a", "refold/full.rfd", TREE),
                        workspace.refold(LIMIT, "--base", "refold/full.rfd", "-a", "refold/next.rfd", TREE),
                        "refold"),
                new Tool(
                        "borg",
                        borg("create", "borg/repository::full", TREE),
                        borg("create", "borg/repository::next", TREE),
                        "borg/repository"),
                new Tool("zpaq", zpaq, zpaq, "zpaq"));
    }

    private static List<String> borg(String... arguments) {
        return Stream.concat(Stream.of("env", "BORG_BASE_DIR=borg/home", "borg"), Stream.of(arguments))
                .toList();
    }

    private static List<Path> generate(Path tree, long bytes, Prose prose) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<Path> files = new ArrayList<>();
        for (long total = 0; total < bytes; total += Files.size(files.get(files.size() - 1))) {
            int number = files.size();
            int length = (int) (SMALLEST_FILE * Math.pow(SIZE_RANGE, random.nextDouble()));
            String ending = number % 10 == 0 ? ".gz" : number % 10 < 4 ? ".txt" : ".bin";
            Path file = Files.createDirectories(tree.resolve("folder-" + (number / 20)))
                    .resolve(number + ending);
            byte[] content = ending.equals(".bin") ? new byte[length] : prose.bytes(length);
            if (ending.equals(".bin")) {
                random.nextBytes(content);
            }
            try (OutputStream plain = Files.newOutputStream(file);
                    OutputStream out = ending.equals(".gz") ? new GZIPOutputStream(plain) : plain) {
                out.write(content);
            }
            files.add(file);
        }
        return files;
    }

    /** The changes lie far apart, in the largest file of a kind near each place. */
    private static void change(List<Path> files, Prose prose) throws IOException {
        Path renamed = largest(files.subList(0, files.size() / 3), ".gz");
        Files.move(renamed, renamed.resolveSibling("renamed.gz"));
        Files.delete(largest(files.subList(files.size() / 3, 2 * files.size() / 3), ".bin"));
        Path log = largest(files.subList(2 * files.size() / 3, files.size()), ".txt");
        Files.write(log, prose.bytes(1000), StandardOpenOption.APPEND);
        Files.write(log.resolveSibling("new.txt"), prose.bytes(20_000));
    }

    private static Path largest(List<Path> files, String ending) throws IOException {
        return files.stream()
                .filter(file -> file.toString().endsWith(ending))
                .max(Comparator.comparingLong(file -> file.toFile().length()))
                .orElseThrow(() -> new IOException("the tree is too small"));
    }

    private static long size(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }
}
