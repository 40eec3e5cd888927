package io.refold.container.format.numbers.scan;

import io.refold.container.bytes.ByteSink;
import io.refold.container.bytes.Slice;
import io.refold.container.format.numbers.NumbersTransform;
import io.refold.container.format.numbers.ShuffleTransform;
import io.refold.container.format.numbers.Table;
import io.refold.container.scan.Job;
import io.refold.container.scan.Outcome;
import io.refold.container.scan.Workbench;
import io.refold.container.transform.ColumnSink;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes whole numbers of a shuffled array, if they are predicted better than its bytes are. */
record ShuffleJob(Slice chunk, Table layout) implements Job {
    /** The numbers, their planes, and room for the columns to grow. */
    static final int MEMORY_PER_BYTE = 3;

    private static final int SAMPLES = 256;

    /** Returns a job if neighbouring numbers differ less when the bytes are taken for shuffled than when they are not. */
    static @Nullable ShuffleJob of(Slice chunk) {
        Table best = null;
        int bestCost = roughness(chunk, new Table(1, false, 1, 1), false);
        for (int size = 2; size <= Long.BYTES && chunk.length() % size == 0; size *= 2) {
            for (int form = 0; form < 4; form++) {
                Table layout = new Table(size, (form & 1) != 0, 1, 1);
                int cost = roughness(chunk, layout, form >= 2);
                if (cost < bestCost) {
                    best = form >= 2 ? layout : null;
                    bestCost = cost;
                }
            }
        }
        return best == null ? null : new ShuffleJob(chunk, best);
    }

    @Override
    public Outcome run(Workbench bench) {
        return bench.jobMemory().with((long) MEMORY_PER_BYTE * chunk.length(), () -> {
            int size = layout.width();
            int count = chunk.length() / size;
            byte[] numbers = new byte[chunk.length()];
            List<Split> planes = new ArrayList<>();
            for (int plane = 0; plane < size; plane++) {
                for (int to = plane, from = chunk.offset() + (plane * count); to < numbers.length; to += size) {
                    numbers[to] = chunk.array()[from++];
                }
                planes.addAll(splits(chunk.slice(plane * count, count), new Table(1, false, 1, 1), bench));
            }
            List<Split> whole = splits(Slice.of(numbers), layout, bench);
            boolean wins = cost(whole) < cost(planes);
            ByteSink recipe = new ByteSink().put(wins ? Integer.numberOfTrailingZeros(size) : 0);
            ColumnSink columns = new ColumnSink();
            for (Split split : wins ? whole : planes) {
                bench.cancellation().check();
                split.write(Slice.EMPTY, recipe, columns);
            }
            return Outcome.unfolded(ShuffleTransform.INSTANCE, recipe.slice(), columns);
        });
    }

    private static List<Split> splits(Slice numbers, Table layout, Workbench bench) {
        List<Split> splits = new ArrayList<>();
        for (int at = 0; at < numbers.length(); at += NumbersTransform.MAX_LENGTH) {
            int length = Math.min(NumbersTransform.MAX_LENGTH, numbers.length() - at);
            splits.add(Split.best(numbers.slice(at, length), layout, bench));
        }
        return splits;
    }

    private static long cost(List<Split> splits) {
        return splits.stream().mapToLong(Split::cost).sum();
    }

    /** Estimates what the differences cost, for eight bytes of the array at each sample. */
    private static int roughness(Slice chunk, Table layout, boolean shuffled) {
        int size = layout.width();
        int count = chunk.length() / size;
        byte[] pair = new byte[2 * size];
        int cost = 0;
        for (int sample = 0; sample < SAMPLES * Long.BYTES / size; sample++) {
            // Steps of the golden ratio spread evenly, and fall in with no period.
            int first = (int) ((Integer.toUnsignedLong(sample * 0x9E3779B9) * (count - 1)) >>> 32);
            for (int i = 0; i < pair.length; i++) {
                int at = shuffled ? (i % size * count) + first + (i / size) : (first * size) + i;
                pair[i] = chunk.array()[chunk.offset() + at];
            }
            cost += Layouts.halfBits(layout.residue(pair, 0, size));
        }
        return cost;
    }
}
