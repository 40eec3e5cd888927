package io.refold.container.format;

import io.refold.Feature;
import io.refold.container.bytes.Refusal;
import io.refold.container.bytes.Slice;
import io.refold.container.format.scan.Formats;
import io.refold.container.scan.Backend;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Scan;
import io.refold.container.scan.Settings;
import io.refold.container.scan.Step;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.Column;
import io.refold.container.transform.ColumnSource;
import io.refold.container.transform.Ledgers;
import io.refold.container.transform.Parts;
import io.refold.container.transform.Transform;
import io.refold.container.work.Plan;
import io.refold.container.work.Worksite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** The steps of an input that put bytes into columns. */
public final class ColumnSteps {
    private static final long MEMORY = 256 << 20;
    private static final Settings SETTINGS = new Settings(
            9,
            Backend.ZSTD,
            9,
            false,
            false,
            1,
            1 << 20,
            1 << 20,
            0,
            4,
            Long.MAX_VALUE,
            new Plan(MEMORY, Map.of()),
            EnumSet.allOf(Feature.class),
            Compatibility.LATEST);

    public record Made(Step step, Outcome.Unfolded outcome) {}

    private ColumnSteps() {}

    public static List<Made> of(byte[] input) {
        List<Step> steps = new ArrayList<>();
        Scan scan = new Scan(SETTINGS, Formats.DETECTORS, null, new Scan.Listener() {
            @Override
            public void stepMade(Step step) {
                steps.add(step);
            }

            @Override
            public void readerFailed(RuntimeException cause) {
                throw cause;
            }
        });
        scan.accept(Slice.of(input));
        scan.end();
        List<Made> made = new ArrayList<>();
        try (Worksite site = new Worksite(1, MEMORY)) {
            for (Step step : steps) {
                if (step.hasJob()
                        && step.takeJob().run(new Workbench(SETTINGS, site)) instanceof Outcome.Unfolded outcome
                        && outcome.transform().readsColumns()) {
                    made.add(new Made(step, outcome));
                }
            }
        }
        return made;
    }

    /** Folds the steps with damaged parts, and counts the refusals. Anything else that a fold throws gets out. */
    public static int refusals(byte[] input, int tries) {
        List<Made> steps = of(input);
        Random random = new Random(1);
        int refused = 0;
        try (Worksite site = new Worksite(1, MEMORY)) {
            for (int i = 0; i < tries; i++) {
                Made made = steps.get(i % steps.size());
                List<Column> columns = new ArrayList<>(made.outcome.columns());
                Slice recipe = made.outcome.recipe();
                int victim = random.nextInt(columns.size() + 1);
                if (victim == columns.size()) {
                    recipe = damage(recipe, random);
                } else {
                    Column column = columns.get(victim);
                    columns.set(victim, new Column(column.tag(), damage(column.bytes(), random)));
                }
                int length = made.step.bytes().length();
                Parts parts = new Parts(
                        recipe, Slice.EMPTY, new ColumnSource(columns), Slice.EMPTY, 0, new Ledgers().at(0), site);
                try {
                    made.outcome.transform().describe(recipe, Slice.EMPTY);
                    made.outcome.transform().fold(parts, new byte[i % 50 == 0 ? random.nextInt(2 * length) : length]);
                } catch (Refusal expected) {
                    refused++;
                }
            }
        }
        return refused;
    }

    /** Folds a step that has only a recipe and a payload. */
    public static byte[] fold(Transform transform, byte[] recipe, byte[] payload, int length) {
        byte[] output = new byte[length];
        try (Worksite site = new Worksite(1, MEMORY)) {
            transform.fold(
                    new Parts(Slice.of(recipe), Slice.EMPTY, Slice.of(payload), 0, new Ledgers().at(0), site), output);
        }
        return output;
    }

    /** Changes a byte, or makes a huge varint. Small numbers follow, as another step's bytes would. */
    private static Slice damage(Slice part, Random random) {
        byte[] bytes = Arrays.copyOf(part.toArray(), part.length() + 8);
        for (int at = part.length(); at < bytes.length; at++) {
            bytes[at] = (byte) random.nextInt(4);
        }
        int at = random.nextInt(part.length() + 1);
        if (random.nextInt(4) == 0) {
            Arrays.fill(bytes, at, at + 4, (byte) 0xFF);
            at += 4;
        }
        bytes[at] = (byte) random.nextInt(random.nextBoolean() ? 24 : 256);
        return Slice.of(bytes);
    }
}
