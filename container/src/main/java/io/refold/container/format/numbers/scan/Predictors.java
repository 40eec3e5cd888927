package io.refold.container.format.numbers.scan;

import io.refold.container.bytes.Slice;
import io.refold.container.format.numbers.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fits further predictors: earlier records for a curve, the row above in an image, a volume's last slice. */
final class Predictors {
    private static final int MIN_RECORDS = 256;
    private static final int MIN_IMAGE = 4 << 10;
    private static final int MIN_VOLUME = 32 << 10;
    private static final int MAX_ROW = 4096;
    private static final int MIN_ROWS = 16;
    private static final int LAG_SAMPLES = 96;
    private static final int MIN_SLICES = 4;
    private static final double WORTH_MORE_LAGS = 0.98;
    private static final int FIT_SAMPLES = 1024;
    private static final int ROUNDS = 3;

    private final Slice numbers;
    private final Table table;
    private final int count;

    private Predictors(Slice numbers, Table table) {
        this.numbers = numbers;
        this.table = table;
        count = numbers.length() / table.width();
    }

    /** Returns the table with the predictors that pay, if any do. */
    static Table fit(Slice numbers, Table table) {
        return new Predictors(numbers, table).fit();
    }

    private Table fit() {
        int step = table.fields();
        if (table.predicted() == 0 || count / step < MIN_RECORDS) {
            return table;
        }
        int longest = Math.min(MAX_ROW, count / step / MIN_ROWS) * step;
        int[] samples = samples(Math.max(count / MIN_SLICES, 2 * longest) + longest + step);
        int one = 1 << Table.WEIGHT_BITS;
        // Smooth curves need exact weights: these carry on a slope and a bend.
        List<Table> choices = new ArrayList<>();
        choices.add(with(new int[] {2 * step}, new int[] {-one}));
        choices.add(with(new int[] {2 * step, 3 * step}, new int[] {-3 * one, one}));
        choices.add(fitted(samples, 2 * step, 3 * step));
        if (count / step >= MIN_IMAGE) {
            int row = bestLag(samples, step, 4, longest);
            choices.add(fitted(samples, 2 * step, row - step, row, row + step, 2 * row));
            if (count / step >= MIN_VOLUME) {
                int slice = bestLag(samples, row, 3, Math.min(count / MIN_SLICES, MAX_ROW * row));
                choices.add(fitted(
                        samples, 2 * step, row - step, row, row + step, 2 * row, slice, slice + step, slice + row));
            }
        }
        Table best = table;
        double bestCost = cost(table, samples);
        for (Table choice : choices) {
            double cost = cost(choice, samples);
            if (cost < WORTH_MORE_LAGS * bestCost) {
                best = choice;
                bestCost = cost;
            }
        }
        return best;
    }

    private Table with(int[] lags, int[] weights) {
        return new Table(table.width(), table.bigEndian(), table.fields(), table.predicted(), lags, weights);
    }

    /** Picks predicted numbers from all over the table, leaving out flat stretches, which teach nothing. */
    private int[] samples(int first) {
        int[] samples = new int[Math.min(FIT_SAMPLES, count / 4)];
        int found = 0;
        for (int i = 0; i < 4 * samples.length && found < samples.length; i++) {
            // Steps of the golden ratio spread evenly, and fall in with no period.
            int index = first + (int) ((Integer.toUnsignedLong(i * 0x9E3779B9) * (count - first)) >>> 32);
            boolean flat = pull(index, 0) == 0 && pull(index, 2 * table.fields()) == 0;
            if (!flat && ((table.predicted() >>> (index % table.fields())) & 1) != 0) {
                samples[found++] = index;
            }
        }
        return Arrays.copyOf(samples, found);
    }

    /** Returns the multiple of a unit, from {@code least} units, at which numbers and their slopes are most alike. */
    private int bestLag(int[] samples, int unit, int least, int longest) {
        int[] costs = new int[Math.max(longest / unit, least) + 1];
        for (int i = 0; i < Math.min(samples.length, LAG_SAMPLES); i++) {
            long value = get(samples[i]);
            long slope = pull(samples[i], 0);
            for (int units = least; units * unit <= longest; units++) {
                int index = samples[i] - (units * unit);
                long above = get(index);
                costs[units] += digits(value - above) + digits(slope - (above - get(index - table.fields())));
            }
        }
        int best = least;
        for (int units = least; units < costs.length; units++) {
            best = costs[units] < costs[best] ? units : best;
        }
        return best * unit;
    }

    /** Least squares, in which each round gives less say to the samples that the last one missed by much. */
    private Table fitted(int[] samples, int... lags) {
        int size = lags.length;
        double[] weights = new double[size];
        double[] pulls = new double[size + 1];
        for (int round = 0; round < ROUNDS; round++) {
            double[][] equations = new double[size][size + 1];
            for (int index : samples) {
                pulls[size] = (double) pull(index, 0);
                double miss = pulls[size];
                double scale = 1;
                for (int i = 0; i < size; i++) {
                    pulls[i] = (double) pull(index, lags[i]);
                    miss -= weights[i] * pulls[i];
                    scale += pulls[i] * pulls[i];
                }
                double say = 1 / (1 + (miss * miss / 4) + (scale / 64));
                for (int i = 0; i < size; i++) {
                    for (int j = 0; j <= size; j++) {
                        equations[i][j] += say * pulls[i] * pulls[j];
                    }
                }
            }
            solve(equations, weights);
        }
        int[] rounded = new int[size];
        for (int i = 0; i < size; i++) {
            rounded[i] = (int) Math.max(-128, Math.min(127, Math.round(weights[i] * (1 << Table.WEIGHT_BITS))));
        }
        return with(lags, rounded);
    }

    /** Gauss-Jordan elimination. The diagonal is raised a little, so that it needs no pivoting. */
    private static void solve(double[][] equations, double[] solution) {
        int size = solution.length;
        for (int i = 0; i < size; i++) {
            equations[i][i] = (equations[i][i] * (1 + 1e-9)) + 1e-9;
        }
        for (int i = 0; i < size; i++) {
            for (int other = 0; other < size; other++) {
                double factor = other == i ? 0 : equations[other][i] / equations[i][i];
                for (int j = 0; j <= size; j++) {
                    equations[other][j] -= factor * equations[i][j];
                }
            }
        }
        for (int i = 0; i < size; i++) {
            solution[i] = equations[i][size] / equations[i][i];
        }
    }

    private double cost(Table candidate, int[] samples) {
        int cost = 0;
        for (int index : samples) {
            int at = numbers.offset() + (index * table.width());
            cost += Layouts.halfBits(candidate.residue(numbers.array(), numbers.offset(), at));
        }
        return cost;
    }

    /** Returns how far the number at a lag from an index is from the one a record before that index. */
    private long pull(int index, int lag) {
        return table.signed(get(index - lag) - get(index - table.fields()));
    }

    private int digits(long difference) {
        return Long.SIZE - Long.numberOfLeadingZeros(Math.abs(table.signed(difference)));
    }

    private long get(int index) {
        return table.get(numbers.array(), numbers.offset() + (index * table.width()));
    }
}
