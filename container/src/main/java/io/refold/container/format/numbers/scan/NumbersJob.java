package io.refold.container.format.numbers.scan;

import com.github.luben.zstd.Zstd;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.numbers.NumbersTransform;
import io.refold.container.format.numbers.Table;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.ColumnSink;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits the tables of numbers among some bytes into planes. Repeats, which planes break up, often count for more than
 * smoothness, and no estimate sees both. So a quick Zstd has the last word on each table.
 */
record NumbersJob(Slice bytes) implements Job {
    private static final int TRIAL_LENGTH = 128 << 10;
    private static final int TRIAL_LEVEL = 3;

    /** What planes must come to. Stronger back ends see more of the structure by themselves. */
    private static final double SHARE = 0.95;

    private static final double SHARE_WHEN_STRONGEST = 0.92;

    /** From here, better predictors are not worth the search. */
    private static final double HOPELESS = 1.25;

    private static final int SHORT = 16 << 10;

    /** What Zstd alone leaves of a short stretch that planes hardly ever improve. */
    private static final double REPETITIVE = 0.1;

    private static final double REPETITIVE_IF_NARROW = 0.4;

    private static final int RECIPE_COST = 16;

    @Override
    public Outcome run(Workbench bench) {
        ColumnSink columns = new ColumnSink();
        ByteSink recipe = new ByteSink();
        int done = bytes.offset();
        for (Periods.Stretch stretch : Periods.find(bytes)) {
            bench.cancellation().check();
            if (!bench.settings().affords(Effort.THOROUGH_NUMBERS) && isRepetitive(stretch)) {
                continue;
            }
            Layouts.Layout layout = Layouts.find(stretch);
            Slice numbers = layout.numbers();
            Table table = choose(numbers, layout.table(), bench);
            if (table != null) {
                int count = numbers.length() / table.width();
                columns.of(NumbersTransform.BETWEEN).put(bytes.array(), done, numbers.offset() - done);
                table.write(recipe.putVarint(numbers.offset() - done));
                recipe.putVarint(count);
                bench.cancellation().check();
                byte[] planes = table.split(numbers);
                for (int plane = 0; plane < table.width(); plane++) {
                    columns.of(table.tag(plane)).put(planes, plane * count, count);
                }
                done = numbers.end();
            }
        }
        if (recipe.size() == 0) {
            return Outcome.declined("", "");
        }
        columns.of(NumbersTransform.BETWEEN).put(bytes.array(), done, bytes.end() - done);
        return Outcome.unfolded(NumbersTransform.INSTANCE, recipe.slice(), columns);
    }

    /** Documents abound in short stretches of marks and padding. One quick trial spares them the search. */
    private static boolean isRepetitive(Periods.Stretch stretch) {
        Slice bytes = stretch.bytes();
        double share = stretch.period() < Integer.BYTES ? REPETITIVE_IF_NARROW : REPETITIVE;
        return bytes.length() < SHORT && Zstd.compress(bytes.toArray(), TRIAL_LEVEL).length < share * bytes.length();
    }

    private static @Nullable Table choose(Slice numbers, Table layout, Workbench bench) {
        int record = layout.width() * layout.fields();
        int length = Math.min(numbers.length(), TRIAL_LENGTH);
        Slice trial = numbers.slice((numbers.length() - length) / 2 / record * record, length);
        int asItIs = Zstd.compress(trial.toArray(), TRIAL_LEVEL).length;
        Table best = layout;
        int bestCost = cost(layout, trial);
        Table unpredicted = new Table(layout.width(), layout.bigEndian(), layout.fields(), 0);
        for (Table table :
                List.of(unpredicted, bestCost < HOPELESS * asItIs ? Predictors.fit(numbers, layout) : layout)) {
            bench.cancellation().check();
            int cost = (table.lags().length == 0 && table.predicted() == layout.predicted())
                    ? bestCost
                    : cost(table, trial);
            if (cost < bestCost) {
                best = table;
                bestCost = cost;
            }
        }
        double share = bench.settings().affords(Effort.THOROUGH_NUMBERS) ? SHARE_WHEN_STRONGEST : SHARE;
        return bestCost + RECIPE_COST < share * asItIs ? best : null;
    }

    private static int cost(Table table, Slice numbers) {
        byte[] planes = table.split(numbers);
        int count = planes.length / table.width();
        int cost = 0;
        for (int from = 0; from < planes.length; from += count) {
            cost += Zstd.compress(Arrays.copyOfRange(planes, from, from + count), TRIAL_LEVEL).length;
        }
        return cost;
    }
}
