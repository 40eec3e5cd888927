package io.refold.container.format.numbers.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.numbers.NumbersTransform;
import io.refold.container.scan.Effort;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.ColumnSink;
import io.refold.container.transform.Tags;

/** Finds the tables of numbers among some bytes, and splits those into planes that gain by it. */
record NumbersJob(Slice bytes) implements Job {
    /** What planes must come to. Stronger back ends see more of the structure by themselves. */
    private static final double SHARE = 0.95;

    private static final double SHARE_WHEN_STRONGEST = 0.92;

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
            Split split = Split.best(numbers, layout.table(), bench);
            if (pays(split, bench)) {
                split.write(bytes.slice(done - bytes.offset(), numbers.offset() - done), recipe, columns);
                done = numbers.end();
            }
        }
        if (recipe.size() == 0) {
            return Outcome.declined("", "");
        }
        columns.of(Tags.BETWEEN_TABLES).put(bytes.array(), done, bytes.end() - done);
        return Outcome.unfolded(NumbersTransform.INSTANCE, recipe.slice(), columns);
    }

    /** Documents abound in short stretches of marks and padding. One quick trial spares them the search. */
    private static boolean isRepetitive(Periods.Stretch stretch) {
        Slice bytes = stretch.bytes();
        double share = stretch.period() < Integer.BYTES ? REPETITIVE_IF_NARROW : REPETITIVE;
        return bytes.length() < SHORT && Split.costOf(bytes) < share * bytes.length();
    }

    private static boolean pays(Split split, Workbench bench) {
        double share = bench.settings().affords(Effort.THOROUGH_NUMBERS) ? SHARE_WHEN_STRONGEST : SHARE;
        return split.cost() + RECIPE_COST < share * split.plainCost();
    }
}
