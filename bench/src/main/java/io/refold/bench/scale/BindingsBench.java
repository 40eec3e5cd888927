package io.refold.bench.scale;

import static io.refold.bench.support.Table.number;
import static io.refold.bench.support.Table.ratio;

import io.refold.Refold;
import io.refold.bench.support.Table;
import io.refold.bench.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** This checkout's Python package, beside the command on a small object and beside the library on large ones. */
public final class BindingsBench {
    private static final int COMMAND_RUNS = 7;
    private static final int SMALL_RUNS = 1000;
    private static final int LARGE_RUNS = 5;

    /** Median seconds. */
    private record Trip(double pack, double restore) {}

    private BindingsBench() {}

    public static String run(Workspace workspace) throws IOException, InterruptedException {
        Path icon = Inputs.icon(workspace);
        double[] runs = new double[COMMAND_RUNS];
        for (int i = 0; i < runs.length; i++) {
            runs[i] = workspace.run(workspace.refold(List.of("-c"), icon)).seconds();
        }
        Trip small = inPython(workspace, icon, SMALL_RUNS);
        Table table = new Table(
                "Python",
                "Medians of warm calls on generated inputs. Python packs and restores the PNG "
                        + ratio(median(runs) / (small.pack + small.restore))
                        + " as quickly as one run of the command packs it, which takes "
                        + number(1e3 * median(runs), 0) + " ms.",
                "Input",
                "KB",
                "Python pack ms",
                "Python restore ms",
                "Java pack ms",
                "Java restore ms",
                "Pack speed, of Java's",
                "Restore speed, of Java's");
        row(table, icon, small, inJava(icon, SMALL_RUNS));
        for (Path large :
                List.of(Inputs.gzip(workspace, 16), Inputs.image(workspace, 20, "jpeg"), Inputs.noise(workspace, 64))) {
            Workspace.progress(String.valueOf(large.getFileName()));
            row(table, large, inPython(workspace, large, LARGE_RUNS), inJava(large, LARGE_RUNS));
        }
        return table.toString();
    }

    /** Like {@link #inJava}, it first warms up for as many runs as it then measures. */
    private static Trip inPython(Workspace workspace, Path input, int runs) throws IOException, InterruptedException {
        workspace.run(List.of(
                "env",
                "PYTHONPATH=" + Workspace.ROOT.resolve("python/src"),
                "REFOLD_COMMAND=" + Workspace.ROOT.resolve("refold"),
                "python3",
                Workspace.ROOT.resolve("bench/src/main/python/round_trips.py").toString(),
                input.toString(),
                String.valueOf(runs)));
        String[] seconds = workspace.output().trim().split(" ", 2);
        return new Trip(Double.parseDouble(seconds[0]), Double.parseDouble(seconds[1]));
    }

    private static void row(Table table, Path input, Trip python, Trip java) throws IOException {
        table.row(
                String.valueOf(input.getFileName()),
                number(Files.size(input) / 1e3, 1),
                number(1e3 * python.pack, 1),
                number(1e3 * python.restore, 1),
                number(1e3 * java.pack, 1),
                number(1e3 * java.restore, 1),
                ratio(java.pack / python.pack),
                ratio(java.restore / python.restore));
    }

    private static Trip inJava(Path input, int runs) throws IOException {
        byte[] original = Files.readAllBytes(input);
        double[] packs = new double[runs];
        double[] restores = new double[runs];
        for (int i = 0; i < 2 * runs; i++) {
            long start = System.nanoTime();
            byte[] packed = Refold.pack(original);
            long middle = System.nanoTime();
            byte[] restored = Refold.restore(packed);
            restores[i % runs] = (System.nanoTime() - middle) / 1e9;
            packs[i % runs] = (middle - start) / 1e9;
            if (!Arrays.equals(original, restored)) {
                throw new IOException("DID NOT RESTORE");
            }
        }
        return new Trip(median(packs), median(restores));
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
