package io.refold.container.format.numbers.scan;

import com.github.luben.zstd.Zstd;
import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.numbers.NumbersTransform;
import io.refold.container.format.numbers.Table;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.ColumnSink;
import io.refold.container.transform.Tags;
import io.refold.container.transform.Transform;
import java.util.Arrays;
import java.util.List;

/**
 * A way to split numbers into planes. Repeats, which planes break up, often count for more than smoothness, and no
 * estimate sees both. So a quick Zstd has the last word.
 *
 * @param cost about how many bytes the planes compress to
 * @param plainCost the same for the numbers as they are
 */
public record Split(Slice numbers, Table table, long cost, long plainCost) {
    private static final int TRIAL_LENGTH = 128 << 10;
    private static final int TRIAL_LEVEL = 3;

    /** From here, better predictors are not worth the search. */
    private static final double HOPELESS = 1.25;

    /** One plane, which is the bytes as they are. */
    private static final Table BYTES = new Table(1, false, 1, 0);

    /** Tries whole numbers in a layout: with its differences, with none, and with fitted predictors. */
    public static Split best(Slice numbers, Table layout, Workbench bench) {
        int record = layout.width() * layout.fields();
        int length = Math.min(numbers.length(), TRIAL_LENGTH);
        Slice trial = numbers.slice((numbers.length() - length) / 2 / record * record, length);
        long asItIs = zstd(trial.toArray());
        Table best = layout;
        long bestCost = cost(layout, trial);
        Table unpredicted = new Table(layout.width(), layout.bigEndian(), layout.fields(), 0);
        for (Table table :
                List.of(unpredicted, bestCost < HOPELESS * asItIs ? Predictors.fit(numbers, layout) : layout)) {
            bench.cancellation().check();
            long cost = (table.lags().length == 0 && table.predicted() == layout.predicted())
                    ? bestCost
                    : cost(table, trial);
            if (cost < bestCost) {
                best = table;
                bestCost = cost;
            }
        }
        double scale = numbers.length() / (double) Math.max(length, 1);
        return new Split(numbers, best, (long) (bestCost * scale), (long) (asItIs * scale));
    }

    /** Splits an array whose layout is known, or keeps it as one plane if that costs no more. */
    public static Split ofArray(Slice numbers, Table layout, Workbench bench) {
        return best(numbers, Layouts.predicting(numbers, layout), bench).orPlain();
    }

    /** Returns about how many bytes these compress to as they are. */
    public static long costOf(Slice bytes) {
        int length = Math.min(bytes.length(), TRIAL_LENGTH);
        long cost = zstd(bytes.slice((bytes.length() - length) / 2, length).toArray());
        return cost * bytes.length() / Math.max(length, 1);
    }

    /** Returns this, or the bytes as one plane if they cost no more that way. */
    public Split orPlain() {
        return cost < plainCost ? this : new Split(numbers, BYTES, plainCost, plainCost);
    }

    /** Adds the bytes before the table, and the table, for {@link NumbersTransform#fill}. */
    public void write(Slice gap, ByteSink recipe, ColumnSink columns) {
        int count = numbers.length() / table.width();
        assert count * table.width() == numbers.length() && numbers.length() <= NumbersTransform.MAX_LENGTH;
        columns.of(Tags.BETWEEN_TABLES).put(gap);
        table.write(recipe.putVarint(gap.length()));
        recipe.putVarint(count);
        byte[] planes = table.split(numbers);
        for (int plane = 0; plane < table.width(); plane++) {
            columns.of(table.tag(plane)).put(planes, plane * count, count);
        }
    }

    /** Makes a step whose recipe is some fields of its own and then this one table. */
    public Outcome step(Transform transform, ByteSink recipe, ColumnSink columns) {
        write(Slice.EMPTY, recipe, columns);
        return Outcome.unfolded(transform, recipe.slice(), columns);
    }

    private static long cost(Table table, Slice numbers) {
        byte[] planes = table.split(numbers);
        int count = planes.length / table.width();
        long cost = 0;
        for (int from = 0; from < planes.length; from += count) {
            cost += zstd(Arrays.copyOfRange(planes, from, from + count));
        }
        return cost;
    }

    private static int zstd(byte[] bytes) {
        return Zstd.compress(bytes, TRIAL_LEVEL).length;
    }
}
