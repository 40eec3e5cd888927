package io.refold.cli.job;

import io.refold.cli.files.Input;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A few files that stand for many. Those that hold a large share of the bytes stand for themselves. The rest are laid
 * end to end, by kind and size, and those under evenly spaced points are taken. So each byte is as likely to be taken
 * as any other, each kind gets its share, and the same files always give the same sample.
 */
final class Sample {
    static final int POINTS = 48;

    /** Fewer would say nothing about the spread. */
    private static final int FEWEST_POINTS = 8;

    /** How many bytes a file stands for, and whether they are others' too. */
    record Weight(double bytes, boolean drawn) {}

    private final Map<Input, Weight> weights = new LinkedHashMap<>();

    Sample(List<Input> inputs) {
        long total = bytes(inputs);
        List<Input> rest = new ArrayList<>();
        for (Input input : inputs) {
            // What is no regular file is taken too, so that its error is reported.
            if (!input.isRegular() || inputs.size() <= POINTS || input.size() > total / POINTS) {
                weights.put(input, new Weight(Math.max(input.size(), 0), false));
            } else {
                rest.add(input);
            }
        }
        if (bytes(rest) > 0) {
            draw(rest, Math.max(FEWEST_POINTS, Math.round((double) POINTS * bytes(rest) / total)));
        }
    }

    static long bytes(List<Input> inputs) {
        return inputs.stream().mapToLong(input -> Math.max(input.size(), 0)).sum();
    }

    /** Those that were drawn come last, with like files next to each other. */
    Map<Input, Weight> weights() {
        return weights;
    }

    private void draw(List<Input> files, long points) {
        files.sort(Comparator.comparing(Sample::kind).thenComparingLong(Input::size));
        double spacing = (double) bytes(files) / points;
        long end = 0;
        long passed = 0;
        for (Input file : files) {
            end += file.size();
            long hits = Math.round(end / spacing) - passed;
            if (hits > 0) {
                weights.put(file, new Weight(hits * spacing, true));
            }
            passed += hits;
        }
    }

    private static String kind(Input file) {
        String name = file.name();
        int dot = name.lastIndexOf('.');
        boolean inLastPart = dot > Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\'));
        return inLastPart ? name.substring(dot).toLowerCase(Locale.ROOT) : "";
    }
}
